package io.spoor.kernel;

import static io.spoor.kernel.Constants.EXP_FLOOR;
import static io.spoor.kernel.Constants.LOG2_E;
import static io.spoor.kernel.Constants.ONE_BITS;
import static io.spoor.kernel.Constants.ROUNDER;
import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static jdk.incubator.vector.VectorOperators.EQ;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LT;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorMask;

/** The steps of {@link VectorKernel} for particles that are Kalman filters. */
abstract class VectorKalman extends VectorFunctions {
  @Override
  public final void widenPivot(
      float[] d, float[] left, float[] pivot, float[] gain, float[] kept, int n) {
    for (int i = 0, end = Kernel.padded(n); i < end; i += LANES) {
      FloatVector p = fromArray(FLOATS, pivot, i);
      FloatVector old = fromArray(FLOATS, d, i);
      FloatVector rest = fromArray(FLOATS, left, i);
      FloatVector part = rest.mul(p);
      FloatVector grown = part.mul(p).add(old);
      FloatVector inverse = broadcast(FLOATS, 1f).div(grown);
      FloatVector share = old.mul(inverse);
      part.mul(inverse).intoArray(gain, i);
      share.intoArray(kept, i);
      rest.mul(share).intoArray(left, i);
      grown.intoArray(d, i);
    }
  }

  @Override
  public final void widenRow(
      float[] u, float[] a, float[] pivot, float[] gain, float[] kept, int n) {
    for (int i = 0, end = Kernel.padded(n); i < end; i += LANES) {
      FloatVector old = fromArray(FLOATS, u, i);
      FloatVector x = fromArray(FLOATS, a, i);
      old.mul(fromArray(FLOATS, kept, i)).add(x.mul(fromArray(FLOATS, gain, i))).intoArray(u, i);
      x.sub(fromArray(FLOATS, pivot, i).mul(old)).intoArray(a, i);
    }
  }

  @Override
  public final void updatePivot(
      float[] d, float[] variance, float[] f, float[] weighted, float[] lean, int n) {
    for (int i = 0, end = Kernel.padded(n); i < end; i += LANES) {
      FloatVector old = fromArray(FLOATS, variance, i);
      FloatVector x = fromArray(FLOATS, f, i);
      FloatVector diagonal = fromArray(FLOATS, d, i);
      FloatVector w = diagonal.mul(x);
      FloatVector grown = w.mul(x).add(old);
      w.intoArray(weighted, i);
      grown.intoArray(variance, i);
      x.div(old).intoArray(lean, i);
      diagonal.mul(old.div(grown)).intoArray(d, i);
    }
  }

  @Override
  public final void updateRow(float[] u, float[] gain, float[] weighted, float[] lean, int n) {
    for (int i = 0, end = Kernel.padded(n); i < end; i += LANES) {
      FloatVector old = fromArray(FLOATS, u, i);
      FloatVector g = fromArray(FLOATS, gain, i);
      old.sub(g.mul(fromArray(FLOATS, lean, i))).intoArray(u, i);
      g.add(old.mul(fromArray(FLOATS, weighted, i))).intoArray(gain, i);
    }
  }

  @Override
  public final void lookUp(float[] out, float[] table, float[] index, int n) {
    for (int i = 0, end = Kernel.padded(n); i < end; i += LANES) {
      FloatVector which = fromArray(FLOATS, index, i);
      FloatVector value = broadcast(FLOATS, table[0]);
      for (int k = 1; k < table.length; k++) {
        value = value.blend(broadcast(FLOATS, table[k]), which.compare(EQ, (float) k));
      }
      value.intoArray(out, i);
    }
  }

  @Override
  public final void passEdge(
      float[] count, float[] value, float[] edge, float[] point, float[] next, int n) {
    for (int i = 0, end = Kernel.padded(n); i < end; i += LANES) {
      VectorMask<Float> passed =
          fromArray(FLOATS, edge, i).compare(LT, fromArray(FLOATS, point, i));
      FloatVector x = fromArray(FLOATS, count, i);
      x.blend(x.add(1f), passed).intoArray(count, i);
      fromArray(FLOATS, value, i).blend(fromArray(FLOATS, next, i), passed).intoArray(value, i);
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
}
