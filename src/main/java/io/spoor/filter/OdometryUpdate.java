package io.spoor.filter;

import io.spoor.kernel.Workspace;
import io.spoor.model.ParticleTile;
import io.spoor.model.motion.Motion;
import io.spoor.model.motion.TransitionMatrix;
import io.spoor.model.odometry.DeadReckoning;
import io.spoor.model.odometry.HeadingNoise;
import io.spoor.model.odometry.OdometryHistory;
import io.spoor.model.odometry.OdometryStart;
import io.spoor.model.odometry.OdometryState;
import io.spoor.model.odometry.OdometryStep;
import io.spoor.sampling.Matrices;
import org.jspecify.annotations.Nullable;

/** Applies one odometry observation to a cloud of point particles or of Kalman particles. */
public final class OdometryUpdate {
  /** How much of a particle's heading variance may come from the bias: (0.1 rad)^2. */
  private static final double MAX_BIAS_EFFECT = 0.01;

  private OdometryUpdate() {}

  /** Gives a new cloud the speed and the intervals of the odometry that came before it. */
  public static void continueFrom(OdometryHistory earlier, Cloud cloud, Motion motion) {
    OdometryHistory history = earlier.endingAt(cloud.timeMicros);
    if (history.isEmpty() || !cloud.layout.hasOdometry()) {
      return;
    }
    ScratchBuffers scratch = cloud.scratch();
    cloud.beginStep(scratch);
    apply(scratch, cloud, motion, history.newest()); // Starts the heading.
    apply(scratch, cloud, motion, history.newest()); // An arc of no length sets the velocity.
    cloud.odometry = history;
  }

  /** The cloud must have been moved to the observation's time, unless it is already past it. */
  static void apply(
      ScratchBuffers scratch, Cloud cloud, Motion motion, OdometryHistory.Entry entry) {
    OdometryHistory.Arc arc = cloud.odometry.arc(entry);
    boolean first = cloud.odometry.isEmpty();
    cloud.odometry = cloud.odometry.with(entry);
    double age = (cloud.timeMicros - cloud.odometry.timeMicros()) / 1e6;
    double ageVariance = age == 0 ? 0 : ProcessNoise.variance(scratch, cloud, motion, age);
    OdometryState state = cloud.layout.odometryState();
    float[] weights = cloud.weights(scratch).values();
    HeadingNoise noise = cloud.odometry.noise();
    noise = arc == null ? noise : noise.correctedTo(Heading.meanAngle(cloud, weights));
    OdometryStep step =
        arc == null
            ? new OdometryStart(state, perSpeed(cloud, entry.speed()), age, ageVariance, first)
            : new DeadReckoning(
                state,
                arc,
                age,
                ageVariance,
                age == 0 ? 0 : GaussianState.of(cloud).varianceAt(0),
                motion.initialSigma(2) * motion.initialSigma(2),
                noise.factor());
    LinearGaussian linearized = linearize(scratch, cloud, weights, step);
    cloud.odometryStep = linearized;
    cloud.calibration = cloud.calibration.transformed(linearized.matrix());
    cloud.updateParticles(
        scratch,
        (tile, from) -> {
          if (cloud.layout.isGaussian()) {
            moveGaussians(new KalmanParticles(cloud.layout, tile), step);
          } else {
            movePoints(cloud.layout, tile, step);
          }
        });
    cloud.odometry = cloud.odometry.with(noise.turnedTo(Heading.meanAngle(cloud, weights)));
  }

  /**
   * The step linearised at the cloud's mean heading and bias, in which alone it is not linear. It
   * is run on a small tile whose particle j stands for column j of the matrix.
   */
  private static LinearGaussian linearize(
      ScratchBuffers scratch, Cloud cloud, float[] weights, OdometryStep step) {
    StateLayout layout = cloud.layout;
    Workspace work = scratch.work;
    int size = layout.fullSize;
    double[] point = new double[size];
    for (int i = layout.odometryState().heading(); i < size; i++) {
      point[i] = work.kernel().dot(weights, cloud.rows[layout.meanRow(i)], 0, cloud.count);
    }
    work.begin(size);
    float[][] moved = new float[size][];
    float[] @Nullable [] columns = new float[size][];
    for (int i = 0; i < size; i++) {
      moved[i] = work.fill(work.take(), point[i]);
      float[] unit = work.fill(work.take(), 0);
      unit[i] = 1;
      columns[i] = unit;
    }
    step.advance(work, moved).apply(columns);

    double[] image = new double[size];
    double[][] matrix = new double[size][size];
    double[][] noise = new double[size][size];
    double[] variances = step.independentNoise();
    for (int i = 0; i < size; i++) {
      image[i] = moved[i] == null ? 0 : moved[i][0];
      float[] row = columns[i];
      for (int j = 0; j < size && row != null; j++) {
        matrix[i][j] = row[j];
      }
      noise[i][i] = variances[i];
    }
    double share = step.positionShare();
    for (int axis = 0; axis < 2; axis++) {
      int last = layout.odometryState().lastPosition() + axis;
      noise[last][last] += step.sharedNoise();
      noise[axis][axis] += step.sharedNoise() * share * share;
      noise[axis][last] = noise[last][axis] = step.sharedNoise() * share;
    }
    return new LinearGaussian(matrix, Matrices.addProduct(image, -1, matrix, point), noise);
  }

