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
import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.I2F;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.LT;
import static jdk.incubator.vector.VectorOperators.XOR;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorSpecies;

/**
 * The kernel on the Vector API. {@link Kernels} loads it by name, so that nothing else links to the
 * incubator module. Each loop has a small method to itself, since a vector that escapes inlining is
 * boxed.
 */
final class VectorKernel extends SlotSums {
  private static final VectorSpecies<Float> FLOATS =
      FloatVector.SPECIES_PREFERRED.length() > SLOTS
          ? FloatVector.SPECIES_512
          : FloatVector.SPECIES_PREFERRED;
  private static final VectorSpecies<Integer> INTS = FLOATS.withLanes(int.class);
  private static final int LANES = FLOATS.length();

  VectorKernel() {
    if (LANES < 4) {
      throw new UnsupportedOperationException("this processor has no vectors of 128 bits");
    }
  }

  @Override
  public String toString() {
    return "vector kernel, " + LANES + " lanes";
  }

  private static FloatVector at(float[] a, int i) {
    return FloatVector.fromArray(FLOATS, a, i);
  }

  private static FloatVector all(float value) {
    return FloatVector.broadcast(FLOATS, value);
  }

  @Override
  public void affine(float[] out, float[] a, float scale, float shift, int n) {
    for (int i = 0, end = Kernel.padded(n); i < end; i += LANES) {
      at(a, i).mul(scale).add(shift).intoArray(out, i);
    }
  }

  @Override
  public void addScaled(float[] out, float[] a, float[] b, float scale, int n) {
    for (int i = 0, end = Kernel.padded(n); i < end; i += LANES) {
      at(b, i).mul(scale).add(at(a, i)).intoArray(out, i);
    }
  }

  @Override
  public void addProduct(float[] out, float[] a, float[] b, float[] c, float scale, int n) {
    for (int i = 0, end = Kernel.padded(n); i < end; i += LANES) {
      at(b, i).mul(at(c, i)).mul(scale).add(at(a, i)).intoArray(out, i);
    }
  }

  @Override
  public void multiply(float[] out, float[] a, float[] b, int n) {
    for (int i = 0, end = Kernel.padded(n); i < end; i += LANES) {
      at(a, i).mul(at(b, i)).intoArray(out, i);
    }
  }

  @Override
  public void divide(float[] out, float[] a, float[] b, int n) {
    for (int i = 0, end = Kernel.padded(n); i < end; i += LANES) {
      at(a, i).div(at(b, i)).intoArray(out, i);
    }
  }

  @Override
  public void sqrt(float[] out, float[] a, float scale, int n) {
    for (int i = 0, end = Kernel.padded(n); i < end; i += LANES) {
      at(a, i).mul(scale).sqrt().intoArray(out, i);
    }
  }

  @Override
  public void clamp(float[] out, float[] a, float low, float high, int n) {
    for (int i = 0, end = Kernel.padded(n); i < end; i += LANES) {
      FloatVector x = at(a, i);
      x = all(low).blend(x, x.compare(GT, low));
      x.blend(all(high), x.compare(GT, high)).intoArray(out, i);
    }
  }

  @Override
  public void countBelow(float[] count, float[] a, float[] b, int n) {
    for (int i = 0, end = Kernel.padded(n); i < end; i += LANES) {
      FloatVector x = at(count, i);
      x.blend(x.add(1f), at(a, i).compare(LT, at(b, i))).intoArray(count, i);
    }
  }

  @Override
  public void exp(float[] out, float[] a, float scale, int n) {
    for (int i = 0, end = Kernel.padded(n); i < end; i += LANES) {
      FloatVector x = at(a, i).mul(scale);
      FloatVector rounded = x.mul(LOG2_E).add(ROUNDER);
      FloatVector k = rounded.sub(ROUNDER);
      FloatVector r = x.sub(k.mul(LN2_HIGH)).sub(k.mul(LN2_LOW));
      FloatVector p = r.mul(E5).add(E4).mul(r).add(E3).mul(r).add(E2).mul(r).add(E1);
      p = p.mul(r).add(1f).mul(r).add(1f);
      IntVector bits = p.reinterpretAsInts().add(rounded.reinterpretAsInts().lanewise(LSHL, 23));
      all(0).blend(bits.reinterpretAsFloats(), x.compare(GT, EXP_FLOOR)).intoArray(out, i);
    }
  }

