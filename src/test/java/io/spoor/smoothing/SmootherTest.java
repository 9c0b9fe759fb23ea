package io.spoor.smoothing;

import static io.spoor.pipeline.engine.Fleet.SECOND;
import static io.spoor.pipeline.engine.Flows.PATIENCE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.spoor.model.Observation;
import io.spoor.pipeline.Spoor;
import io.spoor.track.Estimate;
import io.spoor.track.Estimate.Status;
import io.spoor.track.Feed;
import io.spoor.zone.Tracked;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import reactor.core.publisher.Flux;
import reactor.test.StepVerifier;

class SmootherTest {
  private static final String GPS =
      """
      motion: {model: constant-velocity, q: 0.05, initial-speed: 5}
      sensors: {gps: {type: position, sigma: 5}}
      tracks: {timeout: 100s}
      """;

  private static Observation fix(String id, long second, double x) {
    return Observation.builder(id, second * SECOND).set("x", x).set("y", 0).build();
  }

  private static List<Observation> walk(int from, int to, double offset) {
    Random random = new Random(from);
    List<Observation> fixes = new ArrayList<>();
    for (int second = from; second < to; second++) {
      fixes.add(fix("a", second, offset + 2 * second + 5 * random.nextGaussian()));
    }
    return fixes;
  }

  @ParameterizedTest
  @ValueSource(strings = {"constant-velocity", "turn", "switching"})
  void lateFixesAndOutliersAreSmoothedInPlaceAndTheFilterIsUnchanged(String motion) {
    String yaml = GPS.replace("constant-velocity", motion) + "smoothing: {lag: 15s}";
    List<Observation> fixes = walk(0, 300, 0);
    for (int i = 10; i < 290; i += 10) {
      fixes.add(i + 3, fixes.remove(i));
      fixes.set(i + 6, fix("a", i + 6, 9000 + 1000 * i));
    }
    Smoothing run = Smoothing.of(yaml, fixes);

    assertThat(run.filtered())
        .isEqualTo(
            Spoor.fromYaml(yaml)
                .build()
                .track(Flux.fromIterable(fixes))
                .collectList()
                .block(PATIENCE));
    assertThat(run.smoothed().stream().map(e -> e.time() + " " + e.status()).toList())
        .isEqualTo(run.filtered().stream().map(e -> e.time() + " " + e.status()).toList());
    for (Status status : List.of(Status.UPDATED, Status.LATE, Status.OUTLIER)) {
      assertThat(squaredError(run.smoothed(), status))
          .as("%s", status)
          .isLessThan(squaredError(run.filtered(), status) * 0.9);
    }
  }

  private static double squaredError(List<Estimate> estimates, Status status) {
    return estimates.stream()
        .filter(e -> e.status() == status)
        .mapToDouble(e -> Math.pow(e.x() - 2e-6 * (double) e.timeMicros(), 2))
        .average()
        .orElseThrow();
  }

  @ParameterizedTest
  @CsvSource({"30, RESTARTED", "500, STARTED"})
  void nothingIsSmoothedAcrossARestartOrATimeout(int resumes, Status status) {
    List<Observation> fixes = walk(0, 30, 0);
    List<Estimate> alone = Smoothing.of(GPS + Smoothing.WHOLE_TRACK, fixes).smoothed();
    fixes.addAll(walk(resumes, resumes + 30, 50_000));

    List<Estimate> smoothed = Smoothing.of(GPS + Smoothing.WHOLE_TRACK, fixes).smoothed();

    assertThat(smoothed.subList(30, 60)).extracting(Estimate::status).contains(status);
    for (int k = 0; k < 30; k++) {
      assertThat(smoothed.get(k).x()).isCloseTo(alone.get(k).x(), within(0.5));
    }
  }

