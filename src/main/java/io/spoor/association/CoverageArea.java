package io.spoor.association;

import io.spoor.geo.Frame;
import io.spoor.geo.PlaneGaussian;
import io.spoor.geo.Position;
import io.spoor.geo.Vector3;
import io.spoor.geo.shape.LocalProjection;
import io.spoor.geo.shape.Shape;
import io.spoor.model.sensor.DetectionSpec;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.Supplier;
import org.locationtech.jts.algorithm.Area;
import org.locationtech.jts.geom.Coordinate;

/**
 * Where a sensor can detect objects, in its scene's plane. Thread-safe.
 *
 * @param squareMetres the size of the area; NaN if the coverage is unknown
 */
record CoverageArea(Supplier<Shape.Interior> interior, double squareMetres) {
  /** Far enough for any shape to lie within it. */
  private static final double WHOLE_PLANE_METRES = 1e10;

  /** Four points this many standard deviations out along the axes have a Gaussian's variance. */
  private static final double SIGMA_POINT = Math.sqrt(2);

  private static final CoverageArea EVERYWHERE = new CoverageArea(() -> (x, y) -> true, Double.NaN);

  /** The coverage of a sensor that is at {@code origin} in the plane. */
  static CoverageArea of(DetectionSpec spec, Frame plane, Vector3 origin) {
    if (spec.coverage() instanceof DetectionSpec.Range range) {
      double squared = range.metres() * range.metres();
      Shape.Interior disc =
          (x, y) ->
              (x - origin.x()) * (x - origin.x()) + (y - origin.y()) * (y - origin.y()) <= squared;
      return new CoverageArea(() -> disc, Math.PI * squared);
    }
    if (spec.coverage() instanceof DetectionSpec.Area area) {
      Shape shape = Objects.requireNonNull(area.in(plane.geodetic()));
      LocalProjection projection = new LocalProjection(plane, WHOLE_PLANE_METRES);
      // An interior may keep scratch space, so each use takes its own.
      return new CoverageArea(() -> shape.interior(projection), size(shape, plane));
    }
    return EVERYWHERE;
  }

  private static double size(Shape shape, Frame plane) {
    double size = 0;
    for (double[][][] polygon : shape.outline()) {
      for (int ring = 0; ring < polygon.length; ring++) {
        Coordinate[] corners =
            Arrays.stream(polygon[ring])
                .map(
                    corner ->
                        plane.offsetOf(new Position(plane.geodetic(), corner[0], corner[1], 0)))
                .map(offset -> new Coordinate(offset.x(), offset.y()))
                .toArray(Coordinate[]::new);
        size += (ring == 0 ? 1 : -1) * Area.ofRing(corners);
      }
    }
    return size;
  }

  boolean contains(PlaneGaussian position) {
    return interior.get().contains(position.x(), position.y());
  }

  /** Roughly the probability that an object is inside, from four sigma points. */
  double share(PlaneGaussian p) {
    return share(interior.get(), p);
  }

  static double share(Shape.Interior inside, PlaneGaussian p) {
    double dx = SIGMA_POINT * Math.sqrt(p.xx());
    double dy = SIGMA_POINT * Math.sqrt(p.yy());
    int count =
        (inside.contains(p.x() - dx, p.y()) ? 1 : 0)
            + (inside.contains(p.x() + dx, p.y()) ? 1 : 0)
            + (inside.contains(p.x(), p.y() - dy) ? 1 : 0)
            + (inside.contains(p.x(), p.y() + dy) ? 1 : 0);
    // A Gaussian that is wider than the whole area has all four points outside it.
    return count == 0 && inside.contains(p.x(), p.y()) ? 0.25 : count / 4.0;
  }
}
