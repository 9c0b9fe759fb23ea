package io.spoor.kernel;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.SplitMix64;

/**
 * Random numbers by the array: 16 interleaved xoshiro128++ streams (Blackman and Vigna 2021), each
 * bit for bit the generator of Commons RNG. An instance belongs to one thread.
 */
public final class RandomStreams {
  private static final int ORDERS = 128;

  /** The starts of the 16 strata, in units of 2^-32, in so many random orders. */
  private static final int[] STRATA = shuffledStrata();

  private final Kernel kernel;
  private final int[] state = new int[4 * Kernel.SLOTS];
  private int[] words = {};

  public RandomStreams(Kernel kernel, UniformRandomProvider seeds) {
    this.kernel = kernel;
    reseed(seeds);
  }

  /** Restarts every stream from new seeds. */
  public void reseed(UniformRandomProvider seeds) {
    for (int i = 0; i < state.length; i += 2) {
      long bits = seeds.nextLong();
      state[i] = (int) bits;
      state[i + 1] = (int) (bits >>> 32);
    }
  }

  /** Fills {@link Kernel#padded padded(n)} elements with draws from (0, 1). */
  public void uniforms(float[] out, int n) {
    kernel.uniforms(out, words(n), n);
  }

  /** Fills two arrays with independent standard normals. */
  public void normals(float[] first, float[] second, int n) {
    kernel.normals(first, second, words(n), n);
  }

  /**
   * As {@link #uniforms}, but each group of 16 has one draw in each sixteenth of the range, in a
   * random order. The groups are independent, and are drawn with the given generator.
   */
  void stratifiedUniforms(float[] out, UniformRandomProvider random, int n) {
    int[] points = wordsFor(n);
    for (int group = 0; group < n; group += Kernel.SLOTS) {
      long bits = random.nextLong();
      int shift = (int) bits;
      int order = (int) (bits >>> 33) % ORDERS * Kernel.SLOTS;
      for (int i = 0; i < Kernel.SLOTS; i++) {
        points[group + i] = shift + STRATA[order + i];
      }
    }
    kernel.uniforms(out, points, n);
  }

  private static int[] shuffledStrata() {
    int[] strata = new int[ORDERS * Kernel.SLOTS];
    UniformRandomProvider random = new SplitMix64(0L);
    for (int group = 0; group < strata.length; group += Kernel.SLOTS) {
      for (int i = 1; i < Kernel.SLOTS; i++) { // Fisher and Yates's shuffle, from the inside out.
        int other = group + random.nextInt(i + 1);
        strata[group + i] = strata[other];
        strata[other] = i << 28;
      }
    }
    return strata;
  }

  private int[] words(int n) {
    kernel.randomInts(state, wordsFor(n), n);
    return words;
  }

  private int[] wordsFor(int n) {
    if (words.length < n) {
      words = new int[Kernel.padded(n)];
    }
    return words;
  }
}
