package io.spoor.filter;

import io.spoor.calibration.KalmanGain;
import io.spoor.kernel.Kernel;
import io.spoor.sampling.Matrices;
import org.jspecify.annotations.Nullable;

/**
 * Estimates the gain K = P H' that holds for a cloud's posterior covariance P at unit noise, in a
 * small part of the time that {@link GaussianState} takes. The mean of the particles' own U D U' is
 * taken from {@link FourParticles}. The covariance of their means needs a pass over all, and is
 * left out where those four agree. So the result is exact for points, and for Kalman particles that
 * are all alike.
 */
final class GainEstimator implements KalmanGain {
  private final Cloud cloud;
  private final StateLayout layout;
  private final FourParticles sample;
  private final double[][] gradients;
  private final double[][] gains;

  /** The variances of the means; null if they are left out. */
  private final double @Nullable [] spread;

  /**
   * H K cannot exceed 1 in a linear Gaussian model, so the gain is limited to that where heavy
   * tails or separate peaks make it.
   *
   * @param agree whether the sample {@link FourParticles#agree agrees}
   * @param applied the measurement's only component, if the filter's update has left it
   * @param share how much of its full effect the measurement had
   */
  GainEstimator(
      ScratchBuffers scratch,
      Cloud cloud,
      float[] weights,
      FourParticles sample,
      boolean agree,
      double[][] gradients,
      @Nullable AppliedComponent applied,
      double share) {
    this.cloud = cloud;
    this.gradients = gradients;
    layout = cloud.layout;
    this.sample = sample;
    gains = new double[gradients.length][];
    for (int c = 0; c < gains.length; c++) {
      gains[c] = applied != null ? ownProduct(applied) : ownProduct(gradients[c]);
    }
    spread = agree ? null : addProductsOfMeans(scratch, weights);
    for (int c = 0; c < gains.length; c++) {
      double[] gain = gains[c];
      double projection = Matrices.dot(gain, gradients[c]);
      for (int i = 0; (projection > 1 || share < 1) && i < gain.length; i++) {
        gain[i] *= share / Math.max(1, projection);
      }
    }
  }

  @Override
  public double[][] gradients() {
    return gradients;
  }

  @Override
  public double[][] gains() {
    return gains;
  }

  @Override
  public boolean meansAreSpread() {
    return spread != null;
  }

  @Override
  public double variance(int i) {
    if (!isMeasured(i)) {
      return 0;
    }
    double variance = spread == null ? 0 : spread[i];
    for (int j = i; layout.isGaussian() && j < layout.size; j++) {
      double u = j == i ? 1 : layout.upper(i, j) < 0 ? 0 : mean(layout.upper(i, j));
      variance += u * u * mean(layout.diagonal(j));
    }
    return variance;
  }

  private double mean(int row) {
    return sample.mean(cloud.rows[row]);
  }

  /** U D U' h, column of U by column. */
  private double[] ownProduct(double[] h) {
    double[] product = new double[h.length];
    double[] u = new double[h.length];
    for (int j = 0; layout.isGaussian() && j < h.length; j++) {
      double projection = h[j];
      int[] above = layout.above(j);
      for (int i : above) {
        u[i] = mean(layout.upper(i, j));
        projection += u[i] * h[i];
      }
      projection *= mean(layout.diagonal(j));
      product[j] += projection;
      for (int i : above) {
        product[i] += projection * u[i];
      }
    }
    return product;
  }

  /** The same product, from the P h before the update: an update multiplies that by R / S. */
  private double[] ownProduct(AppliedComponent applied) {
    return sample
        .timesRatio(applied.noise(), applied.innovationVariance())
        .means(applied.crossCovariance(), new double[layout.fullSize]);
  }

  /** Adds what the covariance of the means gives to each gain, and returns their variances. */
  private double[] addProductsOfMeans(ScratchBuffers scratch, float[] weights) {
    Kernel kernel = scratch.work.kernel();
    float[][] means = new float[layout.fullSize][];
    for (int i = 0; i < means.length; i++) {
      means[i] = cloud.rows[layout.meanRow(i)];
    }
    double[] variances = new double[means.length];
    for (int j = 0; j < means.length; j++) {
      if (!isMeasured(j)) {
        continue;
      }
      // The products w (x_j - mean) sum to zero, so the other component need not be centred.
      float[] centred = scratch.temporary;
      double mean = kernel.dot(weights, means[j], 0, cloud.count);
      kernel.affine(centred, means[j], 1, (float) -mean, cloud.count);
      kernel.multiply(centred, centred, weights, cloud.count);
      double[] column = new double[means.length];
      kernel.addDots(column, centred, means, cloud.count);
      variances[j] = column[j];
      for (int c = 0; c < gains.length; c++) {
        for (int i = 0; i < column.length; i++) {
          gains[c][i] += column[i] * gradients[c][j];
        }
      }
    }
    return variances;
  }

  private boolean isMeasured(int component) {
    for (double[] gradient : gradients) {
      if (gradient[component] != 0) {
        return true;
      }
    }
    return false;
  }
}
