package io.spoor.kernel;

/** The kernel in plain Java, operation for operation the twin of {@code VectorKernel}. */
final class ScalarKernel extends ScalarKalman {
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
  public void sqrt(float[] out, float[] a, int n) {
    for (int i = 0, end = Kernel.padded(n); i < end; i++) {
      out[i] = (float) Math.sqrt(a[i]);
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
  float maxOfGroups(float[] a, int end) {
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
    for (int i = 0, end = Kernel.padded(n); i < end; i++) {
      float along = x[i] * cos + y[i] * sin;
      float aside = y[i] * cos - x[i] * sin - across;
      float beyond = along - (along > to ? to : along < from ? from : along);
      float own = aside * aside + beyond * beyond;
      squared[i] = own < squared[i] ? own : squared[i];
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
    for (int i = 0, end = Kernel.padded(n); i < end; i++) {
      float dx = x1[i] - x0[i];
      float dy = y1[i] - y0[i];
      if (((x0[i] - ax) * ey < (y0[i] - ay) * ex) != ((x1[i] - ax) * ey < (y1[i] - ay) * ex)
          && ((y0[i] - ay) * dx < (x0[i] - ax) * dy) != ((y0[i] - by) * dx < (x0[i] - bx) * dy)) {
        count[i]++;
      }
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
    for (int i = 0, end = Kernel.padded(n); i < end; i++) {
      float dx = x[i] - x0;
      float dy = y[i] - y0;
      out[i] = (float) Math.sqrt(dx * dx + (dy * dy + more)) * scale + shift;
    }
  }

  @Override
  public void addSquares(
      float[] out, float[] a, float[] b, float[] c, float scale, float shift, int n) {
    for (int i = 0, end = Kernel.padded(n); i < end; i++) {
      out[i] = (b[i] * b[i] + c[i] * c[i]) * scale + (a[i] + shift);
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
    for (int i = 0, end = Kernel.padded(n); i < end; i++) {
      x[i] = v[i] * seconds + x[i] + (e[i] * xByE + f[i] * xByF);
      v[i] += f[i] * vByF;
    }
  }

  @Override
  void centreGroups(
      float[] slots, float[] x, float x0, float[] y, float y0, float[] w, int from, int to) {
    centreEach(slots, x, x0, y, y0, w, from, to);
  }

  @Override
  void twoProducts(float[] slots, float[] w, float[] a, float[] b, int from, int to) {
    products(slots, w, from, b, from, to - from);
    System.arraycopy(slots, 0, slots, SLOTS, SLOTS);
    products(slots, w, from, a, from, to - from);
  }
}
