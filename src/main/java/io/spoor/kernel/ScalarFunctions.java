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

/** The elementary functions and the generator of {@link ScalarKernel}. */
abstract class ScalarFunctions extends SlotSums {
  @Override
  public final void exp(float[] out, float[] a, float shift, int n) {
    for (int i = 0, end = Kernel.padded(n); i < end; i++) {
      float x = a[i] + shift;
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
  public final void log(float[] out, float[] a, int n) {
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
  public final void atan2(float[] out, float[] y, float[] x, int n) {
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
  public final void polar(
      float[] x, float[] y, float[] squares, float scale, float[] turns, int n) {
    for (int i = 0, end = Kernel.padded(n); i < end; i++) {
      // From the half angle, which needs no choice of quadrant.
      float r = (float) Math.sqrt(squares[i] * scale);
      float t = turns[i] - (turns[i] + ROUNDER - ROUNDER);
      float u = t * t;
      float sine = ((((u * S4 + S3) * u + S2) * u + S1) * u + PI) * t;
      float twiceCosine = (((u * C4 + C3) * u + C2) * u + C1) * u + C0;
      x[i] = (sine * sine * -2 + 1) * r;
      y[i] = sine * twiceCosine * r;
    }
  }

  @Override
  public final void uniforms(int[] state, float[] out, int n) {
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
