package io.spoor.filter;

import io.spoor.model.sensor.Measurement;
import io.spoor.sampling.Resampler;
import io.spoor.sampling.Weights;
import org.jspecify.annotations.Nullable;

/** How one step draws the particles, and the weights that correct for it. Serves one step only. */
interface Proposal {
  /** Draws a new track's particles from its first measurement. */
  void initialize(Cloud cloud, Measurement measurement);

  /** Moves the particles forward in time. The measurement may guide the draws. */
  void predict(Cloud cloud, Measurement measurement, double seconds);

  /** Moves the particles forward in time by the motion model alone. */
  void coast(Cloud cloud, double seconds);

  /**
   * Multiplies the weights so that they sum to the measurement's predictive density.
   *
   * @param age how many seconds before the cloud's time the measurement was made
   * @return the outlier test for this measurement, to be used before the cloud changes again
   */
  Gate weight(Cloud cloud, Measurement measurement, double age);

  /**
   * The measurement at every particle, if it has one component and {@link #weight} has just applied
   * it at the cloud's time, in one tile. That saves {@link PosteriorLinearization} a pass.
   */
  default @Nullable AppliedComponent applied() {
    return null;
  }

  /** Replaces the particles by so many offspring. May overwrite {@code weights}. */
  void resample(Cloud cloud, Weights weights, Resampler resampler, int count);

  /** The outlier test for one measurement. */
  interface Gate {
    GateResult test(Weights normalized);
  }
}
