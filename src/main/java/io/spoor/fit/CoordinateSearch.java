package io.spoor.fit;

import io.spoor.fit.Parameter.Kind;
import io.spoor.sampling.PortableSamplers;
import io.spoor.track.TrackSpec;
import java.util.Arrays;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.function.ToDoubleBiFunction;

/**
 * Maximises the noisy log posterior, to find where the chains should start. It can be stopped at
 * any moment after {@link #start}, and its point is then the fit's result.
 *
 * <p>A scan over orders of magnitude comes first, because far from the maximum the likelihood can
 * be flat. Coordinate ascent follows. Each line search fits a parabola through three points, which
 * are far enough apart for the likelihood's noise not to matter. The three share their random
 * numbers, and the next line search draws new ones, so the search cannot settle on an overestimate.
 */
final class CoordinateSearch {
  /** Step lengths adapt until the tempered log posterior drops by this much over one step. */
  private static final double WANTED_DROP = 4;

  /** The gain for each observation that shows the given calibration to be far off. */
  private static final double MIN_CALIBRATION_GAIN = 0.25;

  /** A scan turns back once it is so much below its best for each observation. */
  private static final double SCAN_MAX_LOSS = 0.5;

  /** What a scan must gain in the tempered log posterior, for each step that it moves. */
  private static final double SCAN_MIN_GAIN = 2.5;

  /** The tempering exponent for the early stages, whose likelihoods are only rough. */
  private static final double COARSE_POWER = 0.25;

  private static final int SCAN_STEPS = 4;

  private final ParameterSpace parameters;
  private final PortableSamplers random;
  private final Deadline deadline;
  private final double[] steps;
  private final double[] errors;

  /** A bound on each error, from how clearly a scan has ruled out where the coordinate was. */
  private final double[] maxErrors;

  private double[] point;
  private boolean onlyScansQ;

  /**
   * What one stage of the search maximises.
   *
   * @param logLikelihood of a configuration, with a seed for its random numbers
   * @param power its tempering exponent
   * @param moves whether the stage may change a parameter
   */
  private record Objective(
      ToDoubleBiFunction<TrackSpec, Long> logLikelihood,
      double power,
      Predicate<Parameter> moves,
      BooleanSupplier hasTime) {
    boolean goesOn() {
      return hasTime.getAsBoolean();
    }
  }

  /**
   * The parabola through a line search's three points, in units of its step.
   *
   * @param vertex where the maximum is; 2 or -2 if the parabola has none
   * @param drop how much lower the tempered log posterior is one step from the maximum
   */
  private record Parabola(double vertex, double drop) {
    boolean bracketsMaximum() {
      return Math.abs(vertex) <= 1 && drop > 0;
    }

    double move() {
      return Math.max(-1, Math.min(1, vertex));
    }

    double stepFactor() {
      return Math.abs(vertex) > 1
          ? 1.6
          : Math.max(0.4, Math.min(1.6, Math.sqrt(WANTED_DROP / Math.abs(drop))));
    }

    /** The Laplace standard deviation 1 / sqrt(2 drop), plus the distance still being moved. */
    double error() {
      return bracketsMaximum() ? Math.sqrt(1 / (2 * drop) + vertex * vertex) : 1;
    }
  }

  CoordinateSearch(ParameterSpace parameters, PortableSamplers random, Deadline deadline) {
    this.parameters = parameters;
    this.random = random;
    this.deadline = deadline;
    point = new double[parameters.size()];
    steps = new double[parameters.size()];
    errors = new double[parameters.size()];
    Arrays.fill(steps, 0.25);
    Arrays.fill(errors, 1);
    maxErrors = errors.clone();
  }

  double[] point() {
    return point.clone();
  }

  TrackSpec spec() {
    return parameters.spec(parameters.values(point));
  }

  /** Roughly each coordinate's standard deviation given the others, once the search has settled. */
  double[] scales() {
    return Arrays.stream(steps).map(step -> step / Math.sqrt(2 * WANTED_DROP)).toArray();
  }