  @Override
  public void log(float[] out, float[] a, int n) {
    for (int i = 0, end = Kernel.padded(n); i < end; i += LANES) {
      FloatVector x = at(a, i);
      IntVector bits = x.reinterpretAsInts();
      IntVector e = bits.sub(ROOT_HALF_BITS).lanewise(ASHR, 23);
      FloatVector m = bits.sub(e.lanewise(LSHL, 23)).reinterpretAsFloats();
      FloatVector s = m.sub(1f).div(m.add(1f));
      FloatVector u = s.mul(s);
      FloatVector k = e.add(ROUNDER_BITS).reinterpretAsFloats().sub(ROUNDER);
      FloatVector p = u.mul(L3).add(L2).mul(u).add(L1).mul(u).add(2f);
      p.mul(s).add(k.mul(LN2)).add(x.mul(0f)).intoArray(out, i);
    }
  }

  @Override
  public void atan2(float[] out, float[] y, float[] x, int n) {
    for (int i = 0, end = Kernel.padded(n); i < end; i += LANES) {
      FloatVector vx = at(x, i);
      FloatVector vy = at(y, i);
      FloatVector ax = vx.abs();
      FloatVector ay = vy.abs();
      VectorMask<Float> steep = ay.compare(GT, ax);
      FloatVector t = ay.blend(ax, steep).div(ax.blend(ay, steep).add(TINY));
      FloatVector u = t.mul(t);
      FloatVector p = u.mul(A7).add(A6).mul(u).add(A5).mul(u).add(A4).mul(u).add(A3);
      p = p.mul(u).add(A2).mul(u).add(A1).mul(u).add(A0).mul(t);
      p = p.blend(all(PI / 2).sub(p), steep);
      p = p.blend(all(PI).sub(p), vx.compare(LT, 0f));
      p.blend(p.neg(), vy.compare(LT, 0f)).intoArray(out, i);
    }
  }

  @Override
  public void polar(float[] x, float[] y, float[] radius, float[] turns, int n) {
    for (int i = 0, end = Kernel.padded(n); i < end; i += LANES) {
      FloatVector r = at(radius, i);
      FloatVector t = at(turns, i);
      t = t.sub(t.add(ROUNDER).sub(ROUNDER));
      FloatVector u = t.mul(t);
      FloatVector sine = u.mul(S4).add(S3).mul(u).add(S2).mul(u).add(S1).mul(u).add(PI).mul(t);
      FloatVector twiceCosine = u.mul(C4).add(C3).mul(u).add(C2).mul(u).add(C1).mul(u).add(C0);
      sine.mul(sine).mul(-2f).add(1f).mul(r).intoArray(x, i);
      sine.mul(twiceCosine).mul(r).intoArray(y, i);
    }
  }

  @Override
  public void uniforms(int[] state, float[] out, int n) {
    for (int slot = 0; slot < SLOTS; slot += LANES) {
      streams(state, slot, out, Kernel.padded(n));
    }
  }

