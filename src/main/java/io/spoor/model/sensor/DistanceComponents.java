package io.spoor.model.sensor;

import io.spoor.kernel.Workspace;
import io.spoor.model.Field;
import io.spoor.model.ParticleTile;
import org.jspecify.annotations.Nullable;

/** The components that depend on the distance from a {@link PolarOrigin}. */
final class DistanceComponents {
  private DistanceComponents() {}

  /** A gradient that points away from the origin: each particle's offset over a divisor. */
  private static float[] @Nullable [] outward(
      ParticleTile state, PolarOrigin origin, float[] divisor) {
    float[] @Nullable [] gradient = new float[state.size()][];
    for (int axis = 0; axis < origin.axes(); axis++) {
      float[] offset = origin.offset(state, axis);
      gradient[origin.derivative() * state.dimensions() + axis] =
          state.work().divide(offset, offset, divisor);
    }
    return gradient;
  }

  /** {@code scale} times the distance. Among velocities, this is the speed. */
  record Range(PolarOrigin origin, double value, double scale, double sigma)
      implements MeasurementComponent {
    @Override
    public Field field() {
      return origin.derivative() == 0 ? Field.RANGE : Field.SPEED;
    }

    @Override
    public float[] residual(ParticleTile state) {
      return origin.distance(state, -scale / sigma, value / sigma);
    }

    @Override
    public float[] @Nullable [] gradient(ParticleTile state) {
      return outward(state, origin, origin.distance(state, sigma / scale, 0));
    }

    /** Angular variance A adds r A / 2 to the mean distance r, and (r A)^2 / 2 to its variance. */
    @Override
    public void addCurvature(
        ParticleTile state, float[] angular, float[] velocity, float[] residual, float[] variance) {
      Workspace work = state.work();
      float[] excess = work.multiply(work.take(), angular, origin.distance(state));
      work.addScaled(residual, residual, excess, -0.5 * scale / sigma);
      work.addProduct(variance, variance, excess, excess, 0.5 * scale * scale / (sigma * sigma));
    }
  }

  /** The log-distance path-loss model: the measured {@code loss} in dB is slope * ln(distance). */
  record Signal(PolarOrigin origin, double loss, double slope, double sigma)
      implements MeasurementComponent {
    @Override
    public Field field() {
      return Field.RSSI;
    }

    @Override
    public float[] residual(ParticleTile state) {
      float[] out = origin.distance(state);
      return state.work().affine(out, state.work().log(out, out), slope / sigma, -loss / sigma);
    }

    @Override
    public float[] @Nullable [] gradient(ParticleTile state) {
      Workspace work = state.work();
      float[] r = origin.distance(state);
      return outward(state, origin, work.addProduct(r, work.zeros(), r, r, -sigma / slope));
    }
  }

  /** The speed away from a sensor, which is taken to be at rest. */
  record RangeRate(PolarOrigin origin, double value, double sigma) implements MeasurementComponent {
    @Override
    public Field field() {
      return Field.RANGE_RATE;
    }

    @Override
    public float[] residual(ParticleTile state) {
      float[] rate = rate(state, origin.offsets(state));
      return state.work().affine(rate, rate, -1 / sigma, value / sigma);
    }

    @Override
    public float[] @Nullable [] gradient(ParticleTile state) {
      Workspace work = state.work();
      PolarOrigin.Offsets offsets = origin.offsets(state);
      float[] rate = rate(state, offsets);
      work.divide(rate, rate, offsets.distance());
      float[] divisor = work.affine(work.take(), offsets.distance(), sigma, 0);
      float[] @Nullable [] gradient = new float[state.size()][];
      for (int axis = 0; axis < origin.axes(); axis++) {
        float[] offset = offsets.axes()[axis];
        float[] across = work.addProduct(work.take(), state.velocity(axis), rate, offset, -1);
        gradient[axis] = work.divide(across, across, divisor);
        gradient[state.dimensions() + axis] = work.divide(offset, offset, divisor);
      }
      return gradient;
    }

    @Override
    public void addCurvature(
        ParticleTile state, float[] angular, float[] velocity, float[] residual, float[] variance) {
      state.work().addProduct(variance, variance, angular, velocity, 1 / (sigma * sigma));
    }

    private float[] rate(ParticleTile state, PolarOrigin.Offsets offsets) {
      Workspace work = state.work();
      float[] rate = work.fill(work.take(), 0);
      for (int axis = 0; axis < origin.axes(); axis++) {
        work.addProduct(rate, rate, offsets.axes()[axis], state.velocity(axis), 1);
      }
      return work.divide(rate, rate, offsets.distance());
    }
  }
}
