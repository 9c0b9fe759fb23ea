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
  /** Keeps every hypothesis possible, whatever underflows. */
  private static final double FLOOR = 1e-30;

  private final Workspace work;
  private final float[][] likelihoods;
  private final float[][] edges;
  private final float[] floor;
  private int added;

  /** One channel's squared residual and its variance without the sensor's noise, in sigmas. */
  @SuppressWarnings("ArrayRecordComponent") // A view of scratch arrays, never compared.
  record Miss(float[] squared, float[] variance, boolean noisy) {}

  Choice(Workspace work, int hypotheses) {
    this.work = work;
    likelihoods = new float[hypotheses][];
    edges = new float[hypotheses][];
    floor = work.fill(work.take(), FLOOR);
  }

  /**
   * Adds the next hypothesis: that the misses are independent, with noise in a range of the scales.
   * It is drawn {@code boost} times too often. Overwrites the prior.
   */
  void add(float[] prior, List<Miss> misses, Noise.Scales scales, int from, int to, double boost) {
    float[] likelihood = work.take();
    for (int k = from; k < to; k++) {
      float[] sum = k == from ? floor : likelihood;
      double share = boost * (to - from == 1 ? 1 : scales.chances()[k]);
      addDensity(likelihood, sum, share, misses, 0, scales.variances()[k]);
    }
    likelihoods[added] = likelihood;
    edges[added] =
        work.addProduct(prior, added == 0 ? work.zeros() : edges[added - 1], prior, likelihood, 1);
    added++;
  }

  /** out = sum + share * the density of the misses from {@code first} on, two at a time. */
  private void addDensity(
      float[] out, float[] sum, double share, List<Miss> misses, int first, double noise) {
    Miss a = misses.get(first);
    Miss b =
        first + 1 < misses.size()
            ? misses.get(first + 1)
            : new Miss(work.zeros(), work.zeros(), false);
    boolean last = first + 2 >= misses.size();
    int mark = work.mark();
    float[] pair = last ? out : work.take();
    work.addDensity(
        pair,
        last ? sum : work.zeros(),
        share,
        a.squared,
        a.variance,
        a.noisy ? noise : 1,
        b.squared,
        b.variance,
        b.noisy ? noise : 1);
    if (!last) {
      float[] rest = work.take();
      addDensity(rest, work.zeros(), 1, misses, first + 2, noise);
      work.addProduct(out, sum, pair, rest, 1);
    }
    work.release(mark);
  }

  /** Writes each particle's choice to {@code index}, and corrects its log-weight. */
  void draw(float[] index, float[] logWeight) {
    float[] total = edges[added - 1];
    float[] point = work.uniforms();
    work.multiply(point, point, total);
    work.fill(index, 0);
    float[] chosen = likelihoods[0];
    for (int k = 1; k < added; k++) {
      work.passEdge(index, chosen, edges[k - 1], point, likelihoods[k]);
    }
    work.addScaled(logWeight, logWeight, work.log(chosen, work.divide(chosen, total, chosen)), 1);
  }
}
