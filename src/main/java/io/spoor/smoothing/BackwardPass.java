package io.spoor.smoothing;

import io.spoor.filter.LinearGaussian;
import io.spoor.geo.Frame;
import io.spoor.geo.Position;
import io.spoor.geo.Vector3;
import io.spoor.geo.map.AreaMap;
import io.spoor.track.Estimate;
import io.spoor.track.Estimate.Covariance;
import io.spoor.zone.Zones;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The backward recursion of Rauch, Tung and Striebel (1965) over one track, from its newest step to
 * its oldest. Each step holds the distribution N(G x + c, D) of the previous state given its own
 * state x. So a smoothed mean m and covariance P become G m + c and G P G' + D one step earlier.
 */
public final class BackwardPass {
  /** Rounding must not turn a thin ellipse into an impossible covariance. */
  private static final double MAX_CORRELATION = 1 - 1e-6;

  /** The 99.9% point of the chi-squared distribution with two degrees of freedom. */
  private static final double PEAK_GATE = 13.8;

  private final Zones zones;
  private final @Nullable AreaMap area;

  // The smoothed state of the step that comes next; null if no later step reaches it.
  private double @Nullable [] mean;
  private double @Nullable [][] covariance;

  public BackwardPass(Zones zones, @Nullable AreaMap area) {
    this.area = area;
    this.zones = zones;
  }

  /** The smoothed estimate of the next older step. Without a later one, it is the filtered one. */
  public Estimate smooth(SmoothingStep step) {
    Estimate smoothed =
        mean == null || covariance == null ? step.estimate() : estimate(step, mean, covariance);
    skip(step);
    return smoothed;
  }

  /** Passes through the next older step without building its estimate. */
  void skip(SmoothingStep step) {
    LinearGaussian backward = step.backward();
    mean = backward == null ? null : backward.mean(mean == null ? step.mean() : mean);
    covariance =
        backward == null
            ? null
            : backward.covariance(covariance == null ? step.covariance() : covariance);
  }

  /** Whether the steps so far say nothing about older ones, so that this pass may be dropped. */
  public boolean isFinished() {
    return mean == null;
  }

  private Estimate estimate(SmoothingStep step, double[] m, double[][] p) {
    Estimate filtered = step.estimate();
    int dimensions = Double.isNaN(filtered.z()) ? 2 : 3;
    Frame frame = step.frame().movedBy(vector(m, 0, dimensions));
    Covariance own = new Covariance(p[0][0], p[0][1], p[1][1]);
    if (area != null && isOnTheMap(filtered, area)) {
      Vector3 d = AreaProjection.offset(area, frame, own);
      if (d == null) {
        return filtered;
      }
      frame = frame.movedBy(d);
      own =
          new Covariance(
              own.xx() + d.x() * d.x(), own.xy() + d.x() * d.y(), own.yy() + d.y() * d.y());
    }
    Position position = frame.position();
    Vector3 velocity = m.length > dimensions ? vector(m, dimensions, dimensions) : Vector3.ZERO;
    Vector3 east = frame.east();
    Vector3 north = frame.north();
    double xx = bilinear(east, own, east) + step.slowError().xx();
    double yy = bilinear(north, own, north) + step.slowError().yy();
    double xy = bilinear(east, own, north) + step.slowError().xy();
    double limit = MAX_CORRELATION * Math.sqrt(xx * yy);
    if (!Double.isFinite(limit + xy + position.x() + position.y() + velocity.length())) {
      return filtered;
    }
    Covariance cov = new Covariance(xx, Math.max(-limit, Math.min(limit, xy)), yy);
    if (!filtered.modes().isEmpty() && peaksWithinGate(filtered, frame, cov) != 1) {
      return filtered; // A mean and a covariance cannot describe peaks that are still undecided.
    }
    return new Estimate(
        filtered.id(),
        filtered.timeMicros(),
        filtered.status(),
        filtered.geodetic(),
        position.x(),
        position.y(),
        dimensions == 2 ? Double.NaN : position.z(),
        velocity.dot(east),
        velocity.dot(north),
        dimensions == 2 ? Double.NaN : velocity.z(),
        cov,
        filtered.ess(),
        filtered.particles(),
        filtered.resampled(),
        filtered.logLikelihood(),
        filtered.mcError(),
        zones.locate(position, cov),
        List.of(),
        filtered.scene(),
        filtered.heading());
  }

  /** False for an object that the filter has followed out of the area. */
  private static boolean isOnTheMap(Estimate e, AreaMap area) {
    return area.contains(new Position(e.geodetic(), e.x(), e.y(), 0))
        || e.modes().stream()
            .anyMatch(peak -> area.contains(new Position(e.geodetic(), peak.x(), peak.y(), 0)));
  }

  /** How many of the filtered estimate's peaks agree with a smoothed position and covariance. */
  private static int peaksWithinGate(Estimate filtered, Frame smoothed, Covariance cov) {
    Frame eastNorth = Frame.at(smoothed.position());
    int count = 0;
    for (Estimate.Mode peak : filtered.modes()) {
      Vector3 d = eastNorth.offsetOf(new Position(filtered.geodetic(), peak.x(), peak.y(), 0));
      double xx = cov.xx() + peak.cov().xx();
      double xy = cov.xy() + peak.cov().xy();
      double yy = cov.yy() + peak.cov().yy();
      double squaredMahalanobis = bilinear(d, new Covariance(yy, -xy, xx), d) / (xx * yy - xy * xy);
      count += squaredMahalanobis <= PEAK_GATE ? 1 : 0;
    }
    return count;
  }

  private static Vector3 vector(double[] state, int first, int dimensions) {
    return new Vector3(state[first], state[first + 1], dimensions == 3 ? state[first + 2] : 0);
  }

  /** Returns a' P b for horizontal vectors. */
  private static double bilinear(Vector3 a, Covariance p, Vector3 b) {
    return a.x() * (p.xx() * b.x() + p.xy() * b.y()) + a.y() * (p.xy() * b.x() + p.yy() * b.y());
  }
}
