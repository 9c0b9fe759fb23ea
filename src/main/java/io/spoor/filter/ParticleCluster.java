package io.spoor.filter;

import io.spoor.geo.Frame;
import io.spoor.geo.Vector3;
import io.spoor.geo.map.AreaMap;
import io.spoor.kernel.Kernel;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Some of a posterior's particles, with the moments of their horizontal positions. */
final class ParticleCluster {
  /** A smaller peak is not reported, and counts as part of its neighbour. */
  private static final double MIN_PROBABILITY = 0.05;

  /** Fewer effective particles than this can lie apart by chance. */
  private static final double MIN_ESS = 3;

  /**
   * How many standard deviations apart two peaks must be: Ashman's D, the distance of the means
   * divided by the root of the mean variance. The halves of a uniform distribution have 3.5.
   */
  private static final double MIN_SEPARATION = 4;

  /** Resampling gathers point particles into clumps, which are not peaks of the posterior. */
  private static final double MIN_SEPARATION_OF_POINTS = 8;

  /** A gap has at most this share of the density of the lower peak. A ring has no such gap. */
  private static final double MAX_GAP_DENSITY = 0.1;

  /** The histogram spans 6 standard deviations each way; a peak of 5% is within 4.4. */
  private static final int BINS = 48;

  private static final double BINS_PER_SIGMA = 4;

  private final Posterior posterior;
  private final int[] members;
  private final double probability;
  private final double ess;
  private final Vector3 mean;
  private final PlaneCovariance ofMeans;

  private ParticleCluster(Posterior posterior, int[] members) {
    this.posterior = posterior;
    this.members = members;
    double sum = 0;
    double squares = 0;
    double x = 0;
    double y = 0;
    for (int i : members) {
      double w = posterior.weight(i);
      sum += w;
      squares += w * w;
      x += w * posterior.mean(i, 0);
      y += w * posterior.mean(i, 1);
    }
    probability = sum;
    ess = sum * sum / squares;
    mean = new Vector3(x / sum, y / sum, 0);
    double xx = 0;
    double xy = 0;
    double yy = 0;
    for (int i : members) {
      double w = posterior.weight(i) / sum;
      double dx = posterior.mean(i, 0) - mean.x();
      double dy = posterior.mean(i, 1) - mean.y();
      xx += w * dx * dx;
      xy += w * dx * dy;
      yy += w * dy * dy;
    }
    ofMeans = new PlaneCovariance(xx, xy, yy);
  }

  static ParticleCluster whole(Posterior posterior) {
    return new ParticleCluster(posterior, IntStream.range(0, posterior.count()).toArray());
  }

  /** The parts on each side of a gap across the major axis; empty if there is no clear gap. */
  List<ParticleCluster> split() {
    Vector3 axis = ofMeans.majorAxis();
    Vector3 toBins = axis.times(BINS_PER_SIGMA / Math.sqrt(ofMeans.along(axis)));
    double[] histogram = new double[BINS];
    for (int i : members) {
      histogram[bin(i, toBins)] += posterior.weight(i);
    }
    int gap = bestGap(histogram);
    if (gap < 0) {
      return List.of();
    }
    var below =
        new ParticleCluster(
            posterior, Arrays.stream(members).filter(i -> bin(i, toBins) <= gap).toArray());
    var above =
        new ParticleCluster(
            posterior, Arrays.stream(members).filter(i -> bin(i, toBins) > gap).toArray());
    double distance = above.mean.plus(below.mean, -1).dot(axis);
    double variance = (below.covariance().along(axis) + above.covariance().along(axis)) / 2;
    double minSeparation = posterior.isPoints() ? MIN_SEPARATION_OF_POINTS : MIN_SEPARATION;
    boolean separate =
        Math.min(below.ess, above.ess) >= MIN_ESS && distance > minSeparation * Math.sqrt(variance);
    return separate ? List.of(below, above) : List.of();
  }

