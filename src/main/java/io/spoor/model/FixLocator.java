package io.spoor.model;

import io.spoor.kernel.Workspace;

/**
 * A position fix.
 *
 * @param at NaN along an axis that was not read
 * @param unknownSpread the standard deviation along such an axis
 */
record FixLocator(Vec at, double sigma, double unknownSpread) implements Locator {
  @Override
  public Footprint footprint(State state, int particles) {
    Workspace work = state.work();
    Footprint footprint = new Footprint(state);
    for (int axis = 0; axis < state.dimensions(); axis++) {
      boolean read = !Double.isNaN(at.get(axis));
      work.fill(footprint.centre(axis), read ? at.get(axis) : 0);
      Footprint.Side side = footprint.addSide(state, read);
      side.direction()[axis] = work.ones();
      work.fill(side.width(), read ? sigma : unknownSpread);
    }
    return footprint;
  }

  @Override
  public Vec middle(int dimensions) {
    return Vec.ZERO; // The frame starts on the fix.
  }
}
