package io.spoor.filter;

import io.spoor.calibration.KalmanGain;
import io.spoor.calibration.LinearizedMeasurement;
import io.spoor.model.ParticleTile;
import io.spoor.model.sensor.Measurement;
import io.spoor.model.sensor.MeasurementComponent;
import io.spoor.model.sensor.PolarOrigin;
import io.spoor.sampling.Weights;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Linearises a measurement by averaging over the weighted particles. Unlike the values at the
 * cloud's mean, these averages also make sense for a ring or for separate peaks.
 *
 * @param age how many seconds before the cloud's time the measurement was made
 * @param share how much of its full effect the measurement had
 */
record PosteriorLinearization(
    ScratchBuffers scratch,
    Cloud cloud,
    Weights weights,
    Measurement.Components measurement,
    double age,
    double share)
    implements LinearizedMeasurement {

  @Override
  public List<MeasurementComponent> components() {
    return measurement.components();
  }

  @Override
  public double[] residuals() {
    double[] means = new double[components().size()];
    cloud.readParticles(
        scratch,
        (tile, from) -> {
          float[] w = Cloud.slice(tile, weights.values(), from);
          ParticleTile then = atMeasurementTime(tile);
          for (int c = 0; c < means.length; c++) {
            means[c] += scratch.work.dot(w, components().get(c).residual(then));
          }
        });
    return means;
  }

  @Override
  public KalmanGain gain() {
    return KalmanGain.of(
        gradients(), new CovarianceColumns(scratch, cloud, weights)::column, share);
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

  /** The mean gradients with respect to the state at the cloud's time. */
  private double[][] gradients() {
    StateLayout layout = cloud.layout;
    double[][] means = KalmanGain.zeros(components().size(), layout.fullSize);
    cloud.readParticles(
        scratch,
        (tile, from) -> {
          float[] w = Cloud.slice(tile, weights.values(), from);
          ParticleTile then = atMeasurementTime(tile);
          for (int c = 0; c < means.length; c++) {
            float[] @Nullable [] gradient = components().get(c).gradient(then);
            for (int i = 0; i < layout.size; i++) {
              float[] element = gradient[i];
              double term = element == null ? 0 : scratch.work.dot(w, element);
              for (int j = i, k = 1; term != 0 && j < layout.size; j += layout.dimensions, k++) {
                means[c][j] += term;
                term *= -age / k;
              }
            }
          }
        });
    return means;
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
