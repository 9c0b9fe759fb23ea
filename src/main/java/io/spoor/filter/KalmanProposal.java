package io.spoor.filter;

import io.spoor.kernel.Workspace;
import io.spoor.model.Channel;
import io.spoor.model.Footprint;
import io.spoor.model.LinearMotion;
import io.spoor.model.Measurement;
import io.spoor.model.Modes;
import io.spoor.model.Noise;
import io.spoor.model.Pole;
import io.spoor.model.State;
import io.spoor.montecarlo.Resampler;
import io.spoor.montecarlo.Weights;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Particles that are each a Kalman filter: the mixture Kalman filter of Chen and Liu (2000). Only
 * the motion's mode and the noise's scale are drawn, given the reading, and the weight is p(z|x)
 * p(x|x') / q with the state integrated out. It departs from the paper for nonlinear readings,
 * where it draws as much of the state as it must: by {@link Narrowing}, or from the reading's
 * {@link Footprint} when the prediction is too wide for that.
 */
final class KalmanProposal implements Proposal {
  /** A reading taken at this many times its sensor's variance has all but no effect. */
  private static final double DOUBTFUL_VARIANCE = 20;

  private final Desk desk;
  private final LinearMotion motion;
  private final boolean moves;
  private double bestMiss = Double.POSITIVE_INFINITY;

  /** The noise of a range that was just read. A move that blurred more would smear its ring. */
  private double sharpness = Double.POSITIVE_INFINITY;

  KalmanProposal(Desk desk, LinearMotion motion, boolean moves) {
    this.desk = desk;
    this.motion = motion;
    this.moves = moves;
  }

  @Override
  public void start(Cloud cloud, Measurement measurement) {
    cloud.change(
        desk,
        (tile, from) -> {
          motion.initializeExtras(tile);
          Birth.gaussians(
              new Gaussians(cloud.layout, tile),
              motion,
              (Measurement.Channels) measurement,
              cloud.count);
        });
  }

  @Override
  public void predict(Cloud cloud, Measurement measurement, double seconds) {
    advance(cloud, (Measurement.Channels) measurement, seconds);
  }

  @Override
  public void coast(Cloud cloud, double seconds) {
    advance(cloud, null, seconds);
  }

  private void advance(Cloud cloud, Measurement.@Nullable Channels reading, double seconds) {
    cloud.change(
        desk,
        (tile, from) ->
            new KalmanPrediction(motion, new Gaussians(cloud.layout, tile))
                .predict(reading, seconds));
  }

  @Override
  public void weight(Cloud cloud, Measurement measurement, double age) {
    Measurement.Channels reading = (Measurement.Channels) measurement;
    cloud.change(
        desk,
        (tile, from) -> {
          Gaussians gaussians = new Gaussians(cloud.layout, tile);
          float[] scale =
              age > 0
                  ? weightLate(gaussians, reading, cloud.count, age)
                  : weight(gaussians, reading, cloud.count, null);
          noteDoubt(tile, scale, from);
        });
  }

  /**
   * Takes each particle back to the reading's time, where the motion since then counts as noise of
   * the reading, and forwards again. This needs no history, at the price of ignoring what later
   * readings said about that motion (Bar-Shalom 2002, algorithm C, with the noise kept).
   */
  private float[] weightLate(
      Gaussians gaussians, Measurement.Channels reading, int particles, double age) {
    KalmanPrediction prediction = new KalmanPrediction(motion, gaussians);
    float[] intensity = motion.intensity(gaussians.state(), -age);
    prediction.shift(-age);
    float[] scale =
        weight(
            gaussians,
            reading,
            particles,
            gradient -> {
              float[] noise = prediction.noiseAlong(gradient, -age);
              return desk.work.multiply(noise, noise, intensity);
            });
    prediction.shift(age);
    return scale;
  }

  private float[] weight(
      Gaussians gaussians,
      Measurement.Channels reading,
      int particles,
      KalmanUpdate.@Nullable Blur blur) {
    KalmanUpdate update = new KalmanUpdate(gaussians, particles, blur);
    Pole pole = reading.pole();
    if (pole != null && pole.derivative() == 0) {
      sharpness = pole.sharpness();
    }
    Noise.Scales scales = reading.noise().scales();
    List<? extends Channel> linear =
        pole == null ? List.of() : linearPart(gaussians, reading, pole, particles);
    float[] scale;
    if (linear.isEmpty()) {
      scale = update.absorb(reading.channels(), pole, scales);
    } else {
      scale = update.absorb(linear, null, scales);
      if (!reading.others().isEmpty()) {
        update.absorb(reading.others(), pole, scale);
      }
    }
    bestMiss = Math.min(bestMiss, update.bestMiss());
    return scale;
  }

  /**
   * Linear channels that say where the object is, if a nonlinear reading is best begun with any.
   */
  private List<? extends Channel> linearPart(
      Gaussians gaussians, Measurement.Channels reading, Pole pole, int particles) {
    if (pole.derivative() > 0) {
      return reading.channels().subList(0, reading.locating());
    }
    Workspace work = desk.work;
    int mark = work.mark();
    float[] variance = gaussians.covariance(gaussians.component(0), gaussians.component(0));
    work.addScaled(
        variance,
        variance,
        gaussians.covariance(gaussians.component(1), gaussians.component(1)),
        1);
    double spread = work.mean(work.sqrt(variance, variance)) / Math.sqrt(2);
    work.release(mark);
    Footprint footprint = reading.locator().footprintIfBetter(gaussians.state(), particles, spread);
    if (footprint == null) {
      return List.of();
    }
    float[] logWeight = gaussians.state().row(gaussians.layout().logWeight());
    work.addScaled(logWeight, logWeight, footprint.logArea(), 1);
    return footprint.sides();
  }

  private void noteDoubt(State tile, float[] scale, int from) {
    Workspace work = desk.work;
    float[] doubt = work.fill(work.take(), 0);
    work.countBelow(doubt, work.fill(work.take(), DOUBTFUL_VARIANCE), scale);
    System.arraycopy(doubt, 0, desk.notes, from, tile.count());
  }

  @Override
  public Fit judge(Cloud cloud, Measurement measurement, Weights weights, double age) {
    if (!(bestMiss <= Fit.GATE)) {
      return Fit.WILD;
    }
    double doubt = desk.work.kernel().dot(weights.values(), desk.notes, 0, cloud.count);
    return doubt > 0.5 ? Fit.DOUBTFUL : Fit.GOOD;
  }

  @Override
  public void resample(Cloud cloud, Weights weights, Resampler resampler) {
    Modes modes = motion.modes();
    Runnable resampling =
        modes == null
            ? () -> cloud.resample(desk, weights, resampler)
            : () -> Scouts.resample(desk, cloud, weights, resampler, modes.count());
    if (moves) {
      KernelMove.around(desk, cloud, weights, KernelMove.GENTLE, sharpness, resampling);
    } else {
      resampling.run();
    }
  }
}
