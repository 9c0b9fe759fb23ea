package io.spoor.geo.map;

import io.spoor.geo.Frame;
import io.spoor.geo.GeodeticFrame;
import io.spoor.geo.Position;
import io.spoor.geo.Vector3;
import io.spoor.geo.Wgs84;

/**
 * The plane in which a map is stored, in metres from an origin near the map. A geodetic map is in
 * the equirectangular projection, where GeoJSON's edges are straight. The plane's scale may drift
 * across a large map, since {@link #from} corrects for it at each track.
 */
final class MapPlane {
  private final Position origin;
  private final double metresPerX;
  private final double metresPerY;

  /** The affine map from offsets in a track's frame to the plane. */
  record Transform(double x0, double y0, double xx, double xy, double yx, double yy) {
    double x(double x, double y) {
      return x0 + xx * x + xy * y;
    }

    double y(double x, double y) {
      return y0 + yx * x + yy * y;
    }

    /** The same to a grid's columns and rows. */
    Transform inCells(double west, double south, double cell) {
      return new Transform(
          (x0 - west) / cell, (y0 - south) / cell, xx / cell, xy / cell, yx / cell, yy / cell);
    }

    Transform inverse() {
      double d = xx * yy - xy * yx;
      return new Transform(
          (xy * y0 - yy * x0) / d, (yx * x0 - xx * y0) / d, yy / d, -xy / d, -yx / d, xx / d);
    }

    /** The largest factor by which it lengthens a line. Its rows are orthogonal. */
    double stretch() {
      return Math.sqrt(Math.max(xx * xx + xy * xy, yx * yx + yy * yy));
    }
  }

  MapPlane(Position origin) {
    this.origin = origin;
    Frame frame = Frame.at(origin);
    metresPerX = metresPerX(frame);
    metresPerY = metresPerY(frame);
  }

  boolean geodetic() {
    return origin.geodetic();
  }

  double x(double xOrLongitude) {
    double offset = xOrLongitude - origin.x();
    return metresPerX * (geodetic() ? Math.IEEEremainder(offset, 360) : offset);
  }

  double y(double yOrLatitude) {
    return metresPerY * (yOrLatitude - origin.y());
  }

  Position position(double x, double y, double z) {
    return new Position(geodetic(), origin.x() + x / metresPerX, origin.y() + y / metresPerY, z);
  }

  /**
   * Exact in the local frame. In the geodetic frame it errs by about 0.1 m at an offset of 1 km.
   */
  Transform from(Frame frame) {
    Position at = frame.position();
    Vector3 east = frame.east().times(metresPerX / metresPerX(frame));
    Vector3 north = frame.north().times(metresPerY / metresPerY(frame));
    return new Transform(x(at.x()), y(at.y()), east.x(), east.y(), north.x(), north.y());
  }

  private static double metresPerX(Frame frame) {
    return frame instanceof GeodeticFrame at
        ? Math.toRadians(Wgs84.eastRadius(at.up()) * Math.max(1e-6, at.up().horizontal().length()))
        : 1;
  }

  private static double metresPerY(Frame frame) {
    return frame instanceof GeodeticFrame at ? Math.toRadians(Wgs84.northRadius(at.up())) : 1;
  }
}
