package io.spoor.track;

import static org.assertj.core.api.Assertions.assertThat;

import io.spoor.config.Settings;
import io.spoor.geo.Position;
import io.spoor.geo.map.AreaMap;
import io.spoor.pipeline.Spoor;
import io.spoor.simulation.Simulator.Sample;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.FieldSource;
import reactor.core.publisher.Flux;

/** TDoA, odometry, areas and fingerprints, each together with the rest of Spoor. */
class AidedFeaturesTest {
  static final List<String> FEATURES = AidedExamples.NAMES;

  /** Each estimate of a run through the library, with the truth. */
  private record Run(List<Sample> samples, List<Estimate> filtered, List<Estimate> smoothed) {
    static Run of(String yaml, int objects) {
      List<Sample> samples =
          SimulatedTracks.of(yaml, objects, 60).objects().stream().flatMap(List::stream).toList();
      List<Estimate> smoothed = new ArrayList<>();
      List<Estimate> filtered =
          Spoor.fromYaml(yaml + "smoothing: {lag: 1d}")
              .build()
              .track(
                  Flux.fromIterable(samples).map(Sample::observation),
                  Spoor.Callbacks.NONE.onSmoothed(smoothed::add))
              .collectList()
              .block(Duration.ofMinutes(5));
      List<String> ids = filtered.stream().map(Estimate::id).distinct().toList();
      smoothed.sort(Comparator.comparingInt(estimate -> ids.indexOf(estimate.id())));
      return new Run(samples, filtered, smoothed);
    }

    /** Leaves out the start of each track, where one observation leaves a curve or a ring. */
    List<Integer> settled() {
      return IntStream.range(0, samples.size()).filter(k -> k % 60 >= 10).boxed().toList();
    }

    Position truth(int k) {
      return samples.get(k).truth().position();
    }

    double meanError(List<Estimate> estimates) {
      return settled().stream()
          .mapToDouble(k -> SimulatedTracks.error(estimates.get(k), truth(k)).horizontal().length())
          .average()
          .orElseThrow();
    }

    double coverage(List<Estimate> estimates) {
      return settled().stream()
          .mapToInt(
              k -> SimulatedTracks.squaredMahalanobis(estimates.get(k), truth(k)) < 5.991 ? 1 : 0)
          .average()
          .orElseThrow();
    }
  }

  /** Over 20 tracks, coverage has a standard error of about 2 points. */
  @ParameterizedTest
  @FieldSource("FEATURES")
  void smoothingLowersTheErrorAndStaysCalibratedAndInTheArea(String feature) {
    Run run = Run.of(AidedExamples.yaml(feature), 20);
    assertThat(run.smoothed).hasSameSizeAs(run.filtered);
    assertThat(run.meanError(run.smoothed)).isLessThan(0.85 * run.meanError(run.filtered));
    assertThat(run.coverage(run.smoothed)).isGreaterThan(0.87);
    AreaMap area = Settings.parse(AidedExamples.yaml(feature)).track().map().area();
    for (int k = 0; area != null && k < run.smoothed.size(); k++) {
      Estimate smoothed = run.smoothed.get(k);
      if (area.contains(SimulatedTracks.position(run.filtered.get(k)))
          && smoothed.modes().isEmpty()) {
        assertThat(SimulatedTracks.position(smoothed)).matches(area::contains, "is in the area");
      }
    }
  }

  @ParameterizedTest
  @FieldSource("FEATURES")
  void zoneProbabilitiesSayOnWhichSideTheObjectIs(String feature) {
    String yaml = AidedExamples.yaml(feature);
    double border =
        SimulatedTracks.of(yaml, 1, 60).objects().iterator().next().get(40).truth().position().x();
    String zone = "zones: {east: {polygon: [[%s, -1e5], [1e5, -1e5], [1e5, 1e5], [%s, 1e5]]}}\n";
    Run run = Run.of(yaml + zone.formatted(border, border), 6);
    double brierScore = 0;
    int uncertain = 0;
    for (int k : run.settled()) {
      Estimate.Probability east = run.filtered.get(k).zones().get("east");
      double p = east == null ? 0 : east.p();
      brierScore += Math.pow(p - (run.truth(k).x() > border ? 1 : 0), 2) / run.settled().size();
      uncertain += p > 0.02 && p < 0.98 ? 1 : 0;
    }
    assertThat(uncertain).isPositive();
    assertThat(brierScore).isLessThan(0.15); // A coin scores 0.25.
  }

