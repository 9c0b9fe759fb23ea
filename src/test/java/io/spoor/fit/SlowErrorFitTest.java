package io.spoor.fit;

import static io.spoor.fit.SimulatedRecordings.LINEAR;
import static io.spoor.fit.SimulatedRecordings.RANGES;
import static io.spoor.fit.SimulatedRecordings.observations;
import static io.spoor.fit.SimulatedRecordings.samples;
import static io.spoor.fit.SimulatedRecordings.spec;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.spoor.evaluation.Evaluation;
import io.spoor.model.Field;
import io.spoor.model.Observation;
import io.spoor.model.sensor.SensorSpec;
import io.spoor.model.sensor.SystematicError;
import io.spoor.simulation.Simulator.Sample;
import io.spoor.track.Estimate;
import io.spoor.track.Track;
import io.spoor.track.TrackFactory;
import io.spoor.track.TrackSpec;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a fit makes of errors that do not average out, with and without the truth. */
class SlowErrorFitTest {
  private static SensorSpec surveyed(TrackSpec truth, TrackSpec given, int objects, int steps) {
    SurveyedRun run = new SurveyedRun(given.motion());
    List<Sample> samples = samples(truth, objects, steps, 1);
    samples.forEach(s -> run.addTruth(s.truth().toRecord(given.motion().dimensions())));
    SegmentSample recording = new SegmentSample(given, run);
    samples.forEach(sample -> recording.add(sample.observation()));
    String name = given.sensors().keySet().iterator().next();
    List<Parameter> all = ParameterCatalogue.of(given, recording::median);
    return SensorSurvey.of(given, name, run, all).applyTo(given).sensors().get(name);
  }

  @Test
  void theTruthGivesARangeSensorsOffsetScaleAndLatency() {
    TrackSpec truth = spec(RANGES, "sensors.uwb.latency=400ms");
    TrackSpec given = spec(RANGES, "sensors.uwb.bias=0", "sensors.uwb.scale=1");
    SensorSpec sensor = surveyed(truth, given, 4, 200);
    // Each bound is about four standard errors.
    assertThat(sensor.bias()).isCloseTo(1.5, within(0.15));
    assertThat(sensor.scale()).isCloseTo(1.05, within(0.005));
    assertThat(sensor.systematic().latencySeconds()).isCloseTo(0.4, within(0.03));
    assertThat(sensor.systematic().slowSigma()).containsEntry(Field.RANGE, 0.0);
  }

  @Test
  void theTruthGivesTheSlowErrorAndLatencyOfGeodeticFixes() {
    String[] geodetic = {"frame=geodetic", "motion.dimensions=3"};
    String sensor = "sigma: 2, slow-error: 5, slow-error-time: 10s, latency: 2s";
    SystematicError found =
        surveyed(spec(LINEAR.replace("sigma: 2", sensor), geodetic), spec(LINEAR, geodetic), 3, 400)
            .systematic();
    // The three axes of the three runs hold about 180 independent values of the slow error.
    assertThat(found.slowSigma().get(Field.X)).isCloseTo(5, within(1.0));
    assertThat(found.correlationSeconds()).isBetween(6.0, 15.0);
    assertThat(found.latencySeconds()).isCloseTo(2, within(0.2));
  }

  @Test
  void aRadarsBearingBiasIsLearntAndCorrectsTheTrack() {
    String radar =
        """
        motion: {model: constant-velocity, q: 0.01, initial-speed: 1}
        sensors:
          radar: {type: radar, sigma: {range: 5, bearing: 0.5}, noise: gaussian, at: {x: 0, y: 0}}
        """;
    TrackSpec truth = spec(radar, "sensors.radar.bearing-bias=-4");
    SensorSpec sensor = surveyed(truth, spec(radar), 4, 100);
    assertThat(sensor.systematic().bearingBias()).isCloseTo(-4, within(0.1));
    assertThat(sensor.scale()).isEqualTo(1);
    assertThat(coverage(truth, truth)).isGreaterThan(0.85);
    assertThat(coverage(truth, spec(radar))).isLessThan(0.5);
  }

  @Test
  void anObjectThatStandsStillSaysNothingOfTheScale() {
    TrackSpec given =
        spec("sensors: {s: {type: radar, at: {x: 0, y: 0}, sigma: {range: 0.2, bearing: 0.5}}}");
    SurveyedRun run = new SurveyedRun(given.motion());
    SegmentSample recording = new SegmentSample(given, run);
    for (long t : new long[] {0, 300_000_000}) {
      run.addTruth(Observation.builder("a", t).set("x", 10).set("y", 10).build());
    }
    Random random = new Random(1);
    for (int k = 0; k < 400; k++) {
      double range = 14.6 + 0.1 * random.nextGaussian();
      recording.add(Observation.builder("a", 250_000L * k).set("range", range).build());
    }
    List<Parameter> all = ParameterCatalogue.of(given, recording::median);
    assertThat(SensorSurvey.of(given, "s", run, all).estimates())
        .filteredOn(estimate -> estimate.parameter().kind() == Parameter.Kind.SCALE)
        .singleElement()
        .satisfies(scale -> assertThat(scale.median()).isEqualTo(1));
  }

