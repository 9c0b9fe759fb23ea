package io.spoor.filter;

import io.spoor.sampling.Resampler;
import io.spoor.sampling.Weights;

/**
 * The configuration's {@code filter}.
 *
 * @param particles how many each cloud has; 0 leaves the choice to {@link FilterPlan}
 * @param resampleBelow the share of the particle count below which the effective sample size
 *     triggers resampling
 */
public record FilterSpec(
    Method method, int particles, Resampler resampler, double resampleBelow, long seed) {

  public static final int MAX_PARTICLES = 1 << 22;
  public static final FilterSpec DEFAULT =
      new FilterSpec(Method.AUTO, 0, Resampler.SYSTEMATIC, 0.5, 1);

  public FilterSpec withParticles(int count) {
    return new FilterSpec(method, count, resampler, resampleBelow, seed);
  }

  /** Whether it is time to resample. A threshold of 1 means always, even at equal weights. */
  boolean isDegenerate(Weights weights) {
    return resampleBelow >= 1 || weights.ess() < resampleBelow * weights.count();
  }

  /** The configuration's {@code filter.method}. */
  public enum Method {
    AUTO,
    BOOTSTRAP,
    GUIDED,
    RAO_BLACKWELL
  }
}
