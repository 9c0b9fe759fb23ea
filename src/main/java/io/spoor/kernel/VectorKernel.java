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

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;

/**
 * The kernel on the Vector API. {@link Kernels} loads it by name, so that nothing else links to the
 * incubator module. Each loop has a small method to itself, since a vector that escapes inlining is
 * boxed.
 *
 * <p>A vector that is carried round a loop is the argument of {@code add} or {@code max}, never the
 * receiver. C2 knows its class only from a profile, and if that is still missing when the loop is
 * compiled, it boxes the vectors for the life of the JVM.
 */
final class VectorKernel extends VectorKalman {
  VectorKernel() {
    if (LANES < 4) {
      throw new UnsupportedOperationException("this processor has no vectors of 128 bits");
    }
    // Java offers vectors there too, but boxes them, which is three times slower than none.
    if (LANES == 4 && jvmOption("UseAVX").equals("0")) {
      throw new UnsupportedOperationException("this processor, or its virtual machine, has no AVX");
    }
    // Only the optimising compiler turns the Vector API into vector instructions.
    if (isC2Off()) {
      throw new UnsupportedOperationException("the JVM's optimising compiler, C2, is turned off");
    }
  }

  private static boolean isC2Off() {
    boolean stopsBeforeC2 =
        jvmOption("TieredCompilation").equals("true")
            && jvmOption("TieredStopAtLevel").matches("[0-3]");
    return stopsBeforeC2
        || jvmOption("UseCompiler").equals("false")
        || jvmOption("CompilationMode").equals("quick-only");
  }

