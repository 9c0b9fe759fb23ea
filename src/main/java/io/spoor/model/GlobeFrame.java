package io.spoor.model;

/**
 * A level frame on the WGS 84 ellipsoid. Its axes are carried along without turning, like the
 * wander-azimuth frame of inertial navigation, so a cloud never needs rotating and neither the
 * poles nor the date line are special. It uses {@link StrictMath}, which geodesy libraries do not.
 *
 * @param up the ellipsoid's unit normal at the origin, in Earth-centred axes
 * @param height metres above the ellipsoid
 * @param east the direction of east, in this frame's axes
 */
public record GlobeFrame(Vec up, double height, Vec east) implements Frame {
  private static final double EQUATOR_RADIUS = 6_378_137;
  private static final double FLATTENING = 1 / 298.257223563;
  private static final double ECCENTRICITY_SQUARED = FLATTENING * (2 - FLATTENING);

  static GlobeFrame at(Place place) {
    double lat = Math.toRadians(place.y());
    double lon = Math.toRadians(place.x());
    double level = StrictMath.cos(lat);
    Vec up = new Vec(level * StrictMath.cos(lon), level * StrictMath.sin(lon), StrictMath.sin(lat));
    return new GlobeFrame(up, place.z(), Vec.X);
  }

  @Override
  public void store(double[] numbers) {
    up.store(numbers, 0);
    numbers[3] = height;
    east.store(numbers, 4);
  }

  @Override
  public boolean geodetic() {
    return true;
  }

  @Override
  public Place place() {
    return Place.latLon(
        Math.toDegrees(StrictMath.atan2(up.z(), up.level().length())),
        Math.toDegrees(StrictMath.atan2(up.y(), up.x())),
        height);
  }

  @Override
  public double origin(int axis) {
    return axis == 2 ? height : 0;
  }

  @Override
  public Frame movedBy(Vec offset) {
    Vec turn = new Vec(offset.dot(east) / eastRadius(), offset.dot(north()) / northRadius(), 0);
    double angle = turn.length();
    Vec before = turn.normalized(Vec.X);
    Vec earthEast = earthEast(up);
    Vec way = earthEast.times(before.x()).plus(up.cross(earthEast), before.y());
    double cos = StrictMath.cos(angle);
    double sin = StrictMath.sin(angle);
    Vec newUp = up.times(cos).plus(way, sin).normalized(up);

    // The way ahead keeps its direction in the frame, while its bearing changes.
    Vec newWay = way.times(cos).plus(up, -sin);
    Vec newEarthEast = earthEast(newUp);
    Vec ahead = east.times(before.x()).plus(north(), before.y());
    Vec newEast =
        ahead
            .times(newWay.dot(newEarthEast))
            .plus(Vec.Z.cross(ahead), -newWay.dot(newUp.cross(newEarthEast)));
    return new GlobeFrame(newUp, height + offset.z(), newEast.normalized(east));
  }

  @Override
  public Vec offsetOf(Place place) {
    Vec target = at(place).up;
    Vec earthEast = earthEast(up);
    Vec level = new Vec(target.dot(earthEast), target.dot(up.cross(earthEast)), 0);
    Vec turn = level.normalized(Vec.X).times(StrictMath.atan2(level.length(), target.dot(up)));
    return east.times(turn.x() * eastRadius())
        .plus(north(), turn.y() * northRadius())
        .plus(Vec.Z, place.z() - height);
  }

  @Override
  public Sight sightFrom(Place sensor) {
    GlobeFrame other = at(sensor);
    Vec otherEast = earthEast(other.up);
    return new Sight(
        fromEarth(other.centred().plus(centred(), -1)),
        fromEarth(otherEast),
        fromEarth(other.up.cross(otherEast)),
        fromEarth(other.up));
  }

  private Vec fromEarth(Vec v) {
    Vec earthEast = earthEast(up);
    return east.times(v.dot(earthEast))
        .plus(north(), v.dot(up.cross(earthEast)))
        .plus(Vec.Z, v.dot(up));
  }

  private static Vec earthEast(Vec up) {
    return Vec.Z.cross(up).normalized(Vec.Y);
  }

  /** The origin, from the Earth's centre. */
  private Vec centred() {
    return up.times(eastRadius()).plus(Vec.Z, -primeVertical() * ECCENTRICITY_SQUARED * up.z());
  }

  private double primeVertical() {
    return EQUATOR_RADIUS / Math.sqrt(1 - ECCENTRICITY_SQUARED * up.z() * up.z());
  }

  private double eastRadius() {
    return primeVertical() + height;
  }

  private double northRadius() {
    double squeeze = (1 - ECCENTRICITY_SQUARED) / (1 - ECCENTRICITY_SQUARED * up.z() * up.z());
    return primeVertical() * squeeze + height;
  }
}
