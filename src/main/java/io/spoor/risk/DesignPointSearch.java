package io.spoor.risk;

import io.spoor.geo.PlaneGaussian;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.locationtech.jts.geom.LineSegment;

/**
 * Chooses the design points on which {@link ShiftedMixtureProposal} centres its components.
 *
 * <p>The search draws many trajectories. For each trajectory, time step and edge of the zone, the
 * candidate is the point of the edge with the least Mahalanobis distance D from the trajectory's
 * marginal at that time. Its score approximates the probability of entering there:
 *
 * <pre>
 * score = w * min(L, 2.5) * exp(-D^2 / 2)
 * </pre>
 *
 * <p>Here w is the importance weight of the trajectory's manoeuvres, and L is the edge's length in
 * standard deviations. The design points are a systematic sample of the candidates by score. Taking
 * only the best candidate would leave out other ways in, such as the far bank of a channel, and the
 * estimate would be too low without its standard error showing it. The choice affects only the
 * variance of the estimate, never its expectation.
 */
final class DesignPointSearch {
  private static final int DESIGN_POINTS = 48;
  private static final int TRAJECTORIES = 512;

  /** Where there would be more candidates than this, only every so many edges are examined. */
  private static final int MAX_CANDIDATES = 1 << 19;

  /** About sqrt(2 pi), the integral of exp(-t^2 / 2) along an endless edge. */
  private static final double MAX_EDGE_SIGMAS = 2.5;

  private final GaussianTrajectory trajectory;
  private final List<LineSegment> edges;
  private final UniformRandomProvider random;
  private final List<DesignPoint> candidates = new ArrayList<>();
  private final List<Double> cumulativeScores = new ArrayList<>();
  private double totalScore;

  DesignPointSearch(
      GaussianTrajectory trajectory, List<LineSegment> edges, UniformRandomProvider random) {
    this.trajectory = trajectory;
    this.edges = edges;
    this.random = random;
  }

  /** The design points for an event. There are none if the zone is out of range of every draw. */
  List<DesignPoint> find(ParticleSampler particles, ZoneEvent event) {
    boolean anyTime = event == ZoneEvent.WITHIN_HORIZON;
    int lastStep = trajectory.motion.steps - 1;
    int firstStep = anyTime ? 0 : lastStep;
    long combinations = (long) TRAJECTORIES * (lastStep + 1 - firstStep) * edges.size();
    int stride = (int) (combinations / MAX_CANDIDATES) + 1;
    for (int i = 0; i < TRAJECTORIES && !edges.isEmpty(); i++) {
      trajectory.draw(particles.drawParticle(particles.drawBatch()));
      for (int step = firstStep; step <= lastStep; step++) {
        double fraction = anyTime ? random.nextDouble() : 1;
        PlaneGaussian marginal = trajectory.marginal(step, fraction).regularized();
        for (int edge = random.nextInt(stride); edge < edges.size(); edge += stride) {
          addCandidate(edges.get(edge), step, fraction, marginal, anyTime);
        }
      }
    }
    return systematicSample();
  }

  private void addCandidate(
      LineSegment edge, int step, double fraction, PlaneGaussian marginal, boolean anyTime) {
    double edgeX = edge.p1.x - edge.p0.x;
    double edgeY = edge.p1.y - edge.p0.y;
    double alongEdge =
        project(marginal, marginal.x() - edge.p0.x, marginal.y() - edge.p0.y, edgeX, edgeY);
    double x = edge.p0.x + alongEdge * edgeX;
    double y = edge.p0.y + alongEdge * edgeY;
    double offsetX = x - marginal.x();
    double offsetY = y - marginal.y();
    if (anyTime) {
      // A fast object passes a small zone in a small part of a step. So if the mean moves by more
      // than one standard deviation in this step, use the time at which it is nearest.
      PlaneGaussian start = trajectory.marginal(step);
      double travelX = trajectory.marginal(step + 1).x() - start.x();
      double travelY = trajectory.marginal(step + 1).y() - start.y();
      if (marginal.whitenedDot(travelX, travelY, travelX, travelY) > 1) {
        fraction = project(marginal, x - start.x(), y - start.y(), travelX, travelY);
        offsetX = x - start.x() - fraction * travelX;
        offsetY = y - start.y() - fraction * travelY;
      }
    }
    double distanceSquared = marginal.whitenedDot(offsetX, offsetY, offsetX, offsetY);
    if (!DesignPoint.isInRange(distanceSquared)) {
      return;
    }
    double edgeSigmas = Math.sqrt(marginal.whitenedDot(edgeX, edgeY, edgeX, edgeY));
    double score =
        Math.min(MAX_EDGE_SIGMAS, edgeSigmas)
            * Math.exp(trajectory.logWeight() - distanceSquared / 2);
    // All the candidates below this threshold together would earn less than one design point.
    if (score > totalScore / MAX_CANDIDATES / DESIGN_POINTS) {
      totalScore += score;
      candidates.add(new DesignPoint(step, fraction, x, y));
      cumulativeScores.add(totalScore);
    }
  }

  /** The t in [0, 1] for which t * segment is nearest to a point, by Mahalanobis distance. */
  private static double project(
      PlaneGaussian metric, double pointX, double pointY, double segmentX, double segmentY) {
    double t =
        metric.whitenedDot(pointX, pointY, segmentX, segmentY)
            / metric.whitenedDot(segmentX, segmentY, segmentX, segmentY);
    return t > 0 ? Math.min(1, t) : 0;
  }

  private List<DesignPoint> systematicSample() {
    List<DesignPoint> chosen = new ArrayList<>();
    double offset = random.nextDouble();
    for (int i = 0; i < candidates.size(); i++) {
      while (chosen.size() < DESIGN_POINTS
          && (chosen.size() + offset) * totalScore / DESIGN_POINTS < cumulativeScores.get(i)) {
        chosen.add(candidates.get(i));
      }
    }
    return chosen;
  }
}
