package io.spoor.fit;

import io.spoor.model.Observation;
import io.spoor.sampling.PortableSamplers;
import io.spoor.track.TrackSpec;
import java.util.List;
import java.util.function.Consumer;

/** Learns parameters from the likelihood of the observations: search, sample, then validate. */
final class LikelihoodFit {
  /** How many observations the chains use. Position fixes are the cheapest to filter. */
  private static final int POSITION_BUDGET = 1500;

  private static final int OTHER_BUDGET = 1000;

  /** The search comes first because its point is a usable result, which half-run chains are not. */
  private static final double SEARCH_TIME_SHARE = 0.85;

  /** The chains' share of the time that the search leaves. The rest is for validation. */
  private static final double CHAINS_TIME_SHARE = 0.9;

  private final ParameterSpace parameters;
  private final TrackSpec given;
  private final int budget;
  private final PortableSamplers random;

  /**
   * The estimates, and what they were based on.
   *
   * @param gain on the held-out observations, over the configuration that this fit started from
   * @param power see {@link LikelihoodEstimator}
   * @param thinning see {@link TrainTestSplit}
   */
  record Result(
      List<ParameterEstimate> estimates,
      LogLikelihoodGain gain,
      Likelihood likelihood,
      double power,
      int thinning) {
    int scored() {
      return Segment.scored(likelihood.segments());
    }
  }

  LikelihoodFit(ParameterSpace parameters) {
    this.parameters = parameters;
    given = parameters.given();
    budget = LikelihoodEstimator.hasOnlyPositionSensors(given) ? POSITION_BUDGET : OTHER_BUDGET;
    random = PortableSamplers.of(given.filter().seed());
  }

  /** At the deadline, gives the best estimates so far. Tells {@code onStage} what it is doing. */
  Result run(List<List<Observation>> runs, Deadline deadline, Consumer<String> onStage) {
    onStage.accept("searching");
    Deadline searchTime = deadline.part(SEARCH_TIME_SHARE);
    CoordinateSearch search = new CoordinateSearch(parameters, random, searchTime);
    TrainTestSplit split = searchCoarselyAndThin(search, runs, searchTime);
    LikelihoodEstimator estimator =
        LikelihoodEstimator.choose(search.spec(), split.training(), random, searchTime);
    search.refine(estimator);

    List<ParameterEstimate> estimates = ParameterEstimate.fromSearch(parameters, search, random);
    double power = 1;
    Deadline chainTime = deadline.part(CHAINS_TIME_SHARE);
    if (!searchTime.wasReached()) {
      onStage.accept("warming up the chains");
      estimator = LikelihoodEstimator.choose(search.spec(), split.evidence(), random, chainTime);
      PmmhSampler chains =
          new PmmhSampler(parameters, estimator.likelihood(), estimator.power(), random, chainTime);
      chains.warmUp(search.point(), search.scales());
      onStage.accept("sampling");
      chains.sample();
      if (chains.hasEnoughDraws()) {
        estimates = ParameterEstimate.fromChains(parameters, chains.draws());
        power = chains.power();
      }
    }

    onStage.accept("validating");
    HoldoutValidation validation =
        new HoldoutValidation(parameters, split, estimator, random, deadline);
    HoldoutValidation.Result validated = validation.validate(estimates, search.point());
    return new Result(
        validated.estimates(), validated.gain(), estimator.likelihood(), power, split.thinning());
  }

  /** Runs the coarse search, and returns a split that is thinned to suit the settings it found. */
  private TrainTestSplit searchCoarselyAndThin(
      CoordinateSearch search, List<List<Observation>> runs, Deadline deadline) {
    TrainTestSplit split = TrainTestSplit.of(runs, budget, 1, random);
    search.start(new SeriesLikelihood(given, split.training()), coarse(split));
    if (search.onlyScansQ()) {
      // A few seconds of fast observations say nothing about q.
      split = thinned(split, runs, search.spec());
      if (split.thinning() > 1) {
        search.scanQ(coarse(split));
      }
    }
    search.searchCoarsely(coarse(split));
    boolean canThin = maxThinning(runs) > split.thinning();
    return canThin && deadline.hasTime() ? thinned(split, runs, search.spec()) : split;
  }

  private Likelihood coarse(TrainTestSplit split) {
    return new Likelihood(given, split.training(), FilterChoice.coarse(given));
  }

  /**
   * A split that is thinned further, if these settings call for it and the file is large enough.
   */
  private TrainTestSplit thinned(
      TrainTestSplit split, List<List<Observation>> runs, TrackSpec near) {
    int max = maxThinning(runs);
    if (max <= split.thinning()) {
      return split;
    }
    int further = new PilotTracker(near, FilterChoice.coarse(given)).thinning(split.training());
    return TrainTestSplit.of(runs, budget, Math.min(split.thinning() * further, max), random);
  }

  /** Each odometry observation covers the time since the last, so none can be left out. */
  private int maxThinning(List<List<Observation>> runs) {
    return given.hasOdometry() ? 1 : runs.stream().mapToInt(List::size).sum() * 3 / 4 / budget;
  }
}
