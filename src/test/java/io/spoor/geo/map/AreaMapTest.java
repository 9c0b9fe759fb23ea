package io.spoor.geo.map;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.spoor.geo.Frame;
import io.spoor.geo.Position;
import io.spoor.geo.Vector3;
import io.spoor.kernel.Workspace;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.prep.PreparedGeometry;
import org.locationtech.jts.geom.prep.PreparedGeometryFactory;
import org.locationtech.jts.operation.distance.IndexedFacetDistance;

/** JTS is the reference. */
class AreaMapTest {
  private static final GeometryFactory FACTORY = new GeometryFactory();

  /** A ring of spikes, between a radius and twice that. */
  private static Coordinate[] star(Random random, int corners, double radius) {
    Coordinate[] ring = new Coordinate[corners + 1];
    for (int i = 0; i < corners; i++) {
      double r = radius * (1 + random.nextDouble());
      double angle = 2 * Math.PI * i / corners;
      ring[i] = new Coordinate(r * Math.cos(angle), r * Math.sin(angle));
    }
    ring[corners] = ring[0];
    return ring;
  }

  @ParameterizedTest
  @ValueSource(ints = {5, 40, 600})
  void insideClearanceAndCrossingsAgreeWithExactGeometry(int corners) {
    Random random = new Random(corners);
    Coordinate[] shell = star(random, corners, 50);
    Coordinate[] hole = star(random, corners, 10);
    Polygon polygon =
        FACTORY.createPolygon(
            FACTORY.createLinearRing(shell), new LinearRing[] {FACTORY.createLinearRing(hole)});
    PreparedGeometry inside = PreparedGeometryFactory.prepare(polygon);
    PreparedGeometry walls = PreparedGeometryFactory.prepare(polygon.getBoundary());
    IndexedFacetDistance distances = new IndexedFacetDistance(polygon.getBoundary());
    AreaMap.View area =
        new AreaMap(List.of(List.of(shell, hole)), false).in(Frame.at(Position.local(0, 0, 0)));
    for (int k = 0; k < 2000; k++) {
      Coordinate from = new Coordinate(60 * random.nextGaussian(), 60 * random.nextGaussian());
      double step = Math.pow(10, k % 4 - 1);
      Coordinate to =
          new Coordinate(
              from.x + step * random.nextGaussian(), from.y + step * random.nextGaussian());
      Point point = FACTORY.createPoint(from);
      boolean contained = inside.contains(point);
      double distance = distances.distance(point);
      assertThat(area.contains(from.x, from.y)).isEqualTo(contained);
      assertThat(area.clearance(from.x, from.y) * (contained ? 1 : -1))
          .isPositive()
          .isLessThan(distance + 1e-9);
      assertThat(area.crossesWall(from.x, from.y, to.x, to.y))
          .isEqualTo(
              contained && walls.intersects(FACTORY.createLineString(new Coordinate[] {from, to})));
    }
  }

  /** The last case has too many edges in its boxes for the kernel. */
  @ParameterizedTest
  @CsvSource({"5, 20, false", "40, 5, true", "600, 1, false", "600, 20, false"})
  void manyStepsAtOnceAgreeWithOneAtATime(int corners, double spread, boolean geodetic) {
    Random random = new Random(corners);
    List<Coordinate[]> rings = List.of(star(random, corners, 50), star(random, corners, 10));
    Frame centre = Frame.at(geodetic ? Position.latLon(70, 20, 0) : Position.local(1e6, 0, 0));
    for (Coordinate[] ring : rings) {
      Arrays.setAll(
          ring,
          i -> {
            Position at = centre.movedBy(new Vector3(ring[i].x, ring[i].y, 0)).position();
            return new Coordinate(at.x(), at.y());
          });
    }
    AreaMap map = new AreaMap(List.of(rings), geodetic);
    Workspace work = new Workspace(64);
    int crossings = 0;
    for (int k = 0; k < 60; k++) {
      AreaMap.View area =
          map.in(
              centre.movedBy(
                  new Vector3(60 * random.nextGaussian(), 60 * random.nextGaussian(), 0)));
      work.begin(64);
      float[][] p = new float[4][];
      Arrays.setAll(p, i -> work.affine(work.take(), work.uniforms(), 2 * spread, -spread));
      NearbyWalls walls =
          new NearbyWalls(area, new Envelope(-spread, spread, -spread, spread), work);
      NearbyWalls.Steps steps = walls.steps(p[0], p[1], p[2], p[3]);
      float[] squared = walls.squaredDistances(p[2], p[3]);
      for (int i = 0; i < 64; i++) {
        boolean crosses = area.crossesWall(p[0][i], p[1][i], p[2][i], p[3][i]);
        crossings += crosses ? 1 : 0;
        assertThat(steps.throughWall()[i]).isEqualTo(crosses ? 1 : 0);
        assertThat(steps.endsOutside()[i]).isEqualTo(area.contains(p[2][i], p[3][i]) ? 0 : 1);
        assertThat(Math.sqrt(squared[i]))
            .isGreaterThan(Math.abs(area.clearance(p[2][i], p[3][i])) - 1e-3);
      }
    }
    assertThat(crossings).isGreaterThan(100);
  }

  @Test
  void aFinelyDrawnCurveKeepsFewEdgesAndMovesByACentimetreAtMost() {
    Coordinate[] ring = new Coordinate[20_000];
    Arrays.setAll(
        ring,
        i -> new Coordinate(50 * Math.cos(i * Math.PI / 1e4), 50 * Math.sin(i * Math.PI / 1e4)));
    AreaMap.View area =
        new AreaMap(List.of(List.<Coordinate[]>of(ring)), false)
            .in(Frame.at(Position.local(0, 0, 0)));
    Envelope box = new Envelope(45, 55, -5, 5);
    assertThat(area.edgesIn(box, 12)).isNotEmpty();
    Workspace work = new Workspace(16);
    float[] y = work.affine(work.take(), work.uniforms(), 8, -4);
    float[] squared =
        new NearbyWalls(area, box, work).squaredDistances(work.fill(work.take(), 49), y);
    for (int i = 0; i < 16; i++) {
      assertThat(Math.sqrt(squared[i])).isCloseTo(50 - Math.hypot(49, y[i]), within(0.01));
    }
  }
}
