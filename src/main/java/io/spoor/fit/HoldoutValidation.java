package io.spoor.fit;

import io.spoor.evaluation.Score;
import io.spoor.sampling.PortableSamplers;
import io.spoor.track.TrackSpec;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Checks the fitted values against held-out observations, and reverts those that do not help. */
final class HoldoutValidation {
  /**
   * The log-likelihood that a new calibration must gain for each of its sensor's observations; an
   * offset of a fifth of sigma is worth this much. Real sensors differ from their model, and a
   * calibration that fits those differences a little better can move every estimate a long way.
   */
  private static final double MIN_CALIBRATION_GAIN = 0.02;

  /** With ten segments that share one q, this ratio is exceeded in about one fit in a thousand. */
  private static final double MAX_VARIANCE_RATIO = 3;

  private final ParameterSpace parameters;
  private final TrainTestSplit split;
  private final LikelihoodEstimator estimator;
  private final PortableSamplers random;
  private final Deadline deadline;

  /** The estimates after validation, and their gain over the given configuration. */
  record Result(List<ParameterEstimate> estimates, LogLikelihoodGain gain) {}

  HoldoutValidation(
      ParameterSpace parameters,
      TrainTestSplit split,
      LikelihoodEstimator estimator,
      PortableSamplers random,
      Deadline deadline) {
    this.parameters = parameters;
    this.split = split;
    this.estimator = estimator;
    this.random = random;
    this.deadline = deadline;
  }

  /**
   * Reverts the values that do not predict better, and doubles q if the objects differ in it.
   *
   * @param searched the search's coordinates, which do not depend on the held-out observations
   */
  Result validate(List<ParameterEstimate> found, double[] searched) {
    // A small file has too few segments to judge by the held-out ones alone.
    List<Segment> evidence =
        split.isWhole()
            ? Stream.concat(split.training().stream(), split.heldOut().stream()).toList()
            : split.heldOut();
    List<ParameterEstimate> kept = found;
    for (String sensor : recalibratedSensors(found)) {
      List<ParameterEstimate> without =
          revert(kept, p -> p.kind().calibrates() && sensor.equals(p.sensor()));
      LogLikelihoodGain gain = gain(evidence, spec(without), spec(kept));
      kept =
          gain.clearlyExceeds(MIN_CALIBRATION_GAIN * shareOfObservations(sensor, evidence))
              ? kept
              : without;
    }
    if (!split.isWhole() && segmentsDisagreeOnQ(kept)) {
      kept = Stream.concat(Stream.of(kept.get(0).times(2)), kept.stream().skip(1)).toList();
    }
    double[] tested = values(kept);
    if (split.isWhole()) {
      // The chains have seen the held-out observations, so the gain is measured with the search's
      // values.
      double[] searchValues = parameters.values(searched);
      for (int i = 0; i < tested.length; i++) {
        tested[i] = kept.get(i).changes() ? searchValues[i] : tested[i];
      }
    }
    LogLikelihoodGain gain = gain(split.heldOut(), parameters.given(), parameters.spec(tested));
    return new Result(
        !split.isWhole() && gain.isClearLoss() ? revert(kept, p -> true) : kept, gain);
  }

  /**
   * Whether the segments disagree about q far more than sampling error explains. The most likely q
   * then suits the typical object, and loses the tracks of those that manoeuvre.
   *
   * <p>This is an information matrix test (White 1982). If one q holds for all segments, the
   * variance of the score equals the curvature of the log-likelihood. Both are measured by halving
   * and doubling q.
   */
  private boolean segmentsDisagreeOnQ(List<ParameterEstimate> estimates) {
    if (estimates.get(0).parameter().kind() != Parameter.Kind.Q || !estimates.get(0).changes()) {
      return false;
    }
    double loss = 0;
    double variance = 0;
    for (double factor : new double[] {0.5, 2}) {
      double[] stepped = values(estimates);
      stepped[0] *= factor;
      LogLikelihoodGain gain = gain(split.training(), spec(estimates), parameters.spec(stepped));
      if (factor < 1 && gain.perObservation() > 0) {
        return false; // The search was cut short, and left q above the most likely value.
      }
      double error = gain.standardError() * gain.observations();
      loss -= gain.perObservation() * gain.observations();
      variance += error * error / 2;
    }
    return loss > 0 && variance > MAX_VARIANCE_RATIO * loss;
  }

  private LogLikelihoodGain gain(List<Segment> segments, TrackSpec before, TrackSpec after) {
    return LogLikelihoodGain.of(estimator, segments, before, after, random, deadline);
  }

  private TrackSpec spec(List<ParameterEstimate> estimates) {
    return parameters.spec(values(estimates));
  }

  private static List<String> recalibratedSensors(List<ParameterEstimate> estimates) {
    return estimates.stream()
        .filter(estimate -> estimate.changes() && estimate.parameter().kind().calibrates())
        .map(estimate -> Objects.requireNonNull(estimate.parameter().sensor()))
        .distinct()
        .toList();
  }

  private static List<ParameterEstimate> revert(
      List<ParameterEstimate> estimates, Predicate<Parameter> which) {
    return estimates.stream()
        .map(estimate -> which.test(estimate.parameter()) ? estimate.reverted() : estimate)
        .toList();
  }

  private static double[] values(List<ParameterEstimate> estimates) {
    return estimates.stream().mapToDouble(ParameterEstimate::value).toArray();
  }

  private static double shareOfObservations(String sensor, List<Segment> segments) {
    return Score.mean(
        segments.stream()
            .flatMap(segment -> segment.observations().stream())
            .mapToDouble(observation -> sensor.equals(observation.sensor()) ? 1 : 0));
  }
}
