package io.spoor.geo.map;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/**
 * A loose quadtree (Ulrich 2000) over the edges of an area. Each leaf knows whether its centre is
 * inside, and lists the few edges that meet a square of twice its size. So a query is one descent
 * and a handful of edges, however many the map has, and allocates nothing. JTS's indexes allocate
 * for each query, which is too slow for every particle of every step. Immutable.
 */
final class WallIndex {
  private static final int MAX_LEAF_EDGES = 6;
  private static final int MAX_DEPTH = 24;

  /** Bounds the memory that long, nearly coincident edges could otherwise take. */
  private static final int MAX_NODES_PER_EDGE = 32;

  /** An inner node with more edges than this is stored as the root, which lists them all. */
  private static final int MAX_INNER_EDGES = 1024;

  /** x0, y0, x1 and y1 of each edge. An edge is named by the index of its x0. */
  private final double[] coordinates;

  /** For an inner node, the index of the first of its four children; for a leaf, 0. */
  private final int[] firstChild;

  private final Cell[] cells;
  private final Cell root;

  /**
   * A square of side 2 * half.
   *
   * @param edges those within 2 * half of the centre along both axes
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Cell(double x, double y, double half, boolean inside, int[] edges) {
    /** How far a point is inside the square that the edges are listed for. */
    double margin(double px, double py) {
      return 2 * half - Math.max(Math.abs(px - x), Math.abs(py - y));
    }
  }

  /** Indexes closed rings, given as x0, y0, x1 and y1 of each edge. */
  WallIndex(double[] coordinates) {
    this.coordinates = coordinates;
    root = rootCell();
    List<Cell> nodes = new ArrayList<>(List.of(root));
    int[] children = new int[1024 + MAX_NODES_PER_EDGE * root.edges.length];
    double minHalf = Math.scalb(root.half, -MAX_DEPTH);
    for (int node = 0; node < nodes.size() && nodes.size() + 4 <= children.length; node++) {
      Cell cell = nodes.get(node);
      if (cell.edges.length > MAX_LEAF_EDGES && cell.half > minHalf) {
        children[node] = nodes.size();
        nodes.set(node, cell.edges.length > MAX_INNER_EDGES ? root : cell);
        for (int quadrant = 0; quadrant < 4; quadrant++) {
          nodes.add(child(cell, quadrant));
        }
      }
    }
    firstChild = Arrays.copyOf(children, nodes.size());
    cells = nodes.toArray(Cell[]::new);
  }

  private Cell child(Cell cell, int quadrant) {
    double x = cell.x + ((quadrant & 1) - 0.5) * cell.half;
    double y = cell.y + ((quadrant >> 1) - 0.5) * cell.half;
    return new Cell(
        x, y, cell.half / 2, contains(cell, x, y), meeting(cell.edges, x, y, cell.half, cell.half));
  }

  private Cell rootCell() {
    Envelope box = new Envelope();
    for (int i = 0; i < coordinates.length; i += 2) {
      box.expandToInclude(coordinates[i], coordinates[i + 1]);
    }
    int[] edges = IntStream.range(0, coordinates.length / 4).map(edge -> 4 * edge).toArray();
    // The irrational shifts keep the centres of cells off the walls of a plan drawn on a grid.
    double size = box.maxExtent();
    double x = box.centre().x + size * Math.PI / 100;
    double y = box.centre().y + size * Math.E / 100;
    boolean inside = crossings(edges, x + 2 * size, y + Math.sqrt(2) * size, x, y) % 2 == 1;
    return new Cell(x, y, 0.6 * size, inside, edges);
  }

  boolean contains(double x, double y) {
    return beyondRoot(x, y) < 0 && contains(leaf(x, y), x, y);
  }

  private boolean contains(Cell cell, double x, double y) {
    return cell.inside ^ (crossings(cell.edges, cell.x, cell.y, x, y) % 2 == 1);
  }

  /**
   * x0, y0, x1 and y1 of each edge that meets a box about (x, y); null if there are more than the
   * limit, or too many around the box to look through.
   */
  double @Nullable [] edgesIn(double x, double y, double halfWidth, double halfHeight, int limit) {
    // A cell lists all that is within its half of any of its points.
    int depth = Math.getExponent(root.half / Math.max(halfWidth, halfHeight));
    int[] around = cellAt(x, y, Math.max(0, depth)).edges;
    if (around.length > MAX_INNER_EDGES || !Double.isFinite(halfWidth + halfHeight)) {
      return null;
    }
    int[] found = meeting(around, x, y, halfWidth, halfHeight);
    if (found.length > limit) {
      return null;
    }
    double[] edges = new double[4 * found.length];
    for (int k = 0; k < found.length; k++) {
      System.arraycopy(coordinates, found[k], edges, 4 * k, 4);
    }
    return edges;
  }

  /** A lower bound of the distance to the nearest edge; negative outside the area. */
  double clearance(double x, double y) {
    double beyond = beyondRoot(x, y);
    if (!(beyond < 0)) {
      return -beyond - root.half / 10;
    }
    Cell cell = leaf(x, y);
    double margin = cell.margin(x, y);
    double squared = margin * margin;
    double[] e = coordinates;
    for (int i : cell.edges) {
      double dx = e[i + 2] - e[i];
      double dy = e[i + 3] - e[i + 1];
      double px = x - e[i];
      double py = y - e[i + 1];
      double along = Math.max(0, Math.min(1, (px * dx + py * dy) / (dx * dx + dy * dy)));
      px -= along * dx;
      py -= along * dy;
      squared = Math.min(squared, px * px + py * py);
    }
    return contains(cell, x, y) ? Math.sqrt(squared) : -Math.sqrt(squared);
  }

  /** Whether a segment that starts inside the area crosses an edge. It is walked leaf by leaf. */
  boolean isCrossed(double x0, double y0, double x1, double y1) {
    double length = Math.max(Math.abs(x1 - x0), Math.abs(y1 - y0));
    for (double done = 0; done < 1; ) {
      double x = x0 + done * (x1 - x0);
      double y = y0 + done * (y1 - y0);
      if (!(beyondRoot(x, y) < 0)) {
        return true;
      }
      Cell cell = leaf(x, y);
      if (crossings(cell.edges, x0, y0, x1, y1) > 0) {
        return true;
      }
      done += cell.margin(x, y) / length;
    }
    return false;
  }

  private double beyondRoot(double x, double y) {
    return root.half - root.margin(x, y);
  }

  private Cell leaf(double x, double y) {
    return cellAt(x, y, MAX_DEPTH);
  }

  /** The cell nearest to a point, at this depth or at a leaf above it. */
  private Cell cellAt(double x, double y, int depth) {
    int column = gridIndex(x - root.x);
    int row = gridIndex(y - root.y);
    int node = 0;
    for (int bit = MAX_DEPTH - 1; firstChild[node] != 0 && bit >= MAX_DEPTH - depth; bit--) {
      node = firstChild[node] + ((column >> bit) & 1) + 2 * ((row >> bit) & 1);
    }
    return cells[node];
  }

  private int gridIndex(double offset) {
    int index = (int) ((offset / root.half + 1) * (1 << (MAX_DEPTH - 1)));
    return Math.max(0, Math.min((1 << MAX_DEPTH) - 1, index));
  }

  /**
   * How many edges a segment crosses. A vertex exactly on the segment's line counts as being on its
   * right, for both of its edges, so the parity is right there too.
   */
  private int crossings(int[] edges, double x0, double y0, double x1, double y1) {
    double[] e = coordinates;
    int count = 0;
    for (int i : edges) {
      if (isLeft(x0, y0, x1, y1, e[i], e[i + 1]) != isLeft(x0, y0, x1, y1, e[i + 2], e[i + 3])
          && isLeft(e[i], e[i + 1], e[i + 2], e[i + 3], x0, y0)
              != isLeft(e[i], e[i + 1], e[i + 2], e[i + 3], x1, y1)) {
        count++;
      }
    }
    return count;
  }

  private static boolean isLeft(double x0, double y0, double x1, double y1, double x, double y) {
    return (x1 - x0) * (y - y0) > (y1 - y0) * (x - x0);
  }

  /** The edges that meet a box, by the separating axes x, y and the edge's normal. */
  private int[] meeting(int[] edges, double x, double y, double halfWidth, double halfHeight) {
    double[] e = coordinates;
    int[] found = new int[edges.length];
    int size = 0;
    for (int i : edges) {
      double dx = (e[i + 2] - e[i]) / 2;
      double dy = (e[i + 3] - e[i + 1]) / 2;
      double mx = e[i] + dx - x;
      double my = e[i + 1] + dy - y;
      if (Math.abs(mx) <= halfWidth + Math.abs(dx)
          && Math.abs(my) <= halfHeight + Math.abs(dy)
          && Math.abs(mx * dy - my * dx) <= halfHeight * Math.abs(dx) + halfWidth * Math.abs(dy)) {
        found[size++] = i;
      }
    }
    return Arrays.copyOf(found, size);
  }
}
