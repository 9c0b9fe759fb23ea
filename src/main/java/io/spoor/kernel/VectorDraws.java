package io.spoor.kernel;

import static io.spoor.kernel.KernelConstants.GOLDEN;
import static io.spoor.kernel.KernelConstants.LN2;
import static io.spoor.kernel.KernelConstants.NC0;
import static io.spoor.kernel.KernelConstants.NC1;
import static io.spoor.kernel.KernelConstants.NC2;
import static io.spoor.kernel.KernelConstants.NC3;
import static io.spoor.kernel.KernelConstants.NL0;
import static io.spoor.kernel.KernelConstants.NL1;
import static io.spoor.kernel.KernelConstants.NS0;
import static io.spoor.kernel.KernelConstants.NS1;
import static io.spoor.kernel.KernelConstants.NS2;
import static io.spoor.kernel.KernelConstants.NS3;
import static io.spoor.kernel.KernelConstants.ROOT_HALF_BITS;
import static io.spoor.kernel.KernelConstants.TO_UNIT;
import static jdk.incubator.vector.FloatVector.fromArray;
import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.GE;
import static jdk.incubator.vector.VectorOperators.I2F;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.ROL;
import static jdk.incubator.vector.VectorOperators.XOR;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorSpecies;

/** The random numbers and the resampling of {@link VectorKernel}. */
abstract class VectorDraws extends SlotSums {
  static final VectorSpecies<Float> FLOATS =
      FloatVector.SPECIES_PREFERRED.length() > SLOTS
          ? FloatVector.SPECIES_512
          : FloatVector.SPECIES_PREFERRED;
  static final VectorSpecies<Integer> INTS = FLOATS.withLanes(int.class);
  static final int LANES = FLOATS.length();

  @Override
  public final void randomInts(int[] state, int[] out, int n) {
    for (int slot = 0; slot < SLOTS; slot += LANES) {
      streams(state, slot, out, Kernel.padded(n));
    }
  }

  private static void streams(int[] state, int slot, int[] out, int end) {
    IntVector a = IntVector.fromArray(INTS, state, slot);
    IntVector b = IntVector.fromArray(INTS, state, slot + SLOTS);
    IntVector c = IntVector.fromArray(INTS, state, slot + 2 * SLOTS);
    IntVector d = IntVector.fromArray(INTS, state, slot + 3 * SLOTS);
    for (int i = slot; i < end; i += SLOTS) {
      a.add(d).lanewise(ROL, 7).add(a).intoArray(out, i);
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

  @Override
  public final void uniforms(float[] out, int[] words, int n) {
    for (int i = 0, end = Kernel.padded(n); i < end; i += LANES) {
      IntVector odd = IntVector.fromArray(INTS, words, i).lanewise(LSHR, 1).or(1);
      ((FloatVector) odd.convert(I2F, 0)).mul(TO_UNIT).intoArray(out, i);
    }
  }

  @Override
  public final void normals(float[] x, float[] y, int[] words, int n) {
    // Apart, since one long chain of latencies would leave the processor waiting.
    radii(x, words, Kernel.padded(n));
    turn(x, y, words, Kernel.padded(n));
  }

  private static void radii(float[] out, int[] words, int end) {
    for (int i = 0; i < end; i += LANES) {
      IntVector odd = IntVector.fromArray(INTS, words, i).lanewise(LSHR, 1).or(1);
      IntVector bits = ((FloatVector) odd.convert(I2F, 0)).mul(TO_UNIT).reinterpretAsInts();
      IntVector e = bits.sub(ROOT_HALF_BITS).lanewise(ASHR, 23);
      FloatVector m = bits.sub(e.lanewise(LSHL, 23)).reinterpretAsFloats();
      FloatVector s = m.sub(1f).div(m.add(1f));
      FloatVector whole = ((FloatVector) e.convert(I2F, 0)).mul(-2 * LN2);
      s.mul(s).mul(NL1).add(NL0).mul(s).add(whole).sqrt().intoArray(out, i);
    }
  }

  private static void turn(float[] x, float[] y, int[] words, int end) {
    for (int i = 0; i < end; i += LANES) {
      IntVector angle = IntVector.fromArray(INTS, words, i).mul(GOLDEN);
      FloatVector t = ((FloatVector) angle.convert(I2F, 0)).mul(0x1p-32f);
      FloatVector u = t.mul(t);
      FloatVector sine = u.mul(NS3).add(NS2).mul(u).add(NS1).mul(u).add(NS0).mul(t);
      FloatVector twiceCosine = u.mul(NC3).add(NC2).mul(u).add(NC1).mul(u).add(NC0);
      FloatVector r = fromArray(FLOATS, x, i);
      FloatVector half = sine.mul(r);
      r.sub(half.mul(sine.add(sine))).intoArray(x, i);
      half.mul(twiceCosine).intoArray(y, i);
    }
  }

  @Override
  public final void runningMax(int[] a, int n) {
    maxAhead(a, 1, Kernel.padded(n) + SLOTS);
    maxAhead(a, 4, Kernel.padded(n));
  }

  /** Each element takes in three later ones, and the result of the vector before. */
  private static void maxAhead(int[] a, int stride, int end) {
    IntVector max = IntVector.broadcast(INTS, 0);
    for (int i = 0; i < end; i += LANES) {
      IntVector near =
          IntVector.fromArray(INTS, a, i).max(IntVector.fromArray(INTS, a, i + stride));
      IntVector far =
          IntVector.fromArray(INTS, a, i + 2 * stride)
              .max(IntVector.fromArray(INTS, a, i + 3 * stride));
      max = near.max(far).max(max);
      max.intoArray(a, i);
    }
  }

  /** Rising indices mostly lie within two vectors, and a shuffle is far faster than a gather. */
  @Override
  public final void gather(float[] out, float[] a, int[] index, int n) {
    for (int i = 0; i < n; ) {
      i = shuffle(out, a, index, i, n);
      for (int end = Math.min(n, i + LANES); i < end; i++) {
        out[i] = a[index[i]];
      }
    }
  }

  /** Returns the start of the first vector that it cannot do. */
  private static int shuffle(float[] out, float[] a, int[] index, int from, int n) {
    int i = from;
    for (int lastBase = a.length - 2 * LANES; i <= n - LANES; i += LANES) {
      int base = Math.min(index[i], lastBase);
      if (base < 0 || index[i + LANES - 1] - base >= 2 * LANES) {
        break;
      }
      IntVector offset = IntVector.fromArray(INTS, index, i).sub(base);
      IntVector lane = offset.and(LANES - 1);
      IntVector low = lane.selectFrom(fromArray(FLOATS, a, base).reinterpretAsInts());
      IntVector high = lane.selectFrom(fromArray(FLOATS, a, base + LANES).reinterpretAsInts());
      low.blend(high, offset.compare(GE, LANES)).reinterpretAsFloats().intoArray(out, i);
    }
    return i;
  }
}
