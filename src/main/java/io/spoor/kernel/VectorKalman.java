package io.spoor.kernel;

import static io.spoor.kernel.KernelConstants.LOG2_E;
import static io.spoor.kernel.KernelConstants.MAX_SQUARES_BITS;
import static io.spoor.kernel.KernelConstants.ONE_BITS;
import static io.spoor.kernel.KernelConstants.ROUNDER;
import static io.spoor.kernel.KernelConstants.SIGN_BIT;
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
  public final void rankOnePivot(
      float[] d, float[] remaining, float[] pivot, float[] gain, float[] kept, int n) {
    for (int i = 0, end = Kernel.padded(n); i < end; i += LANES) {
      FloatVector p = fromArray(FLOATS, pivot, i);
      FloatVector old = fromArray(FLOATS, d, i);
      FloatVector rest = fromArray(FLOATS, remaining, i);
      FloatVector part = rest.mul(p);
      FloatVector grown = part.mul(p).add(old);
      FloatVector inverse = broadcast(FLOATS, 1f).div(grown);
      FloatVector share = old.mul(inverse);
      part.mul(inverse).intoArray(gain, i);
      share.intoArray(kept, i);
      rest.mul(share).intoArray(remaining, i);
      grown.intoArray(d, i);
    }
  }

  @Override
  public final void rankOneRow(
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
      float[] d, float[] variance, float[] f, float[] weighted, float[] ratio, int n) {
    for (int i = 0, end = Kernel.padded(n); i < end; i += LANES) {
      FloatVector old = fromArray(FLOATS, variance, i);
      FloatVector x = fromArray(FLOATS, f, i);
      FloatVector diagonal = fromArray(FLOATS, d, i);
      FloatVector w = diagonal.mul(x);
      FloatVector grown = w.mul(x).add(old);
      w.intoArray(weighted, i);
      grown.intoArray(variance, i);
      x.div(old).intoArray(ratio, i);
      diagonal.mul(old.div(grown)).intoArray(d, i);
    }
  }

  @Override
  public final void updateRow(float[] u, float[] gain, float[] weighted, float[] ratio, int n) {
    for (int i = 0, end = Kernel.padded(n); i < end; i += LANES) {
      FloatVector old = fromArray(FLOATS, u, i);
      FloatVector g = fromArray(FLOATS, gain, i);
      old.sub(g.mul(fromArray(FLOATS, ratio, i))).intoArray(u, i);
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
  public final void addTriple(float[] out, float[] a, float[] b, float[] c, float[] d, int n) {
    for (int i = 0, end = Kernel.padded(n); i < end; i += LANES) {
      fromArray(FLOATS, b, i)
          .mul(fromArray(FLOATS, c, i))
          .mul(fromArray(FLOATS, d, i))
          .add(fromArray(FLOATS, a, i))
          .intoArray(out, i);
    }
  }

  @Override
  public final void density(
      float[] out,
      Innovation a,
      Innovation b,
      float extraScale,
      float[] noises,
      float[] shares,
      int n) {
    for (int i = 0, end = Kernel.padded(n); i < end; i += LANES) {
      FloatVector aSquared = fromArray(FLOATS, a.residual(), i);
      FloatVector bSquared = fromArray(FLOATS, b.residual(), i);
      aSquared = aSquared.mul(aSquared);
      bSquared = bSquared.mul(bSquared);
      FloatVector aOwn =
          fromArray(FLOATS, a.extra(), i).mul(extraScale).add(fromArray(FLOATS, a.variance(), i));
      FloatVector bOwn =
          fromArray(FLOATS, b.extra(), i).mul(extraScale).add(fromArray(FLOATS, b.variance(), i));
      FloatVector sum = broadcast(FLOATS, MIN_DENSITY);
      for (int k = 0; k < noises.length; k++) {
        FloatVector va = aOwn.add(a.noisy() ? noises[k] : 1);
        FloatVector vb = bOwn.add(b.noisy() ? noises[k] : 1);
        FloatVector inverse = broadcast(FLOATS, 1f).div(va.mul(vb));
        IntVector x = aSquared.mul(vb).add(bSquared.mul(va)).mul(inverse).reinterpretAsInts();
        FloatVector clamped = x.and(~SIGN_BIT).min(MAX_SQUARES_BITS).reinterpretAsFloats();
        IntVector bits =
            clamped
                .mul(-128 * LOG2_E)
                .add(ROUNDER)
                .reinterpretAsInts()
                .lanewise(LSHL, 15)
                .add(ONE_BITS);
        sum = bits.reinterpretAsFloats().mul(inverse.sqrt().mul(shares[k])).add(sum);
      }
      sum.intoArray(out, i);
    }
  }

  @Override
  public final void choose(
      float[] index, float[] uniform, float[][] priors, float[][] likelihoods, int n) {
    for (int i = 0, end = Kernel.padded(n); i < end; i += LANES) {
      FloatVector total = broadcast(FLOATS, 0f);
      for (int k = 0; k < priors.length; k++) {
        total =
            fromArray(FLOATS, priors[k], i).mul(fromArray(FLOATS, likelihoods[k], i)).add(total);
      }
      FloatVector point = fromArray(FLOATS, uniform, i).mul(total);
      FloatVector which = broadcast(FLOATS, 0f);
      FloatVector chosen = fromArray(FLOATS, likelihoods[0], i);
      FloatVector cumulative = fromArray(FLOATS, priors[0], i).mul(chosen);
      for (int k = 1; k < priors.length; k++) {
        VectorMask<Float> passed = cumulative.compare(LT, point);
        FloatVector next = fromArray(FLOATS, likelihoods[k], i);
        which = which.blend(broadcast(FLOATS, (float) k), passed);
        chosen = chosen.blend(next, passed);
        cumulative = fromArray(FLOATS, priors[k], i).mul(next).add(cumulative);
      }
      which.intoArray(index, i);
      total.div(chosen).intoArray(uniform, i);
    }
  }
}
