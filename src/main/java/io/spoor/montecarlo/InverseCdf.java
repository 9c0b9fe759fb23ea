package io.spoor.montecarlo;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.InverseTransformContinuousSampler;

/** Sampling by inversion: if U is uniform, F^-1(U) has the distribution function F. */
public final class InverseCdf {
  /** Enough to narrow any interval to below the spacing of the doubles at its ends. */
  private static final int HALVINGS = 64;

  private InverseCdf() {}

  /** Returns a sampler of the distribution whose inverse CDF is {@code quantile}. */
  public static ContinuousSampler of(DoubleUnaryOperator quantile, UniformRandomProvider random) {
    return InverseTransformContinuousSampler.of(random, quantile::applyAsDouble);
  }

  /**
   * Returns a sampler that inverts {@code cdf} by bisection, with 64 evaluations for each draw.
   *
   * @param cdf must not fall. It is rescaled to run from 0 at {@code lower} to 1 at {@code upper},
   *     so any antiderivative of the density serves, and a wider distribution is truncated
   */
  public static ContinuousSampler solving(
      DoubleUnaryOperator cdf, double lower, double upper, UniformRandomProvider random) {
    Checks.positive(upper - lower, "The interval's width");
    double base = cdf.applyAsDouble(lower);
    double mass = Checks.positive(cdf.applyAsDouble(upper) - base, "The CDF's rise");
    return of(p -> bisect(cdf, base + p * mass, lower, upper), random);
  }

  private static double bisect(DoubleUnaryOperator cdf, double level, double lower, double upper) {
    double below = lower;
    double above = upper;
    for (int i = 0; i < HALVINGS; i++) {
      double middle = below + (above - below) / 2;
      if (Checks.finite(cdf.applyAsDouble(middle), "The CDF") < level) {
        below = middle;
      } else {
        above = middle;
      }
    }
    return above;
  }
}
