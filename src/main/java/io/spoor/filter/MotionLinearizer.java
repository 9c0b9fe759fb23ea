package io.spoor.filter;

import io.spoor.model.ModelFailedException;
import io.spoor.model.motion.LinearMotion;
import io.spoor.sampling.Matrices;
import io.spoor.sampling.Weights;
import org.jspecify.annotations.Nullable;

/**
 * Describes a step of a cloud's motion as x' = F x + b + w, for the smoother. It changes no cloud,
 * so the filter's estimates are the same with it and without. Shared by all threads.
 *
 * <p>Where the motion is linear, F and the covariance of w are the model's own. Any other motion is
 * linearised statistically: a copy of the cloud is moved by the filter's own prediction, and where
 * the particles arrive is regressed on where they began. The state x is then an {@link
 * AugmentedState}.
 */
public final class MotionLinearizer {
  private final FilterPlan plan;

  /** All of x, for a motion that is not linear. */
  private final AugmentedState whole;

  /** The part of that which the motion model moves: all but the components of odometry. */
  private final AugmentedState moved;

  /** How many components x has after the ordinary ones. */
  private final int additions;

  private final @Nullable LinearMotion linear;

  public MotionLinearizer(FilterPlan plan) {
    this.plan = plan;
    linear = plan.motion() instanceof LinearMotion m && m.turning() == null ? m : null;
    StateLayout layout = plan.layout();
    boolean turns = plan.motion() instanceof LinearMotion && linear == null;
    whole = new AugmentedState(layout, layout.fullSize, turns);
    moved = new AugmentedState(layout, layout.size, turns);
    additions = linear == null ? moved.size() - layout.size : 0;
  }

  public FilterPlan plan() {
    return plan;
  }

  /** The mean and covariance of x. */
  public GaussianState state(Cloud cloud) {
    return linear == null ? whole.moments(cloud) : GaussianState.ofFullState(cloud);
  }

  /** What {@link #linearize} will need of a cloud that is about to be updated, if anything. */
  public @Nullable Cloud keepPrior(Cloud cloud) {
    return linear == null ? cloud.copy() : null;
  }

  /**
   * The step of x between two times, with any odometry at its end, in the frame that the cloud had
   * before its update. Null if it cannot be described.
   *
   * @param prior what {@link #keepPrior} returned, which this call uses up
   * @param posterior the cloud after the update
   */
  public @Nullable LinearGaussian linearize(
      @Nullable Cloud prior, Cloud posterior, long fromMicros, long toMicros) {
    LinearGaussian motion = ofMotionModel(prior, posterior, fromMicros, toMicros);
    if (motion == null) {
      return null;
    }
    StateLayout layout = posterior.layout;
    int size = layout.fullSize + additions;
    LinearGaussian full =
        motion.extendedTo(size, i -> i < layout.size ? i : i - layout.size + layout.fullSize);
    LinearGaussian odometry = posterior.odometryStep;
    return odometry == null ? full : full.then(odometry.extendedTo(size, i -> i));
  }

  /** The indexes of the full state's components that are positions along an axis. */
  public int[] positionComponents(int axis) {
    StateLayout layout = plan.layout();
    return layout.hasOdometry() && axis < 2
        ? new int[] {axis, layout.odometryState().lastPosition() + axis}
        : new int[] {axis};
  }

  private @Nullable LinearGaussian ofMotionModel(
      @Nullable Cloud prior, Cloud posterior, long fromMicros, long toMicros) {
    if (fromMicros == toMicros) {
      return LinearGaussian.identity(posterior.layout.size + additions);
    }
    if (linear != null) {
      return exactly(linear, posterior, (toMicros - fromMicros) / 1e6);
    }
    try {
      return prior == null ? null : byRegression(prior, fromMicros, toMicros);
    } catch (ModelFailedException e) {
      return null;
    }
  }

  /**
   * Under {@code switching} the noise intensity is its mean over the updated particles, whose modes
   * are those of this very step. So a step that the observation showed to be a manoeuvre is not
   * smoothed away.
   */
  private static LinearGaussian exactly(LinearMotion motion, Cloud posterior, double seconds) {
    ScratchBuffers scratch = posterior.scratch();
    float[] weights = posterior.weights(scratch).values();
    double[] sums = new double[2];
    posterior.readParticles(
        scratch,
        (tile, from) -> {
          float[] w = Cloud.slice(tile, weights, from);
          sums[0] += scratch.work.dot(w, motion.intensity(tile, seconds));
          sums[1] += scratch.work.dot(w, scratch.work.ones());
        });
    StateLayout layout = posterior.layout;
    double[][] horizontal = new double[2 * layout.order][2 * layout.order];
    motion.horizontalTransition(seconds, 0, horizontal);
    double[][] transition = new double[layout.size][layout.size];
    double[][] noise = new double[layout.size][layout.size];
    for (int i = 0; i < layout.size; i++) {
      for (int j = i % layout.dimensions; j < layout.size; j += layout.dimensions) {
        int row = i / layout.dimensions;
        int column = j / layout.dimensions;
        transition[i][j] = horizontal[2 * row][2 * column];
        for (int source = 0; source < layout.order; source++) {
          noise[i][j] +=
              motion.noiseRoot(row, source, seconds) * motion.noiseRoot(column, source, seconds);
        }
        noise[i][j] *= sums[0] / sums[1];
      }
    }
    return new LinearGaussian(transition, new double[layout.size], noise);
  }

  private @Nullable LinearGaussian byRegression(Cloud cloud, long fromMicros, long toMicros) {
    ScratchBuffers scratch = cloud.scratch();
    Proposal proposal = plan.newProposal(scratch);
    scratch.work.reseed(~cloud.stepSeed());
    if (fromMicros > cloud.timeMicros) { // The last estimate was only a prediction.
      proposal.coast(cloud, cloud.advanceTo(fromMicros));
    }
    if (cloud.layout.isGaussian()) {
      cloud.updateParticles(
          scratch, (tile, from) -> drawPoints(new KalmanParticles(cloud.layout, tile)));
    }
    Weights weights = cloud.weights(scratch);
    int size = moved.size();
    if (weights.ess() <= size + 1) {
      return null;
    }
    float[] w = weights.values().clone();
    double[] meanBefore = new double[size];
    double[][] before = moved.deviations(cloud, w, meanBefore);
    proposal.coast(cloud, cloud.advanceTo(toMicros));
    double[] meanAfter = new double[size];
    double[][] after = moved.deviations(cloud, w, meanAfter);

    double[][] transition =
        Matrices.regress(
            Matrices.productTransposed(after, before), Matrices.productTransposed(before, before));
    double[][] residuals = Matrices.add(after, -1, Matrices.product(transition, before));
    double[][] noise = moved.covariance(residuals, cloud, w);
    double[] offset = Matrices.addProduct(meanAfter, -1, transition, meanBefore);
    return Double.isFinite(Matrices.dot(offset, offset))
        ? new LinearGaussian(transition, offset, noise)
        : null;
  }

  /** After this, whatever covariance a particle gains in a step is the process noise alone. */
  private static void drawPoints(KalmanParticles gaussians) {
    gaussians.draw();
    gaussians.clearCovariance();
  }
}
