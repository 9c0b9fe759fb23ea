package io.spoor.risk;

import io.spoor.geo.PlaneGaussian;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/**
 * The importance sampling proposal for the path of one {@link GaussianTrajectory}. It is a mixture
 * with one component for each design point (Melchers 1989, "Importance sampling in structural
 * systems").
 *
 * <p>Let p be the trajectory's own density. At the time of design point i, which lies at d_i, the
 * position y_i has the marginal N(m_i, S_i). Component i replaces that marginal by g_i, and leaves
 * the rest of the path, given y_i, as it is. The ratio of the proposal q to p is therefore
 *
 * <pre>
 * q / p = a_0 + sum_i a_i g_i(y_i) / N(y_i; m_i, S_i)
 * g_i   = (1 - c_i) N(d_i, S_i) + c_i N(d_i, s^2 I)
 * </pre>
 *
 * <p>The first term is p itself. It makes this a defensive mixture, whose importance weights p / q
 * never exceed 1 / a_0 (Hesterberg 1995, "Weighted average importance sampling and defensive
 * mixture distributions"). N(d_i, S_i) is a mean shift onto the design point. Such paths would
 * mostly miss a zone that is thin compared with S_i, so in that case a share c_i of them come from
 * a narrow Gaussian, whose standard deviation s is of the order of the zone's thickness.
 */
final class ShiftedMixtureProposal {
  /** The weight a_0, if any design point is in range. */
  private static final double DEFENSIVE_WEIGHT = 0.2;

  /** The share c_i, where the zone is thin. */
  private static final double NARROW_SHARE = 0.75;

  /**
   * Weight a_i is proportional to exp(-this * squared Mahalanobis distance of d_i). The density
   * would have 0.5 here, but {@link DesignPointSearch} has already chosen the points by density.
   */
  private static final double DISTANCE_PENALTY = 0.125;

  private final List<DesignPoint> designPoints;
  private final double narrowSigma;
  private final PlaneGaussian[] marginals;
  private final double[] weights;
  private double defensiveWeight = 1;

  /**
   * One component of the mixture.
   *
   * @param marginal the trajectory's own N(m_i, S_i) at the design point's time
   * @param narrow whether to draw from N(d_i, s^2 I) rather than from N(d_i, S_i)
   */
  record Component(DesignPoint point, PlaneGaussian marginal, boolean narrow) {}

  /**
   * With no design points, the proposal is the trajectory's own distribution.
   *
   * @param narrowSigma s, in metres
   */
  ShiftedMixtureProposal(List<DesignPoint> designPoints, double narrowSigma) {
    this.designPoints = designPoints;
    this.narrowSigma = narrowSigma;
    marginals = new PlaneGaussian[designPoints.size()];
    weights = new double[designPoints.size()];
  }

  /** Sets the marginals and the mixture's weights for a trajectory that has just been drawn. */
  void adaptTo(GaussianTrajectory trajectory) {
    double total = 0;
    for (int i = 0; i < weights.length; i++) {
      DesignPoint point = designPoints.get(i);
      marginals[i] = trajectory.marginal(point.step(), point.fraction()).regularized();
      double distanceSquared = marginals[i].mahalanobisSquared(point.x(), point.y());
      weights[i] =
          DesignPoint.isInRange(distanceSquared)
              ? Math.exp(-DISTANCE_PENALTY * distanceSquared)
              : 0;
      total += weights[i];
    }
    defensiveWeight = total > 0 ? DEFENSIVE_WEIGHT : 1;
    for (int i = 0; i < weights.length && total > 0; i++) {
      weights[i] *= (1 - defensiveWeight) / total;
    }
  }

  /** Draws a component, or null for the defensive one, which leaves the path unshifted. */
  @Nullable Component drawComponent(UniformRandomProvider random) {
    double remaining = random.nextDouble();
    for (int i = 0; i < weights.length; i++) {
      remaining -= weights[i];
      if (remaining < 0) {
        boolean narrow = random.nextDouble() < narrowShare(marginals[i]);
        return new Component(designPoints.get(i), marginals[i], narrow);
      }
    }
    return null;
  }

  /** The share c_i: zero unless s is under half of the marginal's mean standard deviation. */
  private double narrowShare(PlaneGaussian marginal) {
    return 4 * narrowSigma * narrowSigma < Math.sqrt(marginal.determinant()) ? NARROW_SHARE : 0;
  }

  int designPointCount() {
    return weights.length;
  }

  double narrowSigma() {
    return narrowSigma;
  }

  /** The ratio q / p for the path that has these positions at the ends of the steps. */
  double densityRatio(double[] pathX, double[] pathY) {
    double ratio = defensiveWeight;
    for (int i = 0; i < weights.length; i++) {
      if (weights[i] > 0) {
        DesignPoint point = designPoints.get(i);
        double x = point.interpolate(pathX);
        double y = point.interpolate(pathY);
        ratio += weights[i] * componentRatio(point, marginals[i], x, y);
      }
    }
    return ratio;
  }

  /** The ratio g_i(y_i) / N(y_i; m_i, S_i), for y_i = (x, y). */
  private double componentRatio(DesignPoint point, PlaneGaussian marginal, double x, double y) {
    double fromMean = marginal.mahalanobisSquared(x, y);
    double dx = x - point.x();
    double dy = y - point.y();
    double shifted = Math.exp((fromMean - marginal.whitenedDot(dx, dy, dx, dy)) / 2);
    double share = narrowShare(marginal);
    if (share == 0) {
      return shifted;
    }
    double variance = narrowSigma * narrowSigma;
    double narrow = Math.exp((fromMean - (dx * dx + dy * dy) / variance) / 2);
    return (1 - share) * shifted + share * narrow * Math.sqrt(marginal.determinant()) / variance;
  }
}
