package io.spoor.model;

import org.jspecify.annotations.Nullable;

/** One component of a reading. Results are in scratch arrays and in units of its sigma. */
public interface Channel {
  /** The noise scale, in the units in which the reading's density is reported. */
  double sigma();

  /** What was read, less what each particle would give. */
  float[] residual(State state);

  /** How that prediction changes with each kinematic component; null is zero. Read-only. */
  float[] @Nullable [] gradient(State state);

  /** Whether the sensor's noise scale applies to this component. */
  default boolean noisy() {
    return true;
  }

  /**
   * Allows for what a linearisation leaves out, by moving the residual and adding to the variance.
   *
   * @param angular the variance of each particle's direction from the pole, in square radians
   * @param velocity the variance of each particle's velocity along one axis
   */
  default void bend(
      State state, float[] angular, float[] velocity, float[] residual, float[] variance) {}
}