  /**
   * Roughly the standard error of each coordinate of the point, however far the search has come. It
   * is 1, the prior's standard deviation, for a coordinate that has not been examined.
   */
  double[] errors() {
    return errors.clone();
  }

  /**
   * Finds usable values. This takes so little time that it is done whatever the time limit. The
   * filter scans only what the series cannot tell.
   */
  void start(SeriesLikelihood series, Likelihood likelihood) {
    onlyScansQ = parameters.list().stream().anyMatch(p -> p.kind() == Kind.Q && !series.bearsOn(p));
    Objective ofSeries =
        new Objective((spec, seed) -> series.of(spec), COARSE_POWER, series::bearsOn, () -> true);
    scanNoise(ofSeries, series.observations());
    ascend(ofSeries, 3);

    Objective ofFilter =
        new Objective(likelihood::of, COARSE_POWER, p -> !series.sufficesFor(p), () -> true);
    scan(ofFilter, Segment.scored(likelihood.segments()), 2, 0);
    scan(ofFilter, Segment.scored(likelihood.segments()), 0, 1);
    // Sigmas that are half a scan's step too small would be made up for by a large q.
    double[] sigmas = direction(ofFilter, 0, 0.5);
    if (!isZero(sigmas)) {
      lineSearch(ofFilter, sigmas);
    }
  }

  /**
   * Whether only the filter can tell q. Its likelihood is then often flat below some value, where
   * an ascent would drift to a q that loses tracks. So coarse scans alone move it, and the chains
   * refine it.
   */
  boolean onlyScansQ() {
    return onlyScansQ;
  }

  private boolean isSearched(Parameter parameter) {
    return !onlyScansQ || parameter.kind() != Kind.Q;
  }

  /** Scans q again, with better sigmas or more telling observations, whatever the time limit. */
  void scanQ(Likelihood likelihood) {
    Objective objective = new Objective(likelihood::of, COARSE_POWER, p -> true, () -> true);
    scan(objective, Segment.scored(likelihood.segments()), 2, 0);
  }

  /**
   * Gets near the maximum with a cheap estimate of the likelihood. The calibration moves only if it
   * is far off, because this estimate is too noisy to be trusted with small corrections.
   */
  void searchCoarsely(Likelihood likelihood) {
    int observations = Segment.scored(likelihood.segments());
    Objective noise =
        new Objective(
            likelihood::of,
            COARSE_POWER,
            p -> isSearched(p) && !p.kind().calibrates(),
            deadline::hasTime);
    scanNoise(noise, observations);
    ascend(noise, 2);
    if (onlyScansQ && deadline.hasTime()) {
      scanQ(likelihood);
    }
    if (parameters.list().stream().anyMatch(p -> p.kind().calibrates()) && deadline.hasTime()) {
      double[] uncalibrated = point;
      Objective all =
          new Objective(likelihood::of, COARSE_POWER, this::isSearched, deadline::hasTime);
      ascend(all, 2);
      long seed = random.random().nextLong();
      double gain = logPosterior(all, point, seed) - logPosterior(all, uncalibrated, seed);
      point = gain > MIN_CALIBRATION_GAIN * observations ? point : uncalibrated;
    }
  }

  /** Goes on to the maximum, with a better estimate of the likelihood. */
  void refine(LikelihoodEstimator estimator) {
    ascend(
        new Objective(
            estimator.likelihood()::of, estimator.power(), this::isSearched, deadline::hasTime),
        5);
  }

  private void scanNoise(Objective objective, int observations) {
    scan(objective, observations, 2, 1);
    scan(objective, observations, 2, 0);
    scan(objective, observations, 0, 1);
    scan(objective, observations, 1, 0);
  }

  /** The step that changes log q and the log of every sigma by these amounts. */
  private double[] direction(Objective objective, double logQ, double logSigma) {
    double[] direction = new double[point.length];
    for (int i = 0; i < direction.length; i++) {
      Parameter p = parameters.list().get(i);
      double change = p.kind() == Kind.Q ? logQ : p.kind() == Kind.SIGMA ? logSigma : 0;
      direction[i] = objective.moves.test(p) ? change / p.priorSigma() : 0;
    }
    return direction;
  }

