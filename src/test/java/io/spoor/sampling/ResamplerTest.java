package io.spoor.sampling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.spoor.kernel.Kernels;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ResamplerTest {
  /** The least and the greatest draws that a generator can give. */
  private static final UniformRandomProvider[] EXTREMES = {() -> 0L, () -> -1L};

  /** Five multinomial standard errors: a false alarm in under 1e-5 of seeds. */
  @ParameterizedTest
  @EnumSource
  void offspringAverageNTimesTheWeight(Resampler resampler) {
    float[] w = {0.02f, 0, 0.41f, 0.003f, 0.13f, 0.25f, 0.187f};
    UniformRandomProvider random = RandomSource.SPLIT_MIX_64.create(3L);
    int rounds = 50_000;
    double[] shares = new double[w.length];
    for (int round = 0; round < rounds; round++) {
      int[] ancestors = ancestors(resampler, w, w.length, random);
      assertThat(ancestors).isSorted();
      for (int ancestor : ancestors) {
        shares[ancestor] += 1.0 / rounds / w.length;
      }
    }
    for (int j = 0; j < w.length; j++) {
      assertThat(shares[j])
          .isCloseTo(w[j], within(5 * Math.sqrt(w[j] * (1 - w[j]) / rounds / w.length)));
    }
  }

  @ParameterizedTest
  @EnumSource
  void staysOnParticlesWithWeightWhenTheSumIsOff(Resampler resampler) {
    for (float last : new float[] {0.2499f, 0.25f, 0.2501f}) {
      float[] w = {0, 0.25f, 0, 0.5f, last, 0, 0, 0};
      for (UniformRandomProvider random : EXTREMES) {
        int[] ancestors = ancestors(resampler, w, w.length, random);
        assertThat(Arrays.stream(ancestors).boxed()).isSubsetOf(1, 3, 4).isSorted();
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void staysInBoundsWhenEveryWeightUnderflows(Resampler resampler) {
    double[] logWeights = new double[50];
    Arrays.fill(logWeights, Double.NEGATIVE_INFINITY);
    int[] ancestors =
        ancestors(
            resampler, Weights.of(logWeights).values(), 50, RandomSource.SPLIT_MIX_64.create(3L));
    assertThat(Arrays.stream(ancestors).boxed()).allMatch(i -> i >= 0 && i < 50);
    assertThat(Arrays.stream(ancestors).distinct().count()).isGreaterThan(20);
  }

  @ParameterizedTest
  @EnumSource
  void neverChoosesAParticleWhoseWeightIsNaN(Resampler resampler) {
    Weights weights = Weights.of(Double.NaN, -2000, -2001, Double.NaN);
    for (UniformRandomProvider random : EXTREMES) {
      int[] ancestors = ancestors(resampler, weights.values(), 4, random);
      assertThat(Arrays.stream(ancestors).boxed()).isSubsetOf(1, 2);
    }
  }

  @Test
  void systematicOffspringAreWithinOneOfTheirShareAmongAMillion() {
    UniformRandomProvider random = RandomSource.SPLIT_MIX_64.create(3L);
    int n = 1_000_003;
    float[] w = Weights.of(random.doubles(n).map(u -> -200 * u * u).toArray()).values();
    int[] offspring = new int[n];
    for (int ancestor : ancestors(Resampler.SYSTEMATIC, w, n, random)) {
      offspring[ancestor]++;
    }
    assertThat(
            IntStream.range(0, n)
                .filter(j -> Math.abs(offspring[j] - (double) w[j] * n) > 1.001)
                .count())
        .as("but for the last, which takes up the rounding")
        .isLessThanOrEqualTo(1);
  }

  private static int[] ancestors(
      Resampler resampler, float[] w, int n, UniformRandomProvider random) {
    int[] out = Resampler.newAncestorArray(n);
    Arrays.fill(out, n); // What an earlier step left must not matter.
    resampler.ancestors(Kernels.create(), w, n, n, random, out);
    return Arrays.copyOf(out, n);
  }
}
