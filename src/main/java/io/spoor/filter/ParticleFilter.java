package io.spoor.filter;

import io.spoor.geo.Frame;
import io.spoor.geo.Vector3;
import io.spoor.model.Observation;
import io.spoor.model.motion.Motion;
import io.spoor.model.sensor.Sensor;
import java.util.List;
import java.util.function.Consumer;

/**
 * Sequential importance resampling, the loop that every method shares. The methods differ only in
 * their {@link Proposal}. Immutable, and shared by all tracks and threads.
 */
public final class ParticleFilter {
  private final FilterPlan plan;

  public ParticleFilter(FilterPlan plan) {
    this.plan = plan;
  }

  /**
   * Updates a cloud with one observation, which may be older than the cloud. If a model throws, or
   * the observation is gated out, the cloud stays as it was.
   *
   * @param observer is shown the posterior before it is resampled
   */
  public UpdateResult update(
      Cloud cloud, Sensor sensor, Observation observation, Consumer<Posterior> observer) {
    try (FilterStep step = new FilterStep(plan, cloud, sensor, observation)) {
      if (step.followOdometry()) {
        return finish(step, cloud, observer);
      }
      step.predict();
      step.weight();
      step.normalize();
      if (step.gate() == GateResult.GATED_OUT) {
        step.usePredictionOnly();
      } else {
        step.discountIfLate();
        step.calibrate(sensor.spec(), observation);
      }
      return finish(step, cloud, observer);
    } // Closing a step that was not committed rolls the cloud back.
  }

  /** Draws the particles of a {@link #newCloud new cloud} from a track's first observation. */
  public UpdateResult start(
      Cloud cloud, Sensor sensor, Observation observation, Consumer<Posterior> observer) {
    try (FilterStep step = new FilterStep(plan, cloud, sensor, observation)) {
      step.initialize();
      step.normalize();
      step.calibrate(sensor.spec(), observation);
      return finish(step, cloud, observer);
    }
  }

  /** Moves a cloud forward to a time at which nothing was observed. */
  public UpdateResult coast(Cloud cloud, long timeMicros, Consumer<Posterior> observer) {
    try (FilterStep step = new FilterStep(plan, cloud, timeMicros)) {
      step.coast();
      step.normalize();
      step.applyArea();
      return step.commit(step.summarize(observer));
    }
  }

  /**
   * Makes the first cloud a sample of the mixture of all, which are the posteriors of one object at
   * one time under different hypotheses.
   *
   * @param probabilities of the hypotheses, or numbers in proportion to them
   */
  public UpdateResult mix(
      List<Cloud> clouds, double[] probabilities, Consumer<Posterior> observer) {
    Cloud first = clouds.get(0);
    try (FilterStep step = new FilterStep(plan, first, first.timeMicros)) {
      step.mix(clouds, probabilities);
      step.normalize();
      return finish(step, first, observer);
    }
  }

  private UpdateResult finish(FilterStep step, Cloud cloud, Consumer<Posterior> observer) {
    step.coast(); // Only a sensor's latency leaves any time to cover.
    step.applyArea();
    Cloud ahead = plan.sharedLatencyMicros() > 0 ? copyAtItsRealTime(cloud) : null;
    PosteriorSummary summary = step.summarize(ahead == null ? observer : unused -> {});
    int count = step.nextCount(summary);
    if (step.isDegenerate() || count != summary.particles()) {
      step.resample(count);
    }
    UpdateResult result = step.commit(summary);
    if (ahead == null) {
      return result;
    }
    step.close(); // A thread can have only one step open.
    return result.withSummary(coast(ahead, result.timeMicros(), observer).summary());
  }

  /**
   * The cloud itself or, with a {@link FilterPlan#sharedLatencyMicros shared latency}, a
   * prediction.
   */
  public Cloud atLatestTimestamp(Cloud cloud) {
    if (plan.sharedLatencyMicros() == 0) {
      return cloud;
    }
    Cloud ahead = copyAtItsRealTime(cloud);
    coast(ahead, cloud.timeMicros, unused -> {});
    return ahead;
  }

  private Cloud copyAtItsRealTime(Cloud cloud) {
    Cloud copy = cloud.copy();
    copy.timeMicros -= plan.sharedLatencyMicros();
    return copy;
  }

  /** An empty cloud, for {@link #start}. */
  public Cloud newCloud(long seed, Frame frame, long timeMicros) {
    return new Cloud(plan.layout(), plan.spec().particles(), seed, frame, timeMicros);
  }

  /** A cloud with the given mean and covariance, which may be of another motion model's state. */
  public Cloud cloudFrom(long seed, GaussianState stored) {
    GaussianState state = stored.convertedTo(plan.motion());
    Cloud cloud = newCloud(seed, atConfiguredHeight(state.frame), state.timeMicros);
    ParticleInitializer.fromGaussian(cloud, plan.motion(), state);
    return cloud;
  }

  /** The frame moved to {@code motion.height}, if the state has only two dimensions. */
  Frame atConfiguredHeight(Frame frame) {
    Motion motion = plan.motion();
    double rise = motion.spec().height() - frame.origin(2);
    return motion.spec().dimensions() == 3 || rise == 0
        ? frame
        : frame.movedBy(Vector3.Z.times(rise));
  }

  public FilterPlan plan() {
    return plan;
  }
}
