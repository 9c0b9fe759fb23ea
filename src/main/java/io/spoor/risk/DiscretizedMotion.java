package io.spoor.risk;

import io.spoor.model.motion.CoordinatedTurn;
import io.spoor.model.motion.LinearMotion;
import java.util.Arrays;

/**
 * A built-in motion model from now to the horizon, as a sequence of linear steps:
 *
 * <pre>
 * x_(k+1) = F_k x_k + sqrt(q_k) G_k u_k,    u_k ~ N(0, I)
 * </pre>
 *
 * <p>The state is horizontal: x and y, then their velocities and accelerations where the model has
 * them. The matrices F_k and G_k come from the {@link LinearMotion}. A {@link ManoeuvreSampler}
 * sets each step's noise intensity q_k and turn rate. Step k starts at a time proportional to k^2,
 * because early on the position's uncertainty is small and short steps are needed to resolve it.
 */
final class DiscretizedMotion {
  private static final int MIN_STEPS = 48;
  private static final int MAX_STEPS = 256;

  /** The typical turn in one step, at most, so that the step's chord stays close to its arc. */
  private static final double MAX_TURN_RADIANS = 0.2;

  final int steps;
  final int stateSize;
  private final LinearMotion model;
  private final int order;
  private final double[] times;

  /** F_k, by step, row and column. */
  private final double[][][] transitions;

  /** G_k for one axis, by step, derivative and noise source. It is upper triangular. */
  private final double[][][] noiseRoots;

  private final double[] intensities;
  private final double[] intensityRoots;
  private final double[] product;

  /** Uses a single step where that is exact: for the end point of a linear Gaussian motion. */
  DiscretizedMotion(LinearMotion model, double horizon, ZoneEvent event) {
    this.model = model;
    boolean needsPath = event == ZoneEvent.WITHIN_HORIZON || model.extras() > 0;
    steps = horizon > 0 && needsPath ? stepsFor(model, horizon) : 1;
    order = model.order();
    stateSize = 2 * order;
    times = new double[steps + 1];
    Arrays.setAll(times, k -> horizon * k * k / (steps * steps));
    transitions = new double[steps][stateSize][stateSize];
    noiseRoots = new double[steps][order][order];
    intensities = new double[steps];
    intensityRoots = new double[steps];
    product = new double[stateSize];
    for (int step = 0; step < steps; step++) {
      for (int source = 0; source < order; source++) {
        for (int derivative = 0; derivative <= source; derivative++) {
          noiseRoots[step][derivative][source] = model.noiseRoot(derivative, source, seconds(step));
        }
      }
      setIntensity(step, model.spec().q());
      setTurnRate(step, 0);
    }
  }

  private static int stepsFor(LinearMotion model, double horizon) {
    CoordinatedTurn turning = model.turning();
    double wanted = turning == null ? 0 : 2 * horizon * turning.rateSigma() / MAX_TURN_RADIANS;
    return (int) Math.max(MIN_STEPS, Math.min(MAX_STEPS, wanted));
  }

  /** When a step starts, in seconds from now. Step number {@link #steps} starts at the horizon. */
  double time(int step) {
    return times[step];
  }

  double seconds(int step) {
    return times[step + 1] - times[step];
  }

  double intensity(int step) {
    return intensities[step];
  }

  void setIntensity(int step, double q) {
    intensities[step] = q;
    intensityRoots[step] = Math.sqrt(q);
  }

  void setTurnRate(int step, double radiansPerSecond) {
    model.horizontalTransition(seconds(step), radiansPerSecond, transitions[step]);
  }

  /**
   * Computes v = F_k v in place, where v is every {@code stride}th element from {@code first}. Each
   * pair of rows reads only its own derivative and higher ones, so none reads a new value.
   */
  void applyTransition(int step, double[] array, int first, int stride) {
    double[][] matrix = transitions[step];
    for (int i = 0; i < stateSize; i += 2) {
      double x = 0;
      double y = 0;
      for (int j = i; j < stateSize; j++) {
        double value = array[first + j * stride];
        x += matrix[i][j] * value;
        y += matrix[i + 1][j] * value;
      }
      array[first + i * stride] = x;
      array[first + (i + 1) * stride] = y;
    }
  }

  /** Computes v = F_k' v in place. */
  void applyTranspose(int step, double[] v) {
    Arrays.fill(product, 0);
    for (int i = 0; i < stateSize; i++) {
      for (int j = 0; j < stateSize; j++) {
        product[j] += transitions[step][i][j] * v[i];
      }
    }
    System.arraycopy(product, 0, v, 0, stateSize);
  }

  /**
   * Adds sqrt(q_k) G_k u to a state, where u is the part of {@code noise} from {@code first} on.
   */
  void addNoise(int step, double[] state, double[] noise, int first) {
    for (int source = 0; source < order; source++) {
      for (int derivative = 0; derivative <= source; derivative++) {
        double root = intensityRoots[step] * noiseRoots[step][derivative][source];
        state[2 * derivative] += root * noise[first + 2 * source];
        state[2 * derivative + 1] += root * noise[first + 2 * source + 1];
      }
    }
  }

  /** The transpose of {@link #addNoise}: adds sqrt(q_k) G_k' gradient to u. */
  void addNoiseAdjoint(int step, double[] gradient, double[] noise, int first) {
    for (int source = 0; source < order; source++) {
      for (int derivative = 0; derivative <= source; derivative++) {
        double root = intensityRoots[step] * noiseRoots[step][derivative][source];
        noise[first + 2 * source] += root * gradient[2 * derivative];
        noise[first + 2 * source + 1] += root * gradient[2 * derivative + 1];
      }
    }
  }

  /** Adds q_k G_k G_k' to a covariance matrix that is stored row after row. */
  void addProcessCovariance(int step, double[] covariance) {
    double[][] root = noiseRoots[step];
    for (int i = 0; i < order; i++) {
      for (int j = 0; j < order; j++) {
        double sum = 0;
        for (int source = Math.max(i, j); source < order; source++) {
          sum += root[i][source] * root[j][source];
        }
        covariance[2 * i * stateSize + 2 * j] += intensities[step] * sum;
        covariance[(2 * i + 1) * stateSize + 2 * j + 1] += intensities[step] * sum;
      }
    }
  }
}