  /** Fixes of 8 m say little in rooms of 10 m, so the walls could shrink the path unchecked. */
  @Test
  void odometryInAnAreaStaysCalibratedWithCoarseFixes() {
    SimulatedTracks trial =
        SimulatedTracks.of(
            AidedExamples.yaml("odometry"),
            20,
            150,
            "map.area=examples/floor-plan.geojson",
            "sensors.gps.sigma=8");
    assertThat(trial.calibrate().coverage()).isGreaterThan(0.9);
  }

  /** The simulator gives the sensors the stated slow error; one filter is told of it, one not. */
  @ParameterizedTest
  @CsvSource({"odometry, gps, 3", "floor-plan, wifi, 2"})
  void aStatedSlowErrorKeepsTheEllipsesCalibrated(String feature, String sensor, double metres) {
    String yaml = AidedExamples.yaml(feature);
    SimulatedTracks told =
        SimulatedTracks.of(yaml, 30, 60, "sensors." + sensor + ".slow-error=" + metres);
    SimulatedTracks untold = new SimulatedTracks(Settings.parse(yaml).track(), told.objects());
    assertThat(untold.calibrate().coverage()).isLessThan(0.75);
    assertThat(told.calibrate().coverage()).isGreaterThan(0.87);
  }

  @ParameterizedTest
  @CsvSource({"tdoa, uwb, 0.5", "fingerprints, west middle east, 4"})
  void aSlowErrorOfEachAnchorIsAllowedFor(String feature, String sensors, double size) {
    String yaml = AidedExamples.yaml(feature);
    List<String> stated = new ArrayList<>();
    List<String> denied = new ArrayList<>();
    for (String sensor : sensors.split(" ", -1)) {
      stated.add("sensors." + sensor + ".slow-error=" + size);
      denied.add("sensors." + sensor + ".slow-error=0");
    }
    SimulatedTracks told = SimulatedTracks.of(yaml, 30, 60, stated.toArray(String[]::new));
    TrackSpec blind = Settings.parse(yaml, denied.toArray(String[]::new)).track();
    double coverage = told.calibrate().coverage();
    assertThat(coverage).isGreaterThan(0.85);
    assertThat(new SimulatedTracks(blind, told.objects()).calibrate().coverage())
        .isLessThan(coverage - 0.05);
  }

  @ParameterizedTest
  @FieldSource("FEATURES")
  void aTrackThatIsStoredAfterEveryObservationGivesTheSameEstimates(String feature) {
    SimulatedTracks trial = SimulatedTracks.of(AidedExamples.yaml(feature), 1, 60);
    TrackFactory factory = new TrackFactory(trial.spec());
    List<Sample> samples = trial.objects().iterator().next();
    String id = samples.get(0).observation().id();
    List<Estimate> expected = SimulatedTracks.track(factory, samples);
    Track track = factory.newTrack(id);
    for (int k = 0; k < samples.size(); k++) {
      assertThat(track.accept(samples.get(k).observation())).isEqualTo(expected.get(k));
      track = factory.restore(id, track.save());
    }
  }

  @ParameterizedTest
  @CsvSource({"odometry, gps", "floor-plan, wifi"})
  void aStoredTrackGoesOnWhenTheFeatureIsSwitchedOnOrOff(String feature, String sensor) {
    String with = AidedExamples.yaml(feature);
    String without = with.replaceAll("(?m)^(map:|  area:|  wheels:).*$", "");
    for (List<String> order : List.of(List.of(with, without), List.of(without, with))) {
      Feed before = new Feed(order.get(0), "filter.method=guided", "filter.particles=256");
      for (int t = 0; t < 10; t++) {
        before.read(t, "sensor", sensor, "x", 5, "y", 9);
      }
      Track after =
          new Feed(order.get(1), "filter.method=guided", "filter.particles=256")
              .factory.restore("a", before.track.save());
      Estimate next =
          (Estimate) after.accept(Feed.observation(10, "sensor", sensor, "x", 5, "y", 9));
      assertThat(next.status()).isEqualTo(Estimate.Status.RESTARTED);
      assertThat(next.cov().xx()).isLessThan(3); // One fix alone would leave more than 4.
    }
  }
}
