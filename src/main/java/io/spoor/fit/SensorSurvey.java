package io.spoor.fit;

import io.spoor.fit.Parameter.Kind;
import io.spoor.fit.ParameterEstimate.Verdict;
import io.spoor.fit.Residuals.Residual;
import io.spoor.format.Text;
import io.spoor.model.Field;
import io.spoor.model.Observation;
import io.spoor.model.sensor.SensorSpec;
import io.spoor.report.NumberFormats;
import io.spoor.simulation.IdealMeasurement;
import io.spoor.track.TrackSpec;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Learns one sensor's calibration, latency and slow error from its errors on a {@link SurveyedRun}.
 *
 * <p>The offset, the slope and the latency come from Gauss-Newton steps, one parameter at a time.
 * Each step regresses the errors on their derivative with respect to that parameter. A new value is
 * kept only if its interval rules out the given value, since a short run may cover too few
 * distances or speeds. An offset is also kept if its slope is. What is then left of the errors
 * gives the {@link ErrorStatistics}.
 */
final class SensorSurvey {
  private static final int MIN_OBSERVATIONS = 30;
  private static final int ROUNDS = 8;

  private final TrackSpec given;
  private final String name;
  private final SurveyedRun run;
  private final List<Observation> observations;
  private final List<Field> components;
  private final Map<Parameter, Double> values = new LinkedHashMap<>();
  private final Map<Parameter, Double> halfWidths = new LinkedHashMap<>();
  private final List<ParameterEstimate> estimates = new ArrayList<>();
  private final List<String> remarks = new ArrayList<>();

  /**
   * Learns those of the parameters that belong to this sensor and that the truth bears on.
   *
   * @param free the parameters that are not fixed
   */
  static StageResult of(TrackSpec given, String name, SurveyedRun run, List<Parameter> free) {
    SensorSurvey survey = new SensorSurvey(given, name, run);
    if (survey.components.isEmpty()) {
      return survey.sensor().sigma().isEmpty()
          ? StageResult.NONE
          : new StageResult(
              List.of(),
              List.of(
                  "The truth covers fewer than %s observations of %s, which is fitted without it."
                      .formatted(MIN_OBSERVATIONS, Text.oneLine(name))));
    }
    List<Parameter> own = free.stream().filter(p -> name.equals(p.sensor())).toList();
    survey.learnCalibration(own.stream().filter(survey::isRegressed).toList());
    survey.learnErrors(own);
    return new StageResult(survey.estimates, survey.remarks);
  }

  private SensorSurvey(TrackSpec given, String name, SurveyedRun run) {
    this.given = given;
    this.name = name;
    this.run = run;
    observations = run.of(name);
    components =
        sensor().sigma().keySet().stream()
            .filter(Residuals.COMPONENTS::contains)
            .filter(field -> residuals(field).size() >= MIN_OBSERVATIONS)
            .sorted()
            .toList();
  }

  private boolean isRegressed(Parameter p) {
    return p.kind() == Kind.LATENCY
        || (p.kind().calibrates() && components.contains(p.kind().calibrated()));
  }

  private void learnCalibration(List<Parameter> parameters) {
    parameters.forEach(p -> values.put(p, p.given()));
    iterate();
    // Slopes come after their offsets, and are decided first.
    for (int i = parameters.size() - 1; i >= 0; i--) {
      Parameter p = parameters.get(i);
      double value = valueOf(p);
      double halfWidth = halfWidths.getOrDefault(p, Double.NaN);
      boolean differs = Math.abs(value - p.given()) > halfWidth;
      if (p.kind() == Kind.LATENCY && value < -halfWidth) {
        remarks.add(
            "The observations of %s are %s s ahead of the truth. No sensor can be, so check the truth's clock; until then the difference counts as error."
                .formatted(Text.oneLine(name), NumberFormats.plain(-value, 2)));
      }
      if (!(differs && p.allows(value)) && (p.kind().isSlope() || counterpart(p) == null)) {
        values.remove(p);
        estimates.add(ParameterEstimate.direct(p, Verdict.CONSISTENT, value, halfWidth));
      }
    }
    // The offset must go with the values that are kept.
    iterate();
    values.forEach(
        (p, value) ->
            estimates.add(
                ParameterEstimate.direct(
                    p,
                    Verdict.FROM_TRUTH,
                    p.clamp(value),
                    halfWidths.getOrDefault(p, Double.NaN))));
  }