  /** The parts on each side of the mean along an axis; empty if one would be too improbable. */
  List<ParticleCluster> halves(Vector3 axis) {
    IntPredicate ahead = i -> offset(i).dot(axis) > 0;
    var first = new ParticleCluster(posterior, Arrays.stream(members).filter(ahead).toArray());
    var second =
        new ParticleCluster(posterior, Arrays.stream(members).filter(ahead.negate()).toArray());
    return Math.min(first.probability, second.probability) >= MIN_PROBABILITY
        ? List.of(first, second)
        : List.of();
  }

  Vector3 mean() {
    return mean;
  }

  /** A weight for each particle of the cloud, which sum to 1 over this cluster's. */
  float[] weights() {
    float[] weights = new float[Kernel.padded(posterior.count())];
    for (int i : members) {
      weights[i] = (float) (posterior.weight(i) / probability);
    }
    return weights;
  }

  private Vector3 offset(int particle) {
    return new Vector3(
        posterior.mean(particle, 0) - mean.x(), posterior.mean(particle, 1) - mean.y(), 0);
  }

  double probabilityIn(AreaMap.View area) {
    return membersIn(area).mapToDouble(posterior::weight).reduce(0, Double::sum);
  }

  private IntStream membersIn(AreaMap.View area) {
    return Arrays.stream(members)
        .filter(i -> area.contains(posterior.mean(i, 0), posterior.mean(i, 1)));
  }

  private int bin(int particle, Vector3 toBins) {
    double offset =
        (posterior.mean(particle, 0) - mean.x()) * toBins.x()
            + (posterior.mean(particle, 1) - mean.y()) * toBins.y();
    return Math.max(0, Math.min(BINS - 1, (int) (offset + BINS / 2.0)));
  }

  /**
   * The bin after which to cut, or -1. A gap is two bins wide. Of the gaps with enough probability
   * on both sides, this takes the one that best separates the means (Otsu's criterion).
   */
  private int bestGap(double[] histogram) {
    double[] highestFrom = new double[BINS + 1];
    double moment = 0;
    for (int b = BINS - 1; b >= 0; b--) {
      highestFrom[b] = Math.max(highestFrom[b + 1], histogram[b]);
      moment += b * histogram[b];
    }
    int best = -1;
    double bestScore = 0;
    double highest = 0;
    double below = 0;
    double belowMoment = 0;
    for (int b = 0; b < BINS - 1; b++) {
      highest = Math.max(highest, histogram[b]);
      below += histogram[b];
      belowMoment += b * histogram[b];
      double above = probability - below;
      double density = (histogram[b] + histogram[b + 1]) / 2;
      if (Math.min(below, above) >= MIN_PROBABILITY
          && density <= MAX_GAP_DENSITY * Math.min(highest, highestFrom[b + 1])) {
        double distance = (moment - belowMoment) / above - belowMoment / below;
        double score = below * above * distance * distance;
        best = score > bestScore ? b : best;
        bestScore = Math.max(bestScore, score);
      }
    }
    return best;
  }

  /** Includes the particles' own covariances. */
  private PlaneCovariance covariance() {
    double xx = 0;
    double xy = 0;
    double yy = 0;
    for (int i : members) {
      double w = posterior.weight(i) / probability;
      xx += w * posterior.covariance(i, 0, 0);
      xy += w * posterior.covariance(i, 0, 1);
      yy += w * posterior.covariance(i, 1, 1);
    }
    return ofMeans.plus(new PlaneCovariance(xx, xy, yy));
  }

  Peak toPeak() {
    return peakAt(mean);
  }

  /** The peak at the mean or, if that is outside the area, at the nearest particle inside it. */
  Peak toPeakIn(AreaMap.View area) {
    if (area.contains(mean.x(), mean.y())) {
      return toPeak();
    }
    Vector3 nearest =
        membersIn(area)
            .mapToObj(this::offset)
            .min(Comparator.comparingDouble(Vector3::length))
            .orElse(Vector3.ZERO);
    return peakAt(mean.plus(nearest, 1));
  }

  private Peak peakAt(Vector3 position) {
    Frame centre = posterior.frame().movedBy(position);
    return new Peak(
        probability, centre.position(), covariance().positiveDefinite().toEastNorth(centre));
  }
}
