package io.spoor.filter;

import io.spoor.kernel.Workspace;
import io.spoor.model.ParticleTile;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the wheel scale near 1 in an area. The heading vector u starts as N(0, I / 2), in which any
 * length is plausible. Walls favour a short one, since a path that has shrunk meets fewer of them,
 * and with coarse fixes that outweighs the observations.
 *
 * <p>With s = log E|u|^2 for a particle, its log-weight falls each second by the square of what s
 * exceeds a tolerance by. A Kalman particle that does not know its heading yet has s = 0.
 */
final class WheelScalePrior {
  /** Scales from 0.82 to 1.22 cost nothing. */
  private static final double TOLERANCE = 0.4;

  private WheelScalePrior() {}

  static void weight(StateLayout layout, ParticleTile tile, double seconds) {
    Workspace work = tile.work();
    int heading = layout.odometryState().heading();
    int row = layout.meanRow(heading);
    float[] squared =
        work.addSquares(work.take(), work.zeros(), tile.row(row), tile.row(row + 1), 1, 1e-6);
    for (int axis = 0; axis < 2 && layout.isGaussian(); axis++) {
      KalmanParticles own = new KalmanParticles(layout, tile);
      float[] @Nullable [] u = own.component(heading + axis);
      work.addScaled(squared, squared, own.covariance(u, u), 1);
    }
    float[] excess = work.log(squared, squared);
    work.addScaled(excess, excess, work.clamp(work.take(), excess, -TOLERANCE, TOLERANCE), -1);
    float[] logWeight = tile.row(layout.logWeight());
    work.addProduct(logWeight, logWeight, excess, excess, -seconds);
  }
}
