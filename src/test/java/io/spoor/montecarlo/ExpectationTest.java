package io.spoor.montecarlo;

import static io.spoor.montecarlo.Trials.assertCovers95Percent;
import static io.spoor.montecarlo.Trials.assertFinds;
import static io.spoor.montecarlo.Trials.rmsError;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.function.Supplier;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.ObjectSampler;
import org.junit.jupiter.api.Test;

class ExpectationTest {
  private final UniformRandomProvider random = Trials.random(2);
  private final ObjectSampler<Double> uniform = random::nextDouble;

  /** Theory gives 0.54 of the error, measured to 0.027: a false alarm in about 10,000. */
  @Test
  void partialAveragingBeatsDrawingBothCoordinates() {
    Budget budget = Budget.samples(400);
    Supplier<Approximation> both =
        () -> Expectation.crude(uniform, x -> Math.hypot(x, uniform.sample()) < 1 ? 4 : 0, budget);
    Supplier<Approximation> partial =
        () -> Expectation.partialAveraging(uniform, x -> 4 * Math.sqrt(1 - x * x), budget);
    assertThat(rmsError(Math.PI, 400, partial) / rmsError(Math.PI, 400, both))
        .isBetween(0.44, 0.66);
    assertCovers95Percent(Math.PI, partial);
  }

  @Test
  void theControlsCoefficientIsFoundWhateverItsSignAndScale() {
    Approximation found =
        Expectation.controlVariate(uniform, Math::exp, x -> -1e6 * x, -5e5, Budget.samples(10_000));
    // The best coefficient leaves a variance of 0.00394 out of 0.242.
    assertFinds(Math.E - 1, 1.05 * Math.sqrt(0.00394 / 10_000), found);
  }

  @Test
  void aConstantControlChangesNothing() {
    Budget budget = Budget.samples(100);
    assertThat(Expectation.controlVariate(Trials.random(3)::nextDouble, x -> x, x -> 2, 2, budget))
        .isEqualTo(Expectation.crude(Trials.random(3)::nextDouble, x -> x, budget));
  }

  @Test
  void aLargeMeanDoesNotDrownTheError() {
    Approximation found = Expectation.crude(uniform, x -> 1e9 + x, Budget.samples(10_000));
    assertThat(found.standardError()).isCloseTo(Math.sqrt(1 / 12e4), within(1e-4));
  }

  @Test
  void aValueThatIsNoNumberStopsTheRun() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Expectation.crude(uniform, x -> Math.log(x - 0.5), Budget.samples(100)))
        .withMessageContaining("NaN");
  }
}
