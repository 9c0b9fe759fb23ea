package io.spoor.filter;

import io.spoor.geo.Frame;
import io.spoor.geo.Vector3;
import io.spoor.geo.map.AreaMap;
import io.spoor.kernel.Kernel;
import io.spoor.sampling.Weights;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What is published of a posterior. The velocity and the covariance are east, north and up.
 *
 * @param frame centred on the mean position
 * @param particleVariance xx + yy without the part that comes from slow sensor errors
 * @param peaks likeliest first; empty unless the posterior has separate ones
 * @param sampledShare the share of that variance which lies between the particles' means
 * @param ess the effective sample size
 * @param mcError the Monte Carlo standard error of the mean position
 */
public record PosteriorSummary(
    Frame frame,
    Vector3 velocity,
    double xx,
    double xy,
    double yy,
    double particleVariance,
    List<Peak> peaks,
    double sampledShare,
    int particles,
    double ess,
    double mcError) {
  private static final int BATCHES = 8;

  /**
   * Moves the cloud's frame to the mean position and takes the moments, in one pass. Returns null
   * if some particle is not finite.
   */
  static @Nullable PosteriorSummary centreAndSummarize(
      ScratchBuffers scratch, Cloud cloud, Weights weights, FilterPlan plan) {
    Kernel kernel = scratch.work.kernel();
    Vector3 position = mean(kernel, cloud, weights, 0);
    Vector3 velocity = cloud.layout.order > 1 ? mean(kernel, cloud, weights, 1) : Vector3.ZERO;
    if (!Double.isFinite(position.length() + velocity.length())) {
      return null;
    }
    double[] c = cloud.recentre(scratch, position, weights);
    PlaneCovariance ofMeans = new PlaneCovariance(c[0], c[1], c[2]);
    if (cloud.layout.isGaussian()) {
      addOwnCovariances(c, scratch, cloud, weights);
    }
    if (!Double.isFinite(c[0] + c[1] + c[2])) {
      return null;
    }
    PlaneCovariance ofParticles = new PlaneCovariance(c[0], c[1], c[2]).positiveDefinite();
    PlaneCovariance total =
        cloud.calibration.widens()
            ? ofParticles.plus(PlaneCovariance.of(cloud.calibration))
            : ofParticles;
    Frame frame = cloud.frame();
    PlaneCovariance published = total.toEastNorth(frame);
    boolean mayHavePeaks =
        plan.mayHavePeaks()
            && PeakFinder.mayHavePeaks(scratch, cloud, weights, ofMeans, ofParticles);
    if (mayHavePeaks != cloud.calibration.expectsPeaks()) {
      cloud.calibration = cloud.calibration.expectingPeaks(mayHavePeaks);
    }
    List<Peak> peaks =
        mayHavePeaks
            ? PeakFinder.find(new Posterior(cloud, weights.values(), total.trace()))
            : List.of();
    AreaMap area = plan.area();
    if (area != null) {
      peaks = AreaPeaks.find(new Posterior(cloud, weights.values(), total.trace()), area, peaks);
    }
    return new PosteriorSummary(
        frame,
        new Vector3(velocity.dot(frame.east()), velocity.dot(frame.north()), velocity.z()),
        published.xx(),
        published.xy(),
        published.yy(),
        ofParticles.trace(),
        peaks,
        ofMeans.trace() / ofParticles.trace(),
        cloud.count,
        weights.ess(),
        mcError(kernel, cloud, weights));
  }

  private static Vector3 mean(Kernel kernel, Cloud cloud, Weights weights, int derivative) {
    float[] w = weights.values();
    int x = derivative * cloud.layout.dimensions;
    double[] horizontal = new double[2];
    kernel.dots(horizontal, w, cloud.rows[x], cloud.rows[x + 1], cloud.count);
    double z = cloud.layout.dimensions == 3 ? kernel.dot(w, cloud.rows[x + 2], 0, cloud.count) : 0;
    return new Vector3(horizontal[0], horizontal[1], z);
  }

  /** Adds the mean of the particles' own xx, xy and yy. */
  private static void addOwnCovariances(
      double[] sums, ScratchBuffers scratch, Cloud cloud, Weights weights) {
    cloud.readParticles(
        scratch,
        (tile, from) -> {
          float[] w = Cloud.slice(tile, weights.values(), from);
          KalmanParticles own = new KalmanParticles(cloud.layout, tile);
          float[] @Nullable [] x = own.component(0);
          float[] @Nullable [] y = own.component(1);
          sums[0] += scratch.work.dot(w, own.covariance(x, x));
          sums[2] += scratch.work.dot(w, own.covariance(y, y));
          if (cloud.layout.covarianceForm == StateLayout.CovarianceForm.FULL) {
            sums[1] += scratch.work.dot(w, own.covariance(x, y));
          }
        });
  }

  /**
   * The batch-means standard error: the square root of B / (B - 1) times the sum over B batches of
   * |sum of w x|^2, for centred positions x. A batch is a run of neighbouring particles. Resamplers
   * list ancestors in order, so a batch holds whole lineages, back to the generation that had about
   * B members. That makes this the fixed-lag ancestry estimator (Olsson and Douc 2019) with a lag
   * that adapts by itself, and with no ancestry to store.
   */
  private static double mcError(Kernel kernel, Cloud cloud, Weights weights) {
    int batches = Math.min(BATCHES, cloud.count);
    double[] sums = new double[2 * batches];
    double variance = 0;
    kernel.dots(sums, weights.values(), cloud.rows[0], cloud.rows[1], cloud.count);
    for (double sum : sums) {
      variance += sum * sum;
    }
    if (cloud.layout.dimensions == 3) {
      kernel.dots(sums, weights.values(), cloud.rows[2], null, cloud.count);
      for (int k = 0; k < sums.length; k += 2) {
        variance += sums[k] * sums[k];
      }
    }
    return Math.sqrt(variance * batches / Math.max(1, batches - 1));
  }
}
