package io.spoor.simulation;

import io.spoor.geo.Frame;
import io.spoor.geo.Position;
import io.spoor.geo.Vector3;
import io.spoor.model.Field;
import io.spoor.model.Observation;
import io.spoor.model.sensor.SensorSpec;
import io.spoor.sampling.PortableSamplers;
import io.spoor.simulation.IdealMeasurement.Anchors;
import io.spoor.track.TrackSpec;
import java.util.EnumSet;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntToDoubleFunction;

/**
 * A simulated sensor. It adds its errors to an {@link IdealMeasurement}.
 *
 * @param measured the components of an observation, where {@code X} stands for the whole position
 */
record SimulatedSensor(String name, IdealMeasurement ideal, int dimensions, Set<Field> measured) {
  /** The current slow error of a component. Only a position has more than one axis. */
  interface Bias {
    double of(Field field, int axis);
  }

  static SimulatedSensor of(TrackSpec config, String name, boolean hasVelocity) {
    IdealMeasurement ideal = IdealMeasurement.of(config, name);
    SensorSpec spec = ideal.spec();
    if (spec.custom() != null) {
      throw new IllegalArgumentException(
          "sensor '%s' is your own class, which gives the likelihood of an observation but cannot draw one"
              .formatted(name));
    }
    Set<Field> measured = EnumSet.noneOf(Field.class);
    measured.addAll(spec.sigma().keySet());
    if (!hasVelocity) {
      measured.removeAll(EnumSet.of(Field.SPEED, Field.COURSE, Field.RANGE_RATE));
    }
    return new SimulatedSensor(name, ideal, config.motion().dimensions(), measured);
  }

  SensorSpec spec() {
    return ideal.spec();
  }

  boolean is(SensorSpec.Type type) {
    return spec().type() == type;
  }

  /** Whether the simulation has to choose positions for this sensor. */
  boolean needsAnchors() {
    return !is(SensorSpec.Type.POSITION)
        && !is(SensorSpec.Type.ODOMETRY)
        && ideal.fixedPosition() == null;
  }

  /** The numeric fields of this sensor's observations. */
  Set<Field> columns(boolean geodetic) {
    Set<Field> columns = EnumSet.noneOf(Field.class);
    columns.addAll(measured);
    if (columns.remove(Field.X)) {
      columns.addAll(geodetic ? EnumSet.of(Field.LAT, Field.LON) : EnumSet.of(Field.X, Field.Y));
      if (dimensions == 3) {
        columns.add(Field.Z);
      }
    }
    if (needsAnchors()) {
      columns.add(geodetic ? Field.SENSOR_LAT : Field.SENSOR_X);
      columns.add(geodetic ? Field.SENSOR_LON : Field.SENSOR_Y);
      columns.add(Field.SENSOR_Z);
    }
    if (is(SensorSpec.Type.TDOA)) {
      columns.add(geodetic ? Field.REFERENCE_LAT : Field.REFERENCE_X);
      columns.add(geodetic ? Field.REFERENCE_LON : Field.REFERENCE_Y);
      columns.add(Field.REFERENCE_Z);
    } else {
      columns.addAll(spec().otherFields());
    }
    return columns;
  }

  long latencyMicros() {
    return spec().systematic().latencyMicros();
  }

  /** Draws an observation of an object. Odometry is drawn by an {@link Odometer} instead. */
  void observe(
      RecentPath.State object,
      Anchors anchors,
      Bias bias,
      PortableSamplers random,
      Observation.Builder out) {
    Frame frame = object.frame();
    double scale = random.studentScale(spec().dof());
    for (Field field : measured) {
      double sigma = scale * Objects.requireNonNull(spec().sigma().get(field));
      if (field == Field.X) {
        Vector3 error = vector(axis -> sigma * random.normal() + bias.of(field, axis));
        Position fix = frame.movedBy(error).position();
        put(out, fix.geodetic() ? Field.LON : Field.X, fix.x());
        put(out, fix.geodetic() ? Field.LAT : Field.Y, fix.y());
        put(out, Field.Z, dimensions == 3 ? fix.z() : Double.NaN);
      } else {
        double exact = ideal.value(field, frame, object.velocity(), anchors);
        put(out, field, exact + sigma * random.normal() + bias.of(field, 0));
      }
    }
    Position anchor = anchors.sensor();
    if (anchor != null) {
      out.set(anchor.geodetic() ? Field.SENSOR_LON : Field.SENSOR_X, anchor.x());
      out.set(anchor.geodetic() ? Field.SENSOR_LAT : Field.SENSOR_Y, anchor.y());
      out.set(Field.SENSOR_Z, anchor.z());
    }
    Position reference = anchors.reference();
    if (reference != null) {
      out.set(reference.geodetic() ? Field.REFERENCE_LON : Field.REFERENCE_X, reference.x());
      out.set(reference.geodetic() ? Field.REFERENCE_LAT : Field.REFERENCE_Y, reference.y());
      out.set(Field.REFERENCE_Z, reference.z());
    }
  }

  private Vector3 vector(IntToDoubleFunction byAxis) {
    return new Vector3(
        byAxis.applyAsDouble(0),
        byAxis.applyAsDouble(1),
        dimensions == 3 ? byAxis.applyAsDouble(2) : 0);
  }

  /** Sets a field as a real sensor would: angles wrap around, and other values saturate. */
  private static void put(Observation.Builder out, Field field, double value) {
    boolean wraps = field == Field.BEARING || field == Field.COURSE;
    out.set(
        field,
        wraps ? (value % 360 + 360) % 360 : Math.max(field.min(), Math.min(field.max(), value)));
  }
}