  @Test
  void anEstimateComesOnceItsLagHasPassedAndAnEvictedTrackGivesTheRest() {
    List<Observation> others = new ArrayList<>();
    for (int i = 0; i < 1500; i++) {
      others.add(fix("other" + i % 5, 20 + i / 5, 0));
    }
    Spoor spoor = Spoor.fromYaml(GPS + "smoothing: {lag: 5s}").build();
    List<Integer> givenAtSecond = new ArrayList<>();
    List<Estimate> filtered = new ArrayList<>();
    spoor
        .track(
            Flux.fromIterable(walk(0, 8, 0)),
            Spoor.Callbacks.NONE.onSmoothed(e -> givenAtSecond.add(filtered.size() - 1)))
        .doOnNext(filtered::add)
        .blockLast(PATIENCE);
    Flux<Observation> endless =
        Flux.concat(Flux.fromIterable(walk(0, 8, 0)), Flux.fromIterable(others), Flux.never());

    assertThat(givenAtSecond).containsExactly(5, 6, 7, 7, 7, 7, 7, 7);
    StepVerifier.create(spoor.smooth(endless).filter(e -> e.id().equals("a")))
        .expectNextCount(8)
        .thenCancel()
        .verify(PATIENCE);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void peaksStayUntilALaterObservationDecidesBetweenThem(boolean thirdBeacon) {
    String yaml =
        """
        motion: {model: constant-velocity, q: 0.001, initial-speed: 0.2}
        sensors: {uwb: {type: range, sigma: 0.3, noise: gaussian}}
        """;
    double[][] beacons = {{-10, 0}, {10, 0}, {0, 30}};
    List<Observation> ranges = new ArrayList<>();
    for (int k = 0; k < 18; k++) {
      double[] at = beacons[thirdBeacon && k >= 10 ? k % 3 : k % 2];
      ranges.add(
          Observation.builder("a", k * SECOND / 4)
              .set("range", Math.hypot(at[0], at[1] - 10))
              .set("sensor_x", at[0])
              .set("sensor_y", at[1])
              .build());
    }

    Smoothing run = Smoothing.of(yaml + Smoothing.WHOLE_TRACK, ranges);

    assertThat(run.filtered().get(6).modes()).hasSize(2);
    if (thirdBeacon) {
      assertThat(run.smoothed().get(6).modes()).isEmpty();
      assertThat(run.smoothed().get(6).y()).isCloseTo(10, within(0.5));
    } else {
      assertThat(run.smoothed().get(6)).isEqualTo(run.filtered().get(6));
    }
  }

  @Test
  void aSmoothedEllipseIsNoWiderThanThePeakThatTurnedOutRight() {
    String yaml =
        """
        motion: {model: constant-velocity, q: 0.01, initial-speed: 1}
        sensors: {uwb: {type: range, sigma: 0.3}}
        """;
    double[][] beacons = {{0, 0}, {40, 0}, {20, 50}};
    List<Observation> ranges = new ArrayList<>();
    for (int t = 0; t < 50; t++) {
      double[] at = beacons[t < 40 ? t % 2 : t % 3];
      double range = Math.hypot(10 + 0.2 * t - at[0], 20 - at[1]);
      ranges.add(Feed.observation(t, "range", range, "sensor_x", at[0], "sensor_y", at[1]));
    }

    Smoothing run = Smoothing.of(yaml + Smoothing.WHOLE_TRACK, ranges);

    assertThat(run.filtered().get(15).modes()).hasSize(2);
    assertThat(run.smoothed().get(15).y()).isCloseTo(20, within(0.5));
    assertThat(run.smoothed().get(15).cov().yy()).isLessThan(0.3);
  }

  @Test
  void aFullWindowGivesItsOlderHalf() {
    Flux<Observation> endless =
        Flux.fromIterable(walk(0, Smoother.MAX_WINDOW, 0)).concatWith(Flux.never());

    StepVerifier.create(Spoor.fromYaml(GPS + Smoothing.WHOLE_TRACK).build().smooth(endless))
        .expectNextCount(Smoother.MAX_WINDOW / 2)
        .thenCancel()
        .verify(PATIENCE);
  }

  @Test
  void zoneProbabilitiesAreThoseOfTheSmoothedEllipse() {
    String zone = "zones: {east: " + Tracked.box(60, -999, 999, 999) + "}";
    List<Estimate> smoothed =
        Smoothing.of(GPS + zone + Smoothing.WHOLE_TRACK, walk(0, 60, 0)).smoothed();

    for (Estimate e : smoothed.subList(0, 59)) {
      double exact = Tracked.tail((60 - e.x()) / Math.sqrt(e.cov().xx()));
      Estimate.Probability east = e.zones().getOrDefault("east", new Estimate.Probability(0, 0));
      assertThat(east.p()).isCloseTo(exact, within(0.002 + 4 * east.se()));
    }
  }

  @Test
  void aStreamNeedsALag() {
    assertThatThrownBy(() -> Spoor.fromYaml("").build().smooth(Flux.empty()))
        .hasMessageContaining("smoothing.lag");
    assertThatThrownBy(() -> Spoor.fromYaml("kafka: {smoothed: s}"))
        .hasMessageContainingAll("kafka.smoothed", "smoothing.lag");
    assertThatThrownBy(() -> Spoor.fromYaml("smoothing: {lag: 0s}"))
        .hasMessageContaining("smoothing.lag");
  }
}
