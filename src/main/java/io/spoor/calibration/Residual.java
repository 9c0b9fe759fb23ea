package io.spoor.calibration;

import java.nio.ByteBuffer;

/**
 * One component's measured value less the value that the posterior predicts, and the gradient h of
 * that prediction with respect to the position. All are in units of the component's sigma.
 */
record Residual(float value, float hx, float hy, float hz) {
  /** Stands for a residual that was not taken. */
  static final Residual NONE = new Residual(Float.NaN, 0, 0, 0);

  static Residual of(double value, double[] gradient, int dimensions) {
    double hz = dimensions == 3 ? gradient[2] : 0;
    return new Residual((float) value, (float) gradient[0], (float) gradient[1], (float) hz);
  }

  boolean isTaken() {
    return Float.isFinite(value + hx + hy + hz);
  }

  int bytes() {
    return (isTaken() ? 4 : 1) * Float.BYTES;
  }

  void write(ByteBuffer out) {
    if (isTaken()) {
      out.putFloat(value).putFloat(hx).putFloat(hy).putFloat(hz);
    } else {
      out.putFloat(Float.NaN);
    }
  }

  static Residual read(ByteBuffer in) {
    float value = in.getFloat();
    return Float.isNaN(value)
        ? NONE
        : new Residual(value, in.getFloat(), in.getFloat(), in.getFloat());
  }
}
