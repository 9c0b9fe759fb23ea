package io.spoor.filter;

import io.spoor.geo.map.AreaMap;
import io.spoor.geo.map.NearbyWalls;
import io.spoor.kernel.Workspace;
import io.spoor.model.ParticleTile;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/**
 * Weights particles by a map of where objects can be. A step through a wall is very improbable, and
 * staying outside the area is improbable, but neither is impossible: maps are wrong at times.
 *
 * <p>A particle that goes through a wall is marked, and {@link WallOversampling} keeps some of the
 * marked ones alive until observations have had time to speak for them.
 *
 * <p>A Kalman particle is judged by its mean. It is first split until its standard deviation is at
 * most half its distance from the walls, so it is almost a point near a wall and stays a full
 * Gaussian in the open.
 */
final class AreaConstraint {
  /** The log-probability of going through a wall, or of starting outside: about 1 in 8,000. */
  private static final float WALL_LOG_WEIGHT = -9;

  /** The log-weight lost for each second outside the area, and at most in one step. */
  private static final double OUTSIDE_COST_PER_SECOND = 3;

  private static final double MAX_OUTSIDE_COST = 1;

  /** A mark lasts for at least so many seconds and so many steps. */
  private static final double MARK_SECONDS = 10;

  private static final double MARK_STEPS = 30;

  /** In metres. It gives a box some size even if all the particles are at one point. */
  private static final double MIN_MARGIN = 1e-3;

  private final StateLayout layout;
  private final AreaMap.View area;
  private final float outsideLogWeight;
  private final double markDecay;

  private AreaConstraint(Cloud cloud, AreaMap map, double seconds) {
    layout = cloud.layout;
    area = map.in(cloud.frame());
    outsideLogWeight = (float) -Math.min(MAX_OUTSIDE_COST, OUTSIDE_COST_PER_SECOND * seconds);
    markDecay = Math.min(seconds / MARK_SECONDS, 1 / MARK_STEPS);
  }

  /**
   * Weights each particle by the straight line from where it was before the step.
   *
   * @param prior the cloud before the step, in the same frame; null for a new track
   */
  static void apply(
      ScratchBuffers scratch, Cloud cloud, AreaMap map, Cloud.@Nullable Snapshot prior) {
    double seconds = prior == null ? 0 : (cloud.timeMicros - prior.timeMicros()) / 1e6;
    AreaConstraint constraint = new AreaConstraint(cloud, map, seconds);
    cloud.updateParticles(
        scratch,
        (tile, from) -> {
          if (prior == null) {
            constraint.weightNew(tile);
          } else {
            constraint.weightStep(
                tile, Cloud.slice(tile, prior.row(0), from), Cloud.slice(tile, prior.row(1), from));
          }
          if (cloud.odometry.isRunning(cloud.timeMicros)) {
            WheelScalePrior.weight(cloud.layout, tile, seconds);
          }
        });
  }

  /** Takes back each move from (fromX, fromY) that went through a wall. */
  static void undoCrossings(AreaMap map, ParticleTile tile, float[] fromX, float[] fromY) {
    float[] x = tile.position(0);
    float[] y = tile.position(1);
    Envelope box = withPositions(bounds(tile.work(), fromX, fromY), tile, 0);
    NearbyWalls walls = new NearbyWalls(map.in(tile.frame()), box, tile.work());
    if (!walls.isClear()) {
      float[] through = walls.steps(fromX, fromY, x, y).throughWall();
      for (int i = 0; i < tile.count(); i++) {
        if (through[i] > 0) {
          x[i] = fromX[i];
          y[i] = fromY[i];
        }
      }
    }
  }

  private void weightNew(ParticleTile tile) {
    NearbyWalls walls = split(tile, new Envelope());
    if (!walls.isClear()) {
      penalize(tile, walls.outside(tile.position(0), tile.position(1)));
    }
  }

  private void weightStep(ParticleTile tile, float[] fromX, float[] fromY) {
    Workspace work = tile.work();
    float[] marks = tile.row(layout.wallMark());
    work.atLeast(marks, work.affine(marks, marks, 1, -markDecay), 0);
    NearbyWalls walls = split(tile, bounds(work, fromX, fromY));
    if (!walls.isClear()) {
      NearbyWalls.Steps steps = walls.steps(fromX, fromY, tile.position(0), tile.position(1));
      penalize(tile, steps.throughWall());
      float[] logWeight = tile.row(layout.logWeight());
      work.addScaled(logWeight, logWeight, steps.endsOutside(), outsideLogWeight);
    }
  }

  /** Weights and marks the particles whose flag is 1. */
  private void penalize(ParticleTile tile, float[] flags) {
    Workspace work = tile.work();
    float[] logWeight = tile.row(layout.logWeight());
    float[] marks = tile.row(layout.wallMark());
    work.addScaled(logWeight, logWeight, flags, WALL_LOG_WEIGHT);
    work.clamp(marks, work.addScaled(marks, marks, flags, 1), 0, 1);
  }

  /**
   * Splits the Kalman particles that are near a wall. Returns the walls that meet the particles'
   * paths from where they were, in the given box, to where they then are.
   */
  private NearbyWalls split(ParticleTile tile, Envelope from) {
    Workspace work = tile.work();
    NearbyWalls walls = new NearbyWalls(area, withPositions(from, tile, 2 * maxSigma(tile)), work);
    if (walls.isClear() || !layout.isGaussian()) {
      return walls;
    }
    float[] limit = walls.squaredDistances(tile.position(0), tile.position(1));
    GaussianSplitting.limitHorizontally(
        new KalmanParticles(layout, tile), work.affine(limit, limit, 0.25, 1e-6));
    return new NearbyWalls(area, withPositions(from, tile, 0), work);
  }

  /** The largest horizontal standard deviation that a particle has of its own. */
  private double maxSigma(ParticleTile tile) {
    KalmanParticles own = new KalmanParticles(layout, tile);
    double max = 0;
    for (int axis = 0; axis < 2 && layout.isGaussian(); axis++) {
      max =
          Math.max(max, tile.work().max(own.covariance(own.component(axis), own.component(axis))));
    }
    return Math.sqrt(max);
  }

  /** A box around another, and around all that is within a margin of the particles. */
  private static Envelope withPositions(Envelope other, ParticleTile tile, double margin) {
    Envelope box = bounds(tile.work(), tile.position(0), tile.position(1));
    box.expandBy(margin + MIN_MARGIN);
    box.expandToInclude(other);
    return box;
  }

  private static Envelope bounds(Workspace work, float[] x, float[] y) {
    float[] negated = work.take();
    double west = -work.max(work.affine(negated, x, -1, 0));
    double south = -work.max(work.affine(negated, y, -1, 0));
    return new Envelope(west, work.max(x), south, work.max(y));
  }
}
