package io.spoor.track.zone;

import java.util.List;
import org.locationtech.jts.algorithm.LineIntersector;
import org.locationtech.jts.algorithm.RobustLineIntersector;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.LineSegment;

/** The edges of polygons in a track's frame. */
final class Edges implements Boundary {
  private final List<LineSegment> segments;
  private final Index<LineSegment> index;
  private final double thickness;
  private final LineIntersector intersector = new RobustLineIntersector();
  private long work;

  Edges(List<LineSegment> segments, double thickness) {
    this.segments = segments;
    this.thickness = thickness;
    index = Index.ofSegments(segments);
  }

  @Override
  public boolean isMet(double fromX, double fromY, double toX, double toY) {
    for (LineSegment edge : near(new Envelope(fromX, toX, fromY, toY))) {
      intersector.computeIntersection(
          new Coordinate(fromX, fromY), new Coordinate(toX, toY), edge.p0, edge.p1);
      if (intersector.hasIntersection()) {
        return true;
      }
    }
    return false;
  }

  @Override
  public double distance(double x, double y, double limit) {
    double least = limit;
    for (LineSegment edge : near(new Envelope(x - limit, x + limit, y - limit, y + limit))) {
      least = Math.min(least, edge.distance(new Coordinate(x, y)));
    }
    return least;
  }

  private List<LineSegment> near(Envelope box) {
    List<LineSegment> near = index.find(box);
    work += near.size();
    return near;
  }

  @Override
  public List<LineSegment> segments() {
    return segments;
  }

  @Override
  public double thickness() {
    return thickness;
  }

  @Override
  public long work() {
    return work;
  }
}
