package io.spoor.calibration;

import io.spoor.model.Field;
import io.spoor.model.Observation;
import io.spoor.sampling.PortableSamplers;
import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * Something with a slow error of its own: one component of one sensor at one position, such as the
 * range from one anchor.
 *
 * @param channel a hash of the sensor's name and the component
 * @param position a hash of the sensor's position
 * @param fixed whether it has been heard twice from that position
 * @param timeMicros when it was last heard
 * @param residual its residual then
 */
record ErrorSource(int channel, long position, boolean fixed, long timeMicros, Residual residual) {

  private static final Field[] POSITION_FIELDS =
      Arrays.stream(Field.values()).filter(Field::locatesSensor).toArray(Field[]::new);

  static int channelOf(Observation observation, Field field, int component) {
    String sensor = observation.sensor();
    return (31 * (sensor == null ? 0 : sensor.hashCode()) + field.key().hashCode()) * 31
        + component;
  }

  static long positionOf(Observation observation) {
    long hash = 0;
    for (Field field : POSITION_FIELDS) {
      if (observation.has(field)) {
        hash = PortableSamplers.mix(hash ^ Double.doubleToLongBits(observation.get(field) + 0.0));
      }
    }
    return hash;
  }

  int bytes() {
    return Integer.BYTES + 2 * Long.BYTES + 1 + residual.bytes();
  }

  void write(ByteBuffer out) {
    out.putInt(channel).putLong(position).put((byte) (fixed ? 1 : 0));
    out.putLong(timeMicros);
    residual.write(out);
  }

  static ErrorSource read(ByteBuffer in) {
    return new ErrorSource(
        in.getInt(), in.getLong(), in.get() != 0, in.getLong(), Residual.read(in));
  }
}
