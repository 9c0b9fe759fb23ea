package io.spoor.calibration;

import io.spoor.model.sensor.MeasurementComponent;
import java.util.List;

/**
 * A measurement that the filter has just used, averaged over the posterior. Values are in units of
 * each component's sigma. The last three methods take passes over the particles, so call them only
 * if needed.
 */
public interface LinearizedMeasurement {
  List<MeasurementComponent> components();

  /** For each component, the measured value less the value that the posterior predicts. */
  double[] residuals();

  /** For each component, the gradient of that prediction with respect to the state. */
  double[][] gradients();

  /** The Kalman filter that is equivalent to this update. */
  KalmanGain gain();

  /** The mean of the positions and their derivatives, with the sensor at the origin. */
  double[] meanFromSensor();

  /** The covariance of the particles. */
  double[][] covariance();
}