  /**
   * What turns the velocity into a unit heading, if its error is under a third of both its own
   * length and the measured speed; otherwise 0.
   */
  private static double perSpeed(Cloud cloud, double speed) {
    if (cloud.layout.order == 1) {
      return 0;
    }
    int v = cloud.layout.dimensions;
    GaussianState state = GaussianState.of(cloud);
    double sigma = Math.sqrt((state.covariance[v][v] + state.covariance[v + 1][v + 1]) / 2);
    double length =
        Math.sqrt(state.mean(v) * state.mean(v) + state.mean(v + 1) * state.mean(v + 1));
    return 3 * sigma < Math.min(length, Math.abs(speed)) ? Math.signum(speed) / length : 0;
  }

  private static void moveGaussians(KalmanParticles gaussians, OdometryStep step) {
    StateLayout layout = gaussians.layout();
    Workspace work = gaussians.work();
    limitBiasEffect(gaussians);
    // Noise on the last position before the step reaches the position by just the step's share.
    for (int axis = 0; axis < 2 && step.sharedNoise() > 0; axis++) {
      float[] @Nullable [] direction = new float[layout.fullSize][];
      direction[layout.odometryState().lastPosition() + axis] = work.fill(work.take(), 1);
      gaussians.addRankOne(direction, work.fill(work.take(), step.sharedNoise()));
    }
    gaussians.transformCovariance(
        advanceMeans(layout, gaussians.state(), step),
        step.independentNoise(),
        layout.dimensions == 3 || step.positionShare() < 1);
  }

  /**
   * Through a long stretch without other observations, an unknown bias bends the path into a curve
   * that no one Gaussian follows. So the bias is split among the particles, until the heading
   * variance that it explains within each, |cov(u, b)|^2 / var(b), is small.
   */
  private static void limitBiasEffect(KalmanParticles gaussians) {
    Workspace work = gaussians.work();
    OdometryState state = gaussians.layout().odometryState();
    int mark = work.mark();
    float[] @Nullable [] bias = gaussians.component(state.bias());
    float[] limit = gaussians.covariance(bias, bias);
    float[] squares = work.fill(work.take(), 1e-16);
    for (int axis = 0; axis < 2; axis++) {
      float[] slope = gaussians.covariance(gaussians.component(state.heading() + axis), bias);
      work.divide(slope, slope, limit);
      work.addProduct(squares, squares, slope, slope, 1);
    }
    work.divide(limit, work.fill(limit, MAX_BIAS_EFFECT), squares);
    GaussianSplitting.limitComponent(gaussians, state.bias(), limit);
    work.release(mark);
  }

  private static void movePoints(StateLayout layout, ParticleTile tile, OdometryStep step) {
    Workspace work = tile.work();
    advanceMeans(layout, tile, step);
    double[] variances = step.independentNoise();
    for (int i = 0; i < variances.length; i++) {
      float[] row = tile.row(layout.meanRow(i));
      work.addScaled(row, row, work.normals(), Math.sqrt(variances[i]));
    }
    double sigma = Math.sqrt(step.sharedNoise());
    for (int axis = 0; axis < 2; axis++) {
      float[] noise = work.normals();
      float[] last = tile.row(layout.meanRow(layout.odometryState().lastPosition() + axis));
      work.addScaled(last, last, noise, sigma);
      work.addScaled(tile.row(axis), tile.row(axis), noise, sigma * step.positionShare());
    }
  }

  private static TransitionMatrix advanceMeans(
      StateLayout layout, ParticleTile tile, OdometryStep step) {
    Workspace work = tile.work();
    float[][] mean = new float[layout.fullSize][];
    for (int i = 0; i < mean.length; i++) {
      mean[i] = tile.row(layout.meanRow(i));
    }
    TransitionMatrix jacobian = step.advance(work, mean);
    for (int i = 0; i < mean.length; i++) {
      work.copy(tile.row(layout.meanRow(i)), mean[i] == null ? work.zeros() : mean[i]);
    }
    return jacobian;
  }
}
