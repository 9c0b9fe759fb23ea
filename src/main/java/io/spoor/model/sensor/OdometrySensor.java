package io.spoor.model.sensor;

import io.spoor.geo.Frame;
import io.spoor.geo.FrameKind;
import io.spoor.geo.Position;
import io.spoor.model.Field;
import io.spoor.model.Observation;
import io.spoor.model.motion.MotionSpec;
import io.spoor.model.odometry.OdometryHistory;
import io.spoor.model.sensor.UnusableObservationException.Fault;
import org.jspecify.annotations.Nullable;

/** Wheels or a gyro on the object, which report its speed and turn rate but not its heading. */
final class OdometrySensor extends Sensor {
  OdometrySensor(SensorSpec spec, MotionSpec motion, FrameKind frame) {
    super(spec, motion, frame);
  }

  @Override
  double min(Field field) {
    return field == Field.SPEED ? -field.max() : field.min();
  }

  @Override
  @Nullable Position locate(Observation observation) {
    if (!observation.has(Field.SPEED) || !observation.has(Field.TURN_RATE)) {
      throw new UnusableObservationException(
          Fault.MISSING_FIELD,
          "Odometry needs speed and turn_rate; if they have other names, set input.fields.");
    }
    return null;
  }

  @Override
  public Measurement read(Observation observation, Frame trackFrame) {
    OdometryHistory.Entry entry = OdometryHistory.Entry.of(observation);
    return new Measurement.Odometry(entry.speed(), entry.turnRate());
  }
}
