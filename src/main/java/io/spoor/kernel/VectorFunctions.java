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
import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.I2F;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.LT;
import static jdk.incubator.vector.VectorOperators.ROL;
import static jdk.incubator.vector.VectorOperators.XOR;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorSpecies;

/** The elementary functions and the generator of {@link VectorKernel}. */
abstract class VectorFunctions extends SlotSums {
  static final VectorSpecies<Float> FLOATS =
      FloatVector.SPECIES_PREFERRED.length() > SLOTS
          ? FloatVector.SPECIES_512
          : FloatVector.SPECIES_PREFERRED;
  static final VectorSpecies<Integer> INTS = FLOATS.withLanes(int.class);
  static final int LANES = FLOATS.length();

  @Override
  public final void exp(float[] out, float[] a, float shift, int n) {
    for (int i = 0, end = Kernel.padded(n); i < end; i += LANES) {
      FloatVector x = fromArray(FLOATS, a, i).add(shift);
      FloatVector rounded = x.mul(LOG2_E).add(ROUNDER);
      FloatVector k = rounded.sub(ROUNDER);
      FloatVector r = x.sub(k.mul(LN2_HIGH)).sub(k.mul(LN2_LOW));
      FloatVector u = r.mul(r);
      FloatVector p = r.mul(E5).add(E4).mul(u).add(r.mul(E3).add(E2)).mul(u.mul(r));
      p = p.add(u.mul(E1).add(r)).add(1f);
      IntVector bits = p.reinterpretAsInts().add(rounded.reinterpretAsInts().lanewise(LSHL, 23));
      broadcast(FLOATS, 0f)
          .blend(bits.reinterpretAsFloats(), x.compare(GT, EXP_FLOOR))
          .intoArray(out, i);
    }
  }

  @Override
  public final void log(float[] out, float[] a, int n) {
    for (int i = 0, end = Kernel.padded(n); i < end; i += LANES) {
      FloatVector x = fromArray(FLOATS, a, i);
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
  public final void atan2(float[] out, float[] y, float[] x, int n) {
    for (int i = 0, end = Kernel.padded(n); i < end; i += LANES) {
      FloatVector vx = fromArray(FLOATS, x, i);
      FloatVector vy = fromArray(FLOATS, y, i);
      FloatVector ax = vx.abs();
      FloatVector ay = vy.abs();
      VectorMask<Float> steep = ay.compare(GT, ax);
      FloatVector t = ay.blend(ax, steep).div(ax.blend(ay, steep).add(TINY));
      FloatVector u = t.mul(t);
      FloatVector v = u.mul(u);
      FloatVector high = u.mul(A7).add(A6).mul(v).add(u.mul(A5).add(A4));
      FloatVector low = u.mul(A3).add(A2).mul(v).add(u.mul(A1).add(A0));
      FloatVector p = high.mul(v.mul(v)).add(low).mul(t);
      p = p.blend(broadcast(FLOATS, PI / 2).sub(p), steep);
      p = p.blend(broadcast(FLOATS, PI).sub(p), vx.compare(LT, 0f));
      p.blend(p.neg(), vy.compare(LT, 0f)).intoArray(out, i);
    }
  }

  @Override
  public final void polar(
      float[] x, float[] y, float[] squares, float scale, float[] turns, int n) {
    for (int i = 0, end = Kernel.padded(n); i < end; i += LANES) {
      FloatVector r = fromArray(FLOATS, squares, i).mul(scale).sqrt();
      FloatVector t = fromArray(FLOATS, turns, i);
      t = t.sub(t.add(ROUNDER).sub(ROUNDER));
      FloatVector u = t.mul(t);
      FloatVector sine = u.mul(S4).add(S3).mul(u).add(S2).mul(u).add(S1).mul(u).add(PI).mul(t);
      FloatVector twiceCosine = u.mul(C4).add(C3).mul(u).add(C2).mul(u).add(C1).mul(u).add(C0);
      sine.mul(sine).mul(-2f).add(1f).mul(r).intoArray(x, i);
      sine.mul(twiceCosine).mul(r).intoArray(y, i);
    }
  }

  @Override
  public final void uniforms(int[] state, float[] out, int n) {
    for (int slot = 0; slot < SLOTS; slot += LANES) {
      streams(state, slot, out, Kernel.padded(n));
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
    for (int i = 0, end = Kernel.padded(n); i < end; i += LANES) {
      FloatVector va = fromArray(FLOATS, aVariance, i).add(aNoise);
      FloatVector vb = fromArray(FLOATS, bVariance, i).add(bNoise);
      FloatVector inverse = broadcast(FLOATS, 1f).div(va.mul(vb).sqrt());
      FloatVector x =
          fromArray(FLOATS, aSquared, i)
              .mul(vb)
              .add(fromArray(FLOATS, bSquared, i).mul(va))
              .mul(inverse)
              .mul(inverse);
      x = broadcast(FLOATS, -2 * EXP_FLOOR).blend(x, x.compare(LT, -2 * EXP_FLOOR));
      IntVector bits =
          x.mul(-128 * LOG2_E).add(ROUNDER).reinterpretAsInts().lanewise(LSHL, 15).add(ONE_BITS);
      bits.reinterpretAsFloats()
          .mul(inverse)
          .mul(share)
          .add(fromArray(FLOATS, base, i))
          .intoArray(out, i);
    }
  }

  private static void streams(int[] state, int slot, float[] out, int end) {
    IntVector a = IntVector.fromArray(INTS, state, slot);
    IntVector b = IntVector.fromArray(INTS, state, slot + SLOTS);
    IntVector c = IntVector.fromArray(INTS, state, slot + 2 * SLOTS);
    IntVector d = IntVector.fromArray(INTS, state, slot + 3 * SLOTS);
    for (int i = slot; i < end; i += SLOTS) {
      IntVector sum = a.add(d);
      IntVector bits = sum.lanewise(ROL, 7).add(a);
      ((FloatVector) bits.lanewise(LSHR, 1).or(1).convert(I2F, 0)).mul(TO_UNIT).intoArray(out, i);
      IntVector shifted = b.lanewise(LSHL, 9);
      c = c.lanewise(XOR, a);
      d = d.lanewise(XOR, b);
      b = b.lanewise(XOR, c);
      a = a.lanewise(XOR, d);
      c = c.lanewise(XOR, shifted);
      d = d.lanewise(ROL, 11);
    }
    a.intoArray(state, slot);
    b.intoArray(state, slot + SLOTS);
    c.intoArray(state, slot + 2 * SLOTS);
    d.intoArray(state, slot + 3 * SLOTS);
  }
}
