package io.spoor.fit;

import static io.spoor.fit.SimulatedRecordings.LINEAR;
import static io.spoor.fit.SimulatedRecordings.RANGES;
import static io.spoor.fit.SimulatedRecordings.estimate;
import static io.spoor.fit.SimulatedRecordings.fit;
import static io.spoor.fit.SimulatedRecordings.fitted;
import static io.spoor.fit.SimulatedRecordings.observations;
import static io.spoor.fit.SimulatedRecordings.spec;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.spoor.fit.ParameterEstimate.Verdict;
import io.spoor.model.Field;
import io.spoor.model.Observation;
import io.spoor.model.sensor.SensorSpec;
import io.spoor.sampling.PortableSamplers;
import io.spoor.simulation.Scenario;
import io.spoor.simulation.Simulator;
import io.spoor.track.TrackSpec;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FitterTest {
  private static final String[] ROUGH = {"motion.q=15", "sensors.gps.sigma=0.4"};
  private static final List<Observation> FIXES = observations(spec(LINEAR), 1, 500, 1);
  private static final int GRID = 161;

  @Test
  void thePosteriorIsTheOneOnAGridOfExactLikelihoods() {
    List<Observation> fixes = observations(spec(LINEAR), 1, 100, 1);
    FitResult result = fit(spec(LINEAR, ROUGH), fixes);
    double peak = SimulatedRecordings.exactLogLikelihood(fixes, 0.5, 2);
    double[] ofQ = new double[GRID];
    double[] ofSigma = new double[GRID];
    for (int i = 0; i < GRID; i++) {
      for (int j = 0; j < GRID; j++) {
        double q = onGrid(0.5, 2, i);
        double sigma = onGrid(2, 0.5, j);
        double prior = Math.pow(Math.log(q / 15) / 3.5, 2) + Math.pow(Math.log(sigma / 0.4) / 2, 2);
        double mass =
            Math.exp(SimulatedRecordings.exactLogLikelihood(fixes, q, sigma) - peak - prior / 2);
        ofQ[i] += mass;
        ofSigma[j] += mass;
      }
    }
    assertSameQuantiles(estimate(result, "motion.q"), ofQ, 0.5, 2);
    assertSameQuantiles(estimate(result, "sensors.gps.sigma"), ofSigma, 2, 0.5);
    assertThat(result.gain().perObservation()).isPositive();
  }

  private static double onGrid(double centre, double reach, double index) {
    return centre * Math.exp(reach * (2 * index / (GRID - 1) - 1));
  }

  /** Each within four Monte Carlo errors: a false alarm in 2,500 for the six together. */
  private static void assertSameQuantiles(
      ParameterEstimate estimate, double[] mass, double centre, double reach) {
    assertThat(estimate.ess()).isGreaterThan(700);
    double total = Arrays.stream(mass).sum();
    double[] levels = {0.025, 0.5, 0.975};
    double[] found = {estimate.low(), estimate.median(), estimate.high()};
    for (int k = 0; k < levels.length; k++) {
      double below = 0;
      double index = (Math.log(found[k] / centre) / reach + 1) * (GRID - 1) / 2;
      for (int i = 0; i < GRID; i++) {
        below += mass[i] / total * Math.max(0, Math.min(1, index - i + 0.5));
      }
      double error = Math.sqrt(levels[k] * (1 - levels[k]) / estimate.ess());
      assertThat(below).isCloseTo(levels[k], within(4 * error));
    }
  }

  @Test
  void learnsTheBiasOfARangeSensor() {
    String[] rough = {"sensors.uwb.bias=0", "sensors.uwb.sigma=1.5"};
    FitResult result =
        fit(spec(RANGES, rough), observations(spec(RANGES), 2, 100, 1), "q", "scale");
    SensorSpec sensor = fitted(result, RANGES, rough).sensors().get("uwb");
    // Five standard errors of a mean of 200.
    assertThat(sensor.bias()).isCloseTo(1.5, within(0.12));
    assertThat(sensor.scale()).isEqualTo(1.05);
    assertThat(estimate(result, "motion.q").verdict()).isEqualTo(Verdict.FIXED);
  }

  @Test
  void doublesQOnlyWhereObjectsDiffer() {
    List<Observation> alike = observations(spec(LINEAR), 24, 70, 1);
    List<Observation> mixed =
        Stream.concat(
                alike.stream().filter(fix -> fix.id().length() == "sim-1".length()),
                observations(spec(LINEAR, "motion.q=0.01"), 24, 70, 1).stream()
                    .filter(fix -> fix.id().length() > "sim-1".length()))
            .toList();
    ParameterEstimate one = estimate(fit(spec(LINEAR, "motion.q=15"), alike, "sigma"), "motion.q");
    ParameterEstimate many = estimate(fit(spec(LINEAR, "motion.q=15"), mixed, "sigma"), "motion.q");
    assertThat(one.value()).isEqualTo(one.median());
    assertThat(many.value()).isEqualTo(2 * many.median());
  }

  @Test
  void leavesWhatTheDataCannotDetermine() {
    // Each record's own sigma overrides the sensor's, and the other sensor is never heard.
    List<Observation> fixes =
        observations(spec(LINEAR), 1, 40, 1).stream()
            .map(
                fix ->
                    Observation.builder(fix.id(), fix.timeMicros())
                        .sensor("gps")
                        .set("x", fix.get("x"))
                        .set("y", fix.get("y"))
                        .set("sigma", 2)
                        .build())
            .toList();
    String[] rough = {"motion.q=15", "sensors.spare={sigma: 7, noise: gaussian}"};
    FitResult result = fit(spec(LINEAR, rough), fixes);
    assertThat(fitted(result, LINEAR, rough).sensors()).isEqualTo(spec(LINEAR, rough).sensors());
    assertThat(estimate(result, "motion.q").value()).isLessThan(2);
    assertThat(result.text())
        .contains("cannot determine sensors.gps.sigma, sensors.spare.sigma: left as given");
  }

  @Test
  void chainsThatDisagreeGiveAnApproximateValue() {
    Parameter q = ParameterCatalogue.of(spec(LINEAR), (sensor, field) -> 0).get(0);
    PortableSamplers random = PortableSamplers.of(1);
    double[][] apart = new double[2][200];
    Arrays.setAll(apart[0], k -> random.uniform(2, 3));
    Arrays.setAll(apart[1], k -> random.uniform(3, 4));
    assertThat(ParameterEstimate.of(q, apart).verdict()).isEqualTo(Verdict.APPROXIMATE);
    assertThat(ParameterEstimate.of(q, apart).value()).isCloseTo(3, within(0.02));
  }

  /** The fit starts from a q 30 times too large, and a sigma 5 times too small. */
  @ParameterizedTest
  @CsvSource({
    "random-walk, position, 2, geodetic",
    "constant-acceleration, position, 2, local",
    "turn, position, 2, local",
    "constant-velocity, range, 0.3, local",
    "constant-velocity, bearing, 1, local"
  })
  void withNoTimeAtAllTheNoiseIsStillRoughlyRight(
      String motion, String type, double sigma, String frame) {
    String yaml =
        "{frame: %s, motion: {model: %s, q: 0.05, initial-speed: 1}, sensors: {s: {type: %s, sigma: %s}}}"
            .formatted(frame, motion, type, sigma);
    TrackSpec given = spec(yaml, "motion.q=1.5", "sensors.s.sigma=" + sigma / 5);
    FitResult result = fitWithTimeFor(0, given, observations(spec(yaml), 10, 60, 1));
    assertThat(estimate(result, "motion.q").verdict()).isEqualTo(Verdict.APPROXIMATE);
    assertThat(estimate(result, "motion.q").median()).isBetween(0.05 / 5, 0.05 * 5);
    assertThat(estimate(result, "sensors.s.sigma").value()).isBetween(sigma / 2, sigma * 2);
    assertThat(result.text()).contains("best values found so far", "time limit");
    assertThat(result.report("short")).contains("Not run").doesNotContain("NaN");
  }

  /** A segment of these covers 4 s, in which the noise hides any manoeuvre. */
  @Test
  void withNoTimeAtAllFastSignalStrengthsAreThinnedToFindQ() {
    String yaml =
        "{motion: {model: constant-velocity, q: 0.003, initial-speed: 0.3}, sensors: {s: {type: rssi, sigma: 4}}}";
    List<Observation> fast =
        new Simulator(spec(yaml), new Scenario(4, 2500, Duration.ofMillis(40), 1))
            .stream().map(Simulator.Sample::observation).toList();
    FitResult result = fitWithTimeFor(0, spec(yaml, "motion.q=0.3", "sensors.s.sigma=0.8"), fast);
    assertThat(estimate(result, "motion.q").value()).isBetween(0.003 / 5, 0.3 / 3);
    assertThat(estimate(result, "sensors.s.sigma").value()).isBetween(3.0, 5.0);
    assertThat(result.text()).contains("thinned");
  }

  @Test
  void aLatencyOfManyIntervalsDoesNotChangeTheFit() {
    String latency = "sensors.gps.latency=20s";
    FitResult prompt = fitWithTimeFor(30, spec(LINEAR, ROUGH), FIXES);
    FitResult late = fitWithTimeFor(30, spec(LINEAR, ROUGH[0], ROUGH[1], latency), FIXES);
    for (String key : List.of("motion.q", "sensors.gps.sigma")) {
      assertThat(estimate(late, key).value()).isEqualTo(estimate(prompt, key).value());
    }
  }

  @Test
  void qIsLearntWithoutTheOdometryAndGetsNoSlowError() {
    String wheels = "sensors.wheels={type: odometry}";
    TrackSpec given = spec(LINEAR, wheels, "motion.q=15", "sensors.gps.sigma=10");
    FitResult result = fitWithTimeFor(0, given, observations(spec(LINEAR, wheels), 2, 200, 1));
    assertThat(estimate(result, "motion.q").value()).isBetween(0.2, 1.25);
    assertThat(estimate(result, "sensors.gps.sigma").value()).isBetween(1.6, 2.5);
    assertThat(result.text()).contains("Odometry hides motion.q").doesNotContain("slow-error");
  }

  /** The limits fall in the scans, in the coordinate ascent and in the chains' warm-up. */
  @ParameterizedTest
  @CsvSource({"25, 0.001", "52, 0.001", "90, 0.001"})
  void atTheTimeLimitTheBestValuesSoFarAreWritten(int ticks, double maxShareOfLoss) {
    FitResult result = fitWithTimeFor(ticks, spec(LINEAR, ROUGH), FIXES);
    TrackSpec fitted = fitted(result, LINEAR, ROUGH);
    double sigma = fitted.sensors().get("gps").sigma().get(Field.X);
    double atTruth = SimulatedRecordings.exactLogLikelihood(FIXES, 0.5, 2);
    double givenLoss = atTruth - SimulatedRecordings.exactLogLikelihood(FIXES, 15, 0.4);
    assertThat(atTruth - SimulatedRecordings.exactLogLikelihood(FIXES, fitted.motion().q(), sigma))
        .isLessThan(maxShareOfLoss * givenLoss);
    ParameterEstimate q = estimate(result, "motion.q");
    assertThat(q.verdict()).isEqualTo(Verdict.APPROXIMATE);
    assertThat(q.high() / q.low()).isBetween(1.3, 10.0);
    assertThat(result.text()).contains("best values found so far", "time limit");
    assertThat(result.report("short")).doesNotContain("NaN");
  }

  /**
   * Fits with a clock that ticks whenever it is read, so that the machine's speed plays no part.
   */
  private static FitResult fitWithTimeFor(
      int ticks, TrackSpec given, List<Observation> observations) {
    AtomicLong nanos = new AtomicLong();
    return new Fitter(given, List.of())
        .fit(
            SimulatedRecordings.record(given, observations),
            new Deadline(Duration.ofMillis(ticks), () -> nanos.addAndGet(1_000_000)));
  }

  @Test
  void oneSeedGivesOneAnswerOnAnyNumberOfThreads() {
    List<Observation> fixes = observations(spec(LINEAR), 2, 10, 1);
    TrackSpec given = spec(LINEAR, "sensors.gps.noise=student-t");
    String[] texts = new String[2];
    for (int k = 0; k < texts.length; k++) {
      ForkJoinPool pool = new ForkJoinPool(1 + 4 * k);
      try {
        texts[k] = pool.submit(() -> fit(given, fixes, "dof", "q").report("")).join();
      } finally {
        pool.shutdown();
      }
    }
    assertThat(texts[0]).contains("Posterior", "chain 4").isEqualTo(texts[1]);
  }

  @Test
  void refusesAnUnknownKeyAndTooFewObservations() {
    assertThatThrownBy(() -> new Fitter(spec(LINEAR), List.of("sigm")))
        .hasMessageContaining("motion.q, sensors.gps.sigma");
    assertThatThrownBy(() -> fit(spec(LINEAR), observations(spec(LINEAR), 50, 1, 1)))
        .hasMessageContaining("input.fields.id");
  }

  @Test
  void refusesAnAnonymousSensor() {
    assertThatThrownBy(() -> new Fitter(spec(LINEAR, "sensors.gps.anonymous=true"), List.of()))
        .hasMessageContaining("cannot use an anonymous sensor");
  }
}
