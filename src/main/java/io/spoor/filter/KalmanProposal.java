package io.spoor.filter;

import io.spoor.geo.map.AreaMap;
import io.spoor.kernel.Workspace;
import io.spoor.model.ParticleTile;
import io.spoor.model.motion.LinearMotion;
import io.spoor.model.motion.ModeMarkovChain;
import io.spoor.model.sensor.LikelihoodProposal;
import io.spoor.model.sensor.Measurement;
import io.spoor.model.sensor.MeasurementComponent;
import io.spoor.model.sensor.MeasurementNoise;
import io.spoor.model.sensor.PolarOrigin;
import io.spoor.sampling.Resampler;
import io.spoor.sampling.Weights;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Particles that are each a Kalman filter: the mixture Kalman filter of Chen and Liu (2000). Only
 * the motion mode m and the noise scale s are drawn, from a distribution q that looks at the
 * measurement z. The state is integrated out, so the weight is multiplied by p(z | m, s) p(m) p(s)
 * / q(m, s). It departs from the paper for nonlinear measurements, where it draws as much of the
 * state as it must: by {@link GaussianSplitting}, or from the measurement's {@link
 * LikelihoodProposal} when the prediction is too wide for that.
 */
final class KalmanProposal implements Proposal {
  /** A measurement taken at this many times its sensor's variance has all but no effect. */
  private static final double OUTLIER_VARIANCE = 20;

  private final ScratchBuffers scratch;
  private final LinearMotion motion;
  private final boolean regularize;
  private final @Nullable AreaMap area;

  /** The smallest normalised innovation squared of any particle, under the noise that it drew. */
  private double minNis = Double.POSITIVE_INFINITY;

  /**
   * The noise of the range just measured, if any. Regularisation must not blur its ring by more.
   */
  private double rangeSigma = Double.POSITIVE_INFINITY;

  private @Nullable AppliedComponent applied;

  KalmanProposal(
      ScratchBuffers scratch, LinearMotion motion, boolean regularize, @Nullable AreaMap area) {
    this.area = area;
    this.scratch = scratch;
    this.motion = motion;
    this.regularize = regularize;
  }

  @Override
  public void initialize(Cloud cloud, Measurement measurement) {
    PolarOrigin origin = ((Measurement.Components) measurement).origin();
    if (origin != null && origin.partner() != null) {
      rangeSigma = origin.rangeSigma();
    }
    cloud.updateParticles(
        scratch,
        (tile, from) -> {
          motion.initializeExtras(tile);
          ParticleInitializer.gaussians(
              new KalmanParticles(cloud.layout, tile),
              motion,
              (Measurement.Components) measurement,
              cloud.count);
        });
  }

  @Override
  public void predict(Cloud cloud, Measurement measurement, double seconds) {
    advance(cloud, (Measurement.Components) measurement, seconds);
  }

  @Override
  public void coast(Cloud cloud, double seconds) {
    advance(cloud, null, seconds);
  }

  private void advance(Cloud cloud, Measurement.@Nullable Components measurement, double seconds) {
    cloud.updateParticles(
        scratch,
        (tile, from) ->
            new KalmanPrediction(motion, new KalmanParticles(cloud.layout, tile))
                .predict(measurement, seconds));
  }

  @Override
  public Gate weight(Cloud cloud, Measurement measurement, double age) {
    Measurement.Components components = (Measurement.Components) measurement;
    cloud.updateParticles(
        scratch,
        (tile, from) -> {
          KalmanParticles gaussians = new KalmanParticles(cloud.layout, tile);
          float[] scale =
              age > 0
                  ? weightLate(gaussians, components, cloud.count, age)
                  : weight(gaussians, components, cloud.count, null);
          flagOutliers(tile, scale, from);
        });
    return weights -> gate(cloud, weights);
  }

  /**
   * Takes each particle back to the measurement's time, where the motion since then counts as noise
   * of the measurement, and forwards again. This needs no history, at the price of ignoring what
   * later measurements said about that motion (Bar-Shalom 2002, algorithm C, with the noise kept).
   */
  private float[] weightLate(
      KalmanParticles gaussians, Measurement.Components measurement, int particles, double age) {
    KalmanPrediction prediction = new KalmanPrediction(motion, gaussians);
    float[] intensity = motion.intensity(gaussians.state(), -age);
    prediction.shift(-age);
    float[] scale =
        weight(
            gaussians,
            measurement,
            particles,
            gradient -> {
              float[] noise = prediction.noiseAlong(gradient, -age);
              return scratch.work.multiply(scratch.work.take(), noise, intensity);
            });
    prediction.shift(age);
    return scale;
  }

