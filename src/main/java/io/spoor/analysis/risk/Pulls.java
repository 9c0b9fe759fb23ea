package io.spoor.analysis.risk;

import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * The proposal for one course: a mixture of its own Gaussian shifted to each aim, and of that
 * Gaussian as it is. The last part bounds the weights (Hesterberg 1995).
 */
final class Pulls {
  private static final double UNPULLED_SHARE = 0.2;

  /** Nearer aims are favoured only gently, since the scout has already chosen by nearness. */
  private static final double FAVOUR = 0.125;

  private final List<Aim> aims;
  private final Spot[] spots;
  private final double[] forceX;
  private final double[] forceY;
  private final double[] shares;
  private double unpulled = 1;

  Pulls(List<Aim> aims) {
    this.aims = aims;
    spots = new Spot[aims.size()];
    forceX = new double[aims.size()];
    forceY = new double[aims.size()];
    shares = new double[aims.size()];
  }

  void fit(Course course) {
    double total = 0;
    for (int i = 0; i < shares.length; i++) {
      Aim aim = aims.get(i);
      spots[i] = course.spot(aim.step(), aim.share());
      Spot spot = spots[i].padded();
      double missX = aim.x() - spot.x();
      double missY = aim.y() - spot.y();
      forceX[i] = spot.dot(1, 0, missX, missY);
      forceY[i] = spot.dot(0, 1, missX, missY);
      double square = forceX[i] * missX + forceY[i] * missY;
      shares[i] = square < Aim.FARTHEST * Aim.FARTHEST ? Math.exp(-FAVOUR * square) : 0;
      total += shares[i];
    }
    unpulled = total > 0 ? UNPULLED_SHARE : 1;
    for (int i = 0; i < shares.length && total > 0; i++) {
      shares[i] *= (1 - unpulled) / total;
    }
  }

  /** An aim's index, or -1 for no pull. */
  int choose(UniformRandomProvider random) {
    double left = random.nextDouble();
    for (int i = 0; i < shares.length; i++) {
      left -= shares[i];
      if (left < 0) {
        return i;
      }
    }
    return -1;
  }

  int count() {
    return shares.length;
  }

  Aim aim(int index) {
    return aims.get(index);
  }

  double share(int index) {
    return shares[index];
  }

  /** The share of the draws that are not pulled. */
  double unpulled() {
    return unpulled;
  }

  void pull(int index, Course course, double[] noise) {
    course.pull(aims.get(index), forceX[index], forceY[index], noise);
  }

  /** One pull's density over the course's own, for a path that is here at the aim's moment. */
  double ratio(int index, double x, double y) {
    Spot spot = spots[index];
    double fx = forceX[index];
    double fy = forceY[index];
    double energy = fx * fx * spot.xx() + 2 * fx * fy * spot.xy() + fy * fy * spot.yy();
    return Math.exp(fx * (x - spot.x()) + fy * (y - spot.y()) - energy / 2);
  }
}
