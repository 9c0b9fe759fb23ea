package io.spoor.smoothing;

import io.spoor.filter.LinearGaussian;
import io.spoor.geo.Frame;
import io.spoor.geo.Vector3;
import io.spoor.sampling.Matrices;

/** The smoothed mean and covariance of a state: positions, then any velocities, then any others. */
@SuppressWarnings("ArrayRecordComponent") // Never changed and never compared.
record SmoothedState(long timeMicros, Frame frame, double[] mean, double[][] covariance) {
  /**
   * The position and the velocity at a time between this state's and the next one's. Given both
   * states, the mean path under white acceleration is the cubic Hermite spline through them, and at
   * the share u of their interval T the position varies about it by q (T u (1 - u))^3 / 3. Without
   * a velocity the path is a line, and that variance is q T u (1 - u). The intensity q is the one
   * that the change between the two states shows, so it follows a manoeuvre.
   *
   * @param backward the distribution of this state given the next
   */
  SmoothedState interpolated(
      long micros, SmoothedState next, LinearGaussian backward, int dimensions) {
    double t = (next.timeMicros - timeMicros) / 1e6;
    double u = (micros - timeMicros) / 1e6 / t;
    double rest = 1 - u;
    boolean hasVelocity = mean.length > dimensions;
    double[][] ofThis = {{rest}};
    double[][] ofNext = {{u}};
    double[][] change = {{1}};
    double share = u * rest;
    if (hasVelocity) {
      double slope = 6 * u * rest / t;
      ofThis =
          new double[][] {
            {rest * rest * (1 + 2 * u), t * u * rest * rest}, {-slope, rest * (1 - 3 * u)}
          };
      ofNext = new double[][] {{u * u * (3 - 2 * u), -t * u * u * rest}, {slope, u * (3 * u - 2)}};
      change = new double[][] {{0, 1}};
      share = t * t * share * share * share / 3;
    }
    SmoothedState path = combined(micros, ofThis, ofNext, next, backward, dimensions);
    SmoothedState step =
        combined(micros, Matrices.add(change, -2, change), change, next, backward, dimensions);
    double qt = (step.meanSquare(0) + step.meanSquare(1)) / 2;
    for (int axis = 0; axis < dimensions; axis++) {
      path.covariance[axis][axis] += share * qt;
    }
    return path;
  }

  private double meanSquare(int i) {
    return mean[i] * mean[i] + covariance[i][i];
  }

  /** A x + B y for this state x and the next one y, in this frame. A and B act on each axis. */
  private SmoothedState combined(
      long micros,
      double[][] a,
      double[][] b,
      SmoothedState next,
      LinearGaussian backward,
      int dimensions) {
    double[][] ofThis = onEachAxis(a, dimensions);
    double[][] ofNext = onEachAxis(b, dimensions);
    Vector3 origin = frame.offsetOf(next.frame.position());
    double[] moved = next.mean.clone();
    for (int axis = 0; axis < dimensions; axis++) {
      moved[axis] += origin.get(axis);
    }
    // With x = G y + c + w, the sum is (A G + B) y + A c + A w.
    double[][] overall = Matrices.add(Matrices.product(ofThis, backward.matrix()), 1, ofNext);
    double[][] noise =
        Matrices.propagate(ofThis, backward.noise(), Matrices.zeros(ofThis.length, ofThis.length));
    double[] own = Matrices.addProduct(new double[ofThis.length], 1, ofThis, mean);
    return new SmoothedState(
        micros,
        frame,
        Matrices.addProduct(own, 1, ofNext, moved),
        Matrices.propagate(overall, next.covariance, noise));
  }

  private double[][] onEachAxis(double[][] a, int dimensions) {
    double[][] all = Matrices.zeros(a.length * dimensions, mean.length);
    for (int i = 0; i < all.length; i++) {
      for (int j = 0; j < a[0].length; j++) {
        all[i][j * dimensions + i % dimensions] = a[i / dimensions][j];
      }
    }
    return all;
  }
}
