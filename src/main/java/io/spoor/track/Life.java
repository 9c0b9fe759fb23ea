package io.spoor.track;

import io.spoor.filter.Cloud;
import io.spoor.filter.Posterior;
import io.spoor.filter.Step;
import io.spoor.filter.Summary;
import io.spoor.model.Frame;
import io.spoor.model.Observation;
import io.spoor.model.Place;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A cloud with its latest step, while one record is being handled. */
final class Life {
  private final Cloud cloud;
  private @Nullable Step last;
  private Map<String, Estimate.Probability> zones = Map.of();

  Life(Cloud cloud) {
    this.cloud = cloud;
  }

  /** A new cloud, from a record that has a birthplace. */
  static Life start(Tracker tracker, Screening.Passed record) {
    Observation observation = record.observation();
    Frame frame =
        record.sensor().firstFrame(observation, Objects.requireNonNull(record.birthplace()));
    long seed = tracker.seed(observation.id(), observation.timeMicros());
    Life life = new Life(tracker.engine().newCloud(seed, frame, observation.timeMicros()));
    life.last =
        tracker
            .engine()
            .start(life.cloud, record.sensor(), observation, p -> life.look(tracker, p));
    return life;
  }

  Step update(Tracker tracker, Screening.Passed record) {
    last =
        tracker
            .engine()
            .update(cloud, record.sensor(), record.observation(), p -> look(tracker, p));
    return last;
  }

  private void look(Tracker tracker, Posterior posterior) {
    zones = tracker.fences().locate(posterior);
  }

  Cloud cloud() {
    return cloud;
  }

  Step last() {
    return Objects.requireNonNull(last);
  }

  Estimate estimate(Tracker tracker, String id, Estimate.Status status) {
    Step step = last();
    Summary summary = step.summary();
    Place place = summary.frame().place();
    boolean flat = tracker.spec().motion().dimensions() == 2;
    return new Estimate(
        id,
        step.timeMicros(),
        status,
        place.geodetic(),
        place.x(),
        place.y(),
        flat ? Double.NaN : place.z(),
        summary.velocity().x(),
        summary.velocity().y(),
        flat ? Double.NaN : summary.velocity().z(),
        new Estimate.Covariance(summary.xx(), summary.xy(), summary.yy()),
        summary.ess(),
        tracker.filter().particles(),
        step.resampled(),
        step.logLikelihood(),
        summary.mcError(),
        zones);
  }
}
