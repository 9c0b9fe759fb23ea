package io.spoor.filter;

import io.spoor.kernel.Innovation;
import io.spoor.kernel.Workspace;
import io.spoor.model.ParticleTile;
import io.spoor.model.motion.LinearMotion;
import io.spoor.model.motion.ModeMarkovChain;
import io.spoor.model.sensor.Measurement;
import io.spoor.model.sensor.MeasurementComponent;
import io.spoor.model.sensor.MeasurementNoise;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The Kalman prediction for a tile of particles, x = F x and P = F P F' + Q, where Q depends on a
 * motion mode that each particle draws given the measurement.
 */
record KalmanPrediction(LinearMotion motion, KalmanParticles gaussians) {
  /** Steps forwards; with no measurement, the modes are drawn from their Markov chain alone. */
  void predict(Measurement.@Nullable Components measurement, double seconds) {
    ParticleTile state = gaussians.state();
    gaussians.transform(motion.transition(state, seconds), motion.turning() != null);
    ModeMarkovChain modes = motion.modes();
    if (modes != null && measurement != null) {
      drawModes(modes, measurement, seconds);
    } else if (modes != null) {
      modes.draw(state, seconds);
    }
    addNoise(seconds);
  }

  /** Steps either way and adds no noise, so that the opposite step undoes it. */
  void shift(double seconds) {
    gaussians.transform(
        motion.steadyTransition(gaussians.state(), seconds), motion.turning() != null);
  }

  /** h' Q h: the process noise of a step along a gradient h, at unit intensity. Read-only. */
  float[] noiseAlong(float[] @Nullable [] gradient, double seconds) {
    Workspace work = gaussians.work();
    int dimensions = gaussians.layout().dimensions;
    float[] out = work.take();
    float[] sum = work.zeros();
    for (int axis = 0; axis < dimensions; axis++) {
      for (int i = 0; i < motion.order(); i++) {
        float[] first = gradient[i * dimensions + axis];
        for (int j = i; first != null && j < motion.order(); j++) {
          float[] second = gradient[j * dimensions + axis];
          if (second != null) {
            double q = (i == j ? 1 : 2) * motion.noiseCovariance(i, j, seconds);
            sum = work.addProduct(out, sum, first, second, q);
          }
        }
      }
    }
    return sum;
  }

  /** Adds Q as one rank-one update for each column of its square root. */
  private void addNoise(double seconds) {
    Workspace work = gaussians.work();
    StateLayout layout = gaussians.layout();
    float[] intensity = motion.intensity(gaussians.state(), seconds);
    double positionRoot = motion.noiseRoot(0, 0, seconds);
    int mark = work.mark();
    for (int axis = 0; axis < layout.dimensions; axis++) {
      gaussians.addVariance(axis, positionRoot, intensity);
      for (int source = 1; source < layout.order; source++) {
        float[] @Nullable [] root = new float[layout.size][];
        for (int derivative = 0; derivative <= source; derivative++) {
          root[derivative * layout.dimensions + axis] =
              work.fill(work.take(), motion.noiseRoot(derivative, source, seconds));
        }
        gaussians.addRankOne(root, intensity);
        work.release(mark);
      }
    }
  }

  /** Draws each mode in proportion to its transition probability times its likelihood. */
  private void drawModes(
      ModeMarkovChain modes, Measurement.Components measurement, double seconds) {
    Workspace work = gaussians.work();
    ParticleTile state = gaussians.state();
    int mark = work.mark();
    List<MeasurementComponent> components = measurement.components();
    Innovation[] innovations = new Innovation[components.size()];
    for (int c = 0; c < innovations.length; c++) {
      float[] residual = components.get(c).residual(state);
      float[] @Nullable [] gradient = components.get(c).gradient(state);
      float[] @Nullable [] projection = gaussians.project(gradient);
      float[] withoutNoise = gaussians.covariance(projection, projection);
      innovations[c] = new Innovation(residual, withoutNoise, noiseAlong(gradient, seconds), true);
    }
    // The Gaussians are not yet split, so heavy tails also allow for linearisation error.
    boolean exact = measurement.noise().isGaussian() && measurement.origin() == null;
    MeasurementNoise.Scales scales = exact ? measurement.noise().scales() : MeasurementNoise.HEAVY;
    float[][] transitions = modes.probabilities(seconds);
    float[] logWeight = state.row(gaussians.layout().logWeight());
    float[] weight = work.exp(work.take(), logWeight);
    double total = work.dot(weight, work.ones());
    HypothesisSampler sampler = new HypothesisSampler(work, innovations, modes.count());
    float[] shares = new float[scales.count()];
    for (int mode = 0; mode < modes.count(); mode++) {
      float[] prior = work.lookUp(work.take(), transitions[mode], state.extra(0));
      double boost = ModeOversampling.boost(work.dot(weight, prior) / total);
      for (int k = 0; k < shares.length; k++) {
        shares[k] = (float) (boost * scales.probabilities()[k]);
      }
      sampler.add(prior, modes.intensity(mode), scales.variances(), shares);
    }
    sampler.draw(state.extra(0), logWeight);
    work.release(mark);
  }
}
