package io.spoor.filter;

import io.spoor.filter.FilterSpec.Method;
import io.spoor.model.Frame;
import io.spoor.model.LinearMotion;
import io.spoor.model.Measurement;
import io.spoor.model.Motion;
import io.spoor.model.Observation;
import io.spoor.model.Sensor;
import io.spoor.model.Vec;
import io.spoor.montecarlo.Weights;
import java.util.function.Consumer;

/**
 * The one loop of every method: predict, weight, normalise, resample. Immutable, and shared by all
 * tracks and threads.
 */
public final class ParticleFilter {
  private final Plan plan;
  private final FilterSpec spec;
  private final Motion motion;

  public ParticleFilter(Plan plan) {
    this.plan = plan;
    spec = plan.spec();
    motion = plan.motion();
  }

  /** An empty cloud, for {@link #start}. */
  public Cloud newCloud(long seed, Frame frame, long timeMicros) {
    return new Cloud(plan.layout(), spec.particles(), seed, frame, timeMicros);
  }

  /** Draws an empty cloud's particles from the track's first reading. */
  public Step start(Cloud cloud, Sensor sensor, Observation observation, Consumer<Posterior> look) {
    Desk desk = begin(cloud);
    Proposal proposal = proposal(desk);
    proposal.start(cloud, sensor.read(observation, cloud.frame()));
    return conclude(desk, cloud, proposal, cloud.normalize(desk), Double.NaN, Fit.GOOD, look);
  }

  /**
   * Takes one reading, which may be older than the cloud. If a model throws, the cloud is as
   * before.
   *
   * @param look is shown the posterior before it is resampled
   */
  public Step update(
      Cloud cloud, Sensor sensor, Observation observation, Consumer<Posterior> look) {
    Desk desk = cloud.desk();
    Cloud.Mark before = cloud.mark(desk);
    boolean taken = false;
    try {
      Step step = advance(begin(cloud), cloud, sensor, observation, before, look);
      taken = step.fit() != Fit.WILD;
      return step;
    } finally {
      if (!taken) {
        before.restore();
      }
    }
  }

  private Step advance(
      Desk desk,
      Cloud cloud,
      Sensor sensor,
      Observation observation,
      Cloud.Mark before,
      Consumer<Posterior> look) {
    Proposal proposal = proposal(desk);
    Measurement measurement = sensor.read(observation, cloud.frame());
    double seconds = (observation.timeMicros() - cloud.timeMicros) / 1e6;
    double age = Math.max(0, -seconds);
    double relevance = age > 0 ? Fading.relevance(desk, cloud, motion, age) : 1;

    if (seconds > 0) {
      cloud.timeMicros = observation.timeMicros();
      proposal.predict(cloud, measurement, seconds);
    }
    proposal.weight(cloud, measurement, age);
    Weights weights = cloud.normalize(desk);
    double logLikelihood = weights.logSum();
    Fit fit =
        Double.isFinite(logLikelihood)
            ? proposal.judge(cloud, measurement, weights, age)
            : Fit.WILD;
    if (fit != Fit.WILD) {
      if (relevance < 1) {
        Fading.soften(desk, cloud, relevance);
        weights = cloud.normalize(desk);
      }
      return conclude(desk, cloud, proposal, weights, logLikelihood, fit, look);
    }

    // What is published for a wild reading is the prediction alone.
    before.restore();
    if (seconds > 0) {
      cloud.timeMicros = observation.timeMicros();
      proposal.coast(cloud, seconds);
    }
    double floored = Math.max(logLikelihood, -Float.MAX_VALUE);
    return conclude(desk, cloud, proposal, cloud.normalize(desk), floored, fit, look);
  }

  private Step conclude(
      Desk desk,
      Cloud cloud,
      Proposal proposal,
      Weights weights,
      double logLikelihood,
      Fit fit,
      Consumer<Posterior> look) {
    Summary summary = summarize(desk, cloud, weights);
    look.accept(new Posterior(cloud, weights.values(), summary.xx() + summary.yy()));
    boolean resample = fit != Fit.WILD && spec.isDegenerate(weights);
    if (resample) {
      proposal.resample(cloud, weights, spec.resampler());
    }
    return new Step(cloud.timeMicros, summary, logLikelihood, fit, resample);
  }

  private static Summary summarize(Desk desk, Cloud cloud, Weights weights) {
    Summary summary = Summary.of(desk, cloud, weights);
    if (summary == null && cloud.mend()) {
      summary = Summary.of(desk, cloud, cloud.normalize(desk));
    }
    if (summary == null) {
      throw new ArithmeticException("no particle has a finite state");
    }
    return summary;
  }

  /** A cloud with the given mean and covariance, which may be of another motion's state. */
  public Cloud revive(long seed, Moments stored) {
    Moments moments = stored.fittedTo(motion);
    Cloud cloud = newCloud(seed, levelled(moments.frame), moments.timeMicros);
    Desk desk = begin(cloud);
    cloud.change(
        desk,
        (tile, from) -> {
          motion.initialize(tile);
          for (int i = 0; i < tile.size(); i++) {
            desk.work.fill(tile.row(i), moments.mean(i));
            if (cloud.layout.isGaussian()) {
              new Gaussians(cloud.layout, tile).clearColumn(i);
            }
          }
          KernelMove.spread(cloud.layout, tile, moments.root(), 1);
        });
    cloud.weighEqually();
    return cloud;
  }

  /** The frame at the configured height, if the height is fixed. */
  Frame levelled(Frame frame) {
    double rise = motion.spec().height() - frame.origin(2);
    return motion.spec().dimensions() == 3 || rise == 0 ? frame : frame.movedBy(Vec.Z.times(rise));
  }

  public Plan plan() {
    return plan;
  }

  private static Desk begin(Cloud cloud) {
    Desk desk = cloud.desk();
    cloud.steps++;
    desk.work.reseed(cloud.stepSeed());
    return desk;
  }

  private Proposal proposal(Desk desk) {
    if (plan.layout().isGaussian()) {
      return new KalmanProposal(desk, (LinearMotion) motion, spec.method() == Method.GUIDED);
    }
    return spec.method() == Method.GUIDED
        ? new TemperedProposal(desk, motion, spec)
        : new BootstrapProposal(desk, motion);
  }
}
