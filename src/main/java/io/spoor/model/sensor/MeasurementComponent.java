package io.spoor.model.sensor;

import io.spoor.model.Field;
import io.spoor.model.ParticleTile;
import org.jspecify.annotations.Nullable;

/**
 * One scalar component of a measurement. Results are in scratch arrays and in units of its sigma.
 */
public interface MeasurementComponent {
  /** The key in {@link SensorSpec#sigma} of what it measures: {@code X} for any position axis. */
  Field field();

  /** The noise scale, in the units in which the observation's density is reported. */
  double sigma();

  /** The measured value minus the value that each particle predicts. */
  float[] residual(ParticleTile state);

  /** How that prediction changes with each kinematic component; null is zero. Read-only. */
  float[] @Nullable [] gradient(ParticleTile state);

  /** Whether its prediction comes from a survey of the site. */
  default boolean surveyed() {
    return false;
  }

  /** Whether the sensor's noise scale applies to this component. */
  default boolean noisy() {
    return true;
  }

  /**
   * Adds the second-order terms that a linearisation leaves out, by moving the residual and adding
   * to the variance.
   *
   * @param angular the variance of each particle's direction from the origin, in square radians
   * @param velocity the variance of each particle's velocity along one axis
   */
  default void addCurvature(
      ParticleTile state, float[] angular, float[] velocity, float[] residual, float[] variance) {}
}
