package io.spoor.filter;

import io.spoor.kernel.Kernel;
import io.spoor.sampling.Weights;

/**
 * Some columns of a cloud's covariance, roughly, in a small part of the time that {@link
 * GaussianState} takes. The mean of the particles' own U D U' is taken from four of them. The
 * covariance of their means needs a pass over all, and is left out where those four show it to be
 * the smaller part. So the result is exact for points, and for Kalman particles that are all alike.
 */
final class CovarianceColumns {
  /** The means' covariance is left out if its horizontal trace is below this share of their own. */
  private static final double MAX_IGNORED_SHARE = 0.5;

  private final ScratchBuffers scratch;
  private final Cloud cloud;
  private final StateLayout layout;
  private final float[] weights;

  // The four particles, one from each quarter of the cloud.
  private final int a;
  private final int b;
  private final int c;
  private final int d;

  /** For each row of U and D, its mean over those four. */
  private final double[] sampleMeans;

  private final boolean meansAreSpread;

  CovarianceColumns(ScratchBuffers scratch, Cloud cloud, Weights weights) {
    this.scratch = scratch;
    this.cloud = cloud;
    this.weights = weights.values();
    layout = cloud.layout;
    a = typicalParticle(0);
    b = typicalParticle(cloud.count / 4);
    c = typicalParticle(cloud.count / 2);
    d = typicalParticle(cloud.count * 3 / 4);
    sampleMeans = new double[layout.logWeight()];
    for (int row = layout.diagonal(0); row < sampleMeans.length; row++) {
      float[] x = cloud.rows[row];
      sampleMeans[row] = (x[a] + x[b] + x[c] + x[d]) / 4;
    }
    meansAreSpread =
        !layout.isGaussian()
            || a == d
            || sampleVariance(0) + sampleVariance(1)
                > MAX_IGNORED_SHARE
                    * (sampleMeans[layout.diagonal(0)] + sampleMeans[layout.diagonal(1)]);
  }

  /** The first particle from this one on, going round, that has at least half the mean weight. */
  private int typicalParticle(int from) {
    int i = from;
    for (int left = cloud.count; left > 0 && weights[i] * cloud.count < 0.5f; left--) {
      i = i + 1 < cloud.count ? i + 1 : 0;
    }
    return i;
  }

  /** Half the mean squared difference of two pairs, which is an unbiased estimate. */
  private double sampleVariance(int row) {
    float[] x = cloud.rows[row];
    return ((x[a] - x[c]) * (x[a] - x[c]) + (x[b] - x[d]) * (x[b] - x[d])) / 4;
  }

  /** The covariance of every component of the full state with kinematic component j. */
  double[] column(int j) {
    double[] column = meansAreSpread ? columnOfMeans(j) : new double[layout.fullSize];
    // Add U D times row j of U.
    for (int k = 0; k < column.length && layout.isGaussian(); k++) {
      int row = layout.upper(j, k);
      if (row >= 0 || k == j) {
        double scale = sampleMeans[layout.diagonal(k)] * (k == j ? 1 : sampleMeans[row]);
        column[k] += scale;
        for (int i : layout.above(k)) {
          column[i] += sampleMeans[layout.upper(i, k)] * scale;
        }
      }
    }
    return column;
  }

  private double[] columnOfMeans(int j) {
    Kernel kernel = scratch.work.kernel();
    double mean = kernel.dot(weights, cloud.rows[j], 0, cloud.count);
    // The products w (x_j - mean) sum to zero, so the other component need not be centred.
    float[] centred = scratch.temporary;
    kernel.affine(centred, cloud.rows[j], 1, (float) -mean, cloud.count);
    kernel.multiply(centred, centred, weights, cloud.count);
    double[] column = new double[layout.fullSize];
    for (int i = 0; i < column.length; i++) {
      column[i] = kernel.dot(centred, cloud.rows[layout.meanRow(i)], 0, cloud.count);
    }
    return column;
  }
}
