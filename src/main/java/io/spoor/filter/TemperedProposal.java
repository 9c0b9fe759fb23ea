package io.spoor.filter;

import io.spoor.geo.map.AreaMap;
import io.spoor.kernel.Kernel;
import io.spoor.model.motion.Motion;
import io.spoor.model.sensor.Measurement;
import io.spoor.sampling.Resampler;
import io.spoor.sampling.Weights;
import org.jspecify.annotations.Nullable;

/**
 * The guided method for a user's models, which can be drawn from and evaluated but not linearised:
 * progressive correction (Musso, Oudjane and Le Gland 2001). A sharp likelihood is applied in
 * fractions that each keep the ESS above N / 5, with a resampling and a move between them.
 */
final class TemperedProposal extends BootstrapProposal {
  private static final double MIN_ESS_SHARE = 0.2;
  private static final int MAX_STAGES = 20;
  private static final int MAX_HALVINGS = 40;

  private final FilterSpec spec;
  private final @Nullable AreaMap area;

  TemperedProposal(ScratchBuffers scratch, Motion motion, FilterSpec spec, @Nullable AreaMap area) {
    super(scratch, motion);
    this.area = area;
    this.spec = spec;
  }

  @Override
  public Gate weight(Cloud cloud, Measurement measurement, double age) {
    if (age > 0) {
      // LateMeasurementDiscount pairs each particle with its old self, so none may be resampled.
      return super.weight(cloud, measurement, age);
    }
    weightInStages(cloud, measurement);
    return weights -> gate(cloud, measurement, weights, 0);
  }

  private void weightInStages(Cloud cloud, Measurement measurement) {
    Kernel kernel = scratch.work.kernel();
    float[] logWeights = cloud.logWeights();
    double minEss = Math.min(MIN_ESS_SHARE, spec.resampleBelow() / 2) * cloud.count;
    double remaining = 1;
    double logDensity = 0;
    for (int stage = 0; remaining > 0; stage++) {
      cloud.readParticles(
          scratch,
          (tile, from) -> {
            float[] values = scratch.work.fill(scratch.work.take(), 0);
            measurement.addLogLikelihood(tile, values);
            System.arraycopy(values, 0, scratch.logLikelihoods, from, tile.count());
          });
      double fraction = remaining;
      for (int k = 0;
          k < MAX_HALVINGS && stage < MAX_STAGES && essAt(cloud, fraction) < minEss;
          k++) {
        fraction /= 2;
      }
      kernel.addScaled(
          logWeights, logWeights, scratch.logLikelihoods, (float) fraction, cloud.count);
      // An outlier must not drag the cloud along, stage by stage, before it is gated.
      if (stage == 0 && fraction < remaining && isOutlier(cloud, measurement)) {
        kernel.addScaled(
            logWeights, logWeights, scratch.logLikelihoods, (float) (1 - fraction), cloud.count);
        return;
      }
      remaining -= fraction;
      if (remaining > 0) {
        Weights weights = cloud.normalize(scratch);
        logDensity += weights.logSum();

        // The next stage looks at a small part of the cloud, which must not be a few clumps.
        Regularization.resampleAndMove(
            scratch,
            cloud,
            weights,
            1,
            Double.POSITIVE_INFINITY,
            area,
            () -> cloud.resample(scratch, weights, spec.resampler(), cloud.count));
      }
    }
    kernel.affine(logWeights, logWeights, 1, (float) logDensity, cloud.count);
  }

  private boolean isOutlier(Cloud cloud, Measurement measurement) {
    return measurement instanceof Measurement.Components
        && gate(cloud, measurement, weightsAt(cloud, 1), 0) != GateResult.INLIER;
  }

  private double essAt(Cloud cloud, double fraction) {
    return weightsAt(cloud, fraction).ess();
  }

  private Weights weightsAt(Cloud cloud, double fraction) {
    scratch
        .work
        .kernel()
        .addScaled(
            scratch.temporary,
            cloud.logWeights(),
            scratch.logLikelihoods,
            (float) fraction,
            cloud.count);
    return scratch.weights.normalize(scratch.temporary, cloud.count);
  }

  @Override
  public void resample(Cloud cloud, Weights weights, Resampler resampler, int count) {
    Regularization.resampleAndMove(
        scratch,
        cloud,
        weights,
        Regularization.MULTIMODAL_BANDWIDTH,
        Double.POSITIVE_INFINITY,
        area,
        () -> cloud.resample(scratch, weights, resampler, count));
  }
}
