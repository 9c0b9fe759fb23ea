package io.spoor.smoothing;

import io.spoor.filter.Cloud;
import io.spoor.filter.GaussianState;
import io.spoor.filter.LinearGaussian;
import io.spoor.filter.MotionLinearizer;
import io.spoor.filter.PlaneCovariance;
import io.spoor.geo.Vector3;
import io.spoor.track.Estimate;
import io.spoor.track.Estimate.Covariance;
import io.spoor.track.Estimate.Status;
import org.jspecify.annotations.Nullable;

/** Turns each filtered estimate into a {@link SmoothingStep}, linked to the step before it. */
final class ForwardPass {
  private ForwardPass() {}

  /**
   * The step of an estimate.
   *
   * @param prior what the linearizer kept of the cloud before the update
   * @param cloud the track's cloud after the update
   */
  static SmoothingStep step(
      MotionLinearizer linearizer,
      @Nullable SmoothingStep previous,
      @Nullable Cloud prior,
      Estimate estimate,
      Cloud cloud) {
    GaussianState state = linearizer.state(cloud);
    Covariance slowError =
        slowError(cloud, estimate.timeMicros() + linearizer.plan().sharedLatencyMicros());
    LinearGaussian motion =
        previous != null
                && continues(previous, estimate)
                && previous.mean().length == state.means().length
            ? linearizer.linearize(
                prior, cloud, previous.estimate().timeMicros(), estimate.timeMicros())
            : null;
    // After a gated-out observation the cloud has not moved, and the estimate is a prediction.
    boolean predicted = cloud.timeMicros() < estimate.timeMicros();
    if (previous == null || motion == null) {
      return predicted
          ? new SmoothingStep(
              estimate, state.frame(), new double[0], new double[0][], slowError, null)
          : new SmoothingStep(
              estimate, state.frame(), state.means(), state.covariance(), slowError, null);
    }
    if (predicted) {
      return new SmoothingStep(
          estimate,
          previous.frame(),
          motion.mean(previous.mean()),
          motion.covariance(previous.covariance()),
          slowError,
          motion.reversed(previous.mean(), previous.covariance()));
    }
    // Each update moves the frame's origin to the new mean, and leaves its axes as they are.
    Vector3 shift = previous.frame().offsetOf(state.frame().position());
    double[] offset = motion.offset().clone();
    for (int axis = 0; axis < (Double.isNaN(estimate.z()) ? 2 : 3); axis++) {
      for (int component : linearizer.positionComponents(axis)) {
        offset[component] -= shift.get(axis);
      }
    }
    LinearGaussian backward =
        new LinearGaussian(motion.matrix(), offset, motion.noise())
            .reversed(previous.mean(), previous.covariance());
    return new SmoothingStep(
        estimate, state.frame(), state.means(), state.covariance(), slowError, backward);
  }

  /** What calibration added to the estimate's covariance. Smoothing does not average it away. */
  private static Covariance slowError(Cloud cloud, long timeMicros) {
    double seconds = (timeMicros - cloud.timeMicros()) / 1e6;
    PlaneCovariance c =
        PlaneCovariance.of(cloud.calibration().predicted(seconds)).toEastNorth(cloud.frame());
    return new Covariance(c.xx(), c.xy(), c.yy());
  }

  /** Whether one path runs through both, with no restart and no step back in time. */
  private static boolean continues(SmoothingStep previous, Estimate next) {
    return next.status() != Status.STARTED
        && next.status() != Status.RESTARTED
        && next.timeMicros() >= previous.estimate().timeMicros();
  }
}