  /** A HotSpot option's value; empty if this JVM or processor has no such option. */
  private static String jvmOption(String name) {
    try {
      HotSpotDiagnosticMXBean jvm =
          ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
      return jvm == null ? "" : jvm.getVMOption(name).getValue();
    } catch (IllegalArgumentException | LinkageError otherProcessorOrJvm) {
      return "";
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
  float maxOfGroups(float[] a, int end) {
    // As integers that sort like the floats, since an integer maximum has far less latency.
    IntVector max = IntVector.broadcast(INTS, Integer.MIN_VALUE);
    for (int i = 0; i < end; i += LANES) {
      FloatVector x = fromArray(FLOATS, a, i);
      x = broadcast(FLOATS, Float.NEGATIVE_INFINITY).blend(x, x.compare(EQ, x));
      IntVector bits = x.reinterpretAsInts();
      max = bits.lanewise(XOR, bits.lanewise(ASHR, 31).lanewise(LSHR, 1)).max(max);
    }
    int key = max.reduceLanes(MAX);
    return Float.intBitsToFloat(key ^ ((key >> 31) >>> 1));
  }

  @Override
  void products(float[] slots, float[] a, int aFrom, float[] b, int bFrom, int length) {
    for (int slot = 0; slot < SLOTS; slot += LANES) {
      FloatVector sum = broadcast(FLOATS, 0f);
      for (int i = slot; i < length; i += SLOTS) {
        sum = fromArray(FLOATS, a, aFrom + i).mul(fromArray(FLOATS, b, bFrom + i)).add(sum);
      }
      sum.intoArray(slots, slot);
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
  public void nearerSegment(
      float[] squared,
      float[] x,
      float[] y,
      float cos,
      float sin,
      float across,
      float from,
      float to,
      int n) {
    for (int i = 0, end = Kernel.padded(n); i < end; i += LANES) {
      FloatVector px = fromArray(FLOATS, x, i);
      FloatVector py = fromArray(FLOATS, y, i);
      FloatVector along = px.mul(cos).add(py.mul(sin));
      FloatVector aside = py.mul(cos).sub(px.mul(sin)).sub(across);
      FloatVector beyond =
          along.sub(
              along
                  .blend(broadcast(FLOATS, from), along.compare(LT, from))
                  .blend(broadcast(FLOATS, to), along.compare(GT, to)));
      FloatVector own = aside.mul(aside).add(beyond.mul(beyond));
      FloatVector old = fromArray(FLOATS, squared, i);
      old.blend(own, own.compare(LT, old)).intoArray(squared, i);
    }
  }

  @Override
  public void countCrossings(
      float[] count,
      float[] x0,
      float[] y0,
      float[] x1,
      float[] y1,
      float ax,
      float ay,
      float bx,
      float by,
      int n) {
    float ex = bx - ax;
    float ey = by - ay;
    FloatVector zero = broadcast(FLOATS, 0f);
    FloatVector one = broadcast(FLOATS, 1f);
    for (int i = 0, end = Kernel.padded(n); i < end; i += LANES) {
      FloatVector fromX = fromArray(FLOATS, x0, i);
      FloatVector fromY = fromArray(FLOATS, y0, i);
      FloatVector toX = fromArray(FLOATS, x1, i);
      FloatVector toY = fromArray(FLOATS, y1, i);
      FloatVector dx = toX.sub(fromX);
      FloatVector dy = toY.sub(fromY);
      FloatVector px = fromX.sub(ax);
      FloatVector py = fromY.sub(ay);
      // Each is 1 on the left of a line and 0 on its right.
      FloatVector fromSide = zero.blend(one, px.mul(ey).compare(LT, py.mul(ex)));
      FloatVector toSide = zero.blend(one, toX.sub(ax).mul(ey).compare(LT, toY.sub(ay).mul(ex)));
      FloatVector aSide = zero.blend(one, py.mul(dx).compare(LT, px.mul(dy)));
      FloatVector bSide = zero.blend(one, fromY.sub(by).mul(dx).compare(LT, fromX.sub(bx).mul(dy)));
      FloatVector old = fromArray(FLOATS, count, i);
      old.blend(old.add(one), fromSide.sub(toSide).mul(aSide.sub(bSide)).abs().compare(GT, zero))
          .intoArray(count, i);
    }
  }

  @Override
  public void distance(
      float[] out,
      float[] x,
      float x0,
      float[] y,
      float y0,
      float more,
      float scale,
      float shift,
      int n) {
    for (int i = 0, end = Kernel.padded(n); i < end; i += LANES) {
      FloatVector dx = fromArray(FLOATS, x, i).sub(x0);
      FloatVector dy = fromArray(FLOATS, y, i).sub(y0);
      dx.mul(dx).add(dy.mul(dy).add(more)).sqrt().mul(scale).add(shift).intoArray(out, i);
    }
  }

  @Override
  public void addSquares(
      float[] out, float[] a, float[] b, float[] c, float scale, float shift, int n) {
    for (int i = 0, end = Kernel.padded(n); i < end; i += LANES) {
      FloatVector x = fromArray(FLOATS, b, i);
      FloatVector y = fromArray(FLOATS, c, i);
      x.mul(x).add(y.mul(y)).mul(scale).add(fromArray(FLOATS, a, i).add(shift)).intoArray(out, i);
    }
  }

  @Override
  public void drift(
      float[] x,
      float[] v,
      float seconds,
      float[] e,
      float xByE,
      float[] f,
      float xByF,
      float vByF,
      int n) {
    for (int i = 0, end = Kernel.padded(n); i < end; i += LANES) {
      FloatVector speed = fromArray(FLOATS, v, i);
      FloatVector push = fromArray(FLOATS, f, i);
      FloatVector noise = fromArray(FLOATS, e, i).mul(xByE).add(push.mul(xByF));
      speed.mul(seconds).add(fromArray(FLOATS, x, i)).add(noise).intoArray(x, i);
      push.mul(vByF).add(speed).intoArray(v, i);
    }
  }

  @Override
  void centreGroups(
      float[] slots, float[] x, float x0, float[] y, float y0, float[] w, int from, int to) {
    for (int slot = 0; slot < SLOTS; slot += LANES) {
      FloatVector xx = broadcast(FLOATS, 0f);
      FloatVector xy = xx;
      FloatVector yy = xx;
      for (int i = from + slot; i < to; i += SLOTS) {
        FloatVector dx = fromArray(FLOATS, x, i).sub(x0);
        FloatVector dy = fromArray(FLOATS, y, i).sub(y0);
        FloatVector weight = fromArray(FLOATS, w, i);
        FloatVector wx = weight.mul(dx);
        dx.intoArray(x, i);
        dy.intoArray(y, i);
        xx = wx.mul(dx).add(xx);
        xy = wx.mul(dy).add(xy);
        yy = weight.mul(dy).mul(dy).add(yy);
      }
      xx.intoArray(slots, slot);
      xy.intoArray(slots, slot + SLOTS);
      yy.intoArray(slots, slot + 2 * SLOTS);
    }
  }

  @Override
  void twoProducts(float[] slots, float[] w, float[] a, float[] b, int from, int to) {
    for (int slot = 0; slot < SLOTS; slot += LANES) {
      FloatVector first = broadcast(FLOATS, 0f);
      FloatVector second = first;
      for (int i = from + slot; i < to; i += SLOTS) {
        FloatVector weight = fromArray(FLOATS, w, i);
        first = weight.mul(fromArray(FLOATS, a, i)).add(first);
        second = weight.mul(fromArray(FLOATS, b, i)).add(second);
      }
      first.intoArray(slots, slot);
      second.intoArray(slots, slot + SLOTS);
    }
  }
}
