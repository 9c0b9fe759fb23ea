package io.spoor.model;

import io.spoor.model.UnusableReading.Fault;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A fix of the position, with speed and course where those are configured. */
final class PositionSensor extends Sensor {
  private final Noise noise;
  private final double sigma;
  private final double speedSigma;
  private final double courseSigma;

  PositionSensor(SensorSpec spec, MotionSpec motion, FrameKind frame) {
    super(spec, motion, frame);
    noise = new Noise(spec.dof());
    sigma = Objects.requireNonNull(spec.sigma().get(Field.X), "a position sensor's sigma");
    speedSigma = spec.sigma().getOrDefault(Field.SPEED, Double.NaN);
    courseSigma = spec.sigma().getOrDefault(Field.COURSE, Double.NaN);
  }

  @Override
  @Nullable Place anchor(Observation observation) {
    double z = valueOr(observation, Field.Z, motion.height());
    Place fix = place(observation, Field.LAT, Field.LON, Field.X, Field.Y, z);
    if (fix != null) {
      return fix;
    }
    if (hasOneLocalAxis(observation)) {
      return Place.local(valueOr(observation, Field.X, 0), valueOr(observation, Field.Y, 0), z);
    }
    if (hasHeight(observation) || hasSpeed(observation) || hasCourse(observation)) {
      return null;
    }
    throw new UnusableReading(
        Fault.MISSING_FIELD,
        "A position needs lat and lon, or x and y; if they have other names, set input.fields.");
  }

  @Override
  public Measurement read(Observation observation, Frame trackFrame) {
    Place fix = anchor(observation);
    boolean local = fix != null && !fix.geodetic();
    Vec offset = fix == null ? Vec.ZERO : trackFrame.offsetOf(fix);
    Vec at =
        new Vec(
            fix == null || (local && !observation.has(Field.X)) ? Double.NaN : offset.x(),
            fix == null || (local && !observation.has(Field.Y)) ? Double.NaN : offset.y(),
            hasHeight(observation) ? observation.get(Field.Z) - trackFrame.origin(2) : Double.NaN);
    double ownSigma = valueOr(observation, Field.SIGMA, sigma);
    List<Channel> channels = new ArrayList<>(4);
    for (int axis = 0; axis < 3; axis++) {
      if (!Double.isNaN(at.get(axis))) {
        channels.add(new LinearChannel(0, Vec.unit(axis), at.get(axis), ownSigma));
      }
    }
    int locating = channels.size();
    Pole pole = null;
    if (hasSpeed(observation) || hasCourse(observation)) {
      Sight sight = trackFrame.sightFrom(fix == null ? trackFrame.place() : fix);
      pole = addVelocity(observation, sight, channels);
    }
    // An axis that was not read is taken to be within a minute's travel.
    Locator locator = new FixLocator(at, ownSigma, Math.max(100 * ownSigma, maxRange() / 60));
    return new Measurement.Channels(channels, locating, locator, noise, pole);
  }

  /** Speed and course together are linear in the velocity, and make sense even at rest. */
  private @Nullable Pole addVelocity(Observation observation, Sight sight, List<Channel> channels) {
    double speed = observation.get(Field.SPEED);
    Vec ahead =
        sight.toward(Math.toRadians(observation.get(Field.COURSE))).level().normalized(Vec.Y);
    Vec right = ahead.cross(Vec.Z);
    if (hasSpeed(observation) && hasCourse(observation)) {
      double angle = Math.toRadians(courseSigma);
      double aside = speed * angle;
      // A wrong course shortens the velocity along the course that was read.
      double along = speed * StrictMath.exp(-angle * angle / 2);
      double sag = speed - along;
      channels.add(
          new LinearChannel(1, ahead, along, Math.sqrt(speedSigma * speedSigma + 2 * sag * sag)));
      channels.add(
          new LinearChannel(1, right, 0, Math.sqrt(aside * aside + speedSigma * speedSigma)));
      return null;
    }
    if (hasSpeed(observation) && speed <= 2 * speedSigma) {
      // All but at rest, where receivers drop the course: the ring of velocities is a spot.
      double spread = Math.sqrt(speedSigma * speedSigma + speed * speed / 2);
      channels.add(new LinearChannel(1, Vec.X, 0, spread));
      channels.add(new LinearChannel(1, Vec.Y, 0, spread));
      return null;
    }
    Pole rest =
        new Pole(1, 2, Vec.ZERO, hasSpeed(observation) ? speedSigma : Double.POSITIVE_INFINITY);
    channels.add(
        hasSpeed(observation)
            ? new DistanceChannels.Range(rest, speed, 1, speedSigma)
            : new AngleChannels.Bearing(rest, ahead, right, courseSigma));
    return rest;
  }

  private boolean hasOneLocalAxis(Observation observation) {
    return frame != FrameKind.GEODETIC && (observation.has(Field.X) || observation.has(Field.Y));
  }

  private boolean hasHeight(Observation observation) {
    return motion.dimensions() == 3 && observation.has(Field.Z);
  }

  private boolean hasSpeed(Observation observation) {
    return !Double.isNaN(speedSigma) && observation.has(Field.SPEED);
  }

  private boolean hasCourse(Observation observation) {
    return !Double.isNaN(courseSigma) && observation.has(Field.COURSE);
  }
}