  private float[] weight(
      KalmanParticles gaussians,
      Measurement.Components measurement,
      int particles,
      KalmanUpdate.@Nullable ExtraNoise extraNoise) {
    KalmanUpdate update = new KalmanUpdate(gaussians, measurement, particles, extraNoise);
    PolarOrigin origin = measurement.origin();
    if (origin != null && origin.derivative() == 0) {
      rangeSigma = origin.rangeSigma();
    }
    MeasurementNoise.Scales scales = measurement.noise().scales();
    List<? extends MeasurementComponent> linear =
        origin == null ? List.of() : linearPart(gaussians, measurement, origin, particles);
    float[] scale;
    if (linear.isEmpty()) {
      scale = update.apply(measurement.components(), origin, scales);
    } else {
      scale = update.apply(linear, null, scales);
      if (!measurement.others().isEmpty()) {
        update.apply(measurement.others(), origin, scale);
      }
    }
    minNis = Math.min(minNis, update.minNis());
    applied = extraNoise == null && particles <= ScratchBuffers.TILE ? update.applied() : null;
    return scale;
  }

  /**
   * The linear components to apply before the nonlinear ones: the position of a fix that also has a
   * speed or a course, or a draw from the likelihood if the prediction is too wide to linearise.
   * Empty if neither applies.
   */
  private List<? extends MeasurementComponent> linearPart(
      KalmanParticles gaussians,
      Measurement.Components measurement,
      PolarOrigin origin,
      int particles) {
    if (origin.derivative() > 0) {
      return measurement.components().subList(0, measurement.locating());
    }
    Workspace work = scratch.work;
    int mark = work.mark();
    float[] variance = gaussians.covariance(gaussians.component(0), gaussians.component(0));
    work.addScaled(
        variance,
        variance,
        gaussians.covariance(gaussians.component(1), gaussians.component(1)),
        1);
    double sigma = work.mean(work.sqrt(variance, variance)) / Math.sqrt(2);
    work.release(mark);
    LikelihoodProposal proposal =
        measurement.inverse().proposalIfBetter(gaussians.state(), particles, sigma);
    if (proposal == null) {
      return List.of();
    }
    float[] logWeight = gaussians.state().row(gaussians.layout().logWeight());
    work.addScaled(logWeight, logWeight, proposal.logJacobian(), 1);
    return proposal.patchAxes();
  }

  private void flagOutliers(ParticleTile tile, float[] scale, int from) {
    Workspace work = scratch.work;
    float[] flags = work.fill(work.take(), 0);
    work.countBelow(flags, work.fill(work.take(), OUTLIER_VARIANCE), scale);
    System.arraycopy(flags, 0, scratch.outlierFlags, from, tile.count());
  }

  /** An outlier is a measurement that most of the posterior's weight explains as a gross error. */
  private GateResult gate(Cloud cloud, Weights weights) {
    if (!(minNis <= GateResult.GATE)) {
      return GateResult.GATED_OUT;
    }
    double outlierProbability =
        scratch.work.kernel().dot(weights.values(), scratch.outlierFlags, 0, cloud.count);
    return outlierProbability > 0.5 ? GateResult.OUTLIER : GateResult.INLIER;
  }

  @Override
  public @Nullable AppliedComponent applied() {
    return applied;
  }

  @Override
  public void resample(Cloud cloud, Weights weights, Resampler resampler, int count) {
    ModeMarkovChain modes = motion.modes();
    Runnable resampling =
        modes == null
            ? () -> cloud.resample(scratch, weights, resampler, count)
            : () ->
                ModeOversampling.resample(scratch, cloud, weights, resampler, count, modes.count());
    if (regularize) {
      Regularization.resampleAndMove(
          scratch,
          cloud,
          weights,
          Regularization.MULTIMODAL_BANDWIDTH,
          rangeSigma,
          area,
          resampling);
    } else {
      resampling.run();
    }
  }
}
