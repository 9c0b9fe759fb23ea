package io.spoor.sampling;

import io.spoor.kernel.Kernel;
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

  /** The systematic scheme counts offspring in fixed point, with this many bits after the point. */
  private static final int FRACTION_BITS = 24;

  /** An array for the ancestors of n particles, with the extra space that the kernel needs. */
  public static int[] newAncestorArray(int n) {
    return new int[Kernel.padded(n) + 2 * Kernel.SLOTS];
  }

  /**
   * Writes the index of each new particle's ancestor to the first N elements of a {@link
   * #newAncestorArray}.
   */
  public void ancestors(Weights weights, UniformRandomProvider random, int[] out) {
    ancestors(weights, weights.count(), random, out);
  }

  /** The same for N new particles, which may be more or fewer than there are weights. */
  public void ancestors(Weights weights, int n, UniformRandomProvider random, int[] out) {
    ancestors(weights.kernel(), weights.values(), weights.count(), n, random, out);
  }

  void ancestors(
      Kernel kernel, float[] w, int count, int n, UniformRandomProvider random, int[] out) {
    // Whatever rounding leaves over goes to the last particle that has weight.
    int last = count - 1;
    while (last > 0 && !(w[last] > 0)) {
      last--;
    }
    switch (this) {
      case SYSTEMATIC -> systematic(kernel, w, last, n, random, out);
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
      Kernel kernel, float[] w, int last, int n, UniformRandomProvider random, int[] out) {
    Arrays.fill(out, 0, Kernel.padded(n) + 2 * Kernel.SLOTS, 0);
    // In single precision: JDK 17 makes each widening to double wait for the one before.
    float scale = (float) n * (1 << FRACTION_BITS);
    long cumulative = random.nextLong() >>> (Long.SIZE - FRACTION_BITS);
    for (int j = 0; j < last; j++) {
      cumulative += (long) (w[j] * scale);
      long first = cumulative >>> FRACTION_BITS;
      if (first >= n) {
        break;
      }
      out[(int) first + Kernel.LEAD] = j + 1;
    }
    kernel.runningMax(out, n);
  }

  private static void stratified(
      float[] w, int last, int n, UniformRandomProvider random, int[] out) {
    int j = 0;
    double cumulative = w[0];
    for (int i = 0; i < n; i++) {
      double point = (i + random.nextDouble()) / n;
      while (cumulative <= point && j < last) {
        cumulative += w[++j];
      }
      out[i] = j;
    }
  }

  private static void multinomial(
      float[] w, int last, int n, UniformRandomProvider random, int[] out) {
    int j = 0;
    double cumulative = w[0];
    double point = 0;
    for (int i = 0; i < n; i++) {
      point = nextSorted(point, n - i, random);
      while (cumulative <= point && j < last) {
        cumulative += w[++j];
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
    double cumulative = 0;
    double point = draws > 0 ? nextSorted(0, draws, random) : 1;
    for (int j = 0; j <= last; j++) {
      double share = (double) w[j] * n;
      int offspring = (int) share;
      cumulative += share - offspring;
      while (draws > 0 && point * leftOver < cumulative) {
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
