package io.spoor.model.motion;

import io.spoor.kernel.Workspace;
import io.spoor.model.ParticleTile;
import org.jspecify.annotations.Nullable;

/**
 * The built-in motions: white noise on the highest derivative, integrated exactly over any step
 * (Bar-Shalom, Li and Kirubarajan 2001, section 6.2). Each is linear and Gaussian once its one
 * extra component, the mode or the turn rate, is known.
 */
public final class LinearMotion implements Motion {
  private final MotionSpec spec;
  private final int order;
  private final @Nullable ModeMarkovChain modes;
  private final @Nullable CoordinatedTurn turning;

  LinearMotion(MotionSpec spec) {
    this.spec = spec;
    order =
        switch (spec.kind()) {
          case RANDOM_WALK -> 1;
          case CONSTANT_ACCELERATION -> 3;
          default -> 2;
        };
    modes = spec.kind() == MotionSpec.Kind.SWITCHING ? new ModeMarkovChain(spec.q()) : null;
    turning = spec.kind() == MotionSpec.Kind.TURN ? new CoordinatedTurn(spec) : null;
  }

  @Override
  public MotionSpec spec() {
    return spec;
  }

  @Override
  public int order() {
    return order;
  }

  @Override
  public int extras() {
    return modes != null || turning != null ? 1 : 0;
  }

  @Override
  public String signature() {
    return spec.kind().name() + (modes == null ? "" : modes.count());
  }

  public @Nullable ModeMarkovChain modes() {
    return modes;
  }

  public @Nullable CoordinatedTurn turning() {
    return turning;
  }

  @Override
  public void initialize(ParticleTile state) {
    Workspace work = state.work();
    for (int row = state.dimensions(); row < state.size(); row++) {
      work.affine(state.row(row), work.normals(), initialSigma(row / state.dimensions()), 0);
    }
    initializeExtras(state);
  }

  /** Draws the mode or the turn rate, where there is one. */
  public void initializeExtras(ParticleTile state) {
    if (modes != null) {
      modes.initialize(state);
    } else if (turning != null) {
      turning.initialize(state);
    }
  }

  @Override
  public void predict(ParticleTile state, double time, double seconds) {
    if (modes != null) {
      modes.draw(state, seconds);
    }
    move(state, seconds);
  }

  @Override
  public double processVariance(ParticleTile state, double time, double seconds) {
    double meanRoot =
        state.work().mean(state.work().sqrt(state.scratch(), intensity(state, -seconds)));
    return meanRoot * meanRoot * noiseCovariance(0, 0, seconds);
  }

  @Override
  public void retrodict(ParticleTile state, double time, double seconds) {
    move(state, -seconds);
  }

  /** The linear part of a step forwards, which draws a new turn rate. */
  public TransitionMatrix transition(ParticleTile state, double seconds) {
    return turning != null
        ? turning.arc(state, turning.drift(state, seconds), seconds)
        : steadyTransition(state, seconds);
  }

  /** The linear part of a step in either direction, at the present turn rate. */
  public TransitionMatrix steadyTransition(ParticleTile state, double seconds) {
    if (turning != null) {
      return turning.arc(state, state.extra(0), seconds);
    }
    int dimensions = state.dimensions();
    return vector -> {
      for (int row = 0; row + dimensions < state.size(); row++) {
        double factor = 1;
        for (int from = row + dimensions, k = 1; from < state.size(); from += dimensions, k++) {
          factor *= seconds / k;
          TransitionMatrix.add(state.work(), vector, row, from, factor);
        }
      }
    };
  }

  /**
   * The transition matrix of a single object, in double precision, for the horizontal state (x, y,
   * vx, vy, ax, ay) as far as this model has it. It equals {@link #steadyTransition}.
   *
   * @param turnRate in radians a second, anticlockwise; zero unless the model is {@code turn}
   * @param matrix a square array of size {@code 2 * order()}, of which only the elements that can
   *     differ from zero are set
   */
  public void horizontalTransition(double seconds, double turnRate, double[][] matrix) {
    for (int row = 0; row < 2 * order; row++) {
      double factor = 1;
      for (int column = row, k = 1; column < 2 * order; column += 2, k++) {
        matrix[row][column] = factor;
        factor *= seconds / k;
      }
    }
    if (turning != null) {
      // The velocity turns through the whole angle, and the position moves along the arc's chord.
      double halfAngle = turnRate * seconds / 2;
      double sin = StrictMath.sin(halfAngle);
      double cos = StrictMath.cos(halfAngle);
      double chord = seconds * (halfAngle == 0 ? 1 : sin / halfAngle);
      setRotation(matrix, 0, chord * cos, chord * sin);
      setRotation(matrix, 2, 1 - 2 * sin * sin, 2 * sin * cos);
    }
  }

