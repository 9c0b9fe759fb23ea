package io.spoor.geo.map;

import io.spoor.kernel.Workspace;
import org.locationtech.jts.geom.Envelope;

/**
 * One receiver's surveyed signal strength on a regular grid: a fitted path-loss formula, plus a
 * Gaussian process on what that leaves. Each node also has a coverage, which falls from 1 near the
 * survey's points to 0 away from them and on the grid's border.
 */
final class SignalGrid {
  private static final int NODES_PER_SPACING = 3;
  private static final int MAX_NODES_PER_POINT = 200;

  /** A square of so many nodes a side shares one regression, on so many nearest points. */
  private static final int BLOCK = 6;

  private static final int NEIGHBOURS = 32;

  /** So many nodes without coverage are stored around the grid. */
  private static final int MARGIN = 2;

  /** A survey point speaks for at least this many metres around it. */
  private static final double MIN_COVERED_RADIUS = 2;

  final PathLossFit trend;
  final double west;
  final double south;
  final double cell;
  final int columns;
  final int rows;

  /** Each node's coverage, followed by its signal strength times that coverage. */
  private final float[] nodes;

  /** Both fields at some positions. */
  record Lookup(Interpolated coverage, Interpolated coveredRssi) {}

  /** A field's value at each of some positions, and its derivatives. */
  @SuppressWarnings("ArrayRecordComponent") // A view of scratch arrays, never compared.
  record Interpolated(float[] value, float[] perColumn, float[] perRow) {}

  SignalGrid(ReceiverSurvey survey, Kriging.Covariance covariance) {
    trend = survey.trend();
    double radius = Math.max(MIN_COVERED_RADIUS, survey.spacing());
    Envelope box = survey.box().copy();
    box.expandBy(2 * radius);
    cell =
        Math.max(
            survey.spacing() / NODES_PER_SPACING,
            Math.sqrt(box.getArea() / MAX_NODES_PER_POINT / survey.residuals().length));
    west = box.getMinX();
    south = box.getMinY();
    columns = (int) (box.getWidth() / cell) + 2;
    rows = (int) (box.getHeight() / cell) + 2;
    nodes = new float[2 * (columns + 2 * MARGIN) * (rows + 2 * MARGIN)];
    for (int row = 0; row < rows; row += BLOCK) {
      for (int column = 0; column < columns; column += BLOCK) {
        fillBlock(row, column, survey, covariance, radius);
      }
    }
  }

  private void fillBlock(
      int firstRow,
      int firstColumn,
      ReceiverSurvey survey,
      Kriging.Covariance covariance,
      double radius) {
    double centreX = west + (firstColumn + (BLOCK - 1) / 2.0) * cell;
    double centreY = south + (firstRow + (BLOCK - 1) / 2.0) * cell;
    SurveyPoint[] near = SurveyPoint.nearest(survey.residuals(), centreX, centreY, NEIGHBOURS);
    if (near[0].distance(centreX, centreY) > 2 * radius + BLOCK * cell) {
      return; // No node here, nor any neighbour of one, has coverage.
    }
    Kriging kriging = new Kriging(near, covariance, survey.spacing());
    for (int row = firstRow; row < Math.min(rows, firstRow + BLOCK); row++) {
      for (int column = firstColumn; column < Math.min(columns, firstColumn + BLOCK); column++) {
        double x = west + column * cell;
        double y = south + row * cell;
        double distance = SurveyPoint.nearest(near, x, y, 1)[0].distance(x, y);
        double coverage = Math.max(0, Math.min(1, 2 - distance / radius));
        nodes[node(column, row)] = (float) coverage;
        nodes[node(column, row) + 1] =
            (float) (coverage * (trend.rssi(x, y) + kriging.predict(x, y)));
      }
    }
  }

  /** Interpolates bilinearly at positions in columns and rows, which it overwrites. */
  Lookup lookUp(Workspace work, float[] x, float[] y) {
    float[] column = takeWholePart(work, x);
    float[] row = takeWholePart(work, y);
    Corners c = new Corners(work.take(), work.take(), work.take(), work.take());
    Corners cm = new Corners(work.take(), work.take(), work.take(), work.take());
    // Off the grid, a position takes a cell of the margin.
    work.clamp(column, column, -MARGIN, columns);
    work.clamp(row, row, -MARGIN, rows);
    int north = node(0, 1) - node(0, 0);
    for (int i = 0, count = work.count(); i < count; i++) {
      int k = node((int) column[i], (int) row[i]);
      c.sw[i] = nodes[k];
      cm.sw[i] = nodes[k + 1];
      c.se[i] = nodes[k + 2];
      cm.se[i] = nodes[k + 3];
      c.nw[i] = nodes[k + north];
      cm.nw[i] = nodes[k + north + 1];
      c.ne[i] = nodes[k + north + 2];
      cm.ne[i] = nodes[k + north + 3];
    }
    return new Lookup(c.interpolate(work, x, y), cm.interpolate(work, x, y));
  }

  private int node(int column, int row) {
    return 2 * ((row + MARGIN) * (columns + 2 * MARGIN) + column + MARGIN);
  }

  private static float[] takeWholePart(Workspace work, float[] values) {
    float[] whole = work.affine(work.take(), values, 1, -0.5);
    work.addScaled(values, values, work.round(whole, whole), -1);
    return whole;
  }

  /** A field's values at the corners of each position's cell. */
  @SuppressWarnings("ArrayRecordComponent") // A view of scratch arrays, never compared.
  private record Corners(float[] sw, float[] se, float[] nw, float[] ne) {
    /** At these shares of the cell's width and height. Overwrites the corners. */
    Interpolated interpolate(Workspace work, float[] s, float[] t) {
      float[] alongSouth = work.addScaled(se, se, sw, -1);
      float[] twist = work.addTwo(ne, ne, nw, -1, alongSouth, -1);
      float[] perRow = work.addProduct(nw, work.addScaled(nw, nw, sw, -1), twist, s, 1);
      work.addProduct(sw, work.addProduct(sw, sw, alongSouth, s, 1), perRow, t, 1);
      return new Interpolated(sw, work.addProduct(se, alongSouth, twist, t, 1), perRow);
    }
  }
}
