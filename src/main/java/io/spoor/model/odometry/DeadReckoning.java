package io.spoor.model.odometry;

import io.spoor.kernel.Workspace;
import io.spoor.model.motion.TransitionMatrix;
import io.spoor.model.odometry.HorizontalVectors.Complex;
import org.jspecify.annotations.Nullable;

/**
 * Moves the state along an arc. In complex numbers, with the chord d of the arc and the corrected
 * turn a = turn - b * seconds: c += d exp(ia/2) u, and u *= exp(ia). The position becomes c, and
 * the velocity speed * u. Only the product of b and u is not linear.
 *
 * <p>Late odometry is extrapolated to the cloud's time at its own speed and turn rate. Newer
 * observations may know the position better than that, so it takes only a share of the position and
 * the velocity, and leaves the rest as it was.
 *
 * @param age how many seconds before the cloud's time the arc ends
 * @param ageVariance what the motion model adds to a position's variance in that time
 * @param positionVariance the cloud's variance along a horizontal axis, if the age is above 0
 * @param accelerationVariance of a new track's acceleration
 * @param headingNoiseFactor see {@link HeadingNoise#factor}
 */
public record DeadReckoning(
    OdometryState state,
    OdometryHistory.Arc arc,
    double age,
    double ageVariance,
    double positionVariance,
    double accelerationVariance,
    double headingNoiseFactor)
    implements OdometryStep {
  /** Square metres for each metre driven. */
  private static final double POSITION_NOISE = 0.003;

  // The variance of each axis of u grows by these, for each second and each radian turned.
  private static final double HEADING_NOISE_PER_SECOND = 1e-5;
  private static final double HEADING_NOISE_PER_RADIAN = 1e-4;

  /** The bias has a standard deviation of 0.01 rad/s, and drifts by as much in 1,000 s. */
  static final double BIAS_VARIANCE = 1e-4;

  private static final double BIAS_SECONDS = 1000;

  /** Keeps the covariance regular where one component is a copy of another. */
  static final double MIN_VARIANCE = 1e-8;

  @Override
  public TransitionMatrix advance(Workspace work, float[][] mean) {
    HorizontalVectors vectors = new HorizontalVectors(work);
    float[] halfTurns =
        work.affine(
            work.take(),
            mean[state.bias()],
            -arc.seconds() / (4 * Math.PI),
            arc.turn() / (4 * Math.PI));
    Complex halfRotation = new Complex(work.take(), work.take());
    work.cosAndSin(halfRotation.x(), halfRotation.y(), halfTurns);
    Complex meanMiddle = vectors.multiply(vectors.get(mean, state.heading()), halfRotation);
    Complex meanEnd = vectors.multiply(meanMiddle, halfRotation);
    move(vectors, mean, meanMiddle, meanEnd);
    return x -> {
      Complex middle = vectors.multiply(vectors.get(x, state.heading()), halfRotation);
      Complex end = vectors.multiply(middle, halfRotation);
      // The derivative of exp(ia) u by b is -i * seconds * exp(ia) u.
      float[] bias = x[state.bias()];
      move(
          vectors,
          x,
          vectors.add(middle, vectors.multiply(meanMiddle, bias), 0, -arc.seconds() / 2),
          vectors.add(end, vectors.multiply(meanEnd, bias), 0, -arc.seconds()));
    };
  }

  /** The part that is linear in the headings at the middle and the end of the arc. */
  private void move(
      HorizontalVectors vectors,
      float[] @Nullable [] x,
      @Nullable Complex middle,
      @Nullable Complex end) {
    Complex last = vectors.scale(vectors.get(x, state.lastPosition()), 1, 0);
    last = vectors.add(last, middle, arc.forward(), arc.leftward());
    vectors.set(x, state.lastPosition(), last);
    vectors.set(x, state.heading(), end);

    double share = positionShare();
    double turnSince = arc.turnRate() * age;
    for (int derivative = 0; derivative < state.order(); derivative++) {
      int index = derivative * state.dimensions();
      Complex z = vectors.scale(vectors.get(x, index), 1 - share, 0);
      if (derivative == 0) {
        z = vectors.add(z, last, share, 0);
        double chord = share * OdometryHistory.chord(arc.speed() * age, turnSince);
        z = age == 0 ? z : addTurned(vectors, z, end, chord, turnSince / 2);
      } else if (derivative == 1) {
        z = addTurned(vectors, z, end, share * arc.speed(), turnSince);
      }
      vectors.set(x, index, z);
    }
  }

  private static @Nullable Complex addTurned(
      HorizontalVectors vectors,
      @Nullable Complex sum,
      @Nullable Complex z,
      double length,
      double angle) {
    return vectors.add(sum, z, length * StrictMath.cos(angle), length * StrictMath.sin(angle));
  }

  /**
   * Weighs the extrapolation and the cloud by their variances. All the arcs within one age repeat
   * the same extrapolation, so they divide that weight among them.
   */
  @Override
  public double positionShare() {
    return age == 0 ? 1 : extrapolationWeight() * Math.min(1, arc.seconds() / age);
  }

  private double extrapolationWeight() {
    return positionVariance / (positionVariance + ageVariance + MIN_VARIANCE);
  }

  @Override
  public double sharedNoise() {
    return POSITION_NOISE * Math.abs(arc.forward()) + arc.pathVariance();
  }

  @Override
  public double[] independentNoise() {
    double share = positionShare();
    double extrapolation = share * extrapolationWeight() * ageVariance;
    // The speed at the end of an arc differs from its mean about as much as two means do.
    double speedVariance =
        arc.speedChange() * arc.speedChange() + 1e-4 * (1 + arc.speed() * arc.speed());
    double[] byDerivative = {
      extrapolation + MIN_VARIANCE,
      share * speedVariance + (age == 0 ? 0 : 3 * extrapolation / (age * age)),
      share * accelerationVariance
    };
    double[] variances = new double[state.size()];
    for (int axis = 0; axis < 2; axis++) {
      for (int derivative = 0; derivative < state.order(); derivative++) {
        variances[derivative * state.dimensions() + axis] = byDerivative[derivative];
      }
      variances[state.heading() + axis] =
          headingNoiseFactor
                  * (HEADING_NOISE_PER_SECOND * arc.seconds()
                      + HEADING_NOISE_PER_RADIAN * Math.abs(arc.turn()))
              + arc.turnVariance();
    }
    variances[state.bias()] = BIAS_VARIANCE * arc.seconds() / BIAS_SECONDS;
    return variances;
  }
}
