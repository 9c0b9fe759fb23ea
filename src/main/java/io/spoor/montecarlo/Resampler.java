package io.spoor.montecarlo;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Internal. The four schemes of Douc, Cappe and Moulines (2005). Each gives a particle N w
 * offspring on average, never chooses one without weight, and lists the ancestors in rising order.
 */
public enum Resampler {
  SYSTEMATIC,
  STRATIFIED,
  RESIDUAL,
  MULTINOMIAL;

  /** Of the fixed point in the systematic scheme; it leaves room for 2^27 particles. */
  private static final int FRACTION_BITS = 24;

  /** Writes the index of each new particle's ancestor to the first N elements of {@code out}. */
  public void ancestors(Weights weights, UniformRandomProvider random, int[] out) {
    ancestors(weights.values(), weights.count(), random, out);
  }

  void ancestors(float[] w, int n, UniformRandomProvider random, int[] out) {
    // Whatever rounding leaves over goes to the last particle that has weight.
    int last = n - 1;
    while (last > 0 && !(w[last] > 0)) {
      last--;
    }
    switch (this) {
      case SYSTEMATIC -> systematic(w, last, n, random, out);
      case STRATIFIED -> stratified(w, last, n, random, out);
      case RESIDUAL -> residual(w, last, n, random, out);
      case MULTINOMIAL -> multinomial(w, last, n, random, out);
    }
  }

  /**
   * Marks where each particle's offspring begin and then fills the runs, in fixed point: a search
   * would mispredict a branch for every other particle.
   */
  private static void systematic(
      float[] w, int last, int n, UniformRandomProvider random, int[] out) {
    Arrays.fill(out, 0, n, 0);
    double scale = (double) n * (1 << FRACTION_BITS);
    long edge = random.nextLong() >>> (Long.SIZE - FRACTION_BITS);
    for (int j = 0; j < last; j++) {
      // Adding 2^52 leaves the integer in the low bits, without the range checks of a cast.
      edge +=
          Double.doubleToRawLongBits(w[j] * scale + 0x1.8p52)
              - Double.doubleToRawLongBits(0x1.8p52);
      int first = (int) (edge >>> FRACTION_BITS);
      if (first >= n) {
        break;
      }
      out[first] = j + 1;
    }
    int ancestor = 0;
    for (int i = 0; i < n; i++) {
      ancestor = Math.max(ancestor, out[i]);
      out[i] = ancestor;
    }
  }

  private static void stratified(
      float[] w, int last, int n, UniformRandomProvider random, int[] out) {
    int j = 0;
    double edge = w[0];
    for (int i = 0; i < n; i++) {
      double point = (i + random.nextDouble()) / n;
      while (edge <= point && j < last) {
        edge += w[++j];
      }
      out[i] = j;
    }
  }

  private static void multinomial(
      float[] w, int last, int n, UniformRandomProvider random, int[] out) {
    int j = 0;
    double edge = w[0];
    double point = 0;
    for (int i = 0; i < n; i++) {
      point = nextSorted(point, n - i, random);
      while (edge <= point && j < last) {
        edge += w[++j];
      }
      out[i] = j;
    }
  }

  private static void residual(
      float[] w, int last, int n, UniformRandomProvider random, int[] out) {
    int draws = n;
    double leftOver = 0;
    for (int j = 0; j <= last; j++) {
      double share = (double) w[j] * n;
      draws -= (int) share;
      leftOver += share - (int) share;
    }
    int i = 0;
    double edge = 0;
    double point = draws > 0 ? nextSorted(0, draws, random) : 1;
    for (int j = 0; j <= last; j++) {
      double share = (double) w[j] * n;
      int offspring = (int) share;
      edge += share - offspring;
      while (draws > 0 && point * leftOver < edge) {
        offspring++;
        draws--;
        point = draws > 0 ? nextSorted(point, draws, random) : 1;
      }
      int end = Math.min(n, i + offspring);
      Arrays.fill(out, i, end, j);
      i = end;
    }
    Arrays.fill(out, i, n, last);
  }

  /** The smallest of {@code remaining} uniforms above {@code previous}. */
  private static double nextSorted(double previous, int remaining, UniformRandomProvider random) {
    return 1 - (1 - previous) * StrictMath.pow(1 - random.nextDouble(), 1.0 / remaining);
  }
}
