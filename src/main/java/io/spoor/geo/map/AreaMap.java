package io.spoor.geo.map;

import io.spoor.geo.Frame;
import io.spoor.geo.Position;
import io.spoor.geo.shape.Shape;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.simplify.DouglasPeuckerSimplifier;

/**
 * The area in which objects can be: a floor, a yard, the water of a harbour. Its edges are walls,
 * at every height. Immutable, and shared by all threads.
 */
public final class AreaMap {
  /** How many metres a wall may move when it is simplified. */
  private static final double TOLERANCE = 0.01;

  /**
   * A ring is simplified in runs of so many edges, since a run can cost the square of its length.
   */
  private static final int MAX_RUN = 1024;

  private static final GeometryFactory GEOMETRY = new GeometryFactory();

  private final Shape shape;
  private final MapPlane plane;
  private final WallIndex walls;

  /**
   * The union of polygons, as for {@link Shape#polygons}.
   *
   * @throws IllegalArgumentException with a phrase for the user
   */
  public AreaMap(List<List<Coordinate[]>> polygons, boolean geodetic) {
    shape = Shape.polygons(polygons, geodetic);
    List<Coordinate[]> rings = shape.unbrokenRings(geodetic);
    Envelope box = new Envelope();
    rings.forEach(ring -> List.of(ring).forEach(box::expandToInclude));
    if (geodetic && box.getWidth() > 180) {
      throw new IllegalArgumentException("spans more than 180 degrees of longitude");
    }
    plane = new MapPlane(new Position(geodetic, box.centre().x, box.centre().y, 0));
    DoubleStream.Builder edges = DoubleStream.builder();
    for (Coordinate[] ring : rings) {
      for (int from = 0; from < ring.length - 1; from += MAX_RUN) {
        Coordinate[] run =
            simplified(Arrays.copyOfRange(ring, from, Math.min(ring.length, from + MAX_RUN + 1)));
        for (int i = 1; i < run.length; i++) {
          if (!run[i].equals2D(run[i - 1])) {
            edges.add(run[i - 1].x).add(run[i - 1].y).add(run[i].x).add(run[i].y);
          }
        }
      }
    }
    walls = new WallIndex(edges.build().toArray());
  }

  /**
   * A run of vertices in the plane. It is simplified (Douglas and Peucker 1973) if that removes
   * more than half of them, as it does for a finely drawn curve, and otherwise left exact.
   */
  private Coordinate[] simplified(Coordinate[] run) {
    Arrays.setAll(run, i -> new Coordinate(plane.x(run[i].x), plane.y(run[i].y)));
    Coordinate[] fewer =
        DouglasPeuckerSimplifier.simplify(GEOMETRY.createLineString(run), TOLERANCE)
            .getCoordinates();
    return 2 * fewer.length < run.length ? fewer : run;
  }

  /** For drawing, and for the area's extent. */
  public Shape shape() {
    return shape;
  }

  public boolean geodetic() {
    return plane.geodetic();
  }

  public boolean contains(Position position) {
    return walls.contains(plane.x(position.x()), plane.y(position.y()));
  }

  /** The area in the offsets of one frame, which must be of the map's kind. */
  public View in(Frame frame) {
    return new View(plane.from(frame));
  }

  /** The area as one track sees it. Coordinates are offsets in the track's frame. */
  public final class View {
    private final MapPlane.Transform to;
    private final double metresPerUnit;

    private View(MapPlane.Transform to) {
      this.to = to;
      metresPerUnit = 1 / to.stretch();
    }

    public boolean contains(double x, double y) {
      return walls.contains(to.x(x, y), to.y(x, y));
    }

    /** A lower bound of the metres to the nearest wall; negative outside the area. */
    public double clearance(double x, double y) {
      return metresPerUnit * walls.clearance(to.x(x, y), to.y(x, y));
    }

    /** As {@link WallIndex#edgesIn}, in the frame's offsets. */
    double @Nullable [] edgesIn(Envelope box, int limit) {
      double width = box.getWidth() / 2;
      double height = box.getHeight() / 2;
      double x = box.getMinX() + width;
      double y = box.getMinY() + height;
      double[] edges =
          walls.edgesIn(
              to.x(x, y),
              to.y(x, y),
              Math.abs(to.xx()) * width + Math.abs(to.xy()) * height,
              Math.abs(to.yx()) * width + Math.abs(to.yy()) * height,
              limit);
      MapPlane.Transform back = to.inverse();
      for (int i = 0; edges != null && i < edges.length; i += 2) {
        double planeX = edges[i];
        edges[i] = back.x(planeX, edges[i + 1]);
        edges[i + 1] = back.y(planeX, edges[i + 1]);
      }
      return edges;
    }

    /** Whether a straight step starts in the area and goes through a wall, wherever it ends. */
    public boolean crossesWall(double fromX, double fromY, double toX, double toY) {
      double x = to.x(fromX, fromY);
      double y = to.y(fromX, fromY);
      return walls.isCrossed(x, y, to.x(toX, toY), to.y(toX, toY)) && walls.contains(x, y);
    }
  }
}
