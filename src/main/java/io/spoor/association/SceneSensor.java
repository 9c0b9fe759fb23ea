package io.spoor.association;

import io.spoor.geo.Frame;
import io.spoor.geo.PlaneGaussian;
import io.spoor.geo.Position;
import io.spoor.geo.Vector3;
import io.spoor.model.Field;
import io.spoor.model.Observation;
import io.spoor.model.motion.MotionSpec;
import io.spoor.model.sensor.DetectionSpec;
import io.spoor.model.sensor.Sensor;
import io.spoor.model.sensor.SensorSpec;
import io.spoor.track.TrackFactory;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A configured sensor as a scene sees it. Immutable. */
final class SceneSensor {
  private static final double EARTH_RADIUS = 6_371_000;

  /** Without an elevation, the ground range is taken to be this near the slant range. */
  private static final double UNKNOWN_HEIGHT_SHARE = 0.05;

  private static final List<Field> POSITION_FIELDS =
      List.of(Field.LAT, Field.LON, Field.X, Field.Y);

  final String name;
  final int index;
  final SensorSpec spec;

  /** What it measures besides the horizontal position. */
  final List<Field> otherFields;

  private final MotionSpec motion;
  private final Sensor model;

  /** Throws an {@link IllegalArgumentException} for a sensor that cannot locate an object. */
  SceneSensor(String name, int index, SensorSpec spec, TrackFactory tracks) {
    this.name = name;
    this.index = index;
    this.spec = spec;
    motion = tracks.spec().motion();
    if (spec.type() != SensorSpec.Type.POSITION
        && !(isRadar() && spec.sigma().keySet().containsAll(List.of(Field.RANGE, Field.BEARING)))) {
      throw new IllegalArgumentException(
          "sensor '%s' must be a position sensor, or a radar with range and bearing, since the configuration has an anonymous sensor."
              .formatted(name));
    }
    model = Sensor.of(spec, motion, tracks.spec().frame());
    List<Field> candidates =
        tracks.motion().order() == 1
            ? List.of(Field.ELEVATION)
            : List.of(Field.ELEVATION, Field.RANGE_RATE, Field.SPEED, Field.COURSE);
    otherFields =
        Stream.concat(
                candidates.stream().filter(spec.sigma()::containsKey),
                Stream.of(Field.Z).filter(z -> !isRadar() && motion.dimensions() == 3))
            .toList();
  }

  boolean isAnonymous() {
    return spec.isAnonymous();
  }

  private boolean isRadar() {
    return spec.type() == SensorSpec.Type.RADAR;
  }

  DetectionSpec detection() {
    return Objects.requireNonNull(spec.detection());
  }

  /** False for the record of an empty scan. */
  boolean hasMeasurement(Observation record) {
    for (Field field : isRadar() ? spec.sigma().keySet() : POSITION_FIELDS) {
      if (record.has(field)) {
        return true;
      }
    }
    return false;
  }

  /** Whether a record measures both horizontal coordinates. */
  boolean locates(Observation record) {
    return isRadar()
        ? record.has(Field.RANGE) && record.has(Field.BEARING)
        : (record.has(Field.X) && record.has(Field.Y))
            || (record.has(Field.LAT) && record.has(Field.LON));
  }

  /** The range, latitude or x of a record that {@link #locates} its object. */
  double firstCoordinate(Observation record) {
    return record.get(isRadar() ? Field.RANGE : record.has(Field.LAT) ? Field.LAT : Field.X);
  }

  /**
   * Where the sensor was; null if neither the record nor the configuration says.
   *
   * @throws UnusableObservationException if the record gives half a position, or an impossible one
   */
  @Nullable Position origin(Observation record) {
    return model.checkedSensorPosition(record);
  }

  /** A position in the frame of a valid record: its fix or its sensor's; null if it has neither. */
  @Nullable Position anchor(Observation record) {
    return isRadar() || !hasMeasurement(record) ? origin(record) : model.check(record);
  }

  /** The noise scale of one of {@link #otherFields}. */
  double sigma(Field field) {
    return Objects.requireNonNull(spec.sigma().get(field == Field.Z ? Field.X : field));
  }

  /** Places a valid record that has a measurement. */
  PlaneDetection place(Observation record, Frame plane) {
    Position anchor = Objects.requireNonNull(anchor(record));
    Vector3 at = plane.offsetOf(anchor);
    if (!isRadar()) {
      double sigma = sigma(record, Field.SIGMA, Field.X);
      return new PlaneDetection(
          record, new PlaneGaussian(at.x(), at.y(), sigma * sigma, 0, sigma * sigma), 1);
    }
    double rangeSigma = sigma(record, Field.SIGMA_RANGE, Field.RANGE);
    double range = Math.max(groundRange(record, anchor), rangeSigma);
    double bearing = Math.toRadians(record.get(Field.BEARING));
    Vector3 along = new Vector3(StrictMath.sin(bearing), StrictMath.cos(bearing), 0);
    Vector3 point = at.plus(along, range);
    if (anchor.geodetic()) {
      point = plane.offsetOf(Frame.at(anchor).movedBy(along.times(range)).position());
      along = point.plus(at, -1).horizontal().normalized(along);
    }
    double down = rangeSigma * rangeSigma + square(heightEffect(record));
    double across =
        square(range * Math.toRadians(sigma(record, Field.SIGMA_BEARING, Field.BEARING)));
    double ex = along.x();
    double ey = along.y();
    return new PlaneDetection(
        record,
        new PlaneGaussian(
            point.x(),
            point.y(),
            down * ex * ex + across * ey * ey,
            (down - across) * ex * ey,
            down * ey * ey + across * ex * ex),
        Math.toRadians(range));
  }

  private boolean hasElevation(Observation record) {
    return record.has(Field.ELEVATION) && otherFields.contains(Field.ELEVATION);
  }

  private double groundRange(Observation record, Position sensor) {
    double slant = record.get(Field.RANGE);
    if (motion.dimensions() == 2) {
      return Math.sqrt(Math.max(0, slant * slant - square(motion.height() - sensor.z())));
    }
    double elevation = hasElevation(record) ? Math.toRadians(record.get(Field.ELEVATION)) : 0;
    double level = slant * StrictMath.cos(elevation);
    return sensor.geodetic()
        ? EARTH_RADIUS * StrictMath.atan2(level, EARTH_RADIUS + slant * StrictMath.sin(elevation))
        : level;
  }

  /** The standard deviation that the uncertain height adds to the ground range. */
  private double heightEffect(Observation record) {
    if (motion.dimensions() == 2) {
      return 0;
    }
    return record.get(Field.RANGE)
        * (hasElevation(record)
            ? Math.toRadians(sigma(record, Field.SIGMA_ELEVATION, Field.ELEVATION))
                * StrictMath.sin(Math.toRadians(record.get(Field.ELEVATION)))
            : UNKNOWN_HEIGHT_SHARE);
  }

  private double sigma(Observation record, Field own, Field configured) {
    return record.has(own) ? record.get(own) : sigma(configured);
  }

  private static double square(double value) {
    return value * value;
  }
}
