package io.spoor.montecarlo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.statistics.distribution.CauchyDistribution;
import org.junit.jupiter.api.Test;

class RejectionSamplerTest {
  /** The largest value of pi (1 + x^2) / (1 + x^4). */
  private static final double BOUND = Math.PI * (1 + Math.sqrt(2)) / 2;

  private static final double AREA = Math.PI / Math.sqrt(2);

  private final UniformRandomProvider random = Trials.random(6);

  private RejectionSampler<Double> quartic(double bound) {
    return RejectionSampler.of(
        CauchyDistribution.of(0, 1), x -> -Math.log1p(x * x * x * x), Math.log(bound), random);
  }

  @Test
  void theQuarticDensityIsDrawnFromACauchy() {
    RejectionSampler<Double> sampler = quartic(BOUND);
    double[] draws = sampler.samples(50_000).mapToDouble(x -> x).toArray();
    Trials.assertFollows(x -> 0.5 + Trials.quarticArea(x) / AREA, draws);
    // Four standard errors: a false alarm in 16,000.
    assertThat(sampler.acceptanceRate()).isCloseTo(AREA / BOUND, within(0.0068));
  }

  @Test
  void aBoundOnePercentTooLowIsReported() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> quartic(0.99 * BOUND).samples(1000).toList())
        .withMessageContaining("The bound is violated at");
  }

  @Test
  void aProposalThatMissesTheTargetDoesNotHang() {
    assertThatIllegalArgumentException()
        .isThrownBy(RejectionSampler.of(() -> 0, x -> Double.NEGATIVE_INFINITY, 0, random)::sample)
        .withMessageContaining("in a row were rejected");
  }
}
