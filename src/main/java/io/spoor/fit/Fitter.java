package io.spoor.fit;

import io.spoor.fit.ParameterEstimate.Verdict;
import io.spoor.format.InputException;
import io.spoor.format.Text;
import io.spoor.model.Field;
import io.spoor.model.Observation;
import io.spoor.track.TrackSpec;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Learns a configuration's noise and calibration, in three stages. An instance runs one fit.
 *
 * <ol>
 *   <li>If there is a {@link SurveyedRun}, a {@link SensorSurvey} measures each sensor against it.
 *   <li>A {@link LikelihoodFit} learns the remaining parameters from the observations alone.
 *   <li>A {@link SlowErrorAllowance} keeps the ellipses of unsurveyed sensors from shrinking too
 *       far.
 * </ol>
 */
public final class Fitter {
  private static final int MIN_OBSERVATIONS = 10;

  /** The likelihood fit's share of the time. The rest is for the allowance. */
  private static final double LIKELIHOOD_TIME_SHARE = 0.95;

  private final TrackSpec given;
  private final List<String> fixed;

  private volatile String stage = "starting";
  private volatile @Nullable Deadline clock;

  /**
   * Prepares a fit.
   *
   * @param fixed keys to hold still, or parts of keys such as {@code sigma} or {@code sensors.gps}
   * @throws InputException if one of those names nothing, nothing is left to learn, or a sensor is
   *     anonymous
   */
  public Fitter(TrackSpec given, List<String> fixed) {
    if (given.inScenes()) {
      throw InputException.wrongCall(
          "fit needs observations with ids, and cannot use an anonymous sensor. Its clutter rate and detection probability are learnt while tracking; to fit q and sigma, use a recording with ids and leave out 'anonymous: true'");
    }
    this.given = given;
    this.fixed = List.copyOf(fixed);

    List<Parameter> all = ParameterCatalogue.of(given, (sensor, field) -> 0);
    for (String key : fixed) {
      if (all.stream().noneMatch(parameter -> matches(key, parameter))) {
        throw InputException.wrongCall(
            "--fix %s is none of the parameters, which are %s"
                .formatted(
                    Text.quote(key),
                    all.stream().map(Parameter::key).collect(Collectors.joining(", "))));
      }
    }
    if (all.stream().filter(Parameter::isSampled).allMatch(this::isFixed)) {
      throw InputException.wrongCall("nothing is left to fit; leave q or a sigma free");
    }
  }

  private static boolean matches(String key, Parameter parameter) {
    return ("." + parameter.key() + ".").contains("." + key + ".");
  }

  private boolean isFixed(Parameter parameter) {
    return fixed.stream().anyMatch(key -> matches(key, parameter));
  }

  /** A line for a progress display: the stage, and the time used. Any thread may ask. */
  public String progress() {
    Deadline deadline = clock;
    int filled = deadline == null ? 0 : (int) Math.min(24, 24 * deadline.used());
    return "[" + "#".repeat(filled) + "-".repeat(24 - filled) + "] " + stage;
  }

  /**
   * Runs the fit. At the time limit it gives its best so far.
   *
   * @throws InputException if there are too few observations, or the truth does not go with them
   */
  public FitResult fit(SegmentSample recording, Duration timeLimit) {
    return fit(recording, new Deadline(timeLimit, System::nanoTime));
  }

  FitResult fit(SegmentSample recording, Deadline deadline) {
    clock = deadline;
    List<List<Observation>> runs = recording.runs();
    // Odometry is not predicted, so it adds nothing to the likelihood.
    List<List<Observation>> measured = WithoutOdometry.runs(given, runs);
    int scored = measured.stream().mapToInt(run -> run.size() - 1).sum();
    if (scored < MIN_OBSERVATIONS) {
      throw InputException.unreadable(
          "a fit needs at least %s observations that follow another of the same object, and there are %s; if that is wrong, see input.fields.id and tracks.timeout"
              .formatted(MIN_OBSERVATIONS, scored));
    }
    List<Parameter> all = ParameterCatalogue.of(given, recording::median);
    List<Parameter> free = all.stream().filter(p -> !isFixed(p) && isObserved(p, runs)).toList();

    stage = "comparing with the truth";
    StageResult stages = survey(recording.surveyed(), free);
    List<Parameter> unsurveyed = free.stream().filter(Predicate.not(stages::covers)).toList();
    List<Parameter> sampled = unsurveyed.stream().filter(Parameter::isSampled).toList();
    if (sampled.isEmpty()) {
      throw InputException.unreadable("no observation bears on a q or sigma that is not fixed");
    }
    Deadline likelihoodTime = deadline.part(LIKELIHOOD_TIME_SHARE);
    LikelihoodFit.Result fit = null;
    if (given.hasOdometry() && sampled.get(0).kind() == Parameter.Kind.Q) {
      fit =
          fitLikelihood(
              WithoutOdometry.spec(stages.applyTo(given)),
              sampled,
              measured,
              recording,
              likelihoodTime.part(sampled.size() > 1 ? 0.5 : 1));
      stages =
          stages.plus(
              new StageResult(fit.estimates().subList(0, 1), List.of(WithoutOdometry.REMARK)));
      sampled = sampled.subList(1, sampled.size());
    }
    if (fit == null || !sampled.isEmpty()) {
      fit = fitLikelihood(stages.applyTo(given), sampled, runs, recording, likelihoodTime);
      stages = stages.plus(new StageResult(fit.estimates(), List.of()));
    }

    stage = "checking the ellipses";
    stages =
        stages.plus(
            new SlowErrorAllowance(given, stages.applyTo(given), runs, recording::median)
                .estimate(unsurveyed));
    return new FitResult(
        inOrder(all, stages), fit, recording.observations(), deadline.wasReached());
  }

  private LikelihoodFit.Result fitLikelihood(
      TrackSpec spec,
      List<Parameter> sampled,
      List<List<Observation>> runs,
      SegmentSample recording,
      Deadline deadline) {
    return new LikelihoodFit(new ParameterSpace(spec, sampled, recording::median))
        .run(runs, deadline, name -> stage = name);
  }

  private StageResult survey(@Nullable SurveyedRun run, List<Parameter> free) {
    if (run == null) {
      return StageResult.NONE;
    }
    run.requireOverlap();
    return given.sensors().keySet().stream()
        .map(sensor -> SensorSurvey.of(given, sensor, run, free))
        .reduce(StageResult.NONE, StageResult::plus);
  }

  /**
   * Puts the estimates in the configuration's order, and adds the parameters that stay as given.
   */
  private StageResult inOrder(List<Parameter> all, StageResult stages) {
    List<ParameterEstimate> ordered = new ArrayList<>();
    for (Parameter p : all) {
      if (stages.covers(p)) {
        stages.estimates().stream().filter(e -> e.parameter().equals(p)).forEach(ordered::add);
      } else if (p.isSampled()) {
        ordered.add(
            ParameterEstimate.unchanged(p, isFixed(p) ? Verdict.FIXED : Verdict.UNDETERMINED));
      }
    }
    return new StageResult(ordered, stages.remarks());
  }

  private static boolean isObserved(Parameter parameter, List<List<Observation>> runs) {
    String sensor = parameter.sensor();
    Field field = parameter.component();
    return sensor == null
        || runs.stream()
            .flatMap(List::stream)
            .anyMatch(
                observation ->
                    sensor.equals(observation.sensor())
                        && (field == null || field == Field.X || observation.has(field)));
  }
}
