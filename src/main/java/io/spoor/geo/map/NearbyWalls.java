package io.spoor.geo.map;

import io.spoor.kernel.Workspace;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/**
 * Tests many positions against the walls that meet one box, which must hold them all. The kernel
 * takes each edge past all the positions, so the cost depends on the edges in the box and not on
 * the map. Where those are many, each position is looked up in the index instead.
 */
public final class NearbyWalls {
  /** With so many edges, the two ways take about as long. */
  private static final int MAX_EDGES = 128;

  private final AreaMap.View area;
  private final Workspace work;

  /** x0, y0, x1 and y1 of each edge in the box; null if there are too many. */
  private final double @Nullable [] edges;

  // A point in the box. The walls between it and a position tell whether that is inside.
  private final float referenceX;
  private final float referenceY;

  /**
   * What became of straight steps, as 1 for yes and 0 for no.
   *
   * @param throughWall whether it started in the area and met a wall, wherever it ended
   */
  @SuppressWarnings("ArrayRecordComponent") // A view of scratch arrays, never compared.
  public record Steps(float[] throughWall, float[] endsOutside) {}

  public NearbyWalls(AreaMap.View area, Envelope box, Workspace work) {
    this.area = area;
    this.work = work;
    edges = area.edgesIn(box, MAX_EDGES);
    // The irrational shares keep it off the walls of a plan drawn on a grid.
    referenceX = (float) (box.getMinX() + box.getWidth() * Math.PI / 6);
    referenceY = (float) (box.getMinY() + box.getHeight() * Math.E / 6);
  }

  /** Whether the whole box is in the area. */
  public boolean isClear() {
    return edges != null && edges.length == 0 && area.contains(referenceX, referenceY);
  }

  /**
   * The squared distance of each position from the nearest wall. It may be too large where that
   * wall is outside the box, and too small in a box with many edges.
   */
  public float[] squaredDistances(float[] x, float[] y) {
    float[] squared = work.fill(work.take(), 1e30);
    if (edges == null) {
      for (int i = 0; i < work.count(); i++) {
        squared[i] = (float) area.clearance(x[i], y[i]);
      }
      return work.multiply(squared, squared, squared);
    }
    for (int e = 0; e < edges.length; e += 4) {
      double dx = edges[e + 2] - edges[e];
      double dy = edges[e + 3] - edges[e + 1];
      double length = Math.sqrt(dx * dx + dy * dy);
      float across = (float) ((edges[e + 1] * dx - edges[e] * dy) / length);
      double from = (edges[e] * dx + edges[e + 1] * dy) / length;
      work.kernel()
          .nearerSegment(
              squared,
              x,
              y,
              (float) (dx / length),
              (float) (dy / length),
              across,
              (float) from,
              (float) (from + length),
              work.count());
    }
    return squared;
  }

  /** 1 for each position that is outside the area, and 0 for the others. */
  public float[] outside(float[] x, float[] y) {
    if (edges == null) {
      float[] outside = work.take();
      for (int i = 0; i < work.count(); i++) {
        outside[i] = area.contains(x[i], y[i]) ? 0 : 1;
      }
      return outside;
    }
    float[] count =
        crossings(
            edges, work.fill(work.take(), referenceX), work.fill(work.take(), referenceY), x, y);
    return parity(work.affine(count, count, 1, area.contains(referenceX, referenceY) ? 0 : 1));
  }

  public Steps steps(float[] fromX, float[] fromY, float[] x, float[] y) {
    float[] through = work.take();
    if (edges == null) {
      for (int i = 0; i < work.count(); i++) {
        through[i] = area.crossesWall(fromX[i], fromY[i], x[i], y[i]) ? 1 : 0;
      }
      return new Steps(through, outside(x, y));
    }
    float[] startsOutside = outside(fromX, fromY);
    float[] count = crossings(edges, fromX, fromY, x, y);
    work.addProduct(through, work.clamp(through, count, 0, 1), through, startsOutside, -1);
    return new Steps(through, parity(work.addScaled(count, count, startsOutside, 1)));
  }

  private float[] crossings(double[] e, float[] fromX, float[] fromY, float[] x, float[] y) {
    float[] count = work.fill(work.take(), 0);
    for (int k = 0; k < e.length; k += 4) {
      work.kernel()
          .countCrossings(
              count,
              fromX,
              fromY,
              x,
              y,
              (float) e[k],
              (float) e[k + 1],
              (float) e[k + 2],
              (float) e[k + 3],
              work.count());
    }
    return count;
  }

  /** n - 2 floor(n / 2), in place. */
  private float[] parity(float[] n) {
    float[] half = work.affine(work.take(), n, 0.5, -0.25);
    return work.addScaled(n, n, work.round(half, half), -2);
  }
}
