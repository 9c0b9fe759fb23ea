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
import static io.spoor.kernel.Constants.HALF_PI_BITS;
import static io.spoor.kernel.Constants.L1;
import static io.spoor.kernel.Constants.L2;
import static io.spoor.kernel.Constants.L3;
import static io.spoor.kernel.Constants.LN2;
import static io.spoor.kernel.Constants.LN2_HIGH;
import static io.spoor.kernel.Constants.LN2_LOW;
import static io.spoor.kernel.Constants.LOG2_E;
import static io.spoor.kernel.Constants.PI;
import static io.spoor.kernel.Constants.PI_BITS;
import static io.spoor.kernel.Constants.ROOT_HALF_BITS;
import static io.spoor.kernel.Constants.ROUNDER;
import static io.spoor.kernel.Constants.ROUNDER_BITS;
import static io.spoor.kernel.Constants.S1;
import static io.spoor.kernel.Constants.S2;
import static io.spoor.kernel.Constants.S3;
import static io.spoor.kernel.Constants.S4;
import static io.spoor.kernel.Constants.SIGN_BIT;
import static io.spoor.kernel.Constants.TINY;
import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.LSHL;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;

/** The elementary functions of {@link VectorKernel}. */
abstract class VectorFunctions extends VectorDraws {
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
  public final void angle(
      float[] out,
      float[] x,
      float[] y,
      float cos,
      float sin,
      float x0,
      float y0,
      float scale,
      int n) {
    for (int i = 0, end = Kernel.padded(n); i < end; i += LANES) {
      FloatVector vx = fromArray(FLOATS, x, i);
      FloatVector vy = fromArray(FLOATS, y, i);
      IntVector along = vx.mul(cos).add(vy.mul(sin).add(x0)).reinterpretAsInts();
      IntVector aside = vy.mul(cos).sub(vx.mul(sin).sub(y0)).reinterpretAsInts();
      // Sizes and signs are handled as integers, since masks are slow on JDK 17.
      IntVector ax = along.and(~SIGN_BIT);
      IntVector ay = aside.and(~SIGN_BIT);
      FloatVector t =
          ax.min(ay).reinterpretAsFloats().div(ax.max(ay).reinterpretAsFloats().add(TINY));
      FloatVector u = t.mul(t);
      FloatVector v = u.mul(u);
      FloatVector high = u.mul(A7).add(A6).mul(v).add(u.mul(A5).add(A4));
      FloatVector low = u.mul(A3).add(A2).mul(v).add(u.mul(A1).add(A0));
      FloatVector p = high.mul(v.mul(v)).add(low).mul(t);
      p = ax.sub(ay).lanewise(ASHR, 31).and(HALF_PI_BITS).reinterpretAsFloats().sub(p).abs();
      p = along.lanewise(ASHR, 31).and(PI_BITS).reinterpretAsFloats().sub(p).abs();
      p.reinterpretAsInts()
          .or(aside.and(SIGN_BIT))
          .reinterpretAsFloats()
          .mul(scale)
          .intoArray(out, i);
    }
  }
}
