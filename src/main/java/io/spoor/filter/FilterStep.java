package io.spoor.filter;

import io.spoor.geo.map.AreaMap;
import io.spoor.model.ModelFailedException;
import io.spoor.model.Observation;
import io.spoor.model.odometry.OdometryHistory;
import io.spoor.model.sensor.Measurement;
import io.spoor.model.sensor.Sensor;
import io.spoor.model.sensor.SensorSpec;
import io.spoor.sampling.Weights;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One update of one cloud, as a transaction: closing it rolls the cloud back unless {@link #commit}
 * has kept the result. {@link ParticleFilter} calls the stages in order.
 *
 * <p>A step works in its thread's {@link ScratchBuffers}, so a thread may have only one open.
 */
final class FilterStep implements AutoCloseable {
  private final FilterPlan plan;
  private final Cloud cloud;
  private final @Nullable Measurement measurement;
  private final long timeMicros;

  /** The observation's time, less the part of the sensor's latency that is not shared by all. */
  private final long measuredMicros;

  private final ScratchBuffers scratch;
  private final Proposal proposal;
  private final Cloud.Snapshot prior;

  /** The weights as of the last {@link #normalize}. */
  private final Weights weights;

  /** How many seconds older than the cloud the observation's timestamp is; 0 unless it is late. */
  private final double lateness;

  /** How far {@link #predict} has moved the particles. {@link #calibrate} catches up with them. */
  private double predictedSeconds;

  private double lateDiscount = 1;
  private Proposal.Gate gate = unused -> GateResult.INLIER;
  private GateResult gateResult = GateResult.INLIER;
  private double logLikelihood = Double.NaN;
  private boolean isNew;
  private boolean areaApplied;
  private boolean degenerate;
  private boolean committed;

  FilterStep(FilterPlan plan, Cloud cloud, Sensor sensor, Observation observation) {
    this(
        plan,
        cloud,
        sensor.read(observation, cloud.frame()),
        observation.timeMicros(),
        sensor.spec().systematic().latencyMicros() - plan.sharedLatencyMicros());
  }

  /** A step to this time. With no measurement it can only {@link #coast} or {@link #mix}. */
  FilterStep(FilterPlan plan, Cloud cloud, long timeMicros) {
    this(plan, cloud, null, timeMicros, 0);
  }

  private FilterStep(
      FilterPlan plan,
      Cloud cloud,
      @Nullable Measurement measurement,
      long timeMicros,
      long latencyMicros) {
    this.plan = plan;
    this.cloud = cloud;
    this.measurement = measurement;
    this.timeMicros = timeMicros;
    measuredMicros = timeMicros - latencyMicros;
    lateness = Math.max(0, (cloud.timeMicros - timeMicros) / 1e6);
    scratch = ScratchBuffers.get(Math.max(cloud.count, plan.count().max()), cloud.layout.rows);
    weights = scratch.weights;
    proposal = plan.newProposal(scratch);
    prior = cloud.snapshot(scratch);
    cloud.beginStep(scratch);
  }

  /** Draws a new track's particles, in place of {@link #predict} and {@link #weight}. */
  void initialize() {
    cloud.timeMicros = measuredMicros;
    proposal.initialize(cloud, measurement());
    isNew = true;
  }

  /** Moves the particles to the time of the measurement, unless the cloud is already past it. */
  void predict() {
    if (measuredMicros > cloud.timeMicros) {
      predictedSeconds = (measuredMicros - cloud.timeMicros) / 1e6;
      cloud.timeMicros = measuredMicros;
      proposal.predict(cloud, measurement(), predictedSeconds);
    }
    if (!cloud.layout.isGaussian()) {
      applyArea(); // Weighting may resample point particles, and lose where each came from.
    }
  }

  /** Moves the particles by odometry, if that is what was measured, and returns whether it was. */
  boolean followOdometry() {
    if (!(measurement instanceof Measurement.Odometry odometry)) {
      return false;
    }
    coast();
    OdometryUpdate.apply(
        scratch,
        cloud,
        plan.motion(),
        new OdometryHistory.Entry(timeMicros, odometry.speed(), odometry.turnRate()));
    normalize();
    return true;
  }

  /** Weights the particles by the map's area, once in a step, for how they have moved in it. */
  void applyArea() {
    AreaMap area = plan.area();
    if (area != null && !areaApplied) {
      AreaConstraint.apply(scratch, cloud, area, isNew ? null : prior);
      areaApplied = true;
      normalize();
    }
  }

  /** Moves the particles on to the step's time by the motion model alone, if they are not there. */
  void coast() {
    if (timeMicros > cloud.timeMicros) {
      proposal.coast(cloud, cloud.advanceTo(timeMicros));
    }
  }

  /** Replaces the particles by draws from a mixture of clouds, of which this one is the first. */
  void mix(List<Cloud> clouds, double[] probabilities) {
    CloudMixture.drawIntoFirst(scratch, clouds, probabilities);
    areaApplied = true; // Each of the clouds has had it.
  }

  private Measurement measurement() {
    return Objects.requireNonNull(measurement, "this step has no measurement");
  }

  /** Multiplies each particle's weight by its likelihood. */
  void weight() {
    // While odometry runs, an old measurement says nearly as much as a new one.
    if (lateness > 0 && !cloud.odometry.isRunning(cloud.timeMicros)) {
      lateDiscount = LateMeasurementDiscount.factor(scratch, cloud, plan.motion(), lateness);
    }
    gate = proposal.weight(cloud, measurement(), age());
  }

  /** How many seconds before the cloud's time the measurement was made. */
  private double age() {
    return (cloud.timeMicros - measuredMicros) / 1e6;
  }

  /** Scales the weights so that they sum to 1. */
  void normalize() {
    cloud.normalize(scratch);
  }

  /** Decides whether the observation that was just weighted is an outlier. */
  GateResult gate() {
    // Before they were normalised, the weights summed to the observation's predictive density.
    logLikelihood = weights.logSum();
    gateResult = Double.isFinite(logLikelihood) ? gate.test(weights) : GateResult.GATED_OUT;
    return gateResult;
  }

  /** Undoes part of the effect of a late observation. */
  void discountIfLate() {
    if (lateDiscount < 1) {
      LateMeasurementDiscount.apply(scratch, cloud, prior, lateDiscount);
      normalize();
    }
  }

  /** Predicts the covariance that slow sensor errors add, and updates it after an inlier. */
  void calibrate(SensorSpec sensor, Observation observation) {
    boolean learns = plan.spec().method() != FilterSpec.Method.BOOTSTRAP;
    if (gateResult == GateResult.INLIER
        && cloud.calibration.isAffectedBy(sensor, learns)
        && measurement instanceof Measurement.Components builtIn) {
      var linearized =
          new PosteriorLinearization(
              scratch, cloud, weights.values(), builtIn, proposal.applied(), age(), lateDiscount);
      cloud.calibration =
          cloud.calibration.updated(
              predictedSeconds,
              observation,
              sensor,
              linearized,
              learns,
              cloud.layout.dimensions,
              cloud.layout.size);
    } else if (cloud.calibration.widens()) {
      cloud.calibration = cloud.calibration.predicted(predictedSeconds);
    }
  }

  /** Replaces the posterior by the prediction, which is published for a gated-out observation. */
  void usePredictionOnly() {
    prior.restore();
    areaApplied = false;
    coast();
    logLikelihood = Math.max(logLikelihood, -Float.MAX_VALUE);
    normalize();
  }

  /** Centres the cloud's frame on the mean, takes the moments and shows the posterior. */
  PosteriorSummary summarize(Consumer<Posterior> observer) {
    PosteriorSummary summary = PosteriorSummary.centreAndSummarize(scratch, cloud, weights, plan);
    if (summary == null && cloud.replaceNonFiniteParticles()) {
      normalize();
      summary = PosteriorSummary.centreAndSummarize(scratch, cloud, weights, plan);
    }
    if (summary == null) {
      throw new ModelFailedException(new ArithmeticException("no particle has a finite state"));
    }
    observer.accept(new Posterior(cloud, weights.values(), summary.xx() + summary.yy()));
    return summary;
  }

  /** Whether the effective sample size of a cloud that will be kept calls for resampling. */
  boolean isDegenerate() {
    degenerate = gateResult != GateResult.GATED_OUT && plan.spec().isDegenerate(weights);
    return degenerate;
  }

  /** How many particles the cloud should have in its next step. */
  int nextCount(PosteriorSummary summary) {
    return gateResult == GateResult.GATED_OUT
        ? cloud.count
        : plan.count().next(cloud.count, cloud.steps, summary.sampledShare());
  }

  void resample(int count) {
    proposal.resample(cloud, weights, plan.spec().resampler(), count);
  }

  /** Keeps the updated cloud, unless the observation was gated out. */
  UpdateResult commit(PosteriorSummary summary) {
    committed = gateResult != GateResult.GATED_OUT;
    return new UpdateResult(cloud.timeMicros, summary, logLikelihood, gateResult, degenerate);
  }

  @Override
  public void close() {
    if (!committed) {
      prior.restore();
      committed = true; // Closing again must not restore what a later step has overwritten.
    }
  }
}
