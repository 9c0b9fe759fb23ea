package io.spoor.montecarlo;

import java.util.Locale;
import java.util.Optional;

/**
 * What importance sampling found. Read {@link #warning} before believing the standard error: a poor
 * proposal makes it look small.
 *
 * @param approximation the estimate
 * @param ess the effective sample size 1 / sum(w^2) of the weights scaled to sum to 1, or 0 if none
 *     counts. For a plain estimate they are first multiplied by |h|, since a draw where h is zero
 *     adds nothing whatever its weight
 * @param tailShape the Pareto shape k fitted to the largest terms of the sum, which have 1/k finite
 *     moments; negative infinity if they are too few or too even to make a tail
 */
public record ImportanceResult(Approximation approximation, double ess, double tailShape) {
  private static final double MIN_ESS = 25;
  private static final double INFINITE_VARIANCE_SHAPE = 0.5;

  /** Returns why the standard error cannot be trusted, if the draws show a reason. */
  public Optional<String> warning() {
    if (tailShape > INFINITE_VARIANCE_SHAPE) {
      return Optional.of(
          String.format(
              Locale.ROOT,
              "The proposal's tails are too light (Pareto k = %.2f, above 0.5): widen it",
              tailShape));
    }
    if (ess < MIN_ESS) {
      return Optional.of(
          String.format(
              Locale.ROOT,
              "Too few draws carry weight (ESS %.1f of %d): draw more, or move the proposal",
              ess,
              approximation.samples()));
    }
    return Optional.empty();
  }
}
