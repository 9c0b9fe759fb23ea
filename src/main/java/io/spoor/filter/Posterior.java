package io.spoor.filter;

import io.spoor.calibration.Calibration;
import io.spoor.geo.Frame;
import io.spoor.sampling.Cholesky;

/**
 * A read-only view of a cloud as a mixture of Gaussians, in which a point has no variance of its
 * own. Each Gaussian includes the covariance that slow sensor errors add. It is valid only until
 * its thread updates or views another cloud.
 *
 * <p>Components are positions, then velocities, then accelerations, along the frame's axes.
 */
public final class Posterior {
  /** The share of the weight that {@link #reach} may leave out. */
  private static final double NEGLIGIBLE = 1e-3;

  /** How many of a particle's own standard deviations {@link #reach} adds to its distance. */
  private static final double MARGIN_SIGMAS = 3.5;

  private final Cloud cloud;
  private final Calibration calibration;
  private final float[] weights;
  private final double meanSquare;

  /** The particle whose {@link #root} was asked for last, and that root. */
  private int rootParticle = -1;

  private double[][] widenedRoot = {};

  Posterior(Cloud cloud, float[] weights, double meanSquare) {
    this(cloud, cloud.calibration, weights, meanSquare);
  }

  /** A view with another calibration than the cloud's. */
  Posterior(Cloud cloud, Calibration calibration, float[] weights, double meanSquare) {
    this.cloud = cloud;
    this.calibration = calibration;
    this.weights = weights;
    this.meanSquare = meanSquare;
  }

  public static Posterior of(Cloud cloud) {
    return new Posterior(cloud, cloud.weights(cloud.scratch()).values(), Double.POSITIVE_INFINITY);
  }

  public Frame frame() {
    return cloud.frame();
  }

  public long timeMicros() {
    return cloud.timeMicros;
  }

  /** A seed that belongs to this track and step, for draws that must replay. */
  public long seed() {
    return ~cloud.stepSeed();
  }

  /** See {@link Heading#of}. */
  public double heading() {
    return Heading.of(cloud, weights);
  }

  public int count() {
    return cloud.count;
  }

  public int dimensions() {
    return cloud.layout.dimensions;
  }

  /** The number of kinematic components. */
  public int size() {
    return cloud.layout.size;
  }

  /** The number of the motion's extra components. */
  public int extras() {
    return cloud.layout.extras;
  }

  public double weight(int particle) {
    return weights[particle];
  }

  /** The mean of a kinematic component or, from {@link #size} on, one of the motion's extras. */
  public double mean(int particle, int component) {
    return cloud.rows[component][particle];
  }

  /** Element (i, j) of the upper triangular R for which R R' is the particle's own covariance. */
  public double root(int particle, int i, int j) {
    if (calibration.widens()) {
      return widenedRoot(particle)[i][j];
    }
    StateLayout layout = cloud.layout;
    if (!layout.isGaussian() || (i != j && layout.upper(i, j) < 0)) {
      return 0;
    }
    double sigma = Math.sqrt(cloud.rows[layout.diagonal(j)][particle]);
    return i == j ? sigma : sigma * cloud.rows[layout.upper(i, j)][particle];
  }

  private double[][] widenedRoot(int particle) {
    if (particle != rootParticle) {
      double[][] covariance = new double[size()][size()];
      for (int j = 0; j < size(); j++) {
        for (int i = 0; i <= j; i++) {
          covariance[i][j] = covariance(particle, i, j);
        }
      }
      widenedRoot = Cholesky.upper(covariance);
      rootParticle = particle;
    }
    return widenedRoot;
  }

  /** Whether every particle's {@link #covariance} is zero. */
  public boolean isPoints() {
    return !cloud.layout.isGaussian() && !calibration.widens();
  }

  /** Element (i, j) of the particle's own covariance, for i up to j. */
  public double covariance(int particle, int i, int j) {
    StateLayout layout = cloud.layout;
    double sum = calibration.covariance(i, j);
    for (int k = j; k < layout.size && layout.isGaussian(); k++) {
      if ((k == i || layout.upper(i, k) >= 0) && (k == j || layout.upper(j, k) >= 0)) {
        double left = k == i ? 1 : cloud.rows[layout.upper(i, k)][particle];
        double right = k == j ? 1 : cloud.rows[layout.upper(j, k)][particle];
        sum += left * right * cloud.rows[layout.diagonal(k)][particle];
      }
    }
    return sum;
  }

  /**
   * A horizontal distance from the origin within which all but a thousandth of the weight lies, by
   * Chebyshev's inequality. It costs nothing, and is infinite outside a step.
   */
  public double roughReach() {
    return Math.sqrt(meanSquare / NEGLIGIBLE);
  }

  /**
   * The same from a pass over the particles: about five standard deviations for a round Gaussian.
   */
  public double reach() {
    float minWeight = (float) (NEGLIGIBLE / cloud.count);
    float[] x = cloud.rows[0];
    float[] y = cloud.rows[1];
    float[] own = cloud.layout.isGaussian() ? horizontalVariances() : x;
    float farthest = 0;
    float widest = 0;
    for (int i = 0; i < cloud.count; i++) {
      float square = x[i] * x[i] + y[i] * y[i];
      if (square > farthest && weights[i] >= minWeight) {
        farthest = square;
      }
      if (own[i] > widest && weights[i] >= minWeight) {
        widest = own[i];
      }
    }
    double slow = calibration.covariance(0, 0) + calibration.covariance(1, 1);
    double margin = MARGIN_SIGMAS * Math.sqrt((cloud.layout.isGaussian() ? widest : 0) + slow);
    return Math.min(roughReach(), Math.sqrt(farthest) + margin);
  }

  private float[] horizontalVariances() {
    StateLayout layout = cloud.layout;
    float[] sum = cloud.rows[layout.diagonal(0)].clone();
    for (int k = 1; k < layout.size; k++) {
      float[] d = cloud.rows[layout.diagonal(k)];
      for (int axis = 0; axis < 2; axis++) {
        if (k == axis) {
          for (int i = 0; i < cloud.count; i++) {
            sum[i] += d[i];
          }
        } else if (layout.upper(axis, k) >= 0) {
          float[] u = cloud.rows[layout.upper(axis, k)];
          for (int i = 0; i < cloud.count; i++) {
            sum[i] += u[i] * u[i] * d[i];
          }
        }
      }
    }
    return sum;
  }
}
