package io.spoor.kernel;

import static io.spoor.kernel.Constants.A0;
import static io.spoor.kernel.Constants.A1;
import static io.spoor.kernel.Constants.A2;
import static io.spoor.kernel.Constants.A3;
import static io.spoor.kernel.Constants.A4;
import static io.spoor.kernel.Constants.A5;
import static io.spoor.kernel.Constants.A6;
import static io.spoor.kernel.Constants.A7;
import static io.spoor.kernel.Constants.C0;
import static io.spoor.kernel.Constants.C1;
import static io.spoor.kernel.Constants.C2;
import static io.spoor.kernel.Constants.C3;
import static io.spoor.kernel.Constants.C4;
import static io.spoor.kernel.Constants.E1;
import static io.spoor.kernel.Constants.E2;
import static io.spoor.kernel.Constants.E3;
import static io.spoor.kernel.Constants.E4;
import static io.spoor.kernel.Constants.E5;
import static io.spoor.kernel.Constants.EXP_FLOOR;
import static io.spoor.kernel.Constants.L1;
import static io.spoor.kernel.Constants.L2;
import static io.spoor.kernel.Constants.L3;
import static io.spoor.kernel.Constants.LN2;
import static io.spoor.kernel.Constants.LN2_HIGH;
import static io.spoor.kernel.Constants.LN2_LOW;
import static io.spoor.kernel.Constants.LOG2_E;
import static io.spoor.kernel.Constants.ONE_BITS;
import static io.spoor.kernel.Constants.PI;
import static io.spoor.kernel.Constants.ROOT_HALF_BITS;
import static io.spoor.kernel.Constants.ROUNDER;
import static io.spoor.kernel.Constants.ROUNDER_BITS;
import static io.spoor.kernel.Constants.S1;
import static io.spoor.kernel.Constants.S2;
import static io.spoor.kernel.Constants.S3;
import static io.spoor.kernel.Constants.S4;
import static io.spoor.kernel.Constants.TINY;
import static io.spoor.kernel.Constants.TO_UNIT;

/** The kernel in plain Java, operation for operation the twin of {@code VectorKernel}. */
final class ScalarKernel extends SlotSums {
  @Override
  public String toString() {
    return "scalar kernel";
  }

  @Override
  public void affine(float[] out, float[] a, float scale, float shift, int n) {
    for (int i = 0, end = Kernel.padded(n); i < end; i++) {
      out[i] = a[i] * scale + shift;
    }
  }

  @Override
  public void addScaled(float[] out, float[] a, float[] b, float scale, int n) {
    for (int i = 0, end = Kernel.padded(n); i < end; i++) {
      out[i] = b[i] * scale + a[i];
    }
  }

  @Override
  public void addProduct(float[] out, float[] a, float[] b, float[] c, float scale, int n) {
    for (int i = 0, end = Kernel.padded(n); i < end; i++) {
      out[i] = b[i] * c[i] * scale + a[i];
    }
  }

  @Override
  public void multiply(float[] out, float[] a, float[] b, int n) {
    for (int i = 0, end = Kernel.padded(n); i < end; i++) {
      out[i] = a[i] * b[i];
    }
  }

  @Override
  public void divide(float[] out, float[] a, float[] b, int n) {
    for (int i = 0, end = Kernel.padded(n); i < end; i++) {
      out[i] = a[i] / b[i];
    }
  }

  @Override
  public void sqrt(float[] out, float[] a, float scale, int n) {
    for (int i = 0, end = Kernel.padded(n); i < end; i++) {
      out[i] = (float) Math.sqrt(a[i] * scale);
    }
  }

  @Override
  public void clamp(float[] out, float[] a, float low, float high, int n) {
    for (int i = 0, end = Kernel.padded(n); i < end; i++) {
      float x = a[i] > low ? a[i] : low;
      out[i] = x > high ? high : x;
    }
  }

  @Override
  public void countBelow(float[] count, float[] a, float[] b, int n) {
    for (int i = 0, end = Kernel.padded(n); i < end; i++) {
      count[i] = a[i] < b[i] ? count[i] + 1 : count[i];
    }
  }

  @Override
  public void exp(float[] out, float[] a, float scale, int n) {
    for (int i = 0, end = Kernel.padded(n); i < end; i++) {
      float x = a[i] * scale;
      float rounded = x * LOG2_E + ROUNDER;
      float k = rounded - ROUNDER;
      float r = x - k * LN2_HIGH - k * LN2_LOW;
      float u = r * r;
      float p = ((r * E5 + E4) * u + (r * E3 + E2)) * (u * r) + (u * E1 + r) + 1;
      int bits = Float.floatToRawIntBits(p) + (Float.floatToRawIntBits(rounded) << 23);
      out[i] = x > EXP_FLOOR ? Float.intBitsToFloat(bits) : 0;
    }
  }

  @Override
  public void log(float[] out, float[] a, int n) {
    for (int i = 0, end = Kernel.padded(n); i < end; i++) {
      float x = a[i];
      int bits = Float.floatToRawIntBits(x);
      int e = (bits - ROOT_HALF_BITS) >> 23;
      float m = Float.intBitsToFloat(bits - (e << 23));
      float s = (m - 1) / (m + 1);
      float u = s * s;
      float k = Float.intBitsToFloat(e + ROUNDER_BITS) - ROUNDER;
      // The last term carries a NaN through.
      out[i] = (((u * L3 + L2) * u + L1) * u + 2) * s + k * LN2 + x * 0;
    }
  }