  /** Makes two rows depend on the velocity through the block [cos, -sin; sin, cos]. */
  private static void setRotation(double[][] matrix, int row, double cos, double sin) {
    matrix[row][2] = cos;
    matrix[row][3] = -sin;
    matrix[row + 1][2] = sin;
    matrix[row + 1][3] = cos;
  }

  /** Each particle's noise intensity in a step forwards or, if negative, backwards. */
  public float[] intensity(ParticleTile state, double seconds) {
    Workspace work = state.work();
    if (modes == null) {
      return work.fill(work.take(), spec.q());
    }
    return seconds < 0 ? modes.recentIntensity(state, -seconds) : modes.intensity(state);
  }

  /**
   * A square root of one axis's noise covariance for unit intensity: the covariance is the sum over
   * {@code source} of the outer products of these columns. Zero where derivative exceeds source.
   * For constant velocity over t seconds the columns are (sqrt(t^3 / 12), 0) and sqrt(t) (t / 2,
   * 1).
   */
  public double noiseRoot(int derivative, int source, double seconds) {
    double t = Math.abs(seconds);
    double variance =
        switch (order - 1 - source) {
          case 0 -> t;
          case 1 -> t * t * t / 12;
          default -> t * t * t * t * t / 720;
        };
    double coefficient =
        switch (source - derivative) {
          case 0 -> 1;
          case 1 -> seconds / 2;
          case 2 -> seconds * seconds / 6;
          default -> 0;
        };
    return coefficient * Math.sqrt(variance);
  }

  /** The covariance of one axis's noise between two derivatives, for unit intensity. */
  public double noiseCovariance(int first, int second, double seconds) {
    double sum = 0;
    for (int source = Math.max(first, second); source < order; source++) {
      sum += noiseRoot(first, source, seconds) * noiseRoot(second, source, seconds);
    }
    return sum;
  }

  /** Moves point particles by a step, forwards or backwards, and adds its process noise. */
  private void move(ParticleTile state, double seconds) {
    Workspace work = state.work();
    // At constant velocity, one kernel pass applies both the transition and the noise.
    boolean fused = order == 2 && turning == null;
    if (!fused) {
      (seconds > 0 ? transition(state, seconds) : steadyTransition(state, seconds))
          .apply(state.rows());
    }
    float[] modeScale = modes == null ? null : work.sqrt(work.take(), intensity(state, seconds));
    double scale = modes == null ? Math.sqrt(spec.q()) : 1;
    float[][] noise = new float[order][];
    int mark = work.mark();
    for (int axis = 0; axis < state.dimensions(); axis++) {
      for (int source = 0; source < order; source++) {
        noise[source] = work.normals();
        if (modeScale != null) {
          work.multiply(noise[source], noise[source], modeScale);
        }
      }
      if (fused) {
        work.drift(
            state.position(axis),
            state.velocity(axis),
            seconds,
            noise[0],
            scale * noiseRoot(0, 0, seconds),
            noise[1],
            scale * noiseRoot(0, 1, seconds),
            scale * noiseRoot(1, 1, seconds));
      } else {
        addNoise(state, axis, noise, scale, seconds);
      }
      work.release(mark);
    }
  }

  private void addNoise(
      ParticleTile state, int axis, float[][] noise, double scale, double seconds) {
    for (int derivative = 0; derivative < order; derivative++) {
      float[] row = state.row(derivative * state.dimensions() + axis);
      for (int source = derivative; source < order; source++) {
        state
            .work()
            .addScaled(row, row, noise[source], scale * noiseRoot(derivative, source, seconds));
      }
    }
  }
}
