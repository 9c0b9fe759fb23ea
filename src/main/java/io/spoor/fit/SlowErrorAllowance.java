package io.spoor.fit;

import io.spoor.evaluation.Score;
import io.spoor.fit.Parameter.Kind;
import io.spoor.fit.ParameterEstimate.Verdict;
import io.spoor.geo.Vector3;
import io.spoor.model.Field;
import io.spoor.model.Observation;
import io.spoor.model.sensor.SensorSpec;
import io.spoor.track.Estimate;
import io.spoor.track.TrackSpec;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;

/**
 * Keeps a fit without the truth from making the ellipses too small.
 *
 * <p>An error that changes slowly looks like motion, so the likelihood sees only the noise from one
 * observation to the next. A fitted sigma far below the given one can therefore mean two things:
 * the given one was a poor guess, or the rest of it is slow error. If the fitted model is right,
 * the corrections that its filter makes are uncorrelated in time, and the given sigma is taken for
 * a guess. If they are correlated, or the fixes look as if a receiver had already filtered them,
 * each such sensor gets a slow error of
 *
 * <pre>
 * k sqrt(given sigma^2 - fitted sigma^2)
 * </pre>
 *
 * <p>with the k for which the median ellipse is as large as with the given configuration. The given
 * sigma can also be too small, so some sensors get at least a {@linkplain #typicalError typical
 * error}.
 */
final class SlowErrorAllowance {
  private static final int MAX_OBSERVATIONS = 2000;
  private static final int MAX_RUN_LENGTH = 1000;

  /** Ellipses that keep this share of their variance are left as they are. */
  private static final double MIN_VARIANCE_RATIO = 0.5;

  /** About the most that the tracker itself would learn as slow error, in given sigmas. */
  private static final double MAX_K = 2;

  /**
   * A mean {@link PilotTracker#kalmanGain} above which the filter mostly just follows the fixes.
   */
  private static final double PREFILTERED_GAIN = 1.5;

  private static final int LAGS = 8;
  private static final double FALSE_ALARM_RATE = 1e-3;

  /** Ranges from uncalibrated radios are commonly wrong by this share of the distance. */
  private static final double RANGE_ERROR_SHARE = 0.02;

  /** Metres along each axis, for a GNSS receiver without corrections. */
  private static final double GNSS_ERROR = 3;

  /** A typical error is limited to this many sigmas, since a precise sensor is not typical. */
  private static final double MAX_SIGMAS = 10;

  /** A loss of log-likelihood for each observation. A visible offset of two sigmas loses 2. */
  private static final double MAX_HIDDEN_LOSS = 0.25;

  private static final String WARNING =
      "The errors may be correlated in time, so the ellipses may be too small. State the sensors' slow-error, or give --truth to measure it.";
  private static final String KEPT_REMARK =
      "The errors may be correlated in time, and observations alone cannot show how large a slow error is. So slow-error is set to keep the ellipses as large as the given sigma made them. If that sigma was only a guess, give --truth or remove slow-error.";
  private static final String TYPICAL_REMARK =
      "These observations could hide a slow error much larger than sigma, so slow-error is set to what is typical of such a sensor. If yours is better or worse, state its slow-error, or give --truth to measure it.";

  private final TrackSpec given;
  private final TrackSpec fitted;
  private final ToDoubleBiFunction<String, Field> median;
  private final List<List<Observation>> runs = new ArrayList<>();

  SlowErrorAllowance(
      TrackSpec given,
      TrackSpec fitted,
      List<List<Observation>> allRuns,
      ToDoubleBiFunction<String, Field> median) {
    this.median = median;
    this.given = given;
    this.fitted = fitted;
    int left = MAX_OBSERVATIONS;
    for (int i = 0; i < allRuns.size() && left > 1; i++) {
      List<Observation> run = allRuns.get(i);
      int length = Math.min(run.size(), Math.min(left, MAX_RUN_LENGTH));
      int from = (run.size() - length) / 2;
      runs.add(run.subList(from, from + length));
      left -= length;
    }
  }

  /** Sets some of the slow errors among these parameters, if that is called for. */
  StageResult estimate(List<Parameter> free) {
    List<Parameter> unstated =
        free.stream()
            .filter(
                p ->
                    p.kind() == Kind.SLOW_ERROR
                        && Double.isNaN(p.given())
                        && Residuals.COMPONENTS.contains(p.component()))
            .toList();
    if (unstated.isEmpty()) {
      return StageResult.NONE;
    }
    List<List<Estimate>> tracks = track(fitted);
    boolean correlated = correctionsAreCorrelated(tracks);
    if (!correlated && !looksPrefiltered(tracks)) {
      return StageResult.NONE;
    }
    Map<Parameter, Double> shortfalls = new LinkedHashMap<>();
    for (Parameter p : unstated) {
      double lost = sigma(given, p) * sigma(given, p) - sigma(fitted, p) * sigma(fitted, p);
      if (lost > (1 - MIN_VARIANCE_RATIO) * sigma(given, p) * sigma(given, p)) {
        shortfalls.put(p, Math.sqrt(lost));
      }
    }
    double k = shortfalls.isEmpty() ? 0 : factor(medianVariance(tracks), shortfalls);
    List<ParameterEstimate> estimates = new ArrayList<>();
    Set<String> remarks = new LinkedHashSet<>();
    for (Parameter p : unstated) {
      double kept = k * shortfalls.getOrDefault(p, 0.0);
      double typical = correlated || kept > 0 ? typicalError(p, tracks, kept) : 0;
      if (kept > 0 || typical > 0) {
        estimates.add(
            ParameterEstimate.direct(p, Verdict.ASSUMED, Math.max(kept, typical), Double.NaN));
        remarks.add(typical > 0 ? TYPICAL_REMARK : KEPT_REMARK);
      }
    }
    return new StageResult(estimates, remarks.isEmpty() ? List.of(WARNING) : List.copyOf(remarks));
  }

