package io.spoor.filter;

import io.spoor.model.Frame;

/**
 * A read-only view of a cloud as a mixture of Gaussians, in which a point has no variance. It holds
 * only until its thread steps or views another cloud.
 *
 * <p>Components are positions, then velocities, then accelerations, along the frame's axes.
 */
public final class Posterior {
  private final Cloud cloud;
  private final float[] weights;

  Posterior(Cloud cloud, float[] weights) {
    this.cloud = cloud;
    this.weights = weights;
  }

  public static Posterior of(Cloud cloud) {
    return new Posterior(cloud, cloud.weights(cloud.desk()).values());
  }

  public Frame frame() {
    return cloud.frame;
  }

  public long timeMicros() {
    return cloud.timeMicros;
  }

  /** A seed that belongs to this track and step, for draws that must replay. */
  public long seed() {
    return ~cloud.stepSeed();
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

  public double weight(int particle) {
    return weights[particle];
  }

  /** The mean of a kinematic component or, from {@link #size} on, one of the motion's extras. */
  public double mean(int particle, int component) {
    return cloud.rows[component][particle];
  }

  /** Element (i, j) of the upper triangular R for which R R' is the particle's own covariance. */
  public double root(int particle, int i, int j) {
    Layout layout = cloud.layout;
    if (!layout.isGaussian() || (i != j && layout.upper(i, j) < 0)) {
      return 0;
    }
    double spread = Math.sqrt(cloud.rows[layout.diagonal(j)][particle]);
    return i == j ? spread : spread * cloud.rows[layout.upper(i, j)][particle];
  }
}