  @Override
  public void atan2(float[] out, float[] y, float[] x, int n) {
    for (int i = 0, end = Kernel.padded(n); i < end; i++) {
      float ax = Math.abs(x[i]);
      float ay = Math.abs(y[i]);
      boolean steep = ay > ax;
      float t = (steep ? ax : ay) / ((steep ? ay : ax) + TINY);
      float u = t * t;
      float v = u * u;
      float high = (u * A7 + A6) * v + (u * A5 + A4);
      float low = (u * A3 + A2) * v + (u * A1 + A0);
      float p = (high * (v * v) + low) * t;
      p = steep ? PI / 2 - p : p;
      p = x[i] < 0 ? PI - p : p;
      out[i] = y[i] < 0 ? -p : p;
    }
  }

  @Override
  public void polar(float[] x, float[] y, float[] radius, float[] turns, int n) {
    for (int i = 0, end = Kernel.padded(n); i < end; i++) {
      // From the half angle, which needs no choice of quadrant.
      float r = radius[i];
      float t = turns[i] - (turns[i] + ROUNDER - ROUNDER);
      float u = t * t;
      float sine = ((((u * S4 + S3) * u + S2) * u + S1) * u + PI) * t;
      float twiceCosine = (((u * C4 + C3) * u + C2) * u + C1) * u + C0;
      x[i] = (sine * sine * -2 + 1) * r;
      y[i] = sine * twiceCosine * r;
    }
  }

  @Override
  public void uniforms(int[] state, float[] out, int n) {
    for (int slot = 0; slot < SLOTS; slot++) {
      int a = state[slot];
      int b = state[slot + SLOTS];
      int c = state[slot + 2 * SLOTS];
      int d = state[slot + 3 * SLOTS];
      for (int i = slot, end = Kernel.padded(n); i < end; i += SLOTS) {
        int bits = Integer.rotateLeft(a + d, 7) + a;
        out[i] = (float) ((bits >>> 1) | 1) * TO_UNIT;
        int shifted = b << 9;
        c ^= a;
        d ^= b;
        b ^= c;
        a ^= d;
        c ^= shifted;
        d = Integer.rotateLeft(d, 11);
      }
      state[slot] = a;
      state[slot + SLOTS] = b;
      state[slot + 2 * SLOTS] = c;
      state[slot + 3 * SLOTS] = d;
    }
  }

  @Override
  float maxOfWhole(float[] a, int end) {
    return maxOf(Float.NEGATIVE_INFINITY, a, 0, end);
  }

  @Override
  void products(float[] slots, float[] a, int aFrom, float[] b, int bFrom, int length) {
    for (int slot = 0; slot < SLOTS; slot++) {
      float sum = 0;
      for (int i = slot; i < length; i += SLOTS) {
        sum += a[aFrom + i] * b[bFrom + i];
      }
      slots[slot] = sum;
    }
  }

  @Override
  public void widenPivot(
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
  public void widenRow(float[] u, float[] a, float[] pivot, float[] gain, float[] kept, int n) {
    for (int i = 0, end = Kernel.padded(n); i < end; i++) {
      float old = u[i];
      u[i] = old * kept[i] + a[i] * gain[i];
      a[i] -= pivot[i] * old;
    }
  }

  @Override
  public void updatePivot(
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
  public void updateRow(float[] u, float[] gain, float[] weighted, float[] lean, int n) {
    for (int i = 0, end = Kernel.padded(n); i < end; i++) {
      float old = u[i];
      u[i] = old - gain[i] * lean[i];
      gain[i] += old * weighted[i];
    }
  }

  @Override
  public void combine(
      float[] out, float[] a, float aScale, float[] b, float bScale, float shift, int n) {
    for (int i = 0, end = Kernel.padded(n); i < end; i++) {
      out[i] = a[i] * aScale + (b[i] * bScale + shift);
    }
  }

  @Override
  public void addTwo(
      float[] out, float[] a, float[] b, float bScale, float[] c, float cScale, int n) {
    for (int i = 0, end = Kernel.padded(n); i < end; i++) {
      out[i] = b[i] * bScale + c[i] * cScale + a[i];
    }
  }

  @Override
  public void distance(float[] out, float[] x, float x0, float[] y, float y0, float more, int n) {
    for (int i = 0, end = Kernel.padded(n); i < end; i++) {
      float dx = x[i] - x0;
      float dy = y[i] - y0;
      out[i] = (float) Math.sqrt(dx * dx + (dy * dy + more));
    }
  }

  @Override
  public void lookUp(float[] out, float[] table, float[] index, int n) {
    for (int i = 0, end = Kernel.padded(n); i < end; i++) {
      float value = table[0];
      for (int k = 1; k < table.length; k++) {
        value = index[i] == k ? table[k] : value;
      }
      out[i] = value;
    }
  }

  @Override
  public void passEdge(
      float[] count, float[] value, float[] edge, float[] point, float[] next, int n) {
    for (int i = 0, end = Kernel.padded(n); i < end; i++) {
      if (edge[i] < point[i]) {
        count[i] += 1;
        value[i] = next[i];
      }
    }
  }

  @Override
  public void addDensity(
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
