package io.spoor.filter;

import io.spoor.kernel.Workspace;
import io.spoor.model.Noise;
import java.util.List;

/**
 * Draws one of a few hypotheses for each particle, in proportion to prior times likelihood. The
 * likelihoods only guide the draw: the weight is corrected by prior over proposal, so a rough one
 * costs efficiency and never accuracy.
 */
final class Choice {
  /** Keeps every hypothesis possible, and makes the last the likeliest when all underflow. */
  private static final double FLOOR = 1e-30;

  private static final double LAST_FLOOR = 1e-24;

   private final Workspace work;
  private final float[][] likelihoods;
  private final float[][] edges;
  private int added;

  /** One channel's squared residual and its variance without the sensor's noise, in sigmas. */
  @SuppressWarnings("ArrayRecordComponent") // A view of scratch arrays, never compared.
  record Miss(float[] squared, float[] variance, boolean noisy) {}

  Choice(Workspace work, int hypotheses) {
    this.work = work;
    likelihoods = new float[hypotheses][];
    edges = new float[hypotheses][];
  }

  /** The density of the misses, taken as independent, summed over a range of the noise's scales. */
  static float[] likelihood(
      Workspace work, List<Miss> misses, Noise.Scales scales, int from, int to) {
    float[] out = work.take();
    int mark = work.mark();
    float[] squares = work.take();
    float[] product = work.take();
    for (int k = from; k < to; k++) {
      for (int c = 0; c < misses.size(); c++) {
        Miss miss = misses.get(c);
        work.misfit(
            squares,
            product,
            miss.squared,
            miss.variance,
            miss.noisy ? scales.variances()[k] : 1,
            c == 0);
      }
      work.exp(squares, squares, -0.5);
      work.divide(squares, squares, work.sqrt(product, product));
      double share = to - from == 1 ? 1 : scales.chances()[k];
      work.addScaled(out, k == from ? work.zeros() : out, squares, share);
    }
    work.release(mark);
    return out;
  }

  /** Adds the next hypothesis. Keeps the likelihood's array and overwrites the prior's. */
  void add(float[] prior, float[] likelihood) {
    work.affine(likelihood, likelihood, 1, added == edges.length - 1 ? LAST_FLOOR : FLOOR);
    likelihoods[added] = likelihood;
    edges[added] =
        work.addProduct(prior, added == 0 ? work.zeros() : edges[added - 1], prior, likelihood, 1);
    added++;
  }

  /** Writes each particle's choice to {@code index}, and corrects its log-weight. */
  void draw(float[] index, float[] logWeight) {
    float[] total = edges[added - 1];
    float[] point = work.uniforms();
    work.multiply(point, point, total);
    work.fill(index, 0);
    for (int k = 0; k < added - 1; k++) {
      work.countBelow(index, edges[k], point);
    }
    float[] chosen = point;
    for (int i = 0, n = work.count(); i < n; i++) {
      chosen[i] = likelihoods[(int) index[i]][i];
    }
    work.addScaled(logWeight, logWeight, work.log(chosen, work.divide(chosen, total, chosen)), 1);
  }
}
