package io.spoor.analysis;

import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * What the chains found, put to the test on readings that were left out.
 *
 * @param gain of what is left after the test, over the given configuration
 */
record Trial(List<Learnt> learnt, Gain gain) {
  /**
   * What a new calibration must gain for each of its sensor's readings; an offset of a fifth of
   * sigma is worth this much. Real sensors differ from their model, and a calibration that fits
   * those differences a little better can move every estimate a long way.
   */
  private static final double CALIBRATION_GAIN = 0.02;

  /** A ratio of variances that chance gives ten stretches about once in a thousand fits. */
  private static final double DISAGREEMENT = 3;

  /**
   * Withdraws what does not help, and leaves room for objects that differ.
   *
   * @param searched the search's point, which owes nothing to the readings left out
   */
  static Trial of(
      List<Learnt> found,
      Parameters parameters,
      double[] searched,
      Split split,
      Estimator estimator,
      Dice dice) {
    // A small file has too few stretches to spare any for this.
    List<Stretch> judge =
        split.isWhole()
            ? Stream.concat(split.training().stream(), split.heldOut().stream()).toList()
            : split.heldOut();
    List<Learnt> kept = found;
    for (String sensor : calibrated(found)) {
      List<Learnt> without =
          withdraw(kept, p -> p.kind().calibrates() && sensor.equals(p.sensor()));
      Gain gain =
          Gain.of(
              estimator,
              judge,
              parameters.spec(values(without)),
              parameters.spec(values(kept)),
              dice);
      kept = gain.clearlyExceeds(CALIBRATION_GAIN * share(sensor, judge)) ? kept : without;
    }
    if (!split.isWhole() && differInQ(kept, parameters, split, estimator, dice)) {
      kept = Stream.concat(Stream.of(kept.get(0).times(2)), kept.stream().skip(1)).toList();
    }
    double[] tested = values(kept);
    if (split.isWhole()) {
      // These chains have seen every reading, so the search's values stand in for theirs.
      double[] blind = parameters.values(searched);
      for (int i = 0; i < tested.length; i++) {
        tested[i] = kept.get(i).changes() ? blind[i] : tested[i];
      }
    }
    Gain gain =
        Gain.of(estimator, split.heldOut(), parameters.given(), parameters.spec(tested), dice);
    return new Trial(
        !split.isWhole() && gain.isClearLoss() ? withdraw(kept, p -> true) : kept, gain);
  }

  /**
   * Whether the stretches disagree about q far more than chance allows. The likeliest q then suits
   * the usual object, and loses the lively ones. Where one q holds for all, the variance of the
   * gain from a step equals what a step up and a step down lose together.
   */
  private static boolean differInQ(
      List<Learnt> learnt, Parameters parameters, Split split, Estimator estimator, Dice dice) {
    if (learnt.get(0).parameter().kind() != Parameter.Kind.Q || !learnt.get(0).changes()) {
      return false;
    }
    double loss = 0;
    double variance = 0;
    for (double factor : new double[] {0.5, 2}) {
      double[] stepped = values(learnt);
      stepped[0] *= factor;
      Gain gain =
          Gain.of(
              estimator,
              split.training(),
              parameters.spec(values(learnt)),
              parameters.spec(stepped),
              dice);
      double error = gain.standardError() * gain.readings();
      loss -= gain.perReading() * gain.readings();
      variance += error * error / 2;
    }
    return loss > 0 && variance > DISAGREEMENT * loss;
  }

  private static List<String> calibrated(List<Learnt> learnt) {
    return learnt.stream()
        .filter(one -> one.changes() && one.parameter().kind().calibrates())
        .map(one -> Objects.requireNonNull(one.parameter().sensor()))
        .distinct()
        .toList();
  }

  private static List<Learnt> withdraw(List<Learnt> learnt, Predicate<Parameter> which) {
    return learnt.stream().map(one -> which.test(one.parameter()) ? one.withdrawn() : one).toList();
  }

  private static double[] values(List<Learnt> learnt) {
    return learnt.stream().mapToDouble(Learnt::value).toArray();
  }

  private static double share(String sensor, List<Stretch> stretches) {
    return Score.mean(
        stretches.stream()
            .flatMap(stretch -> stretch.readings().stream())
            .mapToDouble(reading -> sensor.equals(reading.sensor()) ? 1 : 0));
  }
}
