package io.spoor.model;

import io.spoor.model.UnusableReading.Fault;
import org.jspecify.annotations.Nullable;

/** A user's {@link SensorModel}. */
final class CustomSensor extends Sensor {
  private final SensorModel model;

  CustomSensor(SensorSpec spec, MotionSpec motion, FrameKind frame, SensorModel model) {
    super(spec, motion, frame);
    this.model = model;
  }

  @Override
  @Nullable Place anchor(Observation observation) {
    for (String name : model.fields()) {
      double value = observation.get(name);
      if (!Double.isFinite(value)) {
        throw new UnusableReading(
            Double.isNaN(value) ? Fault.MISSING_FIELD : Fault.OUT_OF_RANGE,
            "This sensor needs a finite number in " + name + ".");
      }
    }
    return sensorPlace(observation);
  }

  @Override
  public @Nullable Place home() {
    return frame == FrameKind.GEODETIC ? null : Place.local(0, 0, 0);
  }

  @Override
  public Measurement read(Observation observation, Frame trackFrame) {
    Place place = anchor(observation);
    if (place == null) {
      place = trackFrame.geodetic() ? trackFrame.place() : Place.local(0, 0, 0);
    }
    return new Measurement.Custom(model, observation, trackFrame.sightFrom(place).at());
  }
}
