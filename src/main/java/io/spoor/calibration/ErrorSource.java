package io.spoor.calibration;

import io.spoor.model.Field;
import io.spoor.model.Observation;
import io.spoor.sampling.PortableSamplers;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.EnumSet;

/**
 * Something with a slow error of its own: one component of one sensor at one position, such as the
 * range from one anchor.
 *
 * @param channel a hash of the sensor's name and the component
 * @param position a hash of the sensor's position
 * @param fixed whether it has been heard twice from that position
 * @param timeMicros when it was last heard
 * @param residual the measured value then, less the value that the posterior predicted, in sigmas;
 *     NaN if it was not taken
 * @param hx the gradient of that prediction with respect to the position, with {@code hy} and
 *     {@code hz}
 */
record ErrorSource(
    int channel,
    long position,
    boolean fixed,
    long timeMicros,
    float residual,
    float hx,
    float hy,
    float hz) {

  private static final Field[] POSITION_FIELDS =
      Arrays.stream(Field.values()).filter(Field::locatesSensor).toArray(Field[]::new);

  /** Those without the reference, which only a range difference has. */
  private static final Field[] OWN_POSITION_FIELDS =
      EnumSet.range(Field.SENSOR_LAT, Field.SENSOR_Z).toArray(Field[]::new);

  /** A fixed source. A residual is taken only if it and its gradient are finite. */
  static ErrorSource of(
      int channel,
      long position,
      long timeMicros,
      double residual,
      double[] gradient,
      int dimensions) {
    float hx = (float) gradient[0];
    float hy = (float) gradient[1];
    float hz = dimensions == 3 ? (float) gradient[2] : 0;
    float taken = Float.isFinite((float) residual + hx + hy + hz) ? (float) residual : Float.NaN;
    return new ErrorSource(channel, position, true, timeMicros, taken, hx, hy, hz);
  }

  ErrorSource notFixed() {
    return new ErrorSource(channel, position, false, timeMicros, residual, hx, hy, hz);
  }

  boolean hasResidual() {
    return !Float.isNaN(residual);
  }

  static int channelOf(Observation observation, Field field, int component) {
    String sensor = observation.sensor();
    return (31 * (sensor == null ? 0 : sensor.hashCode()) + field.key().hashCode()) * 31
        + component;
  }

  static long positionOf(Observation observation) {
    long hash = 0;
    for (Field field : observation.has(Field.TDOA) ? POSITION_FIELDS : OWN_POSITION_FIELDS) {
      double value = observation.get(field);
      if (!Double.isNaN(value)) {
        hash = PortableSamplers.mix(hash ^ Double.doubleToRawLongBits(value));
      }
    }
    return hash;
  }

  int bytes() {
    return Integer.BYTES + 2 * Long.BYTES + 1 + (hasResidual() ? 4 : 1) * Float.BYTES;
  }

  void write(ByteBuffer out) {
    out.putInt(channel).putLong(position).put((byte) (fixed ? 1 : 0));
    out.putLong(timeMicros).putFloat(residual);
    if (hasResidual()) {
      out.putFloat(hx).putFloat(hy).putFloat(hz);
    }
  }

  static ErrorSource read(ByteBuffer in) {
    int channel = in.getInt();
    long position = in.getLong();
    boolean fixed = in.get() != 0;
    long timeMicros = in.getLong();
    float residual = in.getFloat();
    return Float.isNaN(residual)
        ? new ErrorSource(channel, position, fixed, timeMicros, residual, 0, 0, 0)
        : new ErrorSource(
            channel,
            position,
            fixed,
            timeMicros,
            residual,
            in.getFloat(),
            in.getFloat(),
            in.getFloat());
  }
}
