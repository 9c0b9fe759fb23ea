package io.spoor.filter;

import io.spoor.calibration.KalmanGain;
import io.spoor.calibration.LinearizedMeasurement;
import io.spoor.model.ParticleTile;
import io.spoor.model.sensor.Measurement;
import io.spoor.model.sensor.MeasurementComponent;
import io.spoor.model.sensor.PolarOrigin;
import io.spoor.sampling.Matrices;
import io.spoor.sampling.Weights;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Linearises a measurement by averaging over the weighted particles. Unlike the values at the
 * cloud's mean, these averages also make sense for a ring or for separate peaks.
 */
final class PosteriorLinearization implements LinearizedMeasurement {
  private final ScratchBuffers scratch;
  private final Cloud cloud;
  private final Weights weights;
  private final Measurement.Components measurement;
  private final double age;
  private final double share;
  private final double[] residuals;
  private final double[][] gradients;

  /**
   * Takes the residuals and the gradients, in one pass.
   *
   * @param age how many seconds before the cloud's time the measurement was made
   * @param share how much of its full effect the measurement had
   */
  PosteriorLinearization(
      ScratchBuffers scratch,
      Cloud cloud,
      Weights weights,
      Measurement.Components measurement,
      double age,
      double share) {
    this.scratch = scratch;
    this.cloud = cloud;
    this.weights = weights;
    this.measurement = measurement;
    this.age = age;
    this.share = share;
    residuals = new double[measurement.components().size()];
    gradients = Matrices.zeros(residuals.length, cloud.layout.fullSize);
    cloud.readParticles(scratch, this::add);
  }

  /** Adds a tile's part of the means. Gradients refer to the state at the cloud's time. */
  private void add(ParticleTile tile, int from) {
    float[] w = Cloud.slice(tile, weights.values(), from);
    ParticleTile then = atMeasurementTime(tile);
    int size = tile.size();
    for (int c = 0; c < residuals.length; c++) {
      MeasurementComponent component = measurement.components().get(c);
      residuals[c] += scratch.work.dot(w, component.residual(then));
      float[] @Nullable [] gradient = component.gradient(then);
      for (int i = 0; i < size; i++) {
        float[] element = gradient[i];
        double term = element == null ? 0 : scratch.work.dot(w, element);
        for (int j = i, k = 1; term != 0 && j < size; j += tile.dimensions(), k++) {
          gradients[c][j] += term;
          term *= -age / k;
        }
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

  @Override
  public KalmanGain gain() {
    return new GainEstimator(scratch, cloud, weights).gain(gradients, share);
  }

  @Override
  public double[][] covariance() {
    return GaussianState.ofFullState(scratch, cloud, weights).covariance;
  }

  @Override
  public double[] meanFromSensor() {
    PolarOrigin origin = Objects.requireNonNull(measurement.origin(), "the sensor has no position");
    double[] mean = new double[cloud.layout.size];
    for (int i = 0; i < mean.length; i++) {
      mean[i] = scratch.work.kernel().dot(weights.values(), cloud.rows[i], 0, cloud.count);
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
