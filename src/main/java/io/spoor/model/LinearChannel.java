package io.spoor.model;

import org.jspecify.annotations.Nullable;

/** The position (derivative 0) or the velocity (1) along a direction. */
record LinearChannel(int derivative, Vec direction, double value, double sigma) implements Channel {
  @Override
  public float[] residual(State state) {
    return along(state, derivative, direction.times(-1 / sigma), value / sigma);
  }

  @Override
  public float[] @Nullable [] gradient(State state) {
    float[] @Nullable [] gradient = new float[state.size()][];
    for (int axis = 0; axis < state.dimensions(); axis++) {
      if (direction.get(axis) != 0) {
        gradient[derivative * state.dimensions() + axis] =
            state.work().fill(state.scratch(), direction.get(axis) / sigma);
      }
    }
    return gradient;
  }

  /** Each particle's position or velocity times a direction, plus a constant. */
  static float[] along(State state, int derivative, Vec direction, double shift) {
    float[] out = state.scratch();
    boolean begun = false;
    for (int axis = 0; axis < state.dimensions(); axis++) {
      float[] row = state.row(derivative * state.dimensions() + axis);
      double factor = direction.get(axis);
      if (factor != 0 && begun) {
        state.work().addScaled(out, out, row, factor);
      } else if (factor != 0) {
        state.work().affine(out, row, factor, shift);
        begun = true;
      }
    }
    return begun ? out : state.work().fill(out, shift);
  }
}
