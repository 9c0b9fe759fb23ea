package io.spoor.model.odometry;

import java.nio.ByteBuffer;

/**
 * Learns how much worse than usual an object's turn rate is, as that of a skid-steered robot is.
 *
 * <p>Between two odometry observations, the other sensors correct the heading by some angle. If the
 * noise is right, these corrections are uncorrelated, so the square of their sum S is on average
 * the sum V of their squares (a whiteness test; Mehra 1970). If it is too small, they keep one
 * sign. So with each correction the logarithm of the noise moves in proportion to S^2 / V less a
 * threshold. It never falls below the usual noise.
 *
 * @param heading the mean heading after the last odometry, in radians; NaN if there is none
 * @param sum S, in which older corrections count less
 * @param squares V, for the same weights
 * @param logFactor the logarithm of {@link #factor}
 */
public record HeadingNoise(float heading, float sum, float squares, float logFactor) {
  static final HeadingNoise USUAL = new HeadingNoise(Float.NaN, 0, 0, 0);
  static final int BYTES = 4 * Float.BYTES;

  /** A correction's weight falls by this factor with each later one. */
  private static final double FORGETTING = 0.8;

  private static final double THRESHOLD = 2;
  private static final double LEARNING_RATE = 0.15;
  private static final double MAX_LOG_FACTOR = 6;

  /** A smaller change is rounding: no other sensor has reported. */
  private static final double MIN_CORRECTION = 1e-6;

  /** What the heading's usual noise variance is multiplied by. */
  public double factor() {
    return StrictMath.exp(logFactor);
  }

  /** Takes the mean heading as it is just before the next odometry. */
  public HeadingNoise correctedTo(double corrected) {
    double correction = Math.IEEEremainder(corrected - heading, 2 * Math.PI);
    if (!(Math.abs(correction) > MIN_CORRECTION)) {
      return this;
    }
    double s = FORGETTING * sum + correction;
    double v = FORGETTING * FORGETTING * squares + correction * correction;
    double level = logFactor + LEARNING_RATE * (s * s / v - THRESHOLD);
    return new HeadingNoise(
        heading, (float) s, (float) v, (float) Math.max(0, Math.min(MAX_LOG_FACTOR, level)));
  }

  /** Takes the mean heading as it is just after odometry. */
  public HeadingNoise turnedTo(double turned) {
    return new HeadingNoise((float) turned, sum, squares, logFactor);
  }

  void write(ByteBuffer out) {
    out.putFloat(heading).putFloat(sum).putFloat(squares).putFloat(logFactor);
  }

  static HeadingNoise read(ByteBuffer in) {
    return new HeadingNoise(in.getFloat(), in.getFloat(), in.getFloat(), in.getFloat());
  }
}
