package io.spoor.analysis.risk;

import io.spoor.model.LinearMotion;
import io.spoor.model.Modes;
import io.spoor.model.Turning;
import org.apache.commons.rng.UniformRandomProvider;

/** Draws what keeps a motion from being linear and Gaussian: its modes or its turn rates. */
interface Manoeuvres {
  /**
   * Sets each step from a particle's present mode or turn rate, and returns the draw's log-weight.
   */
  double draw(double present);

  /** With {@code bold}, the manoeuvres that lead far away are drawn more often, and weigh less. */
  static Manoeuvres of(
      LinearMotion motion, Steps steps, boolean bold, UniformRandomProvider random) {
    Modes modes = motion.modes();
    Turning turning = motion.turning();
    if (steps.time(steps.count) == 0) {
      return present -> 0;
    }
    if (modes != null) {
      return new Switches(modes, steps, bold, random);
    }
    return turning != null ? new Turns(turning, steps, bold, random) : present -> 0;
  }
}
