package io.spoor.fit;

import io.spoor.filter.FilterSpec.Method;
import io.spoor.model.sensor.SensorSpec;
import io.spoor.sampling.PortableSamplers;
import io.spoor.track.TrackSpec;
import java.util.Arrays;
import java.util.List;

/**
 * A way to estimate the likelihood, with the Monte Carlo noise that repeated runs have shown it to
 * have.
 *
 * @param warmStart whether each segment starts from a {@link PilotTracker}'s estimate
 * @param mean the mean log-likelihood of the runs
 * @param power the tempering exponent, at most 1. The chains raise the estimate to this power,
 *     because otherwise they would get stuck wherever its noise happened to make it high
 */
record LikelihoodEstimator(Likelihood likelihood, boolean warmStart, double mean, double power) {
  private static final int TRIALS = 10;
  private static final int BOOTSTRAP_PARTICLES = 1024;

  /** Below this power, a warm start's slight bias does less harm than the noise. */
  private static final double WARM_START_THRESHOLD = 0.6;

  /**
   * The cheapest estimator that needs no tempering near these settings, or else the least noisy of
   * those that there was time to try.
   */
  static LikelihoodEstimator choose(
      TrackSpec near, List<Segment> segments, PortableSamplers random, Deadline deadline) {
    if (!deadline.hasTime()) {
      Likelihood unmeasured = new Likelihood(near, segments, FilterChoice.reduced(near, 4));
      return new LikelihoodEstimator(unmeasured, false, Double.NaN, 1);
    }
    LikelihoodEstimator best =
        measure(near, segments, FilterChoice.reduced(near, 8), false, random);
    if (best.power == 1 || !deadline.hasTime()) {
      return best;
    }
    best =
        measure(
            near,
            segments,
            FilterChoice.reduced(near, hasOnlyPositionSensors(near) ? 1 : 2),
            false,
            random);
    if (best.power == 1
        || hasOnlyPositionSensors(near)
        || near.hasOdometry()
        || !deadline.hasTime()) {
      return best;
    }
    // Imprecise observations suit a bootstrap filter with many particles. Of two unbiased
    // estimates, the one with the higher
    // logarithm on average is the less noisy; one that always loses the track has little noise too,
    // but a low mean.
    FilterChoice bootstrap = new FilterChoice(Method.BOOTSTRAP, BOOTSTRAP_PARTICLES);
    LikelihoodEstimator candidate = measure(near, segments, bootstrap, false, random);
    best = candidate.mean > best.mean && candidate.power > best.power ? candidate : best;
    if (best.power >= WARM_START_THRESHOLD || !deadline.hasTime()) {
      return best;
    }
    FilterChoice filter = best.likelihood.filter();
    candidate =
        measure(near, new PilotTracker(near, filter).warmStart(segments), filter, true, random);
    return candidate.power > best.power ? candidate : best;
  }

  static boolean hasOnlyPositionSensors(TrackSpec spec) {
    return spec.sensors().values().stream().allMatch(s -> s.type() == SensorSpec.Type.POSITION);
  }

  /**
   * Measures a filter's noise, and finds the power that brings log(E[L^2] / E[L]^2) down to 1. For
   * log-normal noise, log L then has a standard deviation of 1, near which pseudo-marginal chains
   * are most efficient (Doucet, Pitt, Deligiannidis and Kohn 2015).
   */
  static LikelihoodEstimator measure(
      TrackSpec near,
      List<Segment> segments,
      FilterChoice filter,
      boolean warmStart,
      PortableSamplers random) {
    Likelihood likelihood = new Likelihood(near, segments, filter);
    double[][] trials = new double[TRIALS][];
    Arrays.setAll(trials, trial -> likelihood.bySegment(near, random.random().nextLong()));
    double power = 1;
    while (power > 1e-3 && logRelativeMoment(trials, power) > 1) {
      power *= 0.9;
    }
    double mean = Arrays.stream(trials).flatMapToDouble(Arrays::stream).sum() / TRIALS;
    return new LikelihoodEstimator(likelihood, warmStart, mean, power);
  }

  /**
   * Estimates log(E[L^2] / E[L]^2) for the tempered L. The segments are independent, so their terms
   * add.
   */
  private static double logRelativeMoment(double[][] trials, double power) {
    double logRelativeMoment = 0;
    for (int i = 0; i < trials[0].length; i++) {
      int segment = i;
      double[] logs = Arrays.stream(trials).mapToDouble(trial -> trial[segment]).toArray();
      double max = Arrays.stream(logs).max().orElseThrow();
      double[] weights =
          Arrays.stream(logs).map(log -> StrictMath.exp(power * (log - max))).toArray();
      double sum = Arrays.stream(weights).sum();
      double squares = Arrays.stream(weights).map(weight -> weight * weight).sum();
      logRelativeMoment +=
          StrictMath.log((TRIALS - 1) * squares / Math.max(sum * sum - squares, 1e-9));
    }
    return logRelativeMoment;
  }

  /** The same method, at full size, for other observations and other settings. */
  Likelihood on(List<Segment> others, TrackSpec near) {
    FilterChoice filter = likelihood.filter().atFullSize();
    return new Likelihood(
        near, warmStart ? new PilotTracker(near, filter).warmStart(others) : others, filter);
  }
}
