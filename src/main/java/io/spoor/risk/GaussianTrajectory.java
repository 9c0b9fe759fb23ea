package io.spoor.risk;

import io.spoor.filter.Posterior;
import io.spoor.geo.PlaneGaussian;
import java.util.Arrays;

/**
 * The distribution of one particle's future path, given one draw of its manoeuvres (its modes or
 * turn rates). The path is then a linear function of a vector of standard normal noise, so it is
 * Gaussian, and its marginals follow from the Kalman prediction m = F m, P = F P F' + Q. One
 * instance is reused for draw after draw.
 */
final class GaussianTrajectory {
  final DiscretizedMotion motion;
  private final Posterior posterior;
  private final ManoeuvreSampler manoeuvres;
  private final int size;
  private final double[] startMean;
  private final double[][] startRoot;
  private final double[] state;
  private final double[] covariance;

  /** The position's distribution at the start of each step, and at the horizon. */
  private final PlaneGaussian[] marginals;

  /**
   * For each step the symmetric part, xx, xy and yy, of the covariance between the positions at its
   * start and its end.
   */
  private final double[][] crossCovariances;

  private double logWeight;

  GaussianTrajectory(Posterior posterior, DiscretizedMotion motion, ManoeuvreSampler manoeuvres) {
    this.posterior = posterior;
    this.motion = motion;
    this.manoeuvres = manoeuvres;
    size = motion.stateSize;
    startMean = new double[size];
    startRoot = new double[size][posterior.size()];
    state = new double[size];
    covariance = new double[size * size];
    marginals = new PlaneGaussian[motion.steps + 1];
    crossCovariances = new double[motion.steps][3];
  }

  /** Draws new manoeuvres for a particle, and computes the marginals that follow from them. */
  void draw(int particle) {
    logWeight =
        manoeuvres.draw(posterior.extras() > 0 ? posterior.mean(particle, posterior.size()) : 0);
    for (int i = 0; i < size; i++) {
      int component = i / 2 * posterior.dimensions() + i % 2;
      startMean[i] = posterior.mean(particle, component);
      for (int j = component; j < posterior.size(); j++) {
        startRoot[i][j] = posterior.root(particle, component, j);
      }
      for (int k = 0; k <= i; k++) {
        covariance[i * size + k] = dot(startRoot[i], startRoot[k]);
        covariance[k * size + i] = covariance[i * size + k];
      }
    }
    System.arraycopy(startMean, 0, state, 0, size);
    marginals[0] = currentMarginal();
    for (int step = 0; step < motion.steps; step++) {
      predict(step);
    }
  }

  private void predict(int step) {
    motion.applyTransition(step, state, 0, 1);
    for (int row = 0; row < size; row++) {
      motion.applyTransition(step, covariance, row * size, 1);
    }
    crossCovariances[step][0] = covariance[0];
    crossCovariances[step][1] = (covariance[1] + covariance[size]) / 2;
    crossCovariances[step][2] = covariance[size + 1];
    for (int column = 0; column < size; column++) {
      motion.applyTransition(step, covariance, column, size);
    }
    motion.addProcessCovariance(step, covariance);
    marginals[step + 1] = currentMarginal();
  }

  private PlaneGaussian currentMarginal() {
    return new PlaneGaussian(
        state[0], state[1], covariance[0], covariance[1], covariance[size + 1]);
  }

  /** The log of the importance weight of the manoeuvres. */
  double logWeight() {
    return logWeight;
  }

  /**
   * The position's distribution at the start of a step. The step after the last starts at the
   * horizon.
   */
  PlaneGaussian marginal(int step) {
    return marginals[step];
  }

  /** The distribution of the point that lies a fraction of the way along a step's chord. */
  PlaneGaussian marginal(int step, double fraction) {
    PlaneGaussian from = marginals[step];
    PlaneGaussian to = marginals[step + 1];
    double rest = 1 - fraction;
    double both = 2 * rest * fraction;
    return new PlaneGaussian(
        rest * from.x() + fraction * to.x(),
        rest * from.y() + fraction * to.y(),
        rest * rest * from.xx() + both * crossCovariances[step][0] + fraction * fraction * to.xx(),
        rest * rest * from.xy() + both * crossCovariances[step][1] + fraction * fraction * to.xy(),
        rest * rest * from.yy() + both * crossCovariances[step][2] + fraction * fraction * to.yy());
  }

  /**
   * The length of a path's noise vector: the part for the initial state, then one for each step.
   */
  int noiseLength() {
    return noiseOffset(motion.steps);
  }

  private int noiseOffset(int step) {
    return posterior.size() + step * size;
  }

  /** Computes the positions at the ends of the steps that a noise vector gives. */
  void computePath(double[] noise, double[] x, double[] y) {
    Arrays.setAll(state, i -> startMean[i] + dot(startRoot[i], noise));
    x[0] = state[0];
    y[0] = state[1];
    for (int step = 0; step < motion.steps; step++) {
      motion.applyTransition(step, state, 0, 1);
      motion.addNoise(step, state, noise, noiseOffset(step));
      x[step + 1] = state[0];
      y[step + 1] = state[1];
    }
  }

  /**
   * Makes the smallest change to a noise vector u that moves the position at a design point's time
   * by a given shift. That position is m + A u, with covariance S = A A', so the change is A'
   * inv(S) shift. A' is applied by going backwards through the steps.
   */
  void shiftNoise(
      DesignPoint point, PlaneGaussian marginal, double shiftX, double shiftY, double[] noise) {
    double gradientX = marginal.whitenedDot(1, 0, shiftX, shiftY);
    double gradientY = marginal.whitenedDot(0, 1, shiftX, shiftY);
    Arrays.fill(state, 0);
    state[0] = point.fraction() * gradientX;
    state[1] = point.fraction() * gradientY;
    for (int step = point.step(); step >= 0; step--) {
      motion.addNoiseAdjoint(step, state, noise, noiseOffset(step));
      motion.applyTranspose(step, state);
      if (step == point.step()) {
        state[0] = gradientX;
        state[1] = gradientY;
      }
    }
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < posterior.size(); j++) {
        noise[j] += startRoot[i][j] * state[i];
      }
    }
  }

  private static double dot(double[] shorter, double[] other) {
    double sum = 0;
    for (int i = 0; i < shorter.length; i++) {
      sum += shorter[i] * other[i];
    }
    return sum;
  }
}
