package io.spoor.track.zone;

import io.spoor.model.Frame;
import io.spoor.model.GlobeFrame;
import io.spoor.model.Place;
import io.spoor.model.Vec;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.util.GeometryFixer;

/** A true circle, on the globe too. Only its drawing is a polygon. */
final class Circle extends Shape {
  private static final double LARGEST_ON_GLOBE = 5e6;
  private static final int DRAWN_CORNERS = 96;

  private final Place centre;
  private final Frame middle;
  private final double radius;

  Circle(Place centre, double radius) {
    if (centre.geodetic() && radius > LARGEST_ON_GLOBE) {
      throw new IllegalArgumentException("has a radius above 5,000 km; it is in metres");
    }
    this.centre = new Place(centre.geodetic(), centre.x(), centre.y(), 0);
    this.radius = radius;
    middle = Frame.at(this.centre);
  }

  @Override
  public Interior interior(Vicinity vicinity) {
    return disc(vicinity);
  }

  @Override
  public Boundary boundary(Vicinity vicinity) {
    return disc(vicinity);
  }

  /** A frame keeps distances and directions from its origin, so there the circle stays round. */
  private Disc disc(Vicinity vicinity) {
    Vec offset = vicinity.frame().offsetOf(centre).level();
    double stretch = stretch(vicinity);
    if (centre.geodetic()) {
      offset = offset.normalized(Vec.X).times(distance(vicinity) * stretch);
    }
    return new Disc(offset.x(), offset.y(), radius * stretch, vicinity.reach());
  }

  @Override
  Side side(Vicinity vicinity) {
    double beyond = (distance(vicinity) - radius) * stretch(vicinity);
    if (Math.abs(beyond) <= vicinity.reach()) {
      return Side.ASTRIDE;
    }
    return beyond < 0 ? Side.INSIDE : Side.OUTSIDE;
  }

  private double distance(Vicinity vicinity) {
    return vicinity.frame() instanceof GlobeFrame from && middle instanceof GlobeFrame to
        ? Globe.distance(from.up(), to.up())
        : vicinity.frame().offsetOf(centre).level().length();
  }

  private static double stretch(Vicinity vicinity) {
    return vicinity.frame() instanceof GlobeFrame globe ? Globe.stretch(globe) : 1;
  }

  @Override
  List<Envelope> boxes() {
    return new Vicinity(middle, radius).boxes();
  }

  @Override
  Geometry geometry() {
    Coordinate[] ring = new Coordinate[DRAWN_CORNERS + 1];
    for (int i = 0; i < ring.length; i++) {
      double angle = 2 * Math.PI * (i % DRAWN_CORNERS) / DRAWN_CORNERS;
      Vec offset = new Vec(StrictMath.cos(angle), StrictMath.sin(angle), 0).times(radius);
      Place corner = middle.movedBy(offset).place();
      ring[i] = new Coordinate(corner.x(), corner.y());
    }
    return centre.geodetic()
        ? Rings.wrapped(GeometryFixer.fix(Rings.unwrapped(ring)))
        : Rings.FACTORY.createPolygon(ring);
  }
}
