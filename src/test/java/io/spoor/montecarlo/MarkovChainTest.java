package io.spoor.montecarlo;

import static io.spoor.montecarlo.Trials.assertFinds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class MarkovChainTest {
  private static final double RHO = 0.8;
  private static final Move JOINT = Move.randomWalk(new int[] {0, 1}, new double[] {1, 1}, 0.3);

  enum Kind {
    RANDOM_WALK,
    ASYMMETRIC,
    GIBBS,
    BLOCKS,
    GIBBS_THEN_METROPOLIS
  }

  /** A normal with zero means, unit variances and correlation RHO. */
  private static double logTarget(double[] x) {
    return -(x[0] * x[0] - 2 * RHO * x[0] * x[1] + x[1] * x[1]) / (2 * (1 - RHO * RHO));
  }

  private static double normal(UniformRandomProvider random) {
    return ZigguratSampler.NormalizedGaussian.of(random).sample();
  }

  private static Move.Conditional conditional(int i) {
    return (x, random) -> x[i] = RHO * x[1 - i] + Math.sqrt(1 - RHO * RHO) * normal(random);
  }

  private static Move walk(int i) {
    return Move.randomWalk(new int[] {i}, new double[] {1}, 0.44);
  }

  /** A step that drifts by 0.3, which would shift the mean if it went uncorrected. */
  private static double drift(double[] x, UniformRandomProvider random) {
    double hastings = 0;
    for (int i = 0; i < x.length; i++) {
      double step = 0.3 + normal(random);
      x[i] += step;
      hastings -= 2 * 0.3 * step;
    }
    return hastings;
  }

  private static MarkovChain chain(Kind kind, int seed) {
    double[] start = {seed % 2 == 0 ? 10 : -10, seed % 4 < 2 ? 10 : -10};
    UniformRandomProvider random = Trials.random(seed);
    ToDoubleFunction<double[]> target = MarkovChainTest::logTarget;
    return switch (kind) {
      case RANDOM_WALK -> MarkovChain.of(target, start, List.of(JOINT), random);
      case ASYMMETRIC ->
          MarkovChain.of(
              target, start, List.of(Move.metropolisHastings(MarkovChainTest::drift)), random);
      case GIBBS -> MarkovChain.gibbs(start, List.of(conditional(0), conditional(1)), random);
      case BLOCKS -> MarkovChain.of(target, start, List.of(walk(0), walk(1)), random);
      case GIBBS_THEN_METROPOLIS ->
          MarkovChain.of(target, start, List.of(Move.gibbs(conditional(0)), walk(1)), random);
    };
  }

  private static ChainSummary summary(List<MarkovChain> chains, int coordinate) {
    return ChainSummary.of(chains.stream().map(c -> c.draws(coordinate)).toArray(double[][]::new));
  }

  @ParameterizedTest
  @EnumSource
  void everyKindOfChainFindsTheCorrelatedNormal(Kind kind) {
    List<MarkovChain> chains = IntStream.range(0, 4).mapToObj(i -> chain(kind, i)).toList();
    chains.parallelStream().forEach(chain -> chain.burnIn(500));
    chains.parallelStream().forEach(chain -> chain.run(5_000));
    for (int i = 0; i < 2; i++) {
      assertFinds(0, 0.06, summary(chains, i).mean());
      assertThat(summary(chains, i).rHat()).isLessThan(1.05);
    }
    Budget budget = Budget.samples(30_000);
    assertFinds(1, 0.06, chains.get(0).estimate(x -> x[0] * x[0], budget));
    assertFinds(1, 0.06, chains.get(1).estimate(x -> x[1] * x[1], budget));
    assertFinds(RHO, 0.06, chains.get(2).estimate(x -> x[0] * x[1], budget));
  }

  @Test
  void intervalsCover95PercentDespiteAutocorrelation() {
    MarkovChain chain = chain(Kind.GIBBS, 1);
    chain.burnIn(100);
    Trials.assertCovers95Percent(0, () -> chain.estimate(x -> x[0], Budget.samples(500)));
    assertThat(chain.acceptanceRate(0)).isOne();
  }

  @Test
  void aChainRunsUntilTheRequestedError() {
    MarkovChain chain = chain(Kind.RANDOM_WALK, 2);
    chain.burnIn(500);
    Approximation found = chain.estimate(x -> x[0], Budget.untilError(0.03, 1_000_000));
    assertFinds(0, 0.03, found);
    assertThat(found.samples()).isBetween(4_000, 20_000);
  }

  /** Untuned, a step of 2 has the rate (2 / pi) atan(1), measured here to 0.003. */
  @Test
  void theAcceptanceRateIsThatOfTheoryAndNothingIsTunedAfterBurnIn() {
    Move move = Move.randomWalk(new int[] {0}, new double[] {2}, 0.1);
    MarkovChain chain =
        MarkovChain.of(x -> -x[0] * x[0] / 2, new double[1], List.of(move), Trials.random(3));
    chain.run(30_000);
    assertThat(chain.acceptanceRate(0)).isCloseTo(0.5, within(0.013));
  }

  /**
   * The ridge is 1,000 times as long as wide. Over seeds the rate varies by 0.018 and the ESS is
   * 1,230 +- 150: a false alarm in under 10,000.
   */
  @Test
  void burnInLearnsTheSizeAndShapeOfTheStep() {
    ToDoubleFunction<double[]> ridge =
        x -> -(Math.pow((x[0] + x[1]) / 10, 2) + Math.pow((x[0] - x[1]) / 0.01, 2)) / 2;
    MarkovChain chain = MarkovChain.of(ridge, new double[2], List.of(JOINT), Trials.random(4));
    chain.burnIn(2_000);
    chain.run(10_000);
    assertThat(chain.acceptanceRate(0)).isBetween(0.22, 0.38);
    assertThat(ChainSummary.of(chain.draws(0)).ess()).isGreaterThan(500);
  }

  /** The noise grows with x, so re-evaluating the current state would shift the mean. */
  @Test
  void aNoisyTargetIsEvaluatedOncePerProposalAndStillSampledExactly() {
    UniformRandomProvider random = Trials.random(5);
    AtomicInteger calls = new AtomicInteger();
    ToDoubleFunction<double[]> noisy =
        x -> {
          calls.incrementAndGet();
          double deviation = x[0] > 0 ? 1.2 : 0.2;
          return logTarget(x) + deviation * normal(random) - deviation * deviation / 2;
        };
    List<Move> blocks =
        List.of(
            Move.randomWalk(new int[] {0}, new double[] {1}, 0.15),
            Move.randomWalk(new int[] {1}, new double[] {1}, 0.15));
    MarkovChain chain = MarkovChain.of(noisy, new double[2], blocks, random);
    chain.burnIn(500);
    assertFinds(0, 0.04, chain.estimate(x -> x[0], Budget.samples(100_000)));
    assertThat(calls).hasValue(1 + 2 * 100_500);
  }

  @Test
  void sweepsInPiecesGiveTheSameDraws() {
    MarkovChain whole = chain(Kind.RANDOM_WALK, 6);
    whole.burnIn(50);
    whole.run(50);
    MarkovChain pieces = chain(Kind.RANDOM_WALK, 6);
    IntStream.range(0, 50).forEach(i -> pieces.burnIn(1));
    IntStream.range(0, 50).forEach(i -> pieces.run(1));
    assertThat(pieces.draws(1)).hasSize(50).isEqualTo(whole.draws(1));
    assertThatIllegalStateException().isThrownBy(() -> whole.burnIn(1));
  }

  @Test
  void aChainEntersTheSupportAndNeverLeavesIt() {
    MarkovChain chain =
        MarkovChain.of(
            x -> x[0] < 0 ? Double.NEGATIVE_INFINITY : -x[0],
            new double[] {-0.1},
            List.of(walk(0)),
            Trials.random(7));
    chain.burnIn(200);
    assertFinds(1, 0.04, chain.estimate(x -> x[0], Budget.samples(20_000)));
    assertThat(Arrays.stream(chain.draws(0)).min().orElseThrow()).isNotNegative();
  }

  @Test
  void mistakesAreExplained() {
    UniformRandomProvider random = Trials.random(8);
    assertThatIllegalArgumentException()
        .isThrownBy(
            () -> MarkovChain.of(x -> Double.NaN, new double[2], List.of(JOINT), random).run(1))
        .withMessageContaining("log-target at [0.0, 0.0]");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> MarkovChain.of(x -> 0, new double[1], List.of(JOINT), random))
        .withMessageContaining("length of the state");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Move.randomWalk(new int[] {1, 1}, new double[] {1, 1}, 0.3))
        .withMessageContaining("distinct");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Move.randomWalk(new int[] {0}, new double[] {1}, 23))
        .withMessageContaining("acceptance rate");
  }
}
