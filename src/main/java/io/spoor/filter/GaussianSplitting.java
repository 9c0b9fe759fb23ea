package io.spoor.filter;

import io.spoor.kernel.Workspace;
import io.spoor.model.sensor.PolarOrigin;
import org.jspecify.annotations.Nullable;

/**
 * Shrinks each particle's Gaussian until a range, bearing or signal strength is nearly linear over
 * it, without changing the distribution that the cloud represents.
 *
 * <p>A Gaussian is a mixture of narrower ones: N(m, P) is the average of its Kalman posteriors over
 * all values of a measurement. So each particle draws a pseudo-measurement from its own prediction
 * and is updated with it. Variance leaves the particle's covariance and reappears as a random move
 * of its mean. Whatever is not correlated with the position, such as most of the velocity, stays in
 * the covariance.
 *
 * <p>At distance r from the sensor, the variance is limited to (r maxAngle)^2 along the line of
 * sight, and to r^2 {@link #angularLimit} across it.
 */
final class GaussianSplitting {
  /** A variance is left alone unless some particle exceeds its limit by this factor. */
  private static final double TOLERANCE = 1.2;

  private final KalmanParticles gaussians;
  private final Workspace work;
  private final PolarOrigin origin;
  private final int particles;

  /** Each particle's variance of its direction from the sensor, in square radians. */
  private final float[] angularVariance;

  private boolean meansMoved;

  /** Each particle's distance from the sensor, and unit vectors along and across that line. */
  @SuppressWarnings("ArrayRecordComponent") // A view of scratch arrays, never compared.
  private record LineOfSight(float[] distance, float[][] along, float[][][] across) {}

  private GaussianSplitting(KalmanParticles gaussians, PolarOrigin origin, int particles) {
    this.gaussians = gaussians;
    this.origin = origin;
    this.particles = particles;
    work = gaussians.work();
    angularVariance = work.take();
  }

  /** Splits the Gaussians, and returns the angular variance that each has left. */
  static float[] apply(KalmanParticles gaussians, PolarOrigin origin, int particles) {
    PolarOrigin partner = origin.partner();
    if (partner != null) {
      apply(gaussians, partner, particles);
    }
    if (origin.maxSigma() < Double.POSITIVE_INFINITY) {
      Workspace work = gaussians.work();
      limitHorizontally(gaussians, work.fill(work.take(), origin.maxSigma() * origin.maxSigma()));
    }
    GaussianSplitting splitting = new GaussianSplitting(gaussians, origin, particles);
    splitting.limitAllDirections();
    if (splitting.meansMoved) {
      // Moving a mean changes its line of sight, and so its limits.
      splitting.limitAllDirections();
    }
    return splitting.angularVariance;
  }

  /** Limits each particle's variance along the x and y axes. */
  static void limitHorizontally(KalmanParticles gaussians, float[] limit) {
    int mark = gaussians.work().mark();
    for (int axis = 0; axis < 2; axis++) {
      limitComponent(gaussians, axis, limit);
    }
    gaussians.work().release(mark);
  }

  /** Limits each particle's variance of one component of the state. */
  static void limitComponent(KalmanParticles gaussians, int component, float[] limit) {
    float[] @Nullable [] projection = gaussians.component(component);
    split(gaussians, projection, gaussians.covariance(projection, projection), limit);
  }

  private void limitAllDirections() {
    int mark = work.mark();
    meansMoved = false;
    LineOfSight line = lineOfSight();
    float[] radialLimit = squaredDistance(line);
    limitVariance(line.along, work.affine(radialLimit, radialLimit, maxAngleSquared(), 0));
    if (meansMoved) {
      line = lineOfSight();
    }
    float[] squaredDistance = squaredDistance(line);
    float[] crossLimit = angularLimit(line.distance);
    work.multiply(crossLimit, crossLimit, squaredDistance);
    work.fill(angularVariance, 0);
    for (float[][] direction : line.across) {
      work.addScaled(angularVariance, angularVariance, limitVariance(direction, crossLimit), 1);
    }
    work.divide(angularVariance, angularVariance, squaredDistance);
    work.release(mark);
  }

