package io.spoor.montecarlo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;

/** Statistical checks. Each states how often it would fail correct code on a fresh seed. */
final class Trials {
  private Trials() {}

  static UniformRandomProvider random(long seed) {
    return RandomSource.XO_SHI_RO_256_PP.create(seed);
  }

  /** Four standard errors: a false alarm in 16,000. The cap stops a vague answer from passing. */
  static void assertFinds(double exact, double maxError, Approximation found) {
    assertThat(found.standardError()).isPositive().isLessThan(maxError);
    assertThat(found.value()).isCloseTo(exact, within(4 * found.standardError()));
  }

  /** 1,000 runs should cover 950 times, give or take 6.9: a false alarm in about 8,000. */
  static void assertCovers95Percent(double exact, Supplier<Approximation> run) {
    long covered =
        Stream.generate(run).limit(1000).filter(a -> a.interval95().contains(exact)).count();
    assertThat(covered).isBetween(923L, 976L);
  }

  /** The error actually made, not the one reported. It is itself uncertain by 1/sqrt(2 runs). */
  static double rmsError(double exact, int runs, Supplier<Approximation> run) {
    double[] errors =
        Stream.generate(run).limit(runs).mapToDouble(a -> a.value() - exact).toArray();
    return Math.sqrt(Arrays.stream(errors).map(e -> e * e).sum() / runs);
  }

  /** Kolmogorov-Smirnov, with a false alarm in 10,000. */
  static void assertFollows(DoubleUnaryOperator cdf, double[] draws) {
    double[] sorted = Arrays.stream(draws).sorted().toArray();
    int n = sorted.length;
    double gap = 0;
    for (int i = 0; i < n; i++) {
      gap = Math.max(gap, Math.abs(cdf.applyAsDouble(sorted[i]) - (i + 0.5) / n) + 0.5 / n);
    }
    assertThat(gap * Math.sqrt(n)).isLessThan(2.23);
  }

  /** An antiderivative of 1 / (1 + x^4), which runs from -pi / sqrt(8) to pi / sqrt(8). */
  static double quarticArea(double x) {
    double r = Math.sqrt(2) * x;
    double log = Math.log((x * x + r + 1) / (x * x - r + 1));
    return (log / 2 + Math.atan(r + 1) + Math.atan(r - 1)) / Math.sqrt(8);
  }
}
