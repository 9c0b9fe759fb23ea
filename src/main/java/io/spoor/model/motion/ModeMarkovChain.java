package io.spoor.model.motion;

import io.spoor.kernel.Workspace;
import io.spoor.model.ParticleTile;

/**
 * The Markov chain of the switching motion: from lying still, through cruising, to the manoeuvres
 * of a jet. A particle's mode is its extra component, an index into the tables here.
 */
public final class ModeMarkovChain {
  private static final double[] INTENSITY = {1e-6, 3e-3, 0.1, 3, 100};
  private static final double[] DWELL_SECONDS = {1200, 300, 120, 60, 30};

  /** A jump to another mode is less probable by this factor for each mode that it spans. */
  private static final double JUMP_DECAY = 0.4;

  /** The mode of highest process noise is rare, or it would explain outliers as manoeuvres. */
  private static final double[] PRIOR_WEIGHT = {1, 1, 1, 1, 0.2};

  private final float[] intensity = new float[INTENSITY.length];
  private final double[][] next = new double[INTENSITY.length][INTENSITY.length];
  private final double[] initial = new double[INTENSITY.length];

  ModeMarkovChain(double q) {
    double total = 0;
    for (int from = 0; from < count(); from++) {
      intensity[from] = (float) (q * INTENSITY[from]);
      double sum = 0;
      for (int to = 0; to < count(); to++) {
        next[from][to] = PRIOR_WEIGHT[to] * StrictMath.pow(JUMP_DECAY, Math.abs(to - from));
        sum += next[from][to];
      }
      for (int to = 0; to < count(); to++) {
        next[from][to] /= sum;
      }
      total += PRIOR_WEIGHT[from];
    }
    for (int mode = 0; mode < count(); mode++) {
      initial[mode] = PRIOR_WEIGHT[mode] / total;
    }
  }

  public int count() {
    return INTENSITY.length;
  }

  /** The white-noise intensity in a mode. */
  public double intensity(int mode) {
    return intensity[mode];
  }

  float[] intensity(ParticleTile state) {
    return state.work().lookUp(state.scratch(), intensity, state.extra(0));
  }

  /** What each particle's intensity has averaged over the last seconds, given its mode now. */
  float[] recentIntensity(ParticleTile state, double seconds) {
    float[][] transition = probabilities(seconds / 2);
    float[] expected = new float[count()];
    for (int from = 0; from < count(); from++) {
      for (int to = 0; to < count(); to++) {
        expected[from] += transition[to][from] * intensity[to];
      }
    }
    return state.work().lookUp(state.scratch(), expected, state.extra(0));
  }

  /** The probability of each mode after a step, as {@code [to][from]}. A step has one mode. */
  public float[][] probabilities(double seconds) {
    float[][] transition = new float[count()][];
    for (int to = 0; to < count(); to++) {
      transition[to] = new float[count()]; // Far faster than allocating both dimensions at once.
    }
    for (int from = 0; from < count(); from++) {
      // 1 - exp(-x) to third order, which is far cheaper.
      double x = seconds / DWELL_SECONDS[from];
      double odds = x * (1 + x / 2 * (1 + x / 3));
      double leave = odds / (1 + odds);
      for (int to = 0; to < count(); to++) {
        transition[to][from] = (float) (leave * next[from][to] + (to == from ? 1 - leave : 0));
      }
    }
    return transition;
  }

  void initialize(ParticleTile state) {
    Workspace work = state.work();
    float[] uniform = work.uniforms();
    float[] cumulative = work.fill(work.take(), 0);
    float[] mode = work.fill(state.extra(0), 0);
    for (int k = 0; k < count() - 1; k++) {
      work.countBelow(mode, work.affine(cumulative, cumulative, 1, initial[k]), uniform);
    }
  }

  /**
   * Draws each particle's mode for a step, from the chain alone, without regard to any observation.
   */
  public void draw(ParticleTile state, double seconds) {
    Workspace work = state.work();
    int mark = work.mark();
    float[][] transition = probabilities(seconds);
    float[] uniform = work.uniforms();
    float[] before = work.copy(work.take(), state.extra(0));
    float[] cumulative = work.fill(work.take(), 0);
    float[] probability = work.take();
    float[] mode = work.fill(state.extra(0), 0);
    for (int k = 0; k < count() - 1; k++) {
      work.addScaled(cumulative, cumulative, work.lookUp(probability, transition[k], before), 1);
      work.countBelow(mode, cumulative, uniform);
    }
    work.release(mark);
  }
}
