package io.spoor.filter;

import org.jspecify.annotations.Nullable;

/**
 * A weighted sample of four particles, one from each quarter of a cloud. It gives a rough mean for
 * a small part of the time that a pass over all particles takes.
 *
 * @param a the index of the first, whose weight is {@code wa}; the four weights sum to 1
 */
record FourParticles(int a, int b, int c, int d, float wa, float wb, float wc, float wd) {
  /**
   * The horizontal variance of the means may be this many times that in D, of the particles' own U
   * D U'. D holds the variances given the velocity, which are typically half of the whole.
   */
  private static final float MAX_SPREAD = 2;

  /** Below this, one particle has nearly all of the weight, and the spread cannot be judged. */
  private static final float MIN_SHARE_SHOWN = 0.25f;

  /**
   * The first four that together have at least the weight of an average particle. Those tried first
   * nearly always do, whereas a test of each one's weight is a branch that is often mispredicted.
   */
  static FourParticles of(float[] weights, int count) {
    int quarter = count / 4;
    for (int a = 0; ; a++) {
      int b = a + quarter;
      int c = b + quarter;
      int d = c + quarter;
      float sum = (weights[a] + weights[b]) + (weights[c] + weights[d]);
      if (sum * count >= 1 || d == count - 1) {
        float scale = 1 / sum;
        return new FourParticles(
            a,
            b,
            c,
            d,
            scale * weights[a],
            scale * weights[b],
            scale * weights[c],
            scale * weights[d]);
      }
    }
  }

  /** The same particles, with weights that make each {@link #mean} one of x p / q. */
  FourParticles timesRatio(float[] p, float[] q) {
    return new FourParticles(
        a, b, c, d, wa * p[a] / q[a], wb * p[b] / q[b], wc * p[c] / q[c], wd * p[d] / q[d]);
  }

  float mean(float[] x) {
    return (wa * x[a] + wb * x[b]) + (wc * x[c] + wd * x[d]);
  }

  /** Writes the mean of each row that is not null. */
  double[] means(float[] @Nullable [] rows, double[] out) {
    for (int i = 0; i < rows.length; i++) {
      float[] row = rows[i];
      if (row != null) {
        out[i] = mean(row);
      }
    }
    return out;
  }

  float meanProduct(float[] x, float[] y) {
    return (wa * x[a] * y[a] + wb * x[b] * y[b]) + (wc * x[c] * y[c] + wd * x[d] * y[d]);
  }

  /**
   * Whether the four can stand for the whole cloud: they are Kalman particles, and their means
   * differ by less than their own uncertainty.
   */
  boolean agree(Cloud cloud) {
    StateLayout layout = cloud.layout;
    // The share of a variance that a sample with these weights shows.
    float shown = 1 - ((wa * wa + wb * wb) + (wc * wc + wd * wd));
    if (!layout.isGaussian() || a == d || shown < MIN_SHARE_SHOWN) {
      return false;
    }
    float[][] rows = cloud.rows;
    float own = mean(rows[layout.diagonal(0)]) + mean(rows[layout.diagonal(1)]);
    return variance(rows[0]) + variance(rows[1]) <= shown * MAX_SPREAD * own;
  }

  private float variance(float[] x) {
    float mean = mean(x);
    return (wa * square(x[a] - mean) + wb * square(x[b] - mean))
        + (wc * square(x[c] - mean) + wd * square(x[d] - mean));
  }

  private static float square(float x) {
    return x * x;
  }
}
