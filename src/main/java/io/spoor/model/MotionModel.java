package io.spoor.model;

/**
 * How objects move. One instance serves every track on every thread, so it must hold no mutable
 * state. Use {@link StrictMath} to keep estimates the same on every machine.
 */
public interface MotionModel {
  /** How many state components the model keeps besides position and velocity. */
  default int extraComponents() {
    return 0;
  }

  /** Draws a new track's velocities and extra components, which start at zero. */
  void initialize(Particles particles);

  /**
   * Moves each particle on by a random draw.
   *
   * @param time the end of the step, in seconds since the epoch
   * @param seconds the length of the step; above zero
   */
  void predict(Particles particles, double time, double seconds);
}
