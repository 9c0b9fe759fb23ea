package io.spoor.model.sensor;

import io.spoor.geo.Vector3;
import io.spoor.kernel.Workspace;
import io.spoor.model.ParticleTile;
import org.jspecify.annotations.Nullable;

/**
 * The point from which a nonlinear measurement is taken: the sensor for a range or bearing, and
 * zero velocity for a speed or course. The measurement is nearly linear over any Gaussian (a patch)
 * that subtends a small angle from here.
 *
 * @param derivative 0 for positions, 1 for velocities
 * @param axes how many of the state's axes count
 * @param rangeSigma the standard deviation of the distance if that is measured; otherwise infinite
 * @param maxAngle the largest standard deviation of a patch, as a share of its distance
 * @param maxSigma the largest horizontal standard deviation of a patch at any distance, in metres
 * @param partner a second point that the measurement depends on, and whose limits apply as well
 */
public record PolarOrigin(
    int derivative,
    int axes,
    Vector3 at,
    double rangeSigma,
    double maxAngle,
    double maxSigma,
    @Nullable PolarOrigin partner) {
  private static final double DEFAULT_MAX_ANGLE = 0.12;
  private static final double MAX_SIGNAL_ANGLE = 0.3;

  /**
   * A patch of variance P across the line of sight biases a range by P / 2r; this allows sigma / 4.
   */
  private static final double CURVATURE_TOLERANCE = 0.5;

  /** Keeps directions defined for a particle on the origin itself. */
  private static final double MIN_DISTANCE = 1e-4;

  PolarOrigin(int derivative, int axes, Vector3 at, double rangeSigma) {
    this(derivative, axes, at, rangeSigma, DEFAULT_MAX_ANGLE, Double.POSITIVE_INFINITY, null);
  }

  /** For a signal strength, which is closer to linear the less it says about the log distance. */
  static PolarOrigin ofSignal(int axes, Vector3 at, double logSigma) {
    double angle = Math.max(DEFAULT_MAX_ANGLE, Math.min(MAX_SIGNAL_ANGLE, Math.sqrt(logSigma) / 2));
    return new PolarOrigin(
        0, axes, at, Double.POSITIVE_INFINITY, angle, Double.POSITIVE_INFINITY, null);
  }

  PolarOrigin pairedWith(PolarOrigin other) {
    return new PolarOrigin(derivative, axes, at, rangeSigma, maxAngle, maxSigma, other);
  }

  PolarOrigin limitedTo(double metres) {
    return new PolarOrigin(derivative, axes, at, rangeSigma, maxAngle, metres, partner);
  }

  /** Offsets from the origin, and their length. */
  @SuppressWarnings("ArrayRecordComponent") // A view of scratch arrays, never compared.
  public record Offsets(float[][] axes, float[] distance) {}

  public Offsets offsets(ParticleTile state) {
    float[][] offsets = new float[axes][];
    for (int axis = 0; axis < axes; axis++) {
      offsets[axis] = offset(state, axis);
    }
    return new Offsets(offsets, distance(state));
  }

  float[] offset(ParticleTile state, int axis) {
    float[] row = state.row(derivative * state.dimensions() + axis);
    return state.work().affine(state.scratch(), row, 1, -at.get(axis));
  }

  float[] distance(ParticleTile state) {
    return distance(state, 1, 0);
  }

  /** Each particle's distance from the origin, times a scale and plus a shift. */
  float[] distance(ParticleTile state, double scale, double shift) {
    Workspace work = state.work();
    int row = derivative * state.dimensions();
    float[] x = state.row(row);
    float[] y = state.row(row + 1);
    float[] out = work.take();
    double floor = MIN_DISTANCE * MIN_DISTANCE;
    if (axes == 2) {
      return work.distance(out, x, at.x(), y, at.y(), floor + at.z() * at.z(), scale, shift);
    }
    work.distance(out, x, at.x(), y, at.y(), floor, 1, 0);
    return work.distance(out, out, 0, state.row(row + 2), at.z(), 0, scale, shift);
  }

  /** Each particle's angle from one direction towards another, in radians, times a scale. */
  float[] angle(ParticleTile state, Vector3 from, Vector3 towards, double scale) {
    Workspace work = state.work();
    if (from.z() == 0 && towards.z() == 0 && towards.x() == -from.y() && towards.y() == from.x()) {
      int row = derivative * state.dimensions();
      return work.angle(
          work.take(),
          state.row(row),
          state.row(row + 1),
          from.x(),
          from.y(),
          -from.dot(at),
          -towards.dot(at),
          scale);
    }
    float[] out = along(state, from);
    return work.angle(out, out, along(state, towards), 1, 0, 0, 0, scale);
  }

  /** Each particle's offset from the origin along a direction. */
  float[] along(ParticleTile state, Vector3 direction) {
    return LinearComponent.along(state, derivative, direction, -direction.dot(at));
  }

  /** The largest angular variance of a patch at distance 1; it falls as 1 / distance. */
  public double curvatureLimit() {
    return Math.min(CURVATURE_TOLERANCE * rangeSigma, 1e30);
  }

  /** The angular variance below which so many patches would no longer cover a ring or a sphere. */
  public double coverageLimit(int particles) {
    double spacing = axes == 2 ? 2 * Math.PI / particles : Math.sqrt(4 * Math.PI / particles);
    return Math.min(maxAngle * maxAngle, 0.36 * spacing * spacing);
  }

  /** The largest standard deviation of a patch across the line of sight, in radians. */
  double allowedAngle(double distance, int particles) {
    double variance = Math.max(coverageLimit(particles), curvatureLimit() / distance);
    return Math.min(maxAngle, Math.sqrt(variance));
  }
}
