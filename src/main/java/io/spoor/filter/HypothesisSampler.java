package io.spoor.filter;

import io.spoor.kernel.Innovation;
import io.spoor.kernel.Kernel;
import io.spoor.kernel.Workspace;

/**
 * Draws one of a few hypotheses for each particle, in proportion to prior times likelihood. The
 * likelihoods only guide the draw: the weight is corrected by prior over proposal, so a rough one
 * costs efficiency and never accuracy.
 */
final class HypothesisSampler {

  private static final float[] SINGLE_SHARE = {1};

  private final Workspace work;
  private final Innovation[] innovations;
  private final float[][] priors;
  private final float[][] likelihoods;
  private int added;

  /** A sampler for one measurement, whose components are taken to be independent. */
  HypothesisSampler(Workspace work, Innovation[] innovations, int hypotheses) {
    this.work = work;
    this.innovations = innovations;
    priors = new float[hypotheses][];
    likelihoods = new float[hypotheses][];
  }

  /** Adds the hypothesis of a noise variance. */
  void add(float[] prior, float noise) {
    add(prior, 1, new float[] {noise}, SINGLE_SHARE);
  }

  /**
   * Adds the hypothesis of a scale for the innovations' extra variance, under a mixture of noise
   * variances. If the shares sum to more than 1, the hypothesis is oversampled by that factor.
   */
  void add(float[] prior, double extraScale, float[] noises, float[] shares) {
    float[] likelihood = work.take();
    priors[added] = prior;
    likelihoods[added++] = likelihood;
    if (innovations.length <= 2) {
      work.density(likelihood, innovations[0], innovation(1), extraScale, noises, shares);
      return;
    }
    int mark = work.mark();
    float[] product = work.take();
    float[] pair = work.take();
    work.fill(likelihood, Kernel.MIN_DENSITY);
    for (int k = 0; k < noises.length; k++) {
      float[] noise = {noises[k]};
      work.density(product, innovations[0], innovations[1], extraScale, noise, SINGLE_SHARE);
      for (int first = 2; first < innovations.length; first += 2) {
        work.density(
            pair, innovations[first], innovation(first + 1), extraScale, noise, SINGLE_SHARE);
        work.multiply(product, product, pair);
      }
      work.addScaled(likelihood, likelihood, product, shares[k]);
    }
    work.release(mark);
  }

  /** A component's innovation; past the last component, one whose density is constant. */
  private Innovation innovation(int component) {
    return component < innovations.length
        ? innovations[component]
        : new Innovation(work.zeros(), work.zeros(), work.zeros(), false);
  }

  /** Writes each particle's choice to {@code index}, and corrects its log-weight. */
  void draw(float[] index, float[] logWeight) {
    float[] ratio = work.stratifiedUniforms();
    work.choose(index, ratio, priors, likelihoods);
    work.addScaled(logWeight, logWeight, work.log(ratio, ratio), 1);
  }
}
