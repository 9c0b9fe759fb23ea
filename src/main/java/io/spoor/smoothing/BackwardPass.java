package io.spoor.smoothing;

import io.spoor.filter.FilterPlan;
import io.spoor.filter.LinearGaussian;
import io.spoor.geo.Frame;
import io.spoor.geo.Position;
import io.spoor.geo.Vector3;
import io.spoor.geo.map.AreaMap;
import io.spoor.track.Estimate;
import io.spoor.track.Estimate.Covariance;
import io.spoor.zone.Zones;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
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
  private final long latencyMicros;

  /**
   * The steps since the last break, newest first, as far back as an estimate that is still to come
   * can lie among them.
   */
  private final Deque<Smoothed> passed = new ArrayDeque<>();

  private record Smoothed(SmoothedState state, @Nullable LinearGaussian backward) {}

  public BackwardPass(Zones zones, FilterPlan plan) {
    this.zones = zones;
    area = plan.area();
    latencyMicros = plan.sharedLatencyMicros();
  }

  /** The smoothed estimate of the next older step. Without a later one, it is the filtered one. */
  public Estimate smooth(SmoothingStep step) {
    boolean isLast = isFinished();
    skip(step);
    SmoothedState state = isLast ? null : stateAt(step.estimate());
    return state == null ? step.estimate() : estimate(step, state);
  }

  /** Passes through the next older step without building its estimate. */
  void skip(SmoothingStep step) {
    double[] mean = step.mean();
    double[][] covariance = step.covariance();
    Smoothed later = passed.peekLast();
    if (later != null && later.backward != null) {
      mean = later.backward.mean(later.state.mean());
      covariance = later.backward.covariance(later.state.covariance());
    } else {
      passed.clear();
    }
    long micros = step.estimate().timeMicros();
    passed.addLast(
        new Smoothed(
            new SmoothedState(micros - latencyMicros, step.frame(), mean, covariance),
            step.backward()));
    // Of the states at or after the estimate's time, only the oldest is needed.
    Smoothed needed = passed.removeFirst();
    while (!passed.isEmpty() && passed.getFirst().state.timeMicros() >= micros) {
      needed = passed.removeFirst();
    }
    passed.addFirst(needed);
  }

  /** Whether the steps so far say nothing about older ones, so that this pass may be dropped. */
  public boolean isFinished() {
    return passed.isEmpty() || passed.getLast().backward == null;
  }

  /**
   * The state at the time of the latest step's estimate, which with a shared latency lies among
   * later steps. Null if those do not reach so far.
   */
  private @Nullable SmoothedState stateAt(Estimate filtered) {
    long micros = filtered.timeMicros();
    Iterator<Smoothed> newestFirst = passed.iterator();
    Smoothed after = newestFirst.next();
    if (after.state.timeMicros() <= micros) {
      return after.state.timeMicros() == micros ? after.state : null;
    }
    return newestFirst
        .next()
        .state
        .interpolated(
            micros, after.state, Objects.requireNonNull(after.backward), dimensions(filtered));
  }

  private static int dimensions(Estimate estimate) {
    return Double.isNaN(estimate.z()) ? 2 : 3;
  }

  private Estimate estimate(SmoothingStep step, SmoothedState state) {
    Estimate filtered = step.estimate();
    double[] m = state.mean();
    double[][] p = state.covariance();
    int dimensions = dimensions(filtered);
    Frame frame = state.frame().movedBy(vector(m, 0, dimensions));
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
    if (!filtered.modes().isEmpty()) {
      List<Estimate.Mode> left = peaksWithinGate(filtered, frame, cov);
      if (left.size() != 1) {
        return filtered; // A mean and a covariance cannot describe peaks that are still undecided.
      }
      // The recursion spreads the distance between the peaks over the stretch that had them.
      Estimate.Mode peak = left.get(0);
      if (peak.cov().xx() + peak.cov().yy() < xx + yy) {
        position = new Position(filtered.geodetic(), peak.x(), peak.y(), position.z());
        cov = peak.cov();
      }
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

  /** The filtered estimate's peaks that agree with a smoothed position and covariance. */
  private static List<Estimate.Mode> peaksWithinGate(
      Estimate filtered, Frame smoothed, Covariance cov) {
    Frame eastNorth = Frame.at(smoothed.position());
    List<Estimate.Mode> within = new ArrayList<>();
    for (Estimate.Mode peak : filtered.modes()) {
      Vector3 d = eastNorth.offsetOf(new Position(filtered.geodetic(), peak.x(), peak.y(), 0));
      double xx = cov.xx() + peak.cov().xx();
      double xy = cov.xy() + peak.cov().xy();
      double yy = cov.yy() + peak.cov().yy();
      double squaredMahalanobis = bilinear(d, new Covariance(yy, -xy, xx), d) / (xx * yy - xy * xy);
      if (squaredMahalanobis <= PEAK_GATE) {
        within.add(peak);
      }
    }
    return within;
  }

  private static Vector3 vector(double[] state, int first, int dimensions) {
    return new Vector3(state[first], state[first + 1], dimensions == 3 ? state[first + 2] : 0);
  }

  /** Returns a' P b for horizontal vectors. */
  private static double bilinear(Vector3 a, Covariance p, Vector3 b) {
    return a.x() * (p.xx() * b.x() + p.xy() * b.y()) + a.y() * (p.xy() * b.x() + p.yy() * b.y());
  }
}
