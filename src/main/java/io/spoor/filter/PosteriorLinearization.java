package io.spoor.filter;

import io.spoor.calibration.KalmanGain;
import io.spoor.calibration.LinearizedMeasurement;
import io.spoor.kernel.Workspace;
import io.spoor.model.ParticleTile;
import io.spoor.model.sensor.Measurement;
import io.spoor.model.sensor.MeasurementComponent;
import io.spoor.model.sensor.PolarOrigin;
import io.spoor.sampling.Matrices;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Linearises a measurement by averaging over the weighted particles. Unlike the values at the
 * cloud's mean, these averages also make sense for a ring or for separate peaks. Where the filter's
 * update has left the values for each particle, they are used, and {@link FourParticles} that agree
 * stand for all.
 */
final class PosteriorLinearization implements LinearizedMeasurement {
  private final ScratchBuffers scratch;
  private final Cloud cloud;
  private final float[] weights;
  private final Measurement.Components measurement;
  private final @Nullable AppliedComponent applied;
  private final FourParticles sample;
  private final boolean agree;
  private final double age;
  private final double share;
  private final double[] residuals;
  private final double[][] gradients;

  /**
   * Takes the residuals and the gradients.
   *
   * @param applied the measurement's only component, if the filter's update has left it
   * @param age how many seconds before the cloud's time the measurement was made
   * @param share how much of its full effect the measurement had
   */
  PosteriorLinearization(
      ScratchBuffers scratch,
      Cloud cloud,
      float[] weights,
      Measurement.Components measurement,
      @Nullable AppliedComponent applied,
      double age,
      double share) {
    this.scratch = scratch;
    this.cloud = cloud;
    this.weights = weights;
    this.measurement = measurement;
    this.applied = applied;
    this.age = age;
    this.share = share;
    residuals = new double[measurement.components().size()];
    gradients = Matrices.zeros(residuals.length, cloud.layout.fullSize);
    sample = FourParticles.of(weights, cloud.count);
    agree = sample.agree(cloud);
    if (applied == null) {
      cloud.readParticles(scratch, this::addTile);
    } else if (agree) {
      residuals[0] = sample.meanProduct(applied.scaledInnovation(), applied.noise());
      sample.means(applied.gradient(), gradients[0]);
    } else {
      float[] residual =
          scratch.work.multiply(scratch.work.take(), applied.scaledInnovation(), applied.noise());
      add(0, residual, applied.gradient(), weights);
    }
    if (age != 0) {
      Arrays.stream(gradients).forEach(this::referToCloudTime);
    }
  }

  private void addTile(ParticleTile tile, int from) {
    float[] w = Cloud.slice(tile, weights, from);
    ParticleTile then = atMeasurementTime(tile);
    for (int c = 0; c < residuals.length; c++) {
      MeasurementComponent component = measurement.components().get(c);
      add(c, component.residual(then), component.gradient(then), w);
    }
  }

  /** Adds a tile's part of a component's means. */
  private void add(int c, float[] residual, float[] @Nullable [] gradient, float[] w) {
    Workspace work = scratch.work;
    residuals[c] += work.dot(w, residual);
    work.kernel().addDots(gradients[c], w, gradient, work.count());
  }

  /** Makes a gradient refer to the state at the cloud's time, and not the measurement's. */
  private void referToCloudTime(double[] gradient) {
    int size = cloud.layout.size;
    for (int i = size - 1; i >= 0; i--) {
      double term = gradient[i];
      for (int j = i + cloud.layout.dimensions, k = 1;
          j < size;
          j += cloud.layout.dimensions, k++) {
        term *= -age / k;
        gradient[j] += term;
      }
    }
  }

  @Override
  public List<MeasurementComponent> components() {
    return measurement.components();
  }

  @Override
  public double[] residuals() {
    return residuals;
  }

  @Override
  public double[][] gradients() {
    return gradients;
  }

  /**
   * With separate peaks, this is the gain within one of them. A slow error moves each peak a
   * little, which has nothing to do with the distance between them.
   */
  @Override
  public KalmanGain gain() {
    float[] peak =
        cloud.calibration.expectsPeaks() ? PeakFinder.weightsOfOnePeak(cloud, weights) : null;
    return peak == null
        ? gainOverAll()
        : new PosteriorLinearization(scratch, cloud, peak, measurement, applied, age, share)
            .gainOverAll();
  }

  private KalmanGain gainOverAll() {
    return new GainEstimator(scratch, cloud, weights, sample, agree, gradients, applied, share);
  }

  @Override
  public double[][] covariance() {
    return GaussianState.ofFullState(scratch, cloud, scratch.weights).covariance;
  }

  @Override
  public double[] meanFromSensor() {
    PolarOrigin origin = Objects.requireNonNull(measurement.origin(), "the sensor has no position");
    double[] mean = new double[cloud.layout.size];
    for (int i = 0; i < mean.length; i++) {
      mean[i] = scratch.work.kernel().dot(weights, cloud.rows[i], 0, cloud.count);
      mean[i] -= i < cloud.layout.dimensions ? origin.at().get(i) : 0;
    }
    return mean;
  }

  /** The particles moved back in a straight line by the measurement's age. */
  private ParticleTile atMeasurementTime(ParticleTile tile) {
    if (age == 0) {
      return tile;
    }
    ParticleTile then = tile.copy(tile.size());
    for (int i = 0; i < tile.size(); i++) {
      double factor = 1;
      for (int j = i + tile.dimensions(), k = 1; j < tile.size(); j += tile.dimensions(), k++) {
        factor *= -age / k;
        scratch.work.addScaled(then.row(i), then.row(i), tile.row(j), factor);
      }
    }
    return then;
  }
}
