package io.spoor.model;

import org.jspecify.annotations.Nullable;

/** The part of a reading that says where the object is. */
public sealed interface Locator permits FixLocator, PolarLocator {
  /** The footprint for a new track, in a cloud of so many particles. */
  Footprint footprint(State state, int particles);

  /**
   * The footprint, if it is a better proposal than a prediction that is this wide; otherwise null.
   *
   * @param spread the typical standard deviation of a particle's position
   */
  default @Nullable Footprint footprintIfBetter(State state, int particles, double spread) {
    return null;
  }

  /** The middle of the footprint, where a new track's frame belongs. */
  Vec middle(int dimensions);
}
