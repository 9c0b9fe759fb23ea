package io.spoor.calibration;

import java.nio.ByteBuffer;

/**
 * Learns the size of slow errors without the truth. If errors are independent, so are a filter's
 * residuals. So the lag-1 autocorrelation rho of each source's residuals, pooled over the sources,
 * measures the share of the errors that is slow. A filter that lags behind a manoeuvre also has
 * correlated residuals, so rho counts only once the parity residuals of {@link PositionErrorFit}
 * confirm it.
 *
 * @param pairs how many pairs of successive residuals count
 * @param products the mean product of a pair
 * @param squares the mean square of its residuals
 * @param evidence the mean product of a residual and the parity residual before it
 * @param squaredEvidence the mean square of that product, which gives the mean's standard error
 */
record ResidualCorrelation(
    int pairs, double products, double squares, double evidence, double squaredEvidence) {
  static final ResidualCorrelation NONE = new ResidualCorrelation(0, 0, 0, 0, 0);
  static final int BYTES = Integer.BYTES + 4 * Double.BYTES;

  /** The means are moving averages over about this many pairs. */
  private static final int MEMORY = 1000;

  /** Residuals are clipped to this many sigmas, so that a few gross errors decide nothing. */
  private static final double MAX_RESIDUAL = 3;

  /** Independent errors give evidence of this many standard errors one time in 4,000. */
  private static final double SIGNIFICANT = 3.5;

  /**
   * The residuals show only part of a slow error, since the filter takes the rest for the object's
   * position: with three anchors in a plane they show a third of its variance.
   */
  private static final double HIDDEN_FACTOR = 3;

  ResidualCorrelation plus(double previous, double previousParity, double current) {
    double a = clip(previous);
    double b = clip(current);
    double product = clip(previousParity) * b;
    int count = Math.min(pairs + 1, MEMORY);
    double weight = 1.0 / count;
    return new ResidualCorrelation(
        count,
        products + (a * b - products) * weight,
        squares + ((a * a + b * b) / 2 - squares) * weight,
        evidence + (product - evidence) * weight,
        squaredEvidence + (product * product - squaredEvidence) * weight);
  }

  private static double clip(double residual) {
    return Math.max(-MAX_RESIDUAL, Math.min(MAX_RESIDUAL, residual));
  }

  /**
   * The standard deviation of a slow error, in sigmas; exactly 0 unless rho is significant. Sigma
   * is taken to be the sensor's total error, unless the residuals are larger still.
   */
  double amplitude() {
    return Math.sqrt(HIDDEN_FACTOR * significantRho() * Math.max(1, squares));
  }

  /**
   * The same for so many surveyed receivers. A survey removes the error that they share and that
   * residuals hide, so nothing is allowed for it: the residuals of n receivers show (n - 2) / n of
   * what is left, whatever sigma says.
   */
  double surveyedAmplitude(int receivers) {
    double factor = receivers > 3 ? receivers / (receivers - 2.0) : HIDDEN_FACTOR;
    return Math.sqrt(factor * significantRho() * squares);
  }

  private double significantRho() {
    // The square of the threshold over the evidence.
    double closeness = SIGNIFICANT * SIGNIFICANT * squaredEvidence / (pairs * evidence * evidence);
    if (!(evidence > 0 && products > 0 && closeness < 1)) {
      return 0;
    }
    // Shrinking rho near the threshold keeps the ellipse from jumping there.
    return products / squares * (1 - closeness * closeness);
  }

  void write(ByteBuffer out) {
    out.putInt(pairs).putDouble(products).putDouble(squares);
    out.putDouble(evidence).putDouble(squaredEvidence);
  }

  static ResidualCorrelation read(ByteBuffer in) {
    return new ResidualCorrelation(
        in.getInt(), in.getDouble(), in.getDouble(), in.getDouble(), in.getDouble());
  }
}
