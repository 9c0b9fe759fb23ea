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
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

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

  private static StageResult allowance(TrackSpec truth, TrackSpec given, TrackSpec fitted) {
    return new SlowErrorAllowance(given, fitted, List.of(observations(truth, 1, 1000, 1)))
        .estimate(ParameterCatalogue.of(given, (sensor, field) -> 0));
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
