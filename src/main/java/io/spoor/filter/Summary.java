package io.spoor.filter;

import io.spoor.kernel.Kernel;
import io.spoor.kernel.Workspace;
import io.spoor.model.Frame;
import io.spoor.model.Vec;
import io.spoor.montecarlo.Weights;
import org.jspecify.annotations.Nullable;

/**
 * What is published of a posterior. The velocity and the covariance are east, north and up.
 *
 * @param frame centred on the mean position
 */
public record Summary(
    Frame frame, Vec velocity, double xx, double xy, double yy, double ess, double mcError) {
  private static final int BLOCKS = 8;
  private static final double MOST_CORRELATION = 1 - 1e-6;

  /** Takes the summary, and centres the cloud on its mean. Null if some particle is not finite. */
  static @Nullable Summary of(Desk desk, Cloud cloud, Weights weights) {
    Kernel kernel = desk.work.kernel();
    int dimensions = cloud.layout.dimensions;
    double[] position = new double[3];
    double[] velocity = new double[3];
    double check = 0;
    for (int axis = 0; axis < dimensions; axis++) {
      position[axis] = kernel.dot(weights.values(), cloud.rows[axis], 0, cloud.count);
      if (cloud.layout.order > 1) {
        velocity[axis] =
            kernel.dot(weights.values(), cloud.rows[dimensions + axis], 0, cloud.count);
      }
      check += position[axis] + velocity[axis];
    }
    if (!Double.isFinite(check)) {
      return null;
    }
    cloud.recentre(desk, position);
    double[] c = covariance(desk, cloud, weights);
    if (!Double.isFinite(c[0] + c[1] + c[2])) {
      return null;
    }
    // Rounding must not tip a cloud that lies on a line into an impossible covariance.
    double most = MOST_CORRELATION * Math.sqrt(c[0] * c[2]);
    c[1] = Math.max(-most, Math.min(most, c[1]));
    Vec east = cloud.frame.east();
    Vec north = cloud.frame.north();
    Vec moving = new Vec(velocity[0], velocity[1], velocity[2]);
    return new Summary(
        cloud.frame,
        new Vec(moving.dot(east), moving.dot(north), moving.z()),
        between(east, c, east),
        between(east, c, north),
        between(north, c, north),
        weights.ess(),
        mcError(kernel, cloud, weights));
  }

  private static double between(Vec a, double[] c, Vec b) {
    return a.x() * (c[0] * b.x() + c[1] * b.y()) + a.y() * (c[1] * b.x() + c[2] * b.y());
  }

  /** Of a centred cloud: xx, xy and yy. */
  private static double[] covariance(Desk desk, Cloud cloud, Weights weights) {
    Workspace work = desk.work;
    double[] sums = new double[3];
    cloud.read(
        desk,
        (tile, from) -> {
          float[] w = Cloud.slice(tile, weights.values(), from);
          float[] weighted = work.take();
          for (int j = 0; j < 2; j++) {
            work.multiply(weighted, w, tile.position(j));
            for (int i = 0; i <= j; i++) {
              sums[i + j] += work.dot(weighted, tile.position(i));
              if (cloud.layout.isGaussian()) {
                Gaussians own = new Gaussians(cloud.layout, tile);
                sums[i + j] += work.dot(w, own.covariance(own.component(i), own.component(j)));
              }
            }
          }
        });
    return sums;
  }

  /**
   * Batch means over blocks of neighbouring particles. Resamplers list ancestors in order, so a
   * block holds whole families back to the generation that had about as many members as there are
   * blocks. That makes this the fixed-lag ancestry estimator (Olsson and Douc 2019) with a lag that
   * adapts by itself, and with no ancestry to store.
   */
  private static double mcError(Kernel kernel, Cloud cloud, Weights weights) {
    int blocks = Math.min(BLOCKS, cloud.count);
    double variance = 0;
    for (int axis = 0; axis < cloud.layout.dimensions; axis++) {
      for (int block = 0; block < blocks; block++) {
        int from = block * cloud.count / blocks;
        int to = (block + 1) * cloud.count / blocks;
        double sum = kernel.dot(weights.values(), cloud.rows[axis], from, to);
        variance += sum * sum;
      }
    }
    return Math.sqrt(variance * blocks / Math.max(1, blocks - 1));
  }
}
