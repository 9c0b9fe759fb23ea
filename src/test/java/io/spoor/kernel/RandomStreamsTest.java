package io.spoor.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;

class RandomStreamsTest {
  @Test
  void eachLaneIsTheGeneratorOfCommonsRng() {
    int[] state = RandomSource.SPLIT_MIX_64.create(5L).ints(4L * Kernel.SLOTS).toArray();
    int[] seeds = state.clone();
    float[] first = new float[1600];
    float[] second = new float[1600];
    Kernel kernel = Kernels.vector();
    kernel.uniforms(state, first, first.length);
    kernel.uniforms(state, second, second.length);
    for (int lane = 0; lane < Kernel.SLOTS; lane++) {
      int[] seed = {seeds[lane], seeds[lane + 16], seeds[lane + 32], seeds[lane + 48]};
      UniformRandomProvider reference = RandomSource.XO_SHI_RO_128_PP.create(seed);
      for (float[] draws : new float[][] {first, second}) {
        for (int i = lane; i < draws.length; i += Kernel.SLOTS) {
          assertThat(draws[i])
              .isEqualTo((float) ((reference.nextInt() >>> 1) | 1) * Constants.TO_UNIT);
        }
      }
    }
  }

  @Test
  void uniformsNeverReachZeroOrOne() {
    assertThat(1 * Constants.TO_UNIT).isPositive();
    assertThat((float) Integer.MAX_VALUE * Constants.TO_UNIT).isLessThan(1);
  }

  /** A sound generator fails each of the two checks for one seed in 1,000. */
  @Test
  void normalsFollowTheirDistributionIntoTheTails() {
    RandomStreams streams =
        new RandomStreams(Kernels.create(), RandomSource.SPLIT_MIX_64.create(1L));
    float[][] pair = new float[2][4096];
    long[] counts = new long[40]; // Quarters of a sigma; the outer two hold all beyond 4.75.
    double products = 0;
    int rounds = 2500;
    for (int round = 0; round < rounds; round++) {
      streams.normals(pair[0], pair[1], 4096);
      for (int i = 0; i < 4096; i++) {
        products += pair[0][i] * pair[1][i];
        counts[Math.max(0, Math.min(39, (int) Math.floor(pair[0][i] * 4 + 20)))]++;
        counts[Math.max(0, Math.min(39, (int) Math.floor(pair[1][i] * 4 + 20)))]++;
      }
    }
    double total = (double) Arrays.stream(counts).sum();
    double chiSquared = 0;
    for (int bin = 0; bin < 40; bin++) {
      double low = bin == 0 ? -99 : (bin - 20) / 4.0;
      double high = bin == 39 ? 99 : (bin - 19) / 4.0;
      double expected = total * NormalDistribution.of(0, 1).probability(low, high);
      chiSquared += (counts[bin] - expected) * (counts[bin] - expected) / expected;
    }
    assertThat(chiSquared)
        .isLessThan(ChiSquaredDistribution.of(39).inverseSurvivalProbability(1e-3));
    assertThat(Math.abs(products) / Math.sqrt(total / 2)).isLessThan(3.3);
  }
}
