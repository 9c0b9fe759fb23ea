package io.spoor.kernel;

import java.util.Arrays;

/**
 * Reductions in an order that no vector width changes: element i goes to slot i mod 16, and the
 * slots are combined in a fixed tree. A subclass fills the slots from whole groups of 16.
 */
abstract class SlotSums implements Kernel {
  /** A sum leaves single precision after this many elements. */
  private static final int CHUNK = 4096;

  private static final float[] ONES = new float[CHUNK];

  static {
    Arrays.fill(ONES, 1);
  }

  private final float[] slots = new float[SLOTS];

  /** The largest of some whole groups, NaN aside. */
  abstract float maxOfWhole(float[] a, int end);

  abstract void products(float[] slots, float[] a, int aFrom, float[] b, int bFrom, int length);

  @Override
  public final float max(float[] a, int n) {
    int whole = n & -SLOTS;
    return maxOf(whole > 0 ? maxOfWhole(a, whole) : Float.NEGATIVE_INFINITY, a, whole, n);
  }

  static float maxOf(float soFar, float[] a, int from, int to) {
    float max = soFar;
    for (int i = from; i < to; i++) {
      max = Float.isNaN(a[i]) ? max : Math.max(max, a[i]);
    }
    return max;
  }

  @Override
  public final double dot(float[] a, float[] b, int from, int to) {
    double sum = 0;
    for (int i = from; i < to; i += CHUNK) {
      sum += chunk(a, i, b, i, Math.min(CHUNK, to - i));
    }
    return sum;
  }

  @Override
  public final double sum(float[] a, int n) {
    double sum = 0;
    for (int i = 0; i < n; i += CHUNK) {
      sum += chunk(a, i, ONES, 0, Math.min(CHUNK, n - i));
    }
    return sum;
  }

  private float chunk(float[] a, int aFrom, float[] b, int bFrom, int length) {
    int whole = length & -SLOTS;
    float sum = 0;
    if (whole > 0) {
      float[] s = slots;
      products(s, a, aFrom, b, bFrom, whole);
      sum =
          (((s[0] + s[1]) + (s[2] + s[3])) + ((s[4] + s[5]) + (s[6] + s[7])))
              + (((s[8] + s[9]) + (s[10] + s[11])) + ((s[12] + s[13]) + (s[14] + s[15])));
    }
    for (int i = whole; i < length; i++) {
      sum += a[aFrom + i] * b[bFrom + i];
    }
    return sum;
  }
}