  private static boolean isZero(double[] direction) {
    return Arrays.stream(direction).allMatch(component -> component == 0);
  }

  /**
   * Tries multiples of such a step, and goes on only as long as each gains clearly. Below some q
   * the likelihood of short segments is flat, and its noise would otherwise lead to one that loses
   * tracks.
   */
  private void scan(Objective objective, int observations, double logQ, double logSigma) {
    double[] direction = direction(objective, logQ, logSigma);
    if (isZero(direction) || !objective.goesOn()) {
      return;
    }
    long seed = random.random().nextLong();
    double[] centre = point;
    double atCentre = logPosterior(objective, centre, seed);
    double best = atCentre;
    int moved = 0;
    for (int sign = -1; sign <= 1 && moved == 0; sign += 2) {
      for (int k = 1; k <= SCAN_STEPS && objective.goesOn(); k++) {
        double[] candidate = along(centre, direction, sign * k);
        double value = logPosterior(objective, candidate, seed);
        if (objective.power * (value - best) > SCAN_MIN_GAIN * (k - moved)) {
          best = value;
          point = candidate;
          moved = k;
        } else if (moved > 0 || value < best - SCAN_MAX_LOSS * observations) {
          break;
        }
      }
    }
    // A normal density falls by d^2 / 2 at d standard deviations from its peak.
    double stepsOfError =
        moved == 0
            ? 0.5
            : Math.max(0.4, moved / Math.sqrt(2 * objective.power * (best - atCentre)));
    for (int i = 0; i < errors.length; i++) {
      if (direction[i] > 0 && moved > 0) {
        maxErrors[i] = errors[i] = Math.min(1, stepsOfError * direction[i]);
      } else if (direction[i] > 0) {
        errors[i] = Math.min(errors[i], stepsOfError * direction[i]);
      }
    }
  }

  /** Each round searches along every coordinate, and then along the sum of those moves. */
  private void ascend(Objective objective, int rounds) {
    for (int round = 0; round < rounds; round++) {
      double[] start = point;
      for (int i = 0; i < steps.length; i++) {
        if (objective.moves.test(parameters.list().get(i)) && objective.goesOn()) {
          double[] direction = new double[steps.length];
          direction[i] = steps[i];
          Parabola parabola = lineSearch(objective, direction);
          errors[i] = Math.min(maxErrors[i], steps[i] * parabola.error());
          steps[i] = Math.min(1, steps[i] * parabola.stepFactor());
        }
      }
      if (objective.goesOn()) {
        lineSearch(objective, along(point, start, -1));
      }
    }
  }

  /** Moves the point by at most one step, forwards or backwards. */
  private Parabola lineSearch(Objective objective, double[] step) {
    long seed = random.random().nextLong();
    double here = logPosterior(objective, point, seed);
    double ahead = logPosterior(objective, along(point, step, 1), seed) - here;
    double behind = logPosterior(objective, along(point, step, -1), seed) - here;
    double drop = -(ahead + behind) / 2;
    Parabola parabola;
    if (Double.isFinite(drop)) {
      double vertex = drop > 0 ? (ahead - behind) / (4 * drop) : 2 * Math.signum(ahead - behind);
      parabola = new Parabola(vertex, objective.power * drop);
    } else {
      // One side is outside the parameter's range. This drop halves the step.
      parabola = new Parabola(ahead > 0 ? 1 : behind > 0 ? -1 : 0, 4 * WANTED_DROP);
    }
    point = along(point, step, parabola.move());
    return parabola;
  }

  private double logPosterior(Objective objective, double[] at, long seed) {
    double prior = parameters.logPrior(at);
    return Double.isFinite(prior)
        ? prior
            + objective.logLikelihood.applyAsDouble(parameters.spec(parameters.values(at)), seed)
        : prior;
  }

  private static double[] along(double[] from, double[] direction, double distance) {
    double[] to = new double[from.length];
    Arrays.setAll(to, i -> from[i] + distance * direction[i]);
    return to;
  }
}
