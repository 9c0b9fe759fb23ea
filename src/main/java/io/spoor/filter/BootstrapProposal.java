package io.spoor.filter;

import io.spoor.kernel.Workspace;
import io.spoor.model.ModelFailedException;
import io.spoor.model.ParticleTile;
import io.spoor.model.motion.LinearMotion;
import io.spoor.model.motion.Motion;
import io.spoor.model.sensor.Measurement;
import io.spoor.model.sensor.MeasurementComponent;
import io.spoor.sampling.Resampler;
import io.spoor.sampling.Weights;
import java.util.List;

/**
 * The filter of Gordon, Salmond and Smith (1993): points drawn from the motion, and weighted by the
 * likelihood.
 */
class BootstrapProposal implements Proposal {
  final ScratchBuffers scratch;
  private final Motion motion;

  BootstrapProposal(ScratchBuffers scratch, Motion motion) {
    this.scratch = scratch;
    this.motion = motion;
  }

  @Override
  public void initialize(Cloud cloud, Measurement measurement) {
    cloud.updateParticles(
        scratch,
        (tile, from) -> {
          if (measurement instanceof Measurement.Custom custom) {
            ModelFailedException.guard(() -> custom.model().place(tile, custom));
            motion.initialize(tile);
            return;
          }
          Measurement.Components builtIn = (Measurement.Components) measurement;
          ParticleInitializer.points(
              tile,
              gaussians -> ParticleInitializer.gaussians(gaussians, motion, builtIn, cloud.count));
          if (motion instanceof LinearMotion linear) {
            linear.initializeExtras(tile);
          } else {
            motion.initialize(tile);
          }
        });
  }

  @Override
  public void predict(Cloud cloud, Measurement measurement, double seconds) {
    coast(cloud, seconds);
  }

  @Override
  public void coast(Cloud cloud, double seconds) {
    cloud.updateParticles(
        scratch, (tile, from) -> motion.predict(tile, cloud.timeMicros / 1e6, seconds));
  }

  @Override
  public Gate weight(Cloud cloud, Measurement measurement, double age) {
    cloud.updateWeights(
        scratch,
        (tile, from) ->
            measurement.addLogLikelihood(
                retrodicted(cloud, tile, age), tile.row(cloud.layout.logWeight())));
    return weights -> gate(cloud, measurement, weights, age);
  }

  /** The particles as they were when a measurement of this age was made. */
  private ParticleTile retrodicted(Cloud cloud, ParticleTile tile, double age) {
    if (age == 0) {
      return tile;
    }
    ParticleTile copy = tile.copy(cloud.layout.logWeight());
    motion.retrodict(copy, cloud.timeMicros / 1e6, age);
    return copy;
  }

  final GateResult gate(Cloud cloud, Measurement measurement, Weights weights, double age) {
    if (measurement instanceof Measurement.Custom custom) {
      return weights.logSum() < ModelFailedException.call(custom.model()::outlierBelow)
          ? GateResult.GATED_OUT
          : GateResult.INLIER;
    }
    Measurement.Components builtIn = (Measurement.Components) measurement;
    if (weights.logSum() >= builtIn.logDensityAt(GateResult.GATE)) {
      return GateResult.INLIER;
    }
    // A wide cloud also gives a low density, so the innovation is compared with its width.
    double nis = nis(cloud, builtIn.components(), age);
    if (!(nis <= GateResult.GATE * builtIn.noise().scales().widest())) {
      return GateResult.GATED_OUT;
    }
    return nis > GateResult.GATE ? GateResult.OUTLIER : GateResult.INLIER;
  }

  /**
   * The normalised innovation squared: the sum over components of mean^2 / (1 + variance) of the
   * particles' residuals. Sums are shifted by the first residual, so that they do not cancel.
   */
  private double nis(Cloud cloud, List<MeasurementComponent> components, double age) {
    Workspace work = scratch.work;
    double[] means = new double[components.size()];
    double[] squares = new double[components.size()];
    double[] shifts = new double[components.size()];
    cloud.readParticles(
        scratch,
        (tile, from) -> {
          ParticleTile then = retrodicted(cloud, tile, age);
          for (int c = 0; c < components.size(); c++) {
            float[] residual = components.get(c).residual(then);
            work.clamp(residual, residual, -1e12, 1e12);
            shifts[c] = from == 0 ? residual[0] : shifts[c];
            work.affine(residual, residual, 1, -shifts[c]);
            means[c] += work.mean(residual) * tile.count() / cloud.count;
            squares[c] += work.dot(residual, residual) / cloud.count;
          }
        });
    double nis = 0;
    for (int c = 0; c < components.size(); c++) {
      double mean = means[c] + shifts[c];
      nis += mean * mean / (1 + Math.max(0, squares[c] - means[c] * means[c]));
    }
    return nis;
  }

  @Override
  public void resample(Cloud cloud, Weights weights, Resampler resampler, int count) {
    cloud.resample(scratch, weights, resampler, count);
  }
}
