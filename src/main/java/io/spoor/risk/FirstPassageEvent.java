package io.spoor.risk;

import io.spoor.geo.PlaneGaussian;
import io.spoor.geo.shape.Boundary;
import io.spoor.geo.shape.Shape;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/**
 * Samples {@link ZoneEvent#WITHIN_HORIZON}. A path that has a velocity is smooth: within a step it
 * departs from the chord by about a thousandth of the position's standard deviation, so the chord
 * is tested against the zone. A random walk needs a {@link BrownianBridge} instead.
 */
final class FirstPassageEvent extends TrajectorySampler {
  private final Shape.Interior zone;
  private final Boundary boundary;
  private final BrownianBridge bridge;
  private final double[] shiftedNoise;

  FirstPassageEvent(
      GaussianTrajectory trajectory,
      ParticleSampler particles,
      ShiftedMixtureProposal proposal,
      Shape.Interior zone,
      Boundary boundary,
      UniformRandomProvider random) {
    super(trajectory, particles, proposal, trajectory.noiseLength(), random);
    this.zone = zone;
    this.boundary = boundary;
    bridge = new BrownianBridge(zone, boundary, random);
    shiftedNoise = new double[trajectory.noiseLength()];
  }

  @Override
  boolean occurs(double[] noise, ShiftedMixtureProposal.@Nullable Component component) {
    System.arraycopy(noise, 0, shiftedNoise, 0, shiftedNoise.length);
    if (component != null) {
      DesignPoint point = component.point();
      PlaneGaussian marginal = component.marginal();
      double shiftX = point.x() - marginal.x();
      double shiftY = point.y() - marginal.y();
      if (component.narrow()) {
        // Shifting an unconditioned Gaussian path onto a point gives a draw of the paths that are
        // conditioned on passing through that point.
        trajectory.computePath(noise, x, y);
        shiftX = point.x() + proposal.narrowSigma() * normal.sample() - point.interpolate(x);
        shiftY = point.y() + proposal.narrowSigma() * normal.sample() - point.interpolate(y);
      }
      trajectory.shiftNoise(point, marginal, shiftX, shiftY, shiftedNoise);
    }
    trajectory.computePath(shiftedNoise, x, y);
    return entersZone();
  }

  private boolean entersZone() {
    DiscretizedMotion motion = trajectory.motion;
    boolean randomWalk = motion.stateSize == 2;
    boolean entered = zone.contains(x[0], y[0]);
    for (int k = 0; k < motion.steps && !entered; k++) {
      entered =
          randomWalk
              ? bridge.enters(
                  x[k], y[k], x[k + 1], y[k + 1], motion.intensity(k) * motion.seconds(k))
              : boundary.isCrossed(x[k], y[k], x[k + 1], y[k + 1]);
    }
    return entered;
  }

  @Override
  public long work() {
    return super.work() + boundary.work() + bridge.work();
  }
}
