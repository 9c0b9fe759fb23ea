package io.spoor.filter;

import io.spoor.calibration.KalmanGain;
import io.spoor.kernel.Kernel;
import io.spoor.sampling.Matrices;
import io.spoor.sampling.Weights;

/**
 * Estimates P H' for a cloud's covariance P, in a small part of the time that {@link GaussianState}
 * takes. The mean of the particles' own U D U' is taken from four of them. The covariance of their
 * means needs a pass over all, and is left out where those four show it to be the smaller part. So
 * the result is exact for points, and for Kalman particles that are all alike.
 */
final class GainEstimator {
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

  GainEstimator(ScratchBuffers scratch, Cloud cloud, Weights weights) {
    this.scratch = scratch;
    this.cloud = cloud;
    this.weights = weights.values();
    layout = cloud.layout;
    a = typicalParticle(0);
    b = typicalParticle(cloud.count / 4);
    c = typicalParticle(cloud.count / 2);
    d = typicalParticle(cloud.count * 3 / 4);
  }

  /** See {@link KalmanGain#of}. */
  KalmanGain gain(double[][] gradients, double share) {
    double[][] products = Matrices.zeros(gradients.length, layout.fullSize);
    double[] variances = new double[layout.fullSize];
    for (int m = 0; m < gradients.length && layout.isGaussian(); m++) {
      variances = ownCovarianceTimes(gradients[m], products[m]);
    }
    boolean meansAreSpread =
        a == d
            || sampleVariance(0) + sampleVariance(1)
                >= MAX_IGNORED_SHARE * (variances[0] + variances[1]);
    for (int j = 0; j < variances.length; j++) {
      if (!isMeasured(gradients, j)) {
        variances[j] = 0;
      } else if (meansAreSpread) {
        variances[j] += addColumnOfMeans(j, gradients, products);
      }
    }
    return KalmanGain.of(gradients, products, variances, share);
  }

  /** The first particle from this one on, going round, that has at least half the mean weight. */
  private int typicalParticle(int from) {
    int i = from;
    for (int left = cloud.count; left > 0 && weights[i] * cloud.count < 0.5f; left--) {
      i = i + 1 < cloud.count ? i + 1 : 0;
    }
    return i;
  }

  private double sampleMean(int row) {
    float[] x = cloud.rows[row];
    return (x[a] + x[b] + x[c] + x[d]) / 4;
  }

  /** Half the mean squared difference of two pairs, which is an unbiased estimate. */
  private double sampleVariance(int row) {
    float[] x = cloud.rows[row];
    return ((x[a] - x[c]) * (x[a] - x[c]) + (x[b] - x[d]) * (x[b] - x[d])) / 4;
  }

  /** Adds U D U' h to a product, column of U by column, and returns the diagonal of U D U'. */
  private double[] ownCovarianceTimes(double[] h, double[] product) {
    double[] variances = new double[h.length];
    double[] u = new double[h.length];
    for (int k = 0; k < h.length; k++) {
      double variance = sampleMean(layout.diagonal(k));
      double projection = h[k];
      int[] above = layout.above(k);
      for (int i : above) {
        u[i] = sampleMean(layout.upper(i, k));
        projection += u[i] * h[i];
      }
      variances[k] += variance;
      product[k] += variance * projection;
      for (int i : above) {
        variances[i] += variance * u[i] * u[i];
        product[i] += variance * projection * u[i];
      }
    }
    return variances;
  }

  /** Adds what column j of the means' covariance gives, and returns its element j. */
  private double addColumnOfMeans(int j, double[][] gradients, double[][] products) {
    Kernel kernel = scratch.work.kernel();
    double mean = kernel.dot(weights, cloud.rows[j], 0, cloud.count);
    // The products w (x_j - mean) sum to zero, so the other component need not be centred.
    float[] centred = scratch.temporary;
    kernel.affine(centred, cloud.rows[j], 1, (float) -mean, cloud.count);
    kernel.multiply(centred, centred, weights, cloud.count);
    double variance = 0;
    for (int i = 0; i < layout.fullSize; i++) {
      double covariance = kernel.dot(centred, cloud.rows[layout.meanRow(i)], 0, cloud.count);
      variance = i == j ? covariance : variance;
      for (int m = 0; m < gradients.length; m++) {
        products[m][i] += covariance * gradients[m][j];
      }
    }
    return variance;
  }

  private static boolean isMeasured(double[][] gradients, int component) {
    for (double[] gradient : gradients) {
      if (gradient[component] != 0) {
        return true;
      }
    }
    return false;
  }
}
