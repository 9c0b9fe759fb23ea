package io.spoor.calibration;

import io.spoor.model.Field;
import io.spoor.model.sensor.MeasurementComponent;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;

/**
 * The uncertainty of distance while a track hears only one fixed bearing sensor. Scaling a path
 * about the sensor changes none of its bearings, so what the filter seems to learn about the scale
 * comes from the assumed process noise alone. This adds the covariance u u' of an error in that
 * scale, so that the standard deviation of the distance is at least the distance itself.
 *
 * @param source the sensor's position, as in {@link ErrorSource#positionOf}
 * @param run how many observations in a row were bearings from there, up to {@link #MIN_RUN}
 * @param dimensions how many axes the state has
 * @param scaleError u, a multiple of the state relative to the sensor; empty while a distance that
 *     other sensors gave still holds
 */
@SuppressWarnings("ArrayRecordComponent") // Never changed and never compared.
record RangeAmbiguity(long source, int run, int dimensions, double[] scaleError) {
  static final RangeAmbiguity NONE = new RangeAmbiguity(0, 0, 0, new double[0]);

  /** A shorter run may be a burst from one of several sensors. */
  private static final int MIN_RUN = 10;

  /** The distance is lost once its standard deviation is this share of it. */
  private static final double LOST_ABOVE = 0.15;

  boolean isLost() {
    return scaleError.length > 0;
  }

  double covariance(int i, int j) {
    return Math.max(i, j) < scaleError.length ? scaleError[i] * scaleError[j] : 0;
  }

  RangeAmbiguity updated(long position, LinearizedMeasurement measurement, int axes) {
    if (!givesOnlyDirection(measurement.components(), axes)) {
      return NONE;
    }
    int length = position == source ? Math.min(run + 1, MIN_RUN) : 1;
    if (length < MIN_RUN) {
      return new RangeAmbiguity(position, length, axes, NONE.scaleError);
    }
    double[] state = measurement.meanFromSensor();
    double variance = relativeVariance(state, measurement.covariance(), axes);
    if (!Double.isFinite(variance) || !(isLost() || variance > LOST_ABOVE * LOST_ABOVE)) {
      return new RangeAmbiguity(position, length, axes, NONE.scaleError);
    }
    double missing = Math.sqrt(Math.max(0, 1 - variance));
    return new RangeAmbiguity(
        position, length, axes, Arrays.stream(state).map(x -> missing * x).toArray());
  }

  /** At a fixed height, an elevation does give the distance. */
  private static boolean givesOnlyDirection(List<MeasurementComponent> components, int dimensions) {
    for (MeasurementComponent component : components) {
      Field field = component.field();
      if (field != Field.BEARING && (field != Field.ELEVATION || dimensions == 2)) {
        return false;
      }
    }
    return true;
  }

  /** The variance of the distance r divided by r^2, which is x' P x / r^4. */
  private static double relativeVariance(double[] x, double[][] covariance, int dimensions) {
    double squaredDistance = 0;
    double sum = 0;
    for (int i = 0; i < dimensions; i++) {
      squaredDistance += x[i] * x[i];
      for (int j = 0; j < dimensions; j++) {
        sum += x[i] * covariance[i][j] * x[j];
      }
    }
    return sum / squaredDistance / squaredDistance;
  }

  RangeAmbiguity predicted(double seconds) {
    if (!isLost()) {
      return this;
    }
    double[] moved = scaleError.clone();
    for (int i = 0; i + dimensions < moved.length; i++) {
      double acceleration = i + 2 * dimensions < moved.length ? moved[i + 2 * dimensions] : 0;
      moved[i] += seconds * (moved[i + dimensions] + seconds / 2 * acceleration);
    }
    return new RangeAmbiguity(source, run, dimensions, moved);
  }

  int bytes() {
    return Long.BYTES + 3 + scaleError.length * Double.BYTES;
  }

  void write(ByteBuffer out) {
    out.putLong(source).put((byte) run).put((byte) dimensions).put((byte) scaleError.length);
    Arrays.stream(scaleError).forEach(out::putDouble);
  }

  static RangeAmbiguity read(ByteBuffer in) {
    long source = in.getLong();
    int run = in.get();
    int dimensions = in.get();
    double[] scaleError = new double[Byte.toUnsignedInt(in.get())];
    Arrays.setAll(scaleError, i -> in.getDouble());
    return new RangeAmbiguity(source, run, dimensions, scaleError);
  }
}