  private void iterate() {
    for (int round = 0; round < ROUNDS; round++) {
      for (Parameter p : List.copyOf(values.keySet())) {
        if (p.kind() == Kind.LATENCY) {
          RobustRegression regression = new RobustRegression();
          components.forEach(field -> regression.add(residuals(field), r -> -r.rate()));
          step(p, regression, 1);
        } else if (p.kind().isSlope()) {
          stepSlope(p);
        } else {
          step(p, new RobustRegression().add(residuals(p), r -> 1), 1);
        }
      }
    }
  }

  /** Both models are offset + slope * x. The line pivots about the mean, if the offset is free. */
  private void stepSlope(Parameter slope) {
    List<Residual> residuals = residuals(slope);
    double offset = slope.kind() == Kind.SCALE ? sensor().bias() : sensor().rssiAt1m();
    Parameter freeOffset = counterpart(slope);
    double pivot =
        freeOffset == null
            ? offset
            : residuals.stream().mapToDouble(Residual::ideal).average().orElse(offset);
    double before = valueOf(slope);
    // If the object stood still, rounding alone must not be taken for a change of distance.
    boolean varies =
        residuals.stream().anyMatch(r -> Math.abs(r.ideal() - pivot) > 1e-6 * Math.abs(pivot));
    step(slope, new RobustRegression().add(residuals, r -> varies ? r.ideal() - pivot : 0), before);
    values.put(slope, slope.clamp(valueOf(slope)));
    if (freeOffset != null) {
      values.put(freeOffset, pivot + (offset - pivot) * valueOf(slope) / before);
    }
  }

  private void step(Parameter parameter, RobustRegression regression, double unit) {
    values.put(parameter, valueOf(parameter) + unit * regression.slope());
    halfWidths.put(parameter, unit * regression.halfWidth());
  }

  private void learnErrors(List<Parameter> free) {
    double correlationSeconds = 0;
    for (Field field : components) {
      ErrorStatistics errors = ErrorStatistics.of(residuals(field));
      remarks.add(
          "Against the truth, %s has a total error of %s in %s, with a slow part of %s."
              .formatted(
                  Text.oneLine(name),
                  NumberFormats.plain(errors.total(), 3),
                  ParameterCatalogue.componentKey(field),
                  NumberFormats.plain(errors.slowSigma(), 3)));
      addIfFree(free, Kind.SLOW_ERROR, field, errors.slowSigma());
      if (errors.slowSigma() > 0) {
        // The components share one setting, and the longest time gives the widest ellipses.
        correlationSeconds = Math.max(correlationSeconds, errors.correlationSeconds());
      }
    }
    if (correlationSeconds > 0) {
      addIfFree(free, Kind.SLOW_ERROR_TIME, null, correlationSeconds);
    }
  }

  private void addIfFree(List<Parameter> free, Kind kind, @Nullable Field field, double value) {
    for (Parameter p : free) {
      if (p.kind() == kind && p.component() == field) {
        estimates.add(ParameterEstimate.direct(p, Verdict.FROM_TRUTH, p.clamp(value), Double.NaN));
      }
    }
  }

  /** The slope of an offset, or the offset of a slope, if that is being learnt. */
  private @Nullable Parameter counterpart(Parameter parameter) {
    return values.keySet().stream()
        .filter(
            p ->
                !p.equals(parameter)
                    && p.kind().calibrates()
                    && p.kind().calibrated() == parameter.kind().calibrated())
        .findAny()
        .orElse(null);
  }

  private List<Residual> residuals(Parameter calibration) {
    return residuals(Objects.requireNonNull(calibration.kind().calibrated()));
  }

  private double valueOf(Parameter parameter) {
    return Objects.requireNonNull(values.get(parameter));
  }

  private SensorSpec sensor() {
    return Objects.requireNonNull(ParameterValues.apply(given, values).sensors().get(name));
  }

  private List<Residual> residuals(Field field) {
    IdealMeasurement ideal = IdealMeasurement.of(ParameterValues.apply(given, values), name);
    return new Residuals(run, ideal, given.motion().dimensions()).of(observations, field);
  }
}
