package io.spoor.track;

import io.spoor.filter.Cloud;
import io.spoor.filter.Peak;
import io.spoor.filter.PlaneCovariance;
import io.spoor.filter.Posterior;
import io.spoor.filter.PosteriorSummary;
import io.spoor.filter.UpdateResult;
import io.spoor.geo.Frame;
import io.spoor.geo.Position;
import io.spoor.model.Observation;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One account of where an object is, while an observation is being handled: the track's own cloud,
 * or a candidate that may replace it. Runs the filter on it and builds the estimate.
 */
final class TrackHypothesis {
  private final TrackFactory factory;
  private final Cloud cloud;
  private @Nullable UpdateResult result;
  private Map<String, Estimate.Probability> zones = Map.of();
  private double heading = Double.NaN;

  TrackHypothesis(TrackFactory factory, Cloud cloud) {
    this.factory = factory;
    this.cloud = cloud;
  }

  /** A new cloud, from an observation that has a start position. */
  static TrackHypothesis start(TrackFactory factory, Validation.Passed input) {
    Observation observation = input.observation();
    Frame frame =
        input.sensor().firstFrame(observation, Objects.requireNonNull(input.startPosition()));
    long seed = factory.seed(observation.id(), observation.timeMicros());
    TrackHypothesis started =
        new TrackHypothesis(
            factory, factory.particleFilter().newCloud(seed, frame, observation.timeMicros()));
    started.result =
        factory
            .particleFilter()
            .start(started.cloud, input.sensor(), observation, started::observe);
    return started;
  }

  UpdateResult update(Validation.Passed input) {
    result =
        factory.particleFilter().update(cloud, input.sensor(), input.observation(), this::observe);
    return result;
  }

  /** Predicts to a time with no observation. Only a published estimate needs zones and modes. */
  void coast(long timeMicros, boolean published) {
    result =
        factory.particleFilter().coast(cloud, timeMicros, published ? this::observe : unused -> {});
  }

  /** Becomes the mixture of these clouds, the first of which is its own. */
  void mix(List<Cloud> clouds, double[] probabilities) {
    result = factory.particleFilter().mix(clouds, probabilities, this::observe);
  }

  private void observe(Posterior posterior) {
    zones = factory.zones().locate(posterior);
    heading = posterior.heading();
  }

  Cloud cloud() {
    return cloud;
  }

  UpdateResult result() {
    return Objects.requireNonNull(result);
  }

  Estimate estimate(String id, Estimate.Status status) {
    UpdateResult step = result();
    PosteriorSummary summary = step.summary();
    Position position = summary.frame().position();
    boolean flat = factory.spec().motion().dimensions() == 2;
    return new Estimate(
        id,
        step.timeMicros(),
        status,
        position.geodetic(),
        position.x(),
        position.y(),
        flat ? Double.NaN : position.z(),
        summary.velocity().x(),
        summary.velocity().y(),
        flat ? Double.NaN : summary.velocity().z(),
        new Estimate.Covariance(summary.xx(), summary.xy(), summary.yy()),
        summary.ess(),
        summary.particles(),
        step.resampled(),
        step.logLikelihood(),
        summary.mcError(),
        zones,
        summary.peaks().isEmpty()
            ? List.of()
            : summary.peaks().stream().map(TrackHypothesis::mode).toList(),
        null,
        heading);
  }

  private static Estimate.Mode mode(Peak peak) {
    PlaneCovariance c = peak.covariance();
    return new Estimate.Mode(
        peak.probability(),
        peak.position().x(),
        peak.position().y(),
        new Estimate.Covariance(c.xx(), c.xy(), c.yy()));
  }
}
