package io.spoor.filter;

import io.spoor.sampling.Resampler;
import io.spoor.sampling.Weights;

/**
 * Keeps a few particles of low weight in every unlikely motion mode. A manoeuvre shows only over
 * several measurements, and after a long steady stretch a cloud drawn in proportion to weight has
 * no particle left that could gather that evidence. Draws are tilted towards such modes and weights
 * the other way, so the posterior is unchanged.
 */
final class ModeOversampling {
  /** About the share of the particles that each mode gets at least. */
  private static final double MIN_SHARE = 0.06;

  private static final double MAX_BOOST = 1e9;

  private ModeOversampling() {}

  /** How much more often than its probability a mode is drawn. */
  static double boost(double probability) {
    return probability > MIN_SHARE / MAX_BOOST ? Math.max(1, MIN_SHARE / probability) : MAX_BOOST;
  }

  /** Resamples a cloud whose first extra is its mode. Overwrites the weights. */
  static void resample(
      ScratchBuffers scratch,
      Cloud cloud,
      Weights weights,
      Resampler resampler,
      int count,
      int modes) {

    float[] mode = cloud.rows[cloud.layout.size];
    float[] logBoost = new float[modes];
    for (int i = 0; i < cloud.count; i++) {
      logBoost[(int) mode[i]] += weights.values()[i];
    }
    for (int k = 0; k < modes; k++) {
      logBoost[k] = (float) StrictMath.log(boost(logBoost[k]));
    }
    tilt(scratch, cloud, logBoost, 1);
    cloud.resample(scratch, cloud.normalize(scratch), resampler, count);
    tilt(scratch, cloud, logBoost, -1);
    cloud.normalize(scratch);
  }

  private static void tilt(ScratchBuffers scratch, Cloud cloud, float[] logBoost, float sign) {
    float[] logWeights = cloud.logWeights();
    scratch
        .work
        .kernel()
        .lookUp(scratch.temporary, logBoost, cloud.rows[cloud.layout.size], cloud.count);
    scratch.work.kernel().addScaled(logWeights, logWeights, scratch.temporary, sign, cloud.count);
  }
}
