package io.spoor.smoothing;

import io.spoor.geo.Frame;
import io.spoor.geo.Vector3;
import io.spoor.geo.map.AreaMap;
import io.spoor.track.Estimate.Covariance;
import org.jspecify.annotations.Nullable;

/**
 * Finds the point of an area at which a Gaussian is densest (estimate projection; Simon 2010). It
 * searches ellipses of growing Mahalanobis distance about the mean.
 */
final class AreaProjection {
  private static final int DIRECTIONS = 24;
  private static final double MIN_SIGMAS = 0.02;
  private static final double MAX_SIGMAS = 4;
  private static final double GROWTH = 1.3;

  private AreaProjection() {}

  /** The offset of that point from a mean at the frame's origin; null if there is none near. */
  static @Nullable Vector3 offset(AreaMap map, Frame mean, Covariance cov) {
    AreaMap.View area = map.in(mean);
    if (area.contains(0, 0)) {
      return Vector3.ZERO;
    }
    // The Cholesky factor of the covariance.
    double xx = Math.sqrt(cov.xx());
    double yx = cov.xy() / xx;
    double yy = Math.sqrt(Math.max(0, cov.yy() - yx * yx));
    for (double sigmas = MIN_SIGMAS; sigmas < MAX_SIGMAS; sigmas *= GROWTH) {
      Vector3 best = null;
      double bestClearance = 0;
      for (int k = 0; k < DIRECTIONS; k++) {
        double a = sigmas * StrictMath.cos(2 * Math.PI * k / DIRECTIONS);
        double b = sigmas * StrictMath.sin(2 * Math.PI * k / DIRECTIONS);
        Vector3 point = new Vector3(xx * a, yx * a + yy * b, 0);
        double clearance = area.clearance(point.x(), point.y());
        if (clearance > bestClearance) {
          best = point;
          bestClearance = clearance;
        }
      }
      if (best != null) {
        return best;
      }
    }
    return null;
  }
}