  @Test
  void aTruthOfOtherObjectsIsRefused() {
    TrackSpec given = spec(LINEAR);
    SurveyedRun run = new SurveyedRun(given.motion());
    run.addTruth(Observation.builder("other", 0).set("x", 0).set("y", 0).build());
    SegmentSample recording = new SegmentSample(given, run);
    observations(given, 1, 20, 1).forEach(recording::add);
    assertThatThrownBy(
            () -> new Fitter(given, List.of()).fit(recording, SimulatedRecordings.NO_LIMIT))
        .hasMessageContaining("check the ids and the times");
  }

  @Test
  void withoutTheTruthCorrelatedErrorsKeepTheEllipsesAsLargeAsStated() {
    String yaml = LINEAR.replace("q: 0.5", "q: 0.01");
    TrackSpec truth = spec(yaml, "sensors.gps.sigma=1", "sensors.gps.slow-error=5");
    TrackSpec stated = spec(yaml, "sensors.gps.sigma=10");
    TrackSpec scatterOnly = spec(yaml, "sensors.gps.sigma=1.4", "motion.q=0.1");
    TrackSpec allowed = allowance(truth, stated, scatterOnly).applyTo(scatterOnly);
    assertThat(coverage(truth, scatterOnly)).isLessThan(0.3);
    assertThat(coverage(truth, allowed)).isGreaterThan(coverage(truth, stated) - 0.1);
  }

  @Test
  void independentErrorsGetNoSlowErrorHoweverLargeTheGuess() {
    TrackSpec truth = spec(LINEAR);
    assertThat(allowance(truth, spec(LINEAR, "sensors.gps.sigma=20"), truth))
        .isEqualTo(StageResult.NONE);
  }

  /** Two metres of anchors, 30 m away: an error that all their ranges share looks like distance. */
  @ParameterizedTest
  @CsvSource({"1, true", "45, false"})
  void rangesThatCouldHideAnOffsetGetATypicalSlowError(double anchorRadius, boolean hidden) {
    TrackSpec scatterOnly =
        spec(RANGES, "sensors.uwb={type: range, sigma: 0.04, bias: 0, scale: 1}", "motion.q=0.01");
    Random random = new Random(1);
    List<Observation> ranges = new ArrayList<>();
    for (int k = 0; k < 600; k++) {
      double x = anchorRadius * Math.cos(k * Math.PI / 2);
      double y = anchorRadius * Math.sin(k * Math.PI / 2);
      double slow = 0.04 * Math.sin(k / 200.0 + 2 * (k % 4));
      ranges.add(
          Observation.builder("a", k * 50_000L)
              .set("range", Math.hypot(30 - x, k / 100.0 - y) + slow + random.nextGaussian() / 100)
              .set("sensor_x", Math.rint(x))
              .set("sensor_y", Math.rint(y))
              .build());
    }
    StageResult result = allowance(ranges, scatterOnly, scatterOnly);
    assertThat(result.remarks().get(0)).contains(hidden ? "typical" : "may be too small");
    assertThat(result.estimates())
        .hasSize(hidden ? 1 : 0)
        .allSatisfy(estimate -> assertThat(estimate.value()).isCloseTo(0.4, within(1e-9)));
  }

  @ParameterizedTest
  @CsvSource({"1, 3", "0.02, 0.2"})
  void filteredGnssFixesGetATypicalSlowErrorUnlessTheyArePrecise(double sigma, double expected) {
    String yaml = LINEAR.replace("local", "geodetic");
    TrackSpec scatterOnly = spec(yaml, "sensors.gps.sigma=0.01");
    assertThat(
            allowance(scatterOnly, spec(yaml, "sensors.gps.sigma=" + sigma), scatterOnly)
                .estimates())
        .singleElement()
        .satisfies(estimate -> assertThat(estimate.value()).isCloseTo(expected, within(1e-9)));
  }

  private static StageResult allowance(TrackSpec truth, TrackSpec given, TrackSpec fitted) {
    return allowance(observations(truth, 1, 1000, 1), given, fitted);
  }

  private static StageResult allowance(List<Observation> run, TrackSpec given, TrackSpec fitted) {
    SegmentSample recording = SimulatedRecordings.record(given, run);
    return new SlowErrorAllowance(given, fitted, recording.runs(), recording::median)
        .estimate(ParameterCatalogue.of(given, recording::median));
  }

  private static double coverage(TrackSpec truth, TrackSpec tracker) {
    Evaluation evaluation = new Evaluation();
    TrackFactory factory = new TrackFactory(tracker);
    Map<String, Track> tracks = new HashMap<>();
    for (Sample sample : samples(truth, 10, 60, 2)) {
      evaluation.expect(sample.truth().toRecord(2));
      Track track = tracks.computeIfAbsent(sample.truth().id(), factory::newTrack);
      evaluation.compare((Estimate) track.accept(sample.observation()));
    }
    return evaluation.score().coverage();
  }
}
