package io.spoor.analysis.risk;

import io.spoor.filter.Posterior;
import io.spoor.model.LinearMotion;
import io.spoor.model.Modes;
import io.spoor.model.Motion;
import io.spoor.track.Estimate.Probability;
import io.spoor.track.zone.Boundary;
import io.spoor.track.zone.Shape;
import io.spoor.track.zone.Vicinity;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;

/** One posterior, zone and horizon: chooses how to sample, and how long for. */
final class Question {
  private static final int GLANCE_DRAWS = 128;
  private static final int PILOT_DRAWS = 2048;
  private static final int MOST_DRAWS = 32_768;
  private static final long MOST_WORK = 1_500_000;
  private static final double WANTED_RELATIVE_ERROR = 0.03;

  /** An event at least this likely gains nothing from being sought out. */
  private static final double COMMON = 0.1;

  /** A path meets a zone a little before or after its aim too, so close passes are wider. */
  private static final double CLOSE_PASS = 3;

  /** Further than any two places are apart. */
  private static final double EVERYWHERE = 1e13;

  private final Motion motion;
  private final Posterior posterior;
  private final double horizon;
  private final Set<Reduction> reductions;
  private final UniformRandomProvider random;
  private final Picker picker;
  private final Shape.Interior zone;
  private final Boundary edge;

  Question(
      Motion motion,
      Posterior posterior,
      Shape shape,
      double horizon,
      Set<Reduction> reductions,
      long seed) {
    this.motion = motion;
    this.posterior = posterior;
    this.horizon = horizon;
    this.reductions = reductions;
    random = RandomSource.XO_RO_SHI_RO_128_PP.create(seed);
    picker = new Picker(posterior, random);
    Vicinity vicinity =
        new Vicinity(
            posterior.frame(), motion instanceof LinearMotion linear ? reach(linear) : EVERYWHERE);
    zone = shape.interior(vicinity);
    edge = shape.boundary(vicinity);
  }

  /** A distance that no course gets to within {@link Aim#FARTHEST} deviations. */
  private double reach(LinearMotion linear) {
    double reach = 0;
    double lever = 1;
    for (int derivative = 0; derivative < linear.order(); derivative++) {
      double most = 0;
      for (int i = 0; i < posterior.count(); i++) {
        int x = derivative * posterior.dimensions();
        double spread =
            Math.sqrt(posterior.covariance(i, x, x) + posterior.covariance(i, x + 1, x + 1));
        double mean = Math.abs(posterior.mean(i, x)) + Math.abs(posterior.mean(i, x + 1));
        most = posterior.weight(i) > 0 ? Math.max(most, mean + Aim.FARTHEST * spread) : most;
      }
      double noise = Math.sqrt(loudest(linear)) * linear.noiseRoot(0, derivative, horizon);
      reach += lever * most + Aim.FARTHEST * noise;
      lever *= horizon / (derivative + 1);
    }
    return reach;
  }

  private static double loudest(LinearMotion linear) {
    Modes modes = linear.modes();
    return modes == null
        ? linear.spec().q()
        : IntStream.range(0, modes.count()).mapToDouble(modes::intensity).max().orElseThrow();
  }

  /** The chance of being in the zone at any time up to the horizon, or else just then. */
  Probability answer(boolean anyTime) {
    Tally glance = tally(plain(anyTime), GLANCE_DRAWS);
    boolean rare = glance.chance().p() < COMMON && motion instanceof LinearMotion;
    Trial trial = rare ? seeking(anyTime) : plain(anyTime);
    Tally tally = tally(trial, Math.min(PILOT_DRAWS, affordable(glance) / 4));

    // The answer comes from fresh draws: stopping on a lucky error would bias it.
    double relativeError = tally.chance().p() > 0 ? tally.samplingError() / tally.chance().p() : 1;
    double wanted = tally.draws() * Math.pow(relativeError / WANTED_RELATIVE_ERROR, 2);
    tally = tally(trial, (int) Math.min(affordable(tally), Math.max(2 * PILOT_DRAWS, wanted)));
    Probability chance = tally.chance();
    boolean beyondDoubt =
        edge.segments().isEmpty()
            || (chance.p() == 0 && rare && trial instanceof CourseTrial t && t.pulls.count() == 0);
    // Draws that all agree show only that the other outcome is rarer than one in their number.
    double least = beyondDoubt || tally.samplingError() > 0 ? 0 : 1.0 / tally.draws();
    return new Probability(chance.p(), Math.max(chance.se(), least));
  }

  private static int affordable(Tally sample) {
    return (int) Math.min(MOST_DRAWS, MOST_WORK * sample.draws() / Math.max(1, sample.work()) + 4);
  }

  Tally tally(Trial trial, int draws) {
    return Tally.of(trial, picker.blocks(), draws, reductions.contains(Reduction.ANTITHETIC));
  }

  /** Draws futures as the models make them. */
  Trial plain(boolean anyTime) {
    if (motion instanceof LinearMotion) {
      return trial(course(anyTime, false), List.of(), anyTime);
    }
    return new Rollout(
        motion, posterior, picker, horizon, zone, anyTime ? edge : null, random.nextLong());
  }

  /** Draws the futures that reach the zone far more often. For a built-in motion only. */
  Trial seeking(boolean anyTime) {
    Course course = course(anyTime, reductions.contains(Reduction.MANOEUVRES));
    List<Aim> aims =
        reductions.contains(Reduction.PULL)
            ? new Scout(course, edge.segments(), random).find(picker, anyTime)
            : List.of();
    return trial(course, aims, anyTime);
  }

  private Course course(boolean anyTime, boolean bold) {
    LinearMotion linear = (LinearMotion) motion;
    Steps steps = new Steps(linear, horizon, anyTime);
    return new Course(posterior, steps, Manoeuvres.of(linear, steps, bold, random));
  }

  private Trial trial(Course course, List<Aim> aims, boolean anyTime) {
    double close = reductions.contains(Reduction.CLOSE_UP) ? edge.thickness() : EVERYWHERE;
    return anyTime
        ? new Passage(course, picker, new Pulls(aims, CLOSE_PASS * close), zone, edge, random)
        : new Arrival(course, picker, new Pulls(aims, close), zone, random);
  }
}
