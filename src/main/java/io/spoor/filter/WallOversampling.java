package io.spoor.filter;

import io.spoor.kernel.Kernel;
import io.spoor.sampling.Weights;
import java.util.Arrays;
import java.util.function.Consumer;

/**
 * Keeps a few particles that have gone through a wall. Their weights are so low that resampling
 * would drop them at once, and a track could then never reach another room on evidence that builds
 * up over many observations. As in {@link ModeOversampling}, draws are tilted towards them and
 * weights the other way, so the posterior is unchanged.
 */
final class WallOversampling {
  private WallOversampling() {}

  /** Runs a resampling with tilted weights. Overwrites {@code weights}. */
  static void resample(
      ScratchBuffers scratch, Cloud cloud, Weights weights, Consumer<Weights> resampling) {
    Kernel kernel = scratch.work.kernel();
    double probability = kernel.dot(weights.values(), marked(scratch, cloud), 0, cloud.count);
    if (probability > 0.5) {
      // The track has gone through. From here on, it is the next wall that needs exploring.
      Arrays.fill(cloud.rows[cloud.layout.wallMark()], 0);
    }
    float logBoost = (float) StrictMath.log(ModeOversampling.boost(probability));
    float[] logWeights = cloud.logWeights();
    kernel.addScaled(logWeights, logWeights, scratch.temporary, logBoost, cloud.count);
    resampling.accept(cloud.normalize(scratch));
    kernel.addScaled(logWeights, logWeights, marked(scratch, cloud), -logBoost, cloud.count);
    cloud.normalize(scratch);
  }

  /** 1 for each marked particle and 0 for the others, in the temporary array. */
  private static float[] marked(ScratchBuffers scratch, Cloud cloud) {
    float[] marks = cloud.rows[cloud.layout.wallMark()];
    Kernel kernel = scratch.work.kernel();
    kernel.affine(scratch.temporary, marks, Float.MAX_VALUE, 0, cloud.count);
    kernel.clamp(scratch.temporary, scratch.temporary, 0, 1, cloud.count);
    return scratch.temporary;
  }
}