  private static void streams(int[] state, int slot, float[] out, int end) {
    IntVector a = IntVector.fromArray(INTS, state, slot);
    IntVector b = IntVector.fromArray(INTS, state, slot + SLOTS);
    IntVector c = IntVector.fromArray(INTS, state, slot + 2 * SLOTS);
    IntVector d = IntVector.fromArray(INTS, state, slot + 3 * SLOTS);
    for (int i = slot; i < end; i += SLOTS) {
      IntVector sum = a.add(d);
      IntVector bits = sum.lanewise(LSHL, 7).or(sum.lanewise(LSHR, 25)).add(a);
      ((FloatVector) bits.lanewise(LSHR, 1).or(1).convert(I2F, 0)).mul(TO_UNIT).intoArray(out, i);
      IntVector shifted = b.lanewise(LSHL, 9);
      c = c.lanewise(XOR, a);
      d = d.lanewise(XOR, b);
      b = b.lanewise(XOR, c);
      a = a.lanewise(XOR, d);
      c = c.lanewise(XOR, shifted);
      d = d.lanewise(LSHL, 11).or(d.lanewise(LSHR, 21));
    }
    a.intoArray(state, slot);
    b.intoArray(state, slot + SLOTS);
    c.intoArray(state, slot + 2 * SLOTS);
    d.intoArray(state, slot + 3 * SLOTS);
  }

  @Override
  void maxima(float[] slots, float[] a, int end) {
    for (int slot = 0; slot < SLOTS; slot += LANES) {
      FloatVector max = all(Float.NEGATIVE_INFINITY);
      for (int i = slot; i < end; i += SLOTS) {
        FloatVector x = at(a, i);
        max = max.blend(x, x.compare(GT, max));
      }
      max.intoArray(slots, slot);
    }
  }

  @Override
  void products(float[] slots, float[] a, int aFrom, float[] b, int bFrom, int length) {
    for (int slot = 0; slot < SLOTS; slot += LANES) {
      FloatVector sum = all(0);
      for (int i = slot; i < length; i += SLOTS) {
        sum = sum.add(at(a, aFrom + i).mul(at(b, bFrom + i)));
      }
      sum.intoArray(slots, slot);
    }
  }

  @Override
  public void widenPivot(
      float[] d, float[] left, float[] pivot, float[] gain, float[] kept, int n) {
    for (int i = 0, end = Kernel.padded(n); i < end; i += LANES) {
      FloatVector p = at(pivot, i);
      FloatVector old = at(d, i);
      FloatVector rest = at(left, i);
      FloatVector part = rest.mul(p);
      FloatVector grown = part.mul(p).add(old);
      FloatVector inverse = all(1).div(grown);
      FloatVector share = old.mul(inverse);
      part.mul(inverse).intoArray(gain, i);
      share.intoArray(kept, i);
      rest.mul(share).intoArray(left, i);
      grown.intoArray(d, i);
    }
  }

  @Override
  public void widenRow(float[] u, float[] a, float[] pivot, float[] gain, float[] kept, int n) {
    for (int i = 0, end = Kernel.padded(n); i < end; i += LANES) {
      FloatVector old = at(u, i);
      FloatVector x = at(a, i);
      old.mul(at(kept, i)).add(x.mul(at(gain, i))).intoArray(u, i);
      x.sub(at(pivot, i).mul(old)).intoArray(a, i);
    }
  }

  @Override
  public void updatePivot(
      float[] d, float[] variance, float[] f, float[] weighted, float[] lean, int n) {
    for (int i = 0, end = Kernel.padded(n); i < end; i += LANES) {
      FloatVector old = at(variance, i);
      FloatVector x = at(f, i);
      FloatVector diagonal = at(d, i);
      FloatVector w = diagonal.mul(x);
      FloatVector grown = w.mul(x).add(old);
      w.intoArray(weighted, i);
      grown.intoArray(variance, i);
      x.div(old).intoArray(lean, i);
      diagonal.mul(old.div(grown)).intoArray(d, i);
    }
  }

  @Override
  public void updateRow(float[] u, float[] gain, float[] weighted, float[] lean, int n) {
    for (int i = 0, end = Kernel.padded(n); i < end; i += LANES) {
      FloatVector old = at(u, i);
      FloatVector g = at(gain, i);
      old.sub(g.mul(at(lean, i))).intoArray(u, i);
      g.add(old.mul(at(weighted, i))).intoArray(gain, i);
    }
  }
}
