package io.spoor.montecarlo;

import static org.assertj.core.api.Assertions.assertThat;

import io.spoor.kernel.Kernel;
import io.spoor.kernel.Kernels;
import io.spoor.kernel.RandomStreams;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The serial test (Knuth, volume 2, 3.3.2): runs of one to four successive numbers must fill a grid
 * evenly, and not too evenly. Two generators known to be bad show that the test can fail.
 */
class GeneratorQualityTest {
  private static final int COUNT = 240_000;
  private static final int CELLS = 4096;

  /** For each tail of each of four statistics: a false alarm in 12,500 for each sequence. */
  private static final double LEVEL = 1e-5;

  /** The run lengths at which a sequence fails. */
  private static List<Integer> failures(double[] uniforms) {
    ChiSquaredDistribution law = ChiSquaredDistribution.of(CELLS - 1);
    return IntStream.rangeClosed(1, 4)
        .filter(
            dimension -> {
              double p = law.survivalProbability(chiSquare(uniforms, dimension));
              return p < LEVEL || p > 1 - LEVEL;
            })
        .boxed()
        .toList();
  }

  private static double chiSquare(double[] uniforms, int dimension) {
    int side = (int) Math.round(Math.pow(CELLS, 1.0 / dimension));
    int runs = uniforms.length / dimension;
    int[] counts = new int[CELLS];
    for (int run = 0; run < runs; run++) {
      int cell = 0;
      for (int axis = 0; axis < dimension; axis++) {
        cell = cell * side + (int) (side * uniforms[run * dimension + axis]);
      }
      counts[cell]++;
    }
    double expected = (double) runs / CELLS;
    return Arrays.stream(counts).mapToDouble(n -> (n - expected) * (n - expected) / expected).sum();
  }

  /** A stride of one runs across the streams; a stride of their number runs along one of them. */
  @ParameterizedTest
  @ValueSource(ints = {1, Kernel.SLOTS})
  void theKernelsGeneratorPasses(int stride) {
    float[] drawn = new float[Kernel.padded(COUNT * stride)];
    new RandomStreams(Kernels.create(), Trials.random(10)).uniforms(drawn, COUNT * stride);
    double[] uniforms = IntStream.range(0, COUNT).mapToDouble(i -> drawn[i * stride]).toArray();
    assertThat(failures(uniforms)).isEmpty();
  }

  /** Von Neumann's: the middle eight digits of the square. It soon falls into a short cycle. */
  @Test
  void theMidSquareGeneratorFails() {
    LongStream states = LongStream.iterate(31_415_926, x -> x * x / 10_000 % 100_000_000);
    assertThat(failures(states.limit(COUNT).mapToDouble(x -> x / 1e8).toArray()))
        .containsExactly(1, 2, 3, 4);
  }

  /** Lehmer's with the multiplier 65539 modulo 2^31, whose triples lie on 15 planes. */
  @Test
  void randuLooksFineInPairsAndFailsInTriples() {
    LongStream states = LongStream.iterate(1, x -> 65_539 * x % (1L << 31));
    assertThat(failures(states.limit(COUNT).mapToDouble(x -> x * 0x1p-31).toArray()))
        .contains(3)
        .doesNotContain(1, 2);
  }
}
