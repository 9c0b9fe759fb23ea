package io.spoor.kernel;

import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.EQ;
import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.LT;
import static jdk.incubator.vector.VectorOperators.MAX;
import static jdk.incubator.vector.VectorOperators.XOR;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorMask;

/**
 * The kernel on the Vector API. {@link Kernels} loads it by name, so that nothing else links to the
 * incubator module. Each loop has a small method to itself, since a vector that escapes inlining is
 * boxed.
 */
final class VectorKernel extends VectorFunctions {
  VectorKernel() {
    if (LANES < 4) {
      throw new UnsupportedOperationException("this processor has no vectors of 128 bits");
    }
  }

  @Override
  public String toString() {
    return "vector kernel, " + LANES + " lanes";
  }

  @Override
  public void affine(float[] out, float[] a, float scale, float shift, int n) {
    for (int i = 0, end = Kernel.padded(n); i < end; i += LANES) {
      fromArray(FLOATS, a, i).mul(scale).add(shift).intoArray(out, i);
    }
  }

  @Override
  public void addScaled(float[] out, float[] a, float[] b, float scale, int n) {
    for (int i = 0, end = Kernel.padded(n); i < end; i += LANES) {
      fromArray(FLOATS, b, i).mul(scale).add(fromArray(FLOATS, a, i)).intoArray(out, i);
    }
  }

  @Override
  public void addProduct(float[] out, float[] a, float[] b, float[] c, float scale, int n) {
    for (int i = 0, end = Kernel.padded(n); i < end; i += LANES) {
      fromArray(FLOATS, b, i)
          .mul(fromArray(FLOATS, c, i))
          .mul(scale)
          .add(fromArray(FLOATS, a, i))
          .intoArray(out, i);
    }
  }

  @Override
  public void multiply(float[] out, float[] a, float[] b, int n) {
    for (int i = 0, end = Kernel.padded(n); i < end; i += LANES) {
      fromArray(FLOATS, a, i).mul(fromArray(FLOATS, b, i)).intoArray(out, i);
    }
  }

  @Override
  public void divide(float[] out, float[] a, float[] b, int n) {
    for (int i = 0, end = Kernel.padded(n); i < end; i += LANES) {
      fromArray(FLOATS, a, i).div(fromArray(FLOATS, b, i)).intoArray(out, i);
    }
  }

  @Override
  public void sqrt(float[] out, float[] a, int n) {
    for (int i = 0, end = Kernel.padded(n); i < end; i += LANES) {
      fromArray(FLOATS, a, i).sqrt().intoArray(out, i);
    }
  }

  @Override
  public void clamp(float[] out, float[] a, float low, float high, int n) {
    for (int i = 0, end = Kernel.padded(n); i < end; i += LANES) {
      FloatVector x = fromArray(FLOATS, a, i);
      x = broadcast(FLOATS, low).blend(x, x.compare(GT, low));
      x.blend(broadcast(FLOATS, high), x.compare(GT, high)).intoArray(out, i);
    }
  }

  @Override
  public void countBelow(float[] count, float[] a, float[] b, int n) {
    for (int i = 0, end = Kernel.padded(n); i < end; i += LANES) {
      FloatVector x = fromArray(FLOATS, count, i);
      x.blend(x.add(1f), fromArray(FLOATS, a, i).compare(LT, fromArray(FLOATS, b, i)))
          .intoArray(count, i);
    }
  }

  @Override
  float maxOfWhole(float[] a, int end) {
    // As integers that sort like the floats, since an integer maximum has far less latency.
    IntVector max = IntVector.broadcast(INTS, Integer.MIN_VALUE);
    for (int i = 0; i < end; i += LANES) {
      FloatVector x = fromArray(FLOATS, a, i);
      x = broadcast(FLOATS, Float.NEGATIVE_INFINITY).blend(x, x.compare(EQ, x));
      IntVector bits = x.reinterpretAsInts();
      max = max.max(bits.lanewise(XOR, bits.lanewise(ASHR, 31).lanewise(LSHR, 1)));
    }
    int key = max.reduceLanes(MAX);
    return Float.intBitsToFloat(key ^ ((key >> 31) >>> 1));
  }