  /**
   * The slow error that is usual for such a sensor, if its observations could hide one of that
   * size. It is 0 if they could not, or if the ellipses allow for as much already.
   */
  private double typicalError(Parameter slowError, List<List<Estimate>> tracks, double allowed) {
    SensorSpec sensor = sensor(fitted, slowError);
    double typical = 0;
    if (sensor.type() == SensorSpec.Type.RANGE) {
      typical = RANGE_ERROR_SHARE * median.applyAsDouble(sensorName(slowError), Field.RANGE);
    } else if (slowError.component() == Field.X
        && looksPrefiltered(tracks)
        && runs.get(0).get(0).has(Field.LAT)) {
      typical = GNSS_ERROR;
    }
    double sigma = sigma(fitted, slowError);
    double error = Math.min(typical, MAX_SIGMAS * Math.max(sigma, sigma(given, slowError)));
    return error > Math.max(allowed, MAX_K * sigma)
            && (sensor.type() != SensorSpec.Type.RANGE || hidesOffset(slowError, tracks, error))
        ? error
        : 0;
  }

  /** Whether an offset of all ranges passes for a position, as when the anchors lie to one side. */
  private boolean hidesOffset(Parameter slowError, List<List<Estimate>> tracks, double offset) {
    Parameter bias =
        new Parameter(Kind.BIAS, slowError.sensor(), null, List.of(), 0, Parameter.NOT_SAMPLED);
    TrackSpec shifted =
        ParameterValues.apply(fitted, Map.of(bias, sensor(fitted, slowError).bias() + offset));
    return medianOf(tracks, Estimate::logLikelihood)
            - medianOf(track(shifted), Estimate::logLikelihood)
        < MAX_HIDDEN_LOSS;
  }

  /** A slow error adds variance in proportion to its square, so one trial with k = 1 is enough. */
  private double factor(double fittedVariance, Map<Parameter, Double> shortfalls) {
    double wanted = medianVariance(track(given));
    if (!(fittedVariance < MIN_VARIANCE_RATIO * wanted)) {
      return 0;
    }
    double added =
        medianVariance(track(ParameterValues.apply(fitted, shortfalls))) - fittedVariance;
    return added > 0 ? Math.min(MAX_K, Math.sqrt((wanted - fittedVariance) / added)) : 0;
  }

  private static String sensorName(Parameter slowError) {
    return Objects.requireNonNull(slowError.sensor());
  }

  private static SensorSpec sensor(TrackSpec spec, Parameter slowError) {
    return Objects.requireNonNull(spec.sensors().get(sensorName(slowError)));
  }

  private static double sigma(TrackSpec spec, Parameter slowError) {
    return Objects.requireNonNull(sensor(spec, slowError).sigma().get(slowError.component()));
  }

  private List<List<Estimate>> track(TrackSpec spec) {
    PilotTracker tracker = new PilotTracker(spec, FilterChoice.DEFAULT);
    return runs.parallelStream().map(tracker::follow).toList();
  }

  private static double medianVariance(List<List<Estimate>> tracks) {
    return medianOf(tracks, estimate -> estimate.cov().xx() + estimate.cov().yy());
  }

  private static double medianOf(List<List<Estimate>> tracks, ToDoubleFunction<Estimate> figure) {
    double[] values =
        tracks.stream()
            .flatMap(List::stream)
            .mapToDouble(figure)
            .filter(Double::isFinite)
            .sorted()
            .toArray();
    return values.length == 0 ? Double.NaN : values[values.length / 2];
  }

  /**
   * Whether position fixes scatter less than the object moves unpredictably between them. That is
   * what the output of a receiver's own filter looks like, and it hides the receiver's errors.
   */
  private boolean looksPrefiltered(List<List<Estimate>> tracks) {
    return LikelihoodEstimator.hasOnlyPositionSensors(fitted)
        && Score.mean(tracks.stream().mapToDouble(PilotTracker::kalmanGain)) > PREFILTERED_GAIN;
  }

  /**
   * A portmanteau test (Box and Pierce 1970) on the directions of the corrections, so that outliers
   * carry no more weight than others. If the directions are independent, each lag's sum of products
   * is about normal with mean 0, and the sum of the standardised squares is chi-squared.
   */
  private static boolean correctionsAreCorrelated(List<List<Estimate>> tracks) {
    double[] sums = new double[LAGS];
    double[] squares = new double[LAGS];
    for (List<Estimate> track : tracks) {
      List<Vector3> directions = new ArrayList<>();
      for (int i = 1; i < track.size(); i++) {
        Vector3 correction = PilotTracker.correction(track.get(i - 1), track.get(i));
        // Odometry, which has no likelihood, moves the estimate without correcting it.
        if (track.get(i).status() == Estimate.Status.UPDATED
            && !Double.isNaN(track.get(i).logLikelihood())
            && correction.length() > 0) {
          directions.add(correction.times(1 / correction.length()));
        }
      }
      for (int lag = 1; lag <= LAGS; lag++) {
        for (int i = lag; i < directions.size(); i++) {
          double product = directions.get(i).dot(directions.get(i - lag));
          sums[lag - 1] += product;
          squares[lag - 1] += product * product;
        }
      }
    }
    double statistic = 0;
    for (int i = 0; i < LAGS; i++) {
      statistic += squares[i] > 0 ? sums[i] * sums[i] / squares[i] : 0;
    }
    return ChiSquaredDistribution.of(LAGS).survivalProbability(statistic) < FALSE_ALARM_RATE;
  }
}
