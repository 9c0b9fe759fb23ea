package io.spoor.geo.map;

import io.spoor.geo.Frame;
import io.spoor.geo.Position;
import io.spoor.kernel.Workspace;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * The signal strength that one receiver gets from each position, learnt from a survey. It is built
 * with {@link StrictMath}, so it has the same bits on every JDK. Immutable.
 */
public final class SignalMap {
  private final MapPlane plane;
  private final SignalGrid grid;

  /** One row of a survey. */
  public record Sample(Position position, double rssi) {}

  /**
   * The map blended with a path-loss formula at some particles; see {@link #blend}.
   *
   * @param formulaShare the weight of the formula, 1 minus the survey's coverage
   * @param slopeX the gradient of the blend, but for that share of the formula's own gradient
   */
  @SuppressWarnings("ArrayRecordComponent") // A view of scratch arrays, never compared.
  public record Blend(float[] rssi, float[] formulaShare, float[] slopeX, float[] slopeY) {}

  private SignalMap(ReceiverSurvey survey, Kriging.Covariance covariance) {
    plane = survey.plane();
    grid = new SignalGrid(survey, covariance);
  }

  /** The map of each receiver, by its name. The order of receivers and samples does not matter. */
  public static Map<String, SignalMap> of(Map<String, List<Sample>> samples) {
    Map<String, ReceiverSurvey> surveys = new TreeMap<>();
    samples.forEach((name, rows) -> surveys.put(name, ReceiverSurvey.of(rows)));
    Kriging.Covariance covariance = Kriging.crossValidate(List.copyOf(surveys.values()));
    Map<String, SignalMap> maps = new TreeMap<>();
    surveys.forEach((name, survey) -> maps.put(name, new SignalMap(survey, covariance)));
    return maps;
  }

  /** Where the survey suggests that the receiver is, for an object at this height. */
  public Position receiver(double objectHeight) {
    return plane.position(grid.trend.x(), grid.trend.y(), objectHeight + PathLossFit.HEIGHT);
  }

  /** The middle of the surveyed ground. */
  public Position centre(double z) {
    return plane.position(
        grid.west + grid.cell * grid.columns / 2, grid.south + grid.cell * grid.rows / 2, z);
  }

  /** Half of the surveyed ground's longer side, in metres. */
  public double radius() {
    return grid.cell * Math.max(grid.columns, grid.rows) / 2;
  }

  /** The metres over which the map is about linear. */
  public double resolution() {
    return grid.cell;
  }

  /** The expected signal strength at a position where the path-loss formula gives this much. */
  public double rssi(Position position, double formula) {
    Workspace work = new Workspace(1);
    return blend(
            work, Frame.at(position), work.zeros(), work.zeros(), work.fill(work.take(), formula))
        .rssi[0];
  }

  /**
   * The blend f + c (m - f) of the formula's values f and the map m, at offsets (x, y) in a frame.
   * The coverage c and the product c m are interpolated bilinearly.
   */
  public Blend blend(Workspace work, Frame frame, float[] x, float[] y, float[] formula) {
    Blend out = new Blend(work.take(), work.take(), work.take(), work.take());
    int mark = work.mark();
    MapPlane.Transform to = plane.from(frame).inCells(grid.west, grid.south, grid.cell);
    float[] s = work.combine(work.take(), x, to.xx(), y, to.xy(), to.x0());
    float[] t = work.combine(work.take(), x, to.yx(), y, to.yy(), to.y0());
    SignalGrid.Lookup found = grid.lookUp(work, s, t);
    SignalGrid.Interpolated c = found.coverage();
    SignalGrid.Interpolated cm = found.coveredRssi();
    work.affine(out.formulaShare, c.value(), -1, 1);
    work.addProduct(out.rssi, cm.value(), formula, out.formulaShare, 1);
    work.addProduct(s, cm.perColumn(), formula, c.perColumn(), -1);
    work.addProduct(t, cm.perRow(), formula, c.perRow(), -1);
    work.combine(out.slopeX, s, to.xx(), t, to.yx(), 0);
    work.combine(out.slopeY, s, to.xy(), t, to.yy(), 0);
    work.release(mark);
    return out;
  }
}
