package io.spoor.geo;

/**
 * A horizontal frame on the WGS 84 ellipsoid. Its axes are carried along without turning, like the
 * wander-azimuth frame of inertial navigation, so a cloud never needs rotating and neither the
 * poles nor the date line are special. It uses {@link StrictMath}, which geodesy libraries do not.
 *
 * @param up the ellipsoid's unit normal at the origin, in Earth-centred axes
 * @param height metres above the ellipsoid
 * @param east the direction of east, in this frame's axes
 */
public record GeodeticFrame(Vector3 up, double height, Vector3 east) implements Frame {
  /** Below this, about 1 km, two terms of a Taylor series are as exact as a double, and faster. */
  private static final double SMALL_ANGLE = 1.6e-4;

  static GeodeticFrame at(Position position) {
    double lat = Math.toRadians(position.y());
    double lon = Math.toRadians(position.x());
    double cosLat = StrictMath.cos(lat);
    Vector3 up =
        new Vector3(
            cosLat * StrictMath.cos(lon), cosLat * StrictMath.sin(lon), StrictMath.sin(lat));
    return new GeodeticFrame(up, position.z(), Vector3.X);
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
  public Position position() {
    return Position.latLon(
        Math.toDegrees(StrictMath.atan2(up.z(), up.horizontal().length())),
        Math.toDegrees(StrictMath.atan2(up.y(), up.x())),
        height);
  }

  @Override
  public double origin(int axis) {
    return axis == 2 ? height : 0;
  }

  @Override
  public Frame movedBy(Vector3 offset) {
    Vector3 arc =
        new Vector3(offset.dot(east) / eastRadius(), offset.dot(north()) / northRadius(), 0);
    double angle = arc.length();
    Vector3 bearing = arc.normalized(Vector3.X);
    Vector3 earthEast = Wgs84.eastAt(up);
    Vector3 travel = earthEast.times(bearing.x()).plus(up.cross(earthEast), bearing.y());
    boolean small = angle < SMALL_ANGLE;
    double cos = small ? 1 - angle * angle / 2 : StrictMath.cos(angle);
    double sin = small ? angle * (1 - angle * angle / 6) : StrictMath.sin(angle);
    Vector3 newUp = up.times(cos).plus(travel, sin).normalized(up);

    // The direction of travel keeps its direction in the frame, while its bearing changes.
    Vector3 newTravel = travel.times(cos).plus(up, -sin);
    Vector3 newEarthEast = Wgs84.eastAt(newUp);
    Vector3 ahead = east.times(bearing.x()).plus(north(), bearing.y());
    Vector3 newEast =
        ahead
            .times(newTravel.dot(newEarthEast))
            .plus(Vector3.Z.cross(ahead), -newTravel.dot(newUp.cross(newEarthEast)));
    return new GeodeticFrame(newUp, height + offset.z(), newEast.normalized(east));
  }

  @Override
  public Vector3 offsetOf(Position position) {
    Vector3 target = at(position).up;
    Vector3 earthEast = Wgs84.eastAt(up);
    Vector3 horizontal = new Vector3(target.dot(earthEast), target.dot(up.cross(earthEast)), 0);
    double sin = horizontal.length();
    double cos = target.dot(up);
    Vector3 arc =
        sin < SMALL_ANGLE && cos > 0
            ? horizontal.times(1 + sin * sin / 6)
            : horizontal.normalized(Vector3.X).times(StrictMath.atan2(sin, cos));
    return east.times(arc.x() * eastRadius())
        .plus(north(), arc.y() * northRadius())
        .plus(Vector3.Z, position.z() - height);
  }

  @Override
  public SensorPose poseOf(Position sensor) {
    GeodeticFrame other = at(sensor);
    Vector3 otherEast = Wgs84.eastAt(other.up);
    return new SensorPose(
        fromEarth(other.earthCentred().plus(earthCentred(), -1)),
        fromEarth(otherEast),
        fromEarth(other.up.cross(otherEast)),
        fromEarth(other.up));
  }

  private Vector3 fromEarth(Vector3 v) {
    Vector3 earthEast = Wgs84.eastAt(up);
    return east.times(v.dot(earthEast))
        .plus(north(), v.dot(up.cross(earthEast)))
        .plus(Vector3.Z, v.dot(up));
  }

  private Vector3 earthCentred() {
    return Wgs84.earthCentred(up, height);
  }

  private double eastRadius() {
    return Wgs84.eastRadius(up) + height;
  }

  private double northRadius() {
    return Wgs84.northRadius(up) + height;
  }
}
