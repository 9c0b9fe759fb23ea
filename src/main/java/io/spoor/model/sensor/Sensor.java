package io.spoor.model.sensor;

import io.spoor.geo.Frame;
import io.spoor.geo.FrameKind;
import io.spoor.geo.Position;
import io.spoor.geo.map.SignalMap;
import io.spoor.model.Field;
import io.spoor.model.Observation;
import io.spoor.model.SensorModel;
import io.spoor.model.motion.MotionSpec;
import io.spoor.model.sensor.UnusableObservationException.Fault;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** A configured sensor: turns its observations into measurements. Immutable. */
public abstract sealed class Sensor
    permits PositionSensor,
        PolarSensor,
        FingerprintSensor,
        TdoaSensor,
        OdometrySensor,
        CustomSensor {
  private static final Field[] FIELDS = Field.values();

  final SensorSpec spec;
  final MotionSpec motion;
  final FrameKind frame;

  Sensor(SensorSpec spec, MotionSpec motion, FrameKind frame) {
    this.spec = spec;
    this.motion = motion;
    this.frame = frame;
  }

  public static Sensor of(SensorSpec spec, MotionSpec motion, FrameKind frame) {
    return of(spec, motion, frame, null);
  }

  /** The sensor for a spec, with its surveyed signal map if it has one. */
  public static Sensor of(
      SensorSpec spec, MotionSpec motion, FrameKind frame, @Nullable SignalMap survey) {
    if (survey != null) {
      return new FingerprintSensor(spec, motion, frame, survey);
    }
    SensorModel custom = spec.custom();
    if (custom != null) {
      return new CustomSensor(spec, motion, frame, custom);
    }
    return switch (spec.type()) {
      case POSITION -> new PositionSensor(spec, motion, frame);
      case TDOA -> new TdoaSensor(spec, motion, frame);
      case ODOMETRY -> new OdometrySensor(spec, motion, frame);
      default -> new PolarSensor(spec, motion, frame);
    };
  }

  /**
   * Checks an observation, and returns the position that it names: that of the fix, or of the
   * sensor. Null if it names none.
   *
   * @throws UnusableObservationException if the sensor cannot use it
   */
  public final @Nullable Position check(Observation observation) {
    checkRanges(observation);
    return locate(observation);
  }

  /**
   * As {@link #check}, for a record that need only say where the sensor is; null if it does not.
   */
  public final @Nullable Position checkedSensorPosition(Observation observation) {
    checkRanges(observation);
    return sensorPosition(observation);
  }

  private void checkRanges(Observation observation) {
    for (Field field : FIELDS) {
      double value = observation.get(field);
      if (!Double.isNaN(value) && (value < min(field) || value > field.max())) {
        throw new UnusableObservationException(
            Fault.OUT_OF_RANGE,
            "%s must be between %s and %s; correct the value or set input.units."
                .formatted(field.key(), plain(min(field)), plain(field.max())));
      }
    }
  }

  public final SensorSpec spec() {
    return spec;
  }

  /** The smallest value that this sensor accepts in a field. */
  double min(Field field) {
    return field.min();
  }

  /** Checks what only this kind of sensor needs, and returns what {@link #check} returns. */
  abstract @Nullable Position locate(Observation observation);

  /** Where a track starts if its first observation names no position; null if it cannot. */
  public @Nullable Position home() {
    return null;
  }

  /** The measurement of an observation that {@link #check} has passed. */
  public abstract Measurement read(Observation observation, Frame trackFrame);

  /** The frame for a track that begins with this observation, whose check gave {@code anchor}. */
  public final Frame firstFrame(Observation observation, Position anchor) {
    double z = motion.dimensions() == 2 ? motion.height() : anchor.z();
    Frame first = Frame.at(new Position(anchor.geodetic(), anchor.x(), anchor.y(), z));
    // Twice, since the ground curves away below the line of sight.
    for (int pass = 0; pass < 2; pass++) {
      if (read(observation, first) instanceof Measurement.Components components) {
        first = first.movedBy(components.inverse().middle(motion.dimensions()));
      }
    }
    return first;
  }

  /** How far away an object of unknown distance can be: by default, an hour's travel. */
  final double maxRange() {
    return spec.maxRange() > 0 ? spec.maxRange() : Math.max(100, motion.initialSpeed() * 3600);
  }

  /** The same for a sensor that covers about this radius, by default at least ten times that. */
  final double maxRange(double radius) {
    return spec.maxRange() > 0 ? spec.maxRange() : Math.max(maxRange(), 10 * radius);
  }

  final Position requiredSensorPosition(Observation observation) {
    Position position = sensorPosition(observation);
    if (position == null) {
      throw new UnusableObservationException(
          Fault.MISSING_FIELD,
          "The sensor has no position: set its 'at', or send sensor_x and sensor_y, or sensor_lat and sensor_lon.");
    }
    return position;
  }

  /** Where the observation says that the sensor is, or else the configuration. */
  final @Nullable Position sensorPosition(Observation observation) {
    Position at = spec.at();
    double z = valueOr(observation, Field.SENSOR_Z, at == null ? 0 : at.z());
    Position own =
        position(
            observation, Field.SENSOR_LAT, Field.SENSOR_LON, Field.SENSOR_X, Field.SENSOR_Y, z);
    if (own != null || at == null) {
      return own;
    }
    if (observation.has(Field.SENSOR_X)
        || observation.has(Field.SENSOR_Y)
        || observation.has(Field.SENSOR_LAT)
        || observation.has(Field.SENSOR_LON)) {
      throw new UnusableObservationException(
          Fault.MISSING_FIELD,
          "The sensor's position has only one coordinate: give both sensor_x and sensor_y, or sensor_lat and sensor_lon.");
    }
    return new Position(at.geodetic(), at.x(), at.y(), z);
  }

  /**
   * The position in whichever pair of fields the configured frame allows; null if there is none.
   */
  final @Nullable Position position(
      Observation observation, Field lat, Field lon, Field x, Field y, double z) {
    boolean geodetic = observation.has(lat) && observation.has(lon);
    boolean local = observation.has(x) && observation.has(y);
    if (geodetic && frame != FrameKind.LOCAL) {
      return Position.latLon(observation.get(lat), observation.get(lon), z);
    }
    if (local && frame != FrameKind.GEODETIC) {
      return Position.local(observation.get(x), observation.get(y), z);
    }
    if (geodetic || local) {
      throw new UnusableObservationException(
          Fault.WRONG_FRAME,
          "The record has %s and %s; send %s and %s, or change frame."
              .formatted(
                  (geodetic ? lat : x).key(),
                  (geodetic ? lon : y).key(),
                  (geodetic ? x : lat).key(),
                  (geodetic ? y : lon).key()));
    }
    return null;
  }

  static double valueOr(Observation observation, Field field, double fallback) {
    return observation.has(field) ? observation.get(field) : fallback;
  }

  private static String plain(double value) {
    return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
  }
}
