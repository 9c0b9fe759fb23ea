package io.spoor.kernel;

/** The kernel in plain Java, operation for operation the twin of {@code VectorKernel}. */
final class ScalarKernel extends ScalarFunctions {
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
  float maxOfWhole(float[] a, int end) {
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
  public void widenPivot(
      float[] d, float[] left, float[] pivot, float[] gain, float[] kept, int n) {
    for (int i = 0, end = Kernel.padded(n); i < end; i++) {
      float part = left[i] * pivot[i];
      float grown = part * pivot[i] + d[i];
      float inverse = 1 / grown;
      gain[i] = part * inverse;
      kept[i] = d[i] * inverse;
      left[i] *= kept[i];
      d[i] = grown;
    }
  }

  @Override
  public void widenRow(float[] u, float[] a, float[] pivot, float[] gain, float[] kept, int n) {
    for (int i = 0, end = Kernel.padded(n); i < end; i++) {
      float old = u[i];
      u[i] = old * kept[i] + a[i] * gain[i];
      a[i] -= pivot[i] * old;
    }
  }

  @Override
  public void updatePivot(
      float[] d, float[] variance, float[] f, float[] weighted, float[] lean, int n) {
    for (int i = 0, end = Kernel.padded(n); i < end; i++) {
      float old = variance[i];
      weighted[i] = d[i] * f[i];
      variance[i] = weighted[i] * f[i] + old;
      lean[i] = f[i] / old;
      d[i] *= old / variance[i];
    }
  }

  @Override
  public void updateRow(float[] u, float[] gain, float[] weighted, float[] lean, int n) {
    for (int i = 0, end = Kernel.padded(n); i < end; i++) {
      float old = u[i];
      u[i] = old - gain[i] * lean[i];
      gain[i] += old * weighted[i];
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
  public void distance(float[] out, float[] x, float x0, float[] y, float y0, float more, int n) {
    for (int i = 0, end = Kernel.padded(n); i < end; i++) {
      float dx = x[i] - x0;
      float dy = y[i] - y0;
      out[i] = (float) Math.sqrt(dx * dx + (dy * dy + more));
    }
  }

  @Override
  public void lookUp(float[] out, float[] table, float[] index, int n) {
    for (int i = 0, end = Kernel.padded(n); i < end; i++) {
      float value = table[0];
      for (int k = 1; k < table.length; k++) {
        value = index[i] == k ? table[k] : value;
      }
      out[i] = value;
    }
  }

  @Override
  public void passEdge(
      float[] count, float[] value, float[] edge, float[] point, float[] next, int n) {
    for (int i = 0, end = Kernel.padded(n); i < end; i++) {
      if (edge[i] < point[i]) {
        count[i] += 1;
        value[i] = next[i];
      }
    }
  }
}
