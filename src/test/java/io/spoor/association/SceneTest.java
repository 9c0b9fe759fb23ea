package io.spoor.association;

import static io.spoor.association.SceneRun.scan;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.spoor.geo.Frame;
import io.spoor.geo.Position;
import io.spoor.geo.Vector3;
import io.spoor.model.Detection;
import io.spoor.model.Observation;
import io.spoor.model.Scan;
import io.spoor.track.Estimate;
import io.spoor.track.Estimate.Status;
import io.spoor.track.Track;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SceneTest {
  private static final String LIDAR =
      "{motion: {initial-speed: 5}, sensors: {lidar: {sigma: 2, anonymous: true}}}";

  private static double nearest(List<Estimate> estimates, double[] point) {
    return estimates.stream()
        .mapToDouble(e -> Math.hypot(e.x() - point[0], e.y() - point[1]))
        .min()
        .orElse(Double.POSITIVE_INFINITY);
  }

  @ParameterizedTest
  @ValueSource(strings = {"constant-velocity", "switching", "turn", "random-walk"})
  void aLoneObjectWithoutClutterGetsTheEstimatesOfTheOrdinaryFilter(String model) {
    SceneRun run =
        new SceneRun(
            LIDAR,
            "motion.model=" + model,
            "filter.particles=96",
            "sensors.lidar.clutter=0",
            "sensors.lidar.detection-probability=1",
            "sensors.lidar.coverage={box: [-1e6, -1e6, 1e6, 1e6]}");
    // The id seeds the random numbers, and this is the one of the scene's first track.
    Track ordinary = run.factory.tracks.newTrack("s:0");
    Random random = new Random(3);
    for (int t = 0; t < 100; t++) {
      Observation record =
          scan(t, Detection.at(0.5 * t + 2 * random.nextGaussian(), 2 * random.nextGaussian()))
              .build()
              .toObservation();
      run.send(record);
      Estimate expected =
          (Estimate) ordinary.accept(PendingScan.headerOf(record).toBuilder("s:0").build());

      for (Estimate estimate : run.at(t)) {
        assertThat(estimate.withScene(null))
            .usingRecursiveComparison()
            .withEqualsForType(Double::equals, Double.class)
            .ignoringFields("id", "status")
            .isEqualTo(expected);
      }
    }
    assertThat(run.ids()).containsExactly("s:0:1");
    assertThat(run.estimates).hasSize(99);
    assertThat(run.estimates.get(0).status()).isEqualTo(Status.STARTED);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void objectsAreFollowedThroughClutterAndTheRatesAreLearnt(boolean coverageIsKnown) {
    SyntheticScene world = new SyntheticScene(12, 30, 4);
    SceneRun run =
        new SceneRun(
            coverageIsKnown ? world.yaml() : world.yaml().replaceAll(", coverage: \\{.*]}", ""));
    int followed = 0;
    int given = 0;
    for (int t = 0; t < 60; t++) {
      run.send(world.scan("s", t).toObservation());
      List<Estimate> now = run.at(t);
      if (t >= 10) {
        given += now.size();
        followed +=
            (int) world.truth(t).stream().filter(object -> nearest(now, object) < 15).count();
      }
    }
    assertThat(followed / (12 * 50.0)).isGreaterThan(0.96);
    assertThat(given / (12 * 50.0)).isLessThan(1.03);
    SensorRates rates = Objects.requireNonNull(run.scene.state().sensors[0]).rates;
    assertThat(rates.clutter()).isCloseTo(30, within(1.5));
    assertThat(rates.detectionProbability())
        .isCloseTo(SyntheticScene.DETECTION_PROBABILITY, within(0.04));
  }

  @ParameterizedTest
  @CsvSource({"local, 2", "local, 3", "geodetic, 2", "geodetic, 3"})
  void aMovingRadarFollowsItsObjectsInEitherFrame(String frame, int dimensions) {
    SceneRun run =
        new SceneRun(
            "sensors: {radar: {type: radar, sigma: {range: 10, bearing: 0.2, elevation: 0.2, range_rate: 1}, anonymous: true, coverage: {range: 9000}}}",
            "motion.initial-speed=20",
            "motion.dimensions=" + dimensions);
    boolean geodetic = frame.equals("geodetic");
    Frame ground = Frame.at(geodetic ? Position.latLon(60, 179.99, 0) : Position.local(0, 0, 0));
    double height = dimensions == 3 ? 800 : 0;
    Random random = new Random(5);
    List<Position> objects = List.of();
    for (int t = 0; t < 30; t++) {
      Frame radar = ground.movedBy(new Vector3(0, 10 * t, 0));
      Scan.Builder scan =
          scan(t)
              .set(geodetic ? "sensor_lon" : "sensor_x", radar.position().x())
              .set(geodetic ? "sensor_lat" : "sensor_y", radar.position().y());
      objects =
          List.of(
              ground.movedBy(new Vector3(3000 + 15 * t, 1000, height)).position(),
              ground.movedBy(new Vector3(-2000 + 15 * t, -4000, height)).position());
      for (Position object : objects) {
        Vector3 line = radar.poseOf(object).at();
        scan.add(
            Detection.polar(
                    line.length() + 10 * random.nextGaussian(),
                    Math.toDegrees(Math.atan2(line.x(), line.y())) + 0.2 * random.nextGaussian())
                .with(
                    "elevation",
                    Math.toDegrees(Math.asin(line.z() / line.length()))
                        + 0.2 * random.nextGaussian())
                .with("range_rate", 15 * line.x() / line.length() + random.nextGaussian()));
      }
      for (int i = 0; i < 10; i++) {
        scan.add(
            Detection.polar(9000 * Math.sqrt(random.nextDouble()), 360 * random.nextDouble())
                .with("elevation", 20 * random.nextDouble())
                .with("range_rate", 10 * random.nextGaussian()));
      }
      run.send(scan);
    }

    assertThat(run.rejections).isEmpty();
    assertThat(run.ids()).hasSize(2);
    for (Position object : objects) {
      assertThat(run.at(29))
          .anyMatch(
              e ->
                  Frame.at(object)
                          .offsetOf(
                              new Position(geodetic, e.x(), e.y(), dimensions == 3 ? e.z() : 0))
                          .length()
                      < 30);
    }
  }

  @Test
  void aMissedTrackCoastsAndEndsWhileSilenceIsNoMiss() {
    SceneRun run = new SceneRun(LIDAR);
    IntStream.range(0, 20).forEach(t -> run.send(scan(t, Detection.at(t, 0))));
    IntStream.range(45, 50).forEach(t -> run.send(scan(t, Detection.at(t, 0))));
    IntStream.range(50, 120).forEach(t -> run.send(scan(t)));

    assertThat(run.at(45)).singleElement().matches(e -> e.statusCode().equals("updated"));
    assertThat(run.at(50))
        .singleElement()
        .matches(e -> e.statusCode().equals("coasting") && Math.abs(e.x() - 50) < 1);
    assertThat(run.at(56)).isEmpty();
    assertThat(run.ended).isEqualTo(run.ids()).hasSize(1);
    assertThat(run.scene.state().tracks).isEmpty();
  }

  @Test
  void anObjectThatWasHiddenForAWhileKeepsItsId() {
    SceneRun run = new SceneRun(LIDAR);
    for (int t = 0; t < 60; t++) {
      run.send(t >= 30 && t < 42 ? scan(t) : scan(t, Detection.at(t, 0)));
    }
    assertThat(run.ids()).hasSize(1);
    assertThat(run.at(43)).hasSize(1);
  }

  @Test
  void aFastSensorsTrackHasEstimatesThroughARunOfMisses() {
    SceneRun run = new SceneRun(LIDAR);
    for (int frame = 0; frame < 100; frame++) {
      run.send(frame < 50 ? scan(frame / 25.0, Detection.at(frame / 25.0, 0)) : scan(frame / 25.0));
    }
    assertThat(run.at(59 / 25.0)).hasSize(1);
    assertThat(run.at(75 / 25.0)).isEmpty();
  }

  @Test
  void aSensorDoesNotMissWhatIsOutsideItsCoverage() {
    SceneRun run =
        new SceneRun(
            """
            motion: {initial-speed: 5}
            sensors:
              west: {sigma: 2, anonymous: true, at: {x: 0, y: 0}, coverage: {range: 110}}
              east: {sigma: 2, anonymous: true, coverage: {polygon: [[90, -99], [400, -99], [400, 99], [90, 99]]}}
            """);
    for (int t = 0; t < 70; t++) {
      Detection object = Detection.at(3 * t, 0);
      run.send((3 * t < 110 ? scan(t, object) : scan(t)).sensor("west"));
      run.send((3 * t > 90 ? scan(t, object) : scan(t)).sensor("east"));
    }
    assertThat(run.ids()).hasSize(1);
    assertThat(run.estimates.subList(4, run.estimates.size()))
        .hasSize(134)
        .allMatch(e -> Objects.requireNonNull(e.scene()).existence() > 0.95);
  }

  @Test
  void whereGhostsAreCommonAShortRunOfHitsConfirmsNothing() {
    SceneRun run = new SceneRun(LIDAR);
    for (int t = 0; t < 300; t++) {
      // One object, and a ghost that shows in a new place for four scans in every ten.
      Scan.Builder scan = scan(t, Detection.at(t, 0));
      run.send(t % 10 < 4 ? scan.add(Detection.at(0, 200 + 300 * Math.floorDiv(t, 10))) : scan);
    }
    assertThat(run.estimates.stream().filter(e -> e.timeMicros() > 100e6))
        .hasSize(199)
        .allMatch(e -> Math.abs(e.y()) < 5);
  }

  @Test
  void theDefaultInitialSpeedAlsoServesARoom() {
    SceneRun run =
        new SceneRun(
            "sensors: {camera: {sigma: 0.1, anonymous: true, coverage: {box: [0, 0, 10, 10]}}}");
    IntStream.range(0, 20)
        .forEach(
            k ->
                run.send(
                    scan(0.2 * k, Detection.at(1 + 0.2 * k, 2), Detection.at(8, 1 + 0.2 * k))));

    assertThat(run.at(3.8)).hasSize(2);
  }

  @Test
  void denseClutterInOnePlaceIsLearnt() {
    ClutterMap map = new ClutterMap();
    Random random = new Random(8);
    for (int i = 0; i < 500; i++) {
      double side = i % 2 == 0 ? 100 : 1000;
      map.add(side * random.nextDouble(), side * random.nextDouble());
    }
    // Half of the clutter is in a hundredth of the area. Twelve neighbours give an error of 30%.
    assertThat(map.excess(50, 50, 1e6, 1)).isBetween(25.0, 100.0);
    assertThat(map.excess(600, 600, 1e6, 1)).isEqualTo(1);
  }

  @Test
  void anEchoOffTheMapStartsNoTrack(@TempDir Path directory) throws IOException {
    Path water =
        Files.writeString(
            directory.resolve("water.geojson"),
            "{\"type\":\"Polygon\",\"coordinates\":[[[-50,-50],[200,-50],[200,50],[-50,50]]]}");
    SceneRun run = new SceneRun(LIDAR, "frame=local", "map.area=" + water, "filter.particles=96");
    IntStream.range(0, 20).forEach(t -> run.send(scan(t, Detection.at(t, 0), Detection.at(0, 90))));

    assertThat(run.at(19)).singleElement().matches(e -> Math.abs(e.y()) < 5);
  }

  @Test
  void aSceneConfirmsNoMoreTracksThanItMay() {
    SyntheticScene world = new SyntheticScene(12, 0, 6);
    SceneRun run = new SceneRun(world.yaml(), "tracks.max-count=5");
    IntStream.range(0, 10).forEach(t -> run.send(world.scan("s", t).toObservation()));

    assertThat(run.at(9)).hasSize(5);
  }

  @Test
  void aSensorThatCannotLocateAnObjectIsRefused() {
    assertThatThrownBy(() -> new SceneRun(LIDAR, "sensors.uwb={type: range, sigma: 1}"))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("'uwb' must be a position sensor");
  }
}