  @Override
  void products(float[] slots, float[] a, int aFrom, float[] b, int bFrom, int length) {
    for (int slot = 0; slot < SLOTS; slot += LANES) {
      FloatVector sum = broadcast(FLOATS, 0f);
      for (int i = slot; i < length; i += SLOTS) {
        sum = sum.add(fromArray(FLOATS, a, aFrom + i).mul(fromArray(FLOATS, b, bFrom + i)));
      }
      sum.intoArray(slots, slot);
    }
  }

  @Override
  public void widenPivot(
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
  public void widenRow(float[] u, float[] a, float[] pivot, float[] gain, float[] kept, int n) {
    for (int i = 0, end = Kernel.padded(n); i < end; i += LANES) {
      FloatVector old = fromArray(FLOATS, u, i);
      FloatVector x = fromArray(FLOATS, a, i);
      old.mul(fromArray(FLOATS, kept, i)).add(x.mul(fromArray(FLOATS, gain, i))).intoArray(u, i);
      x.sub(fromArray(FLOATS, pivot, i).mul(old)).intoArray(a, i);
    }
  }

  @Override
  public void updatePivot(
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
  public void updateRow(float[] u, float[] gain, float[] weighted, float[] lean, int n) {
    for (int i = 0, end = Kernel.padded(n); i < end; i += LANES) {
      FloatVector old = fromArray(FLOATS, u, i);
      FloatVector g = fromArray(FLOATS, gain, i);
      old.sub(g.mul(fromArray(FLOATS, lean, i))).intoArray(u, i);
      g.add(old.mul(fromArray(FLOATS, weighted, i))).intoArray(gain, i);
    }
  }

  @Override
  public void combine(
      float[] out, float[] a, float aScale, float[] b, float bScale, float shift, int n) {
    for (int i = 0, end = Kernel.padded(n); i < end; i += LANES) {
      fromArray(FLOATS, a, i)
          .mul(aScale)
          .add(fromArray(FLOATS, b, i).mul(bScale).add(shift))
          .intoArray(out, i);
    }
  }

  @Override
  public void addTwo(
      float[] out, float[] a, float[] b, float bScale, float[] c, float cScale, int n) {
    for (int i = 0, end = Kernel.padded(n); i < end; i += LANES) {
      fromArray(FLOATS, b, i)
          .mul(bScale)
          .add(fromArray(FLOATS, c, i).mul(cScale))
          .add(fromArray(FLOATS, a, i))
          .intoArray(out, i);
    }
  }

  @Override
  public void distance(float[] out, float[] x, float x0, float[] y, float y0, float more, int n) {
    for (int i = 0, end = Kernel.padded(n); i < end; i += LANES) {
      FloatVector dx = fromArray(FLOATS, x, i).sub(x0);
      FloatVector dy = fromArray(FLOATS, y, i).sub(y0);
      dx.mul(dx).add(dy.mul(dy).add(more)).sqrt().intoArray(out, i);
    }
  }

  @Override
  public void lookUp(float[] out, float[] table, float[] index, int n) {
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
  public void passEdge(
      float[] count, float[] value, float[] edge, float[] point, float[] next, int n) {
    for (int i = 0, end = Kernel.padded(n); i < end; i += LANES) {
      VectorMask<Float> passed =
          fromArray(FLOATS, edge, i).compare(LT, fromArray(FLOATS, point, i));
      FloatVector x = fromArray(FLOATS, count, i);
      x.blend(x.add(1f), passed).intoArray(count, i);
      fromArray(FLOATS, value, i).blend(fromArray(FLOATS, next, i), passed).intoArray(value, i);
    }
  }
}
