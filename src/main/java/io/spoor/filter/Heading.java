package io.spoor.filter;

import io.spoor.geo.Frame;
import io.spoor.geo.Vector3;
import io.spoor.kernel.Kernel;
import io.spoor.kernel.Workspace;
import org.jspecify.annotations.Nullable;

/** The direction in which an object with odometry points, whether it drives forwards or back. */
final class Heading {
  /** A heading with a larger standard deviation than this counts as unknown. */
  private static final double MAX_SIGMA = Math.toRadians(15);

  private Heading() {}

  /** In degrees clockwise from north; NaN if it is unknown or the odometry has stopped. */
  static double of(Cloud cloud, float[] weights) {
    if (!cloud.odometry.isRunning(cloud.timeMicros)) {
      return Double.NaN;
    }
    ScratchBuffers scratch = cloud.scratch();
    Vector3 mean = mean(cloud, weights);
    Vector3 across = Vector3.Z.cross(mean).normalized(Vector3.X);
    if (!(Math.sqrt(variance(scratch, cloud, weights, across)) < MAX_SIGMA * mean.length())) {
      return Double.NaN;
    }
    Frame frame = cloud.frame();
    double degrees =
        Math.toDegrees(StrictMath.atan2(mean.dot(frame.east()), mean.dot(frame.north())));
    return (degrees + 360) % 360;
  }

  /** Of the mean heading vector, in radians anticlockwise from the frame's x axis. */
  static double meanAngle(Cloud cloud, float[] weights) {
    Vector3 mean = mean(cloud, weights);
    return StrictMath.atan2(mean.y(), mean.x());
  }

  private static Vector3 mean(Cloud cloud, float[] weights) {
    Kernel kernel = cloud.scratch().work.kernel();
    int row = cloud.layout.meanRow(cloud.layout.odometryState().heading());
    return new Vector3(
        kernel.dot(weights, cloud.rows[row], 0, cloud.count),
        kernel.dot(weights, cloud.rows[row + 1], 0, cloud.count),
        0);
  }

  /** The variance of the heading vector along a direction in which its mean is zero. */
  private static double variance(
      ScratchBuffers scratch, Cloud cloud, float[] weights, Vector3 across) {
    StateLayout layout = cloud.layout;
    Workspace work = scratch.work;
    int heading = layout.odometryState().heading();
    int row = layout.meanRow(heading);
    double[] sum = {0};
    cloud.readParticles(
        scratch,
        (tile, from) -> {
          float[] squares =
              work.combine(
                  work.take(), tile.row(row), across.x(), tile.row(row + 1), across.y(), 0);
          work.multiply(squares, squares, squares);
          if (layout.isGaussian()) {
            KalmanParticles own = new KalmanParticles(layout, tile);
            float[] @Nullable [] direction = new float[layout.fullSize][];
            direction[heading] = work.fill(work.take(), across.x());
            direction[heading + 1] = work.fill(work.take(), across.y());
            float[] @Nullable [] projection = own.project(direction);
            work.addScaled(squares, squares, own.covariance(projection, projection), 1);
          }
          sum[0] += work.dot(Cloud.slice(tile, weights, from), squares);
        });
    return sum[0];
  }
}
