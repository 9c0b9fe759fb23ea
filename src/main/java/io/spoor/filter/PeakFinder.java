package io.spoor.filter;

import io.spoor.calibration.Calibration;
import io.spoor.geo.Vector3;
import io.spoor.kernel.Workspace;
import io.spoor.sampling.Weights;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the separate peaks of a cloud's horizontal position, by cutting it in two wherever {@link
 * ParticleCluster#split} finds a gap. Two tests on moments come first, so that an ordinary cloud is
 * not searched particle by particle.
 */
final class PeakFinder {
  /**
   * Peaks of probability p and 1 - p that are D standard deviations apart give the particles' means
   * a variance of p (1 - p) D^2 times that within a peak: at least 0.76, for the least that count.
   */
  private static final double MIN_VARIANCE_RATIO = 0.7;

  /** Such peaks also give a skewness or an excess kurtosis beyond this. A Gaussian has none. */
  private static final double MIN_SHAPE = 0.5;

  /** A direction that a wall or a line of anchors is unlikely to have. */
  private static final Vector3 OBLIQUE = new Vector3(1, 0.4, 0);

  private PeakFinder() {}

  /**
   * Whether a cloud that is centred on its mean has a shape that is worth searching.
   *
   * @param ofMeans the covariance of the particles' means
   * @param ofParticles the same with their own covariances
   */
  static boolean mayHavePeaks(
      ScratchBuffers scratch,
      Cloud cloud,
      Weights weights,
      PlaneCovariance ofMeans,
      PlaneCovariance ofParticles) {
    Vector3 axis = ofMeans.majorAxis();
    double between = ofMeans.along(axis);
    double variance = ofParticles.along(axis);
    return between > MIN_VARIANCE_RATIO * (variance - between)
        && !looksGaussian(
            scratch, cloud, weights, axis.times(1 / Math.sqrt(variance)), between / variance);
  }

  /**
   * Weights that are zero outside one of the particles' peaks; null if they have only one. It is
   * the peak that lies farthest in a fixed direction, which unlike the likeliest stays the same
   * peak.
   */
  static float @Nullable [] weightsOfOnePeak(Cloud cloud, float[] weights) {
    Posterior particles = new Posterior(cloud, Calibration.NONE, weights, Double.POSITIVE_INFINITY);
    List<ParticleCluster> clusters = separate(ParticleCluster.whole(particles)).toList();
    return clusters.size() == 1
        ? null
        : Collections.max(clusters, Comparator.comparingDouble(one -> one.mean().dot(OBLIQUE)))
            .weights();
  }

  /** The peaks, likeliest first; none if there is only one. */
  static List<Peak> find(Posterior posterior) {
    List<ParticleCluster> clusters = separate(ParticleCluster.whole(posterior)).toList();
    if (clusters.size() == 1) {
      return List.of();
    }
    return clusters.stream()
        .map(ParticleCluster::toPeak)
        .sorted(Comparator.comparingDouble(peak -> -peak.probability()))
        .toList();
  }

  private static Stream<ParticleCluster> separate(ParticleCluster cluster) {
    List<ParticleCluster> parts = cluster.split();
    return parts.isEmpty() ? Stream.of(cluster) : parts.stream().flatMap(PeakFinder::separate);
  }

  /**
   * Tests the third and fourth cumulants of u, a particle's mean along the scaled axis. The
   * particles' own Gaussians add nothing to those.
   *
   * @param variance that of u
   */
  private static boolean looksGaussian(
      ScratchBuffers scratch, Cloud cloud, Weights weights, Vector3 axis, double variance) {
    Workspace work = scratch.work;
    double[] moments = new double[2];
    cloud.readParticles(
        scratch,
        (tile, from) -> {
          float[] u = work.combine(work.take(), tile.row(0), axis.x(), tile.row(1), axis.y(), 0);
          float[] cubes = work.addTriple(work.take(), work.zeros(), u, u, u);
          float[] w = Cloud.slice(tile, weights.values(), from);
          moments[0] += work.dot(w, cubes);
          moments[1] += work.dot(work.multiply(u, u, w), cubes);
        });
    return Math.abs(moments[0]) < MIN_SHAPE
        && Math.abs(moments[1] - 3 * variance * variance) < MIN_SHAPE;
  }
}