  /**
   * The largest angular variance: small enough that the curvature of a range's ring stays below its
   * noise, but not so small that the particles together no longer cover the ring.
   */
  private float[] angularLimit(float[] distance) {
    float[] limit = work.fill(work.take(), origin.curvatureLimit());
    work.divide(limit, limit, distance);
    return work.clamp(limit, limit, origin.coverageLimit(particles), maxAngleSquared());
  }

  /** Limits the variance along a unit vector, and returns the new variance. */
  private float[] limitVariance(float[][] direction, float[] limit) {
    float[] @Nullable [] gradient = new float[gaussians.layout().size][];
    int firstRow = origin.derivative() * gaussians.layout().dimensions;
    System.arraycopy(direction, 0, gradient, firstRow, direction.length);
    float[] @Nullable [] projection = gaussians.project(gradient);
    float[] variance = gaussians.covariance(projection, projection);
    meansMoved |= split(gaussians, projection, variance, limit);
    return variance;
  }

  /**
   * Reduces a variance V to the limit L, in place, and returns whether any mean moved. A
   * pseudo-measurement with noise R = V / (V / L - 1) does that, since V R / (V + R) = L. Its
   * innovation is drawn from N(0, V + R).
   */
  private static boolean split(
      KalmanParticles gaussians, float[] @Nullable [] projection, float[] variance, float[] limit) {
    Workspace work = gaussians.work();
    int mark = work.mark();
    float[] ratio = work.divide(work.take(), variance, limit);
    boolean exceeded = work.max(ratio) > TOLERANCE;
    if (exceeded) {
      // A particle that is within its limit gets so much noise that it hardly changes.
      float[] excess = work.atLeast(ratio, work.affine(ratio, ratio, 1, -1), 1e-6);
      float[] noise = work.divide(work.take(), variance, excess);
      work.affine(noise, noise, 1, 1e-20);
      float[] innovation = work.addScaled(work.take(), variance, noise, 1);
      work.multiply(innovation, work.sqrt(innovation, innovation), work.normals());
      gaussians.update(projection, innovation, noise, work.take());
      work.divide(variance, variance, work.affine(excess, excess, 1, 1));
    }
    work.release(mark);
    return exceeded;
  }

  private LineOfSight lineOfSight() {
    PolarOrigin.Offsets offsets = origin.offsets(gaussians.state());
    float[] distance = offsets.distance();
    // The small constants give a direction to a particle that is exactly at the sensor.
    float[] x = work.affine(work.take(), offsets.axes()[0], 1, 1e-6);
    float[] y = offsets.axes()[1];
    float[] horizontal = work.fill(work.take(), 1e-20);
    work.addProduct(horizontal, horizontal, x, x, 1);
    work.addProduct(horizontal, horizontal, y, y, 1);
    work.sqrt(horizontal, horizontal);
    work.divide(x, x, horizontal);
    work.divide(y, y, horizontal);
    float[][] sideways = {work.affine(work.take(), y, -1, 0), x};
    if (origin.axes() == 2) {
      return new LineOfSight(distance, new float[][] {x, y}, new float[][][] {sideways});
    }
    // The cosine and sine of the elevation.
    float[] cos = work.divide(horizontal, horizontal, distance);
    float[] sin = work.divide(work.take(), offsets.axes()[2], distance);
    float[] minusSin = work.affine(work.take(), sin, -1, 0);
    float[][] along = {product(x, cos), product(y, cos), sin};
    float[][] upwards = {product(x, minusSin), product(y, minusSin), cos};
    return new LineOfSight(distance, along, new float[][][] {sideways, upwards});
  }

  private float[] squaredDistance(LineOfSight line) {
    return product(line.distance, line.distance);
  }

  private float[] product(float[] a, float[] b) {
    return work.multiply(work.take(), a, b);
  }

  private double maxAngleSquared() {
    return origin.maxAngle() * origin.maxAngle();
  }
}
