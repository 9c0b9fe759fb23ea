package io.spoor.montecarlo;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.ObjectSampler;
import org.apache.commons.statistics.distribution.ContinuousDistribution;

/**
 * Von Neumann's rejection method: exact draws from a density proportional to f, given a proposal g
 * and a bound M with f &le; M g everywhere.
 *
 * @param <T> what is drawn
 */
public final class RejectionSampler<T> implements ObjectSampler<T> {
  /** Lets a bound be tight although the ratio is rounded. */
  private static final double ROUNDING = 1e-12;

  private static final int MAX_ATTEMPTS = 10_000_000;

  private final ObjectSampler<T> proposal;
  private final ToDoubleFunction<? super T> logRatio;
  private final double logBound;
  private final UniformRandomProvider random;
  private long proposed;
  private long accepted;

  private RejectionSampler(
      ObjectSampler<T> proposal,
      ToDoubleFunction<? super T> logRatio,
      double logBound,
      UniformRandomProvider random) {
    this.proposal = proposal;
    this.logRatio = logRatio;
    this.logBound = Checks.finite(logBound, "The log of the bound");
    this.random = random;
  }

  /**
   * Returns a sampler of anything.
   *
   * @param logRatio log f(x) - log g(x)
   * @param logBound log M
   */
  public static <T> RejectionSampler<T> of(
      ObjectSampler<T> proposal,
      ToDoubleFunction<? super T> logRatio,
      double logBound,
      UniformRandomProvider random) {
    return new RejectionSampler<>(proposal, logRatio, logBound, random);
  }

  /**
   * Returns a sampler of numbers that proposes from a Commons Statistics distribution.
   *
   * @param logTarget log f(x)
   * @param logBound log M
   */
  public static RejectionSampler<Double> of(
      ContinuousDistribution proposal,
      DoubleUnaryOperator logTarget,
      double logBound,
      UniformRandomProvider random) {
    return new RejectionSampler<>(
        proposal.createSampler(random)::sample,
        x -> logTarget.applyAsDouble(x) - proposal.logDensity(x),
        logBound,
        random);
  }

  /**
   * Returns the next accepted proposal.
   *
   * @throws IllegalArgumentException if a proposal shows the bound to be wrong, in which case the
   *     earlier draws are not from f either; or if ten million in a row are rejected
   */
  @Override
  public T sample() {
    for (int attempt = 0; attempt < MAX_ATTEMPTS; attempt++) {
      T x = proposal.sample();
      proposed++;
      double ratio = Checks.logarithm(logRatio.applyAsDouble(x), "The log of target / proposal");
      if (ratio - logBound > ROUNDING * (1 + Math.abs(logBound))) {
        throw new IllegalArgumentException(
            "The bound is violated at %s: log(target / proposal) is %s, above the log-bound %s"
                .formatted(x instanceof double[] xs ? Arrays.toString(xs) : x, ratio, logBound));
      }
      if (random.nextDouble() < StrictMath.exp(ratio - logBound)) {
        accepted++;
        return x;
      }
    }
    throw new IllegalArgumentException(
        MAX_ATTEMPTS
            + " proposals in a row were rejected: the bound is far too loose, or the proposal"
            + " misses the target");
  }

  /** Returns the fraction of proposals accepted so far; NaN before the first. */
  public double acceptanceRate() {
    return (double) accepted / proposed;
  }
}
