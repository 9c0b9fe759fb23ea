package io.spoor.geo;

/** Internal. A Gaussian position in a plane, in metres, with covariance S = [xx, xy; xy, yy]. */
public record PlaneGaussian(double x, double y, double xx, double xy, double yy) {
  public PlaneGaussian widened(double variance) {
    return new PlaneGaussian(x, y, xx + variance, xy, yy + variance);
  }

  /** This Gaussian with a negligible variance added, so that S can be inverted. */
  public PlaneGaussian regularized() {
    return widened(1e-12 * (1 + xx + yy));
  }

  public double determinant() {
    return xx * yy - xy * xy;
  }

  /** The inner product a' inv(S) b. */
  public double whitenedDot(double ax, double ay, double bx, double by) {
    return (ax * (yy * bx - xy * by) + ay * (xx * by - xy * bx)) / determinant();
  }

  /** The squared Mahalanobis distance from the mean to a point. */
  public double mahalanobisSquared(double toX, double toY) {
    return whitenedDot(toX - x, toY - y, toX - x, toY - y);
  }

  /** The variance along the direction in which it is largest. */
  public double maxVariance() {
    return (xx + yy) / 2 + Math.sqrt((xx - yy) * (xx - yy) / 4 + xy * xy);
  }

  /** The distribution of this position minus an independent one. */
  public PlaneGaussian minus(PlaneGaussian other) {
    return new PlaneGaussian(x - other.x, y - other.y, xx + other.xx, xy + other.xy, yy + other.yy);
  }

  /** The squared Mahalanobis distance of the origin. */
  public double squaredDistance() {
    return (x * x * yy - 2 * x * y * xy + y * y * xx) / determinant();
  }

  /** The log density at the origin. */
  public double logDensity() {
    return StrictMath.log(peakDensity()) - squaredDistance() / 2;
  }

  /** The density at the mean, for each square metre. */
  public double peakDensity() {
    return 1 / (2 * Math.PI * Math.sqrt(determinant()));
  }
}
