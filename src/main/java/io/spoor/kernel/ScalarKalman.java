package io.spoor.kernel;

import static io.spoor.kernel.Constants.EXP_FLOOR;
import static io.spoor.kernel.Constants.LOG2_E;
import static io.spoor.kernel.Constants.ONE_BITS;
import static io.spoor.kernel.Constants.ROUNDER;

/** The steps of {@link ScalarKernel} for particles that are Kalman filters. */
abstract class ScalarKalman extends ScalarFunctions {
  @Override
  public final void widenPivot(
      float[] d, float[] left, float[] pivot, float[] gain, float[] kept, int n) {
    for (int i = 0, end = Kernel.padded(n); i < end; i++) {
      float part = left[i] * pivot[i];
      float grown = part * pivot[i] + d[i];
      float inverse = 1 / grown;
      gain[i] = part * inverse;
      kept[i] = d[i] * inverse;
      left[i] *= kept[i];
      d[i] = grown;
    }
  }

  @Override
  public final void widenRow(
      float[] u, float[] a, float[] pivot, float[] gain, float[] kept, int n) {
    for (int i = 0, end = Kernel.padded(n); i < end; i++) {
      float old = u[i];
      u[i] = old * kept[i] + a[i] * gain[i];
      a[i] -= pivot[i] * old;
    }
  }

  @Override
  public final void updatePivot(
      float[] d, float[] variance, float[] f, float[] weighted, float[] lean, int n) {
    for (int i = 0, end = Kernel.padded(n); i < end; i++) {
      float old = variance[i];
      weighted[i] = d[i] * f[i];
      variance[i] = weighted[i] * f[i] + old;
      lean[i] = f[i] / old;
      d[i] *= old / variance[i];
    }
  }

  @Override
  public final void updateRow(float[] u, float[] gain, float[] weighted, float[] lean, int n) {
    for (int i = 0, end = Kernel.padded(n); i < end; i++) {
      float old = u[i];
      u[i] = old - gain[i] * lean[i];
      gain[i] += old * weighted[i];
    }
  }

  @Override
  public final void lookUp(float[] out, float[] table, float[] index, int n) {
    for (int i = 0, end = Kernel.padded(n); i < end; i++) {
      float value = table[0];
      for (int k = 1; k < table.length; k++) {
        value = index[i] == k ? table[k] : value;
      }
      out[i] = value;
    }
  }

  @Override
  public final void passEdge(
      float[] count, float[] value, float[] edge, float[] point, float[] next, int n) {
    for (int i = 0, end = Kernel.padded(n); i < end; i++) {
      if (edge[i] < point[i]) {
        count[i] += 1;
        value[i] = next[i];
      }
    }
  }

  @Override
  public final void addDensity(
      float[] out,
      float[] base,
      float share,
      float[] aSquared,
      float[] aVariance,
      float aNoise,
      float[] bSquared,
      float[] bVariance,
      float bNoise,
      int n) {
    for (int i = 0, end = Kernel.padded(n); i < end; i++) {
      float va = aVariance[i] + aNoise;
      float vb = bVariance[i] + bNoise;
      float inverse = 1 / (float) Math.sqrt(va * vb);
      float x = (aSquared[i] * vb + bSquared[i] * va) * inverse * inverse;
      x = x < -2 * EXP_FLOOR ? x : -2 * EXP_FLOOR;
      // A float's bits are nearly linear in its logarithm (Schraudolph 1999).
      int bits = (Float.floatToRawIntBits(x * (-128 * LOG2_E) + ROUNDER) << 15) + ONE_BITS;
      out[i] = Float.intBitsToFloat(bits) * inverse * share + base[i];
    }
  }
}
