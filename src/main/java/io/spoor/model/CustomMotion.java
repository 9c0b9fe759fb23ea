package io.spoor.model;

/** A user's {@link MotionModel}. */
record CustomMotion(MotionSpec spec, MotionModel model) implements Motion {
  @Override
  public int order() {
    return 2;
  }

  @Override
  public int extras() {
    return model.extraComponents();
  }

  @Override
  public String signature() {
    return model.getClass().getName();
  }

  @Override
  public void initialize(State state) {
    for (int row = state.dimensions(); row < state.size() + extras(); row++) {
      state.work().fill(state.row(row), 0);
    }
    model.initialize(state);
  }

  @Override
  public void predict(State state, double time, double seconds) {
    model.predict(state, time, seconds);
  }

  /** A user's model runs only forwards, so this goes back in a straight line. */
  @Override
  public void retrodict(State state, double seconds) {
    for (int axis = 0; axis < state.dimensions(); axis++) {
      float[] position = state.position(axis);
      state.work().addScaled(position, position, state.velocity(axis), -seconds);
    }
  }
}
