package io.spoor.risk;

import io.spoor.geo.PlaneGaussian;
import io.spoor.geo.shape.Shape;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/** Samples {@link ZoneEvent#AT_HORIZON}. Only the end point matters, so only that is drawn. */
final class AtHorizonEvent extends TrajectorySampler {
  private final Shape.Interior zone;

  AtHorizonEvent(
      GaussianTrajectory trajectory,
      ParticleSampler particles,
      ShiftedMixtureProposal proposal,
      Shape.Interior zone,
      UniformRandomProvider random) {
    super(trajectory, particles, proposal, 2, random);
    this.zone = zone;
  }

  @Override
  boolean occurs(double[] noise, ShiftedMixtureProposal.@Nullable Component component) {
    int last = trajectory.motion.steps;
    PlaneGaussian end = trajectory.marginal(last).regularized();
    x[last] = component == null ? end.x() : component.point().x();
    y[last] = component == null ? end.y() : component.point().y();
    if (component != null && component.narrow()) {
      x[last] += proposal.narrowSigma() * noise[0];
      y[last] += proposal.narrowSigma() * noise[1];
    } else {
      // The noise times the Cholesky factor of the end point's covariance.
      double sigmaX = Math.sqrt(end.xx());
      x[last] += sigmaX * noise[0];
      y[last] += (end.xy() * noise[0] + Math.sqrt(end.determinant()) * noise[1]) / sigmaX;
    }
    return zone.contains(x[last], y[last]);
  }
}
