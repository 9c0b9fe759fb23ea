package io.spoor.track;

import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.spoor.config.Settings;
import io.spoor.filter.Posterior;
import io.spoor.geo.Position;
import io.spoor.model.Observation;
import io.spoor.simulation.Scenario;
import io.spoor.simulation.Simulator;
import io.spoor.simulation.Simulator.Sample;
import java.time.Duration;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Ellipses under errors that are correlated in time. A simulation holds several hundred independent
 * errors, so its coverage has a standard error of about one point.
 */
class SlowErrorTest {
  private static final String RANGES =
      """
      motion: {model: constant-velocity, q: 0.001, initial-speed: 0.5}
      sensors: {s: {type: range, sigma: 0.3}}
      """;
  private static final double[][] ANCHORS = {{0, 0}, {40, 40}, {40, 0}, {0, 40}};
  private static final Position CENTRE = Position.local(15, 22, 0);

  private final Random random = new Random(1);

  private static String yaml(String motion, String sensor, int dimensions, String noise) {
    String model = "{model: %s, q: 0.1, initial-speed: 5".formatted(motion);
    return SimulatedTracks.yaml(
        model, sensor, dimensions, noise, dimensions == 2 ? "local" : "geodetic");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          switching             | 2 | student-t | position | 10
          constant-velocity     | 3 | gaussian  | position | {position: 10, speed: 0.5, course: 5}
          turn                  | 2 | student-t | range    | 2
          constant-velocity     | 3 | student-t | bearing  | 1
          constant-acceleration | 2 | gaussian  | radar    | {range: 10, bearing: 0.5, range_rate: 0.5}
          constant-velocity     | 2 | student-t | rssi     | 2
          constant-velocity     | 2 | student-t | tdoa     | 2
          """)
  void aStatedSlowErrorKeepsTheCoverage(
      String motion, int dimensions, String noise, String type, String sigma) {
    String yaml = yaml(motion, "{type: %s, sigma: %s".formatted(type, sigma), dimensions, noise);
    SimulatedTracks drifting =
        SimulatedTracks.of(
            yaml, 50, 80, "sensors.s.slow-error=" + sigma, "sensors.s.slow-error-time=30s");
    assertCalibrated(
        type + ", stated",
        drifting,
        yaml,
        "sensors.s.slow-error=" + sigma.replaceAll("[\\d.]+", "0"));
  }

  @ParameterizedTest
  @CsvSource({"odometry, gps, 2, 2", "fingerprints, west middle east, 4, 2"})
  void aStatedSlowErrorKeepsTheCoverageWithOdometryAndFingerprints(
      String example, String sensors, double sigma, double slow) {
    String yaml = AidedExamples.yaml(example);
    SimulatedTracks drifting = SimulatedTracks.of(yaml, 30, 100, errors(sensors, sigma, slow));
    assertCalibrated(example + ", stated", drifting, yaml, errors(sensors, sigma, 0.0));
  }

  /** The tracker's sigma is the total error, and two thirds of its variance are slow. */
  @ParameterizedTest
  @CsvSource({
    "range, 2, 0.001, false",
    "bearing, 3, 0.001, false",
    "rssi, 2, 0.001, false",
    "tdoa, 2, 0.001, false",
    "range, 2, 0.1, true"
  })
  void aLearntSlowErrorKeepsTheCoverage(String type, double sigma, double q, boolean odometry) {
    String yaml =
        "{motion: {model: constant-velocity, q: %s, initial-speed: 0.5}, sensors: {s: {type: %s, sigma: %s}%s}}"
            .formatted(q, type, sigma, odometry ? ", wheels: {type: odometry}" : "");
    TrackSpec truth = Settings.parse(yaml, errors("s", 0.58 * sigma, 0.82 * sigma)).track();
    Collection<List<Sample>> objects =
        new Simulator(truth, new Scenario(16, 800, Duration.ofMillis(250), 7))
            .stream().collect(groupingBy(sample -> sample.observation().id())).values();
    assertCalibrated(
        type + (odometry ? " with odometry, learnt" : ", learnt"),
        new SimulatedTracks(Settings.parse(yaml).track(), objects),
        yaml,
        errors("s", sigma, 0));
  }

  private static String[] errors(String sensors, double sigma, double slow) {
    return Arrays.stream(sensors.split(" ", -1))
        .map(name -> "sensors." + name)
        .flatMap(key -> Stream.of(key + ".sigma=" + sigma, key + ".slow-error=" + slow))
        .toArray(String[]::new);
  }

  /**
   * The ellipses hold 90% to 98%, and would hold fewer with settings that ignore the slow error.
   */
  private static void assertCalibrated(
      String name, SimulatedTracks drifting, String yaml, String... ignoring) {
    double coverage = drifting.calibrate().coverage();
    double ignored =
        new SimulatedTracks(Settings.parse(yaml, ignoring).track(), drifting.objects())
            .calibrate()
            .coverage();
    System.out.printf(
        "%s: coverage %.3f, and %.3f with the slow error ignored%n", name, coverage, ignored);
    assertThat(coverage).isBetween(0.90, 0.98);
    assertThat(ignored).isLessThan(0.90);
  }

  @ParameterizedTest
  @CsvSource({
    "position, 10, 500ms",
    "position, 10, 3s",
    "range, 2, 500ms",
    "range, 2, 3s",
    "position, 0.3, 10s"
  })
  void aStatedLatencyKeepsTheCoverage(String type, double sigma, String latency) {
    String yaml = yaml("switching", "{type: %s, sigma: %s".formatted(type, sigma), 2, "student-t");
    assertThat(
            SimulatedTracks.of(yaml, 40, 50, "sensors.s.latency=" + latency).calibrate().coverage())
        .isBetween(0.90, 0.98);
  }

  @Test
  void withALatencyTheEstimateIsOfTheTimestamp() {
    Estimate estimate = new Feed(Feed.BOAT, "sensors.gps.latency=400ms").sail(0, 60);
    assertThat(estimate.timeMicros()).isEqualTo(60_000_000);
    assertThat(estimate.status()).isEqualTo(Estimate.Status.UPDATED);
    assertThat(estimate.x()).isCloseTo(5 * 60.4, within(0.1));
  }

  /** Twenty observations are under way at any time, and they share nearly all of that motion. */
  @Test
  void aLatencyOfManyIntervalsOnlyPredictsThePromptEstimate() {
    String gaussian = "sensors.gps.noise=gaussian";
    Feed prompt = new Feed(Feed.BOAT, gaussian);
    Feed late = new Feed(Feed.BOAT, gaussian, "sensors.gps.latency=20s");
    Estimate predicted = null;
    for (int t = 0; t < 100; t++) {
      double x = 5 * t + 5 * random.nextGaussian();
      Estimate then = prompt.fix(t, x, 0);
      predicted = late.fix(t, x, 0);
      assertThat(predicted.timeMicros()).isEqualTo(then.timeMicros());
      assertThat(predicted.x()).isCloseTo(then.x() + 20 * then.vx(), within(0.01));
      assertThat(predicted.cov().xx()).isGreaterThan(then.cov().xx() + 0.1 * 20 * 20 * 20 / 3);
      if (t > 0) {
        assertThat(predicted.logLikelihood()).isEqualTo(then.logLikelihood());
      }
    }
    Posterior posterior = late.track.posterior();
    assertThat(posterior.frame().position().x()).isCloseTo(predicted.x(), within(0.01));
    assertThat(posterior.timeMicros()).isEqualTo(predicted.timeMicros());
  }

  /**
   * Each mirror image is about as wide as the track is where a first fix has ruled out the other.
   */
  @ParameterizedTest
  @ValueSource(doubles = {0.3, 1})
  void aSlowErrorWidensEachOfTwoPeaksAndDoesNotMergeThem(double slow) {
    String[] settings = {
      "motion.q=0.01", "sensors.s.slow-error=" + slow, "sensors.gps={type: position, sigma: 3}"
    };
    for (int track = 0; track < 5; track++) {
      Feed two = new Feed(RANGES, settings);
      Feed one = new Feed(RANGES, settings);
      one.read(-1, "sensor", "gps", "x", 10, "y", 20);
      for (int t = 0; t < 40; t++) {
        double anchor = 40 * (t % 2);
        double range = Math.hypot(10 + 0.2 * t - anchor, 20) + 0.3 * random.nextGaussian();
        Observation observation =
            Feed.observation(t, "sensor", "s", "range", range, "sensor_x", anchor, "sensor_y", 0);
        Track restored = two.track.copy();
        Estimate mirrored = (Estimate) two.track.accept(observation);
        assertThat(restored.accept(observation)).isEqualTo(mirrored);
        double single = ((Estimate) one.track.accept(observation)).cov().yy();
        if (t >= 8 && Math.abs(mirrored.y()) < 15) {
          assertThat(mirrored.modes()).hasSize(2);
          assertThat(mirrored.modes().get(0).cov().yy() / single).isBetween(0.4, 2.5);
        }
      }
    }
  }

  /** A constant error of the fixes is an error of the position, whatever the filter does. */
  @Test
  void aConstantErrorOfAPositionSensorAddsExactlyItsVariance() {
    String gaussian = "sensors.gps.noise=gaussian";
    Estimate plain = new Feed(Feed.BOAT, gaussian).sail(0, 200);
    Estimate widened =
        new Feed(
                Feed.BOAT,
                gaussian,
                "sensors.gps.slow-error=7",
                "sensors.gps.slow-error-time=1000d")
            .sail(0, 200);
    assertThat(widened.cov().xx() - plain.cov().xx()).isCloseTo(49, within(0.01));
    assertThat(widened.x()).isEqualTo(plain.x());
  }

  /**
   * Observations of an object at rest. Each anchor's bias drifts with a correlation time of 60 s.
   */
  private List<Observation> observations(String field, int count, double noise, double slow) {
    double[] bias =
        random.doubles(ANCHORS.length).map(unused -> slow * random.nextGaussian()).toArray();
    Observation[] observations = new Observation[count];
    for (int k = 0; k < count; k++) {
      int a = k % ANCHORS.length;
      double kept = Math.exp(-1 / 60.0);
      bias[a] = kept * bias[a] + slow * Math.sqrt(1 - kept * kept) * random.nextGaussian();
      double east = CENTRE.x() - ANCHORS[a][0];
      double north = CENTRE.y() - ANCHORS[a][1];
      double exact =
          switch (field) {
            case "range" -> Math.hypot(east, north);
            case "bearing" -> Math.toDegrees(Math.atan2(east, north));
            default -> -59 - 20 * Math.log10(Math.hypot(east, north));
          };
      double value = exact + bias[a] + noise * random.nextGaussian();
      observations[k] =
          Feed.observation(
              k / 4.0, field, value, "sensor_x", ANCHORS[a][0], "sensor_y", ANCHORS[a][1]);
    }
    return List.of(observations);
  }

  /**
   * Sigma is the total error here, and two thirds of its variance are slow. An object at rest
   * strays less than q allows for, and learning errs on the wide side: the mean squared Mahalanobis
   * distance, 2 if exact, may be as low as 0.5.
   */
  @ParameterizedTest
  @CsvSource({"range, 0.3", "bearing, 1", "rssi, 1"})
  void aLearntSlowErrorDoesNotMakeTheEllipseOfAnObjectAtRestFarTooWide(String type, double sigma) {
    String sensor = "sensors.s={type: %s, sigma: %s}".formatted(type, sigma);
    int inside = 0;
    double sum = 0;
    int tracks = 8;
    int count = 1200;
    for (int track = 0; track < tracks; track++) {
      Feed feed = new Feed(RANGES, sensor, "filter.particles=128");
      for (Observation observation : observations(type, count, 0.58 * sigma, 0.82 * sigma)) {
        Estimate estimate = (Estimate) feed.track.accept(observation);
        double distance = SimulatedTracks.squaredMahalanobis(estimate, CENTRE);
        inside += distance <= 5.991 ? 1 : 0;
        sum += distance;
      }
    }
    double coverage = (double) inside / tracks / count;
    System.out.printf("%s: coverage %.3f with the slow error learnt%n", type, coverage);
    assertThat(coverage).isGreaterThan(0.90);
    assertThat(sum / tracks / count).isBetween(0.5, 2.5);
  }

  @ParameterizedTest
  @CsvSource({"guided, 0", "bootstrap, 0.3"})
  void independentErrorsAndTheTextbookFilterAreNotWidened(String method, double slow) {
    Feed learning = new Feed(RANGES, "filter.method=" + method);
    Feed plain = new Feed(RANGES, "filter.method=" + method, "sensors.s.slow-error=0");
    for (Observation observation : observations("range", 1000, 0.3, slow)) {
      assertThat(learning.track.accept(observation)).isEqualTo(plain.track.accept(observation));
    }
  }

  /** The object circles faster than q allows for, so the residuals are correlated in time. */
  @ParameterizedTest
  @CsvSource({"switching, 0.1, 4", "constant-velocity, 0.001, 4", "constant-velocity, 0.001, 2"})
  void aFilterThatLagsBehindATurnIsNotWidened(String model, double q, int anchors) {
    String[] motion = {"motion.model=" + model, "motion.q=" + q};
    Feed learning = new Feed(RANGES, motion);
    Feed plain = new Feed(RANGES, motion[0], motion[1], "sensors.s.slow-error=0");
    for (int k = 0; k < 3000; k++) {
      double[] anchor = ANCHORS[k % anchors];
      double range =
          Math.hypot(
              32 + 6 * Math.cos(k / 100.0) - anchor[0], 8 + 6 * Math.sin(k / 100.0) - anchor[1]);
      Observation observation =
          Feed.observation(
              k / 10.0,
              "range",
              range + 0.3 * random.nextGaussian(),
              "sensor_x",
              anchor[0],
              "sensor_y",
              anchor[1]);
      assertThat(learning.track.accept(observation)).isEqualTo(plain.track.accept(observation));
    }
  }

  @Test
  void fixesRevealTheSlowErrorOfASingleAnchor() {
    String gps = "sensors.gps={type: position, sigma: 0.3}";
    Feed learning = new Feed(RANGES, gps);
    Feed plain = new Feed(RANGES, gps, "sensors.s.slow-error=0");
    double ratio = 0;
    for (int t = 0; t < 300; t++) {
      double x = 20 + 0.3 * random.nextGaussian();
      double y = 0.3 * random.nextGaussian();
      double range = 20.4 + 0.1 * random.nextGaussian();
      for (Observation observation :
          List.of(
              Feed.observation(t, "sensor", "gps", "x", x, "y", y),
              Feed.observation(
                  t + 0.5, "sensor", "s", "range", range, "sensor_x", 0, "sensor_y", 0))) {
        ratio =
            ((Estimate) learning.track.accept(observation)).cov().xx()
                / ((Estimate) plain.track.accept(observation)).cov().xx();
      }
    }
    assertThat(ratio).isGreaterThan(2);
  }

  @Test
  void learningChangesNoMeanAndSurvivesARestoreAfterEveryObservation() {
    Feed learning = new Feed(RANGES);
    Feed plain = new Feed(RANGES, "sensors.s.slow-error=0");
    Track restored = learning.track.copy();
    double ratio = 0;
    for (Observation observation : observations("range", 300, 0.1, 0.3)) {
      Estimate widened = (Estimate) learning.track.accept(observation);
      Estimate narrow = (Estimate) plain.track.accept(observation);
      assertThat(widened.x()).isEqualTo(narrow.x());
      assertThat(restored.accept(observation)).isEqualTo(widened);
      restored = restored.copy();
      ratio = widened.cov().xx() / narrow.cov().xx();
    }
    assertThat(ratio).isGreaterThan(4);
  }

  /** Zones and risk read the posterior through both its covariances and their roots. */
  @ParameterizedTest
  @ValueSource(strings = {"rao-blackwell", "bootstrap"})
  void thePosteriorHasThePublishedCovariance(String method) {
    Feed feed = new Feed(Feed.BOAT, "filter.method=" + method, "sensors.gps.slow-error=20");
    Estimate estimate = feed.sail(0, 30);
    Posterior posterior = feed.track.posterior();
    double direct = 0;
    double fromRoots = 0;
    for (int i = 0; i < posterior.count(); i++) {
      double between = posterior.mean(i, 0) * posterior.mean(i, 0);
      direct += posterior.weight(i) * (between + posterior.covariance(i, 0, 0));
      fromRoots += posterior.weight(i) * between;
      for (int j = 0; j < posterior.size(); j++) {
        fromRoots += posterior.weight(i) * posterior.root(i, 0, j) * posterior.root(i, 0, j);
      }
    }
    assertThat(estimate.cov().xx()).isGreaterThan(300);
    assertThat(posterior.isPoints()).isFalse();
    assertThat(direct).isCloseTo(estimate.cov().xx(), withinPercentage(1));
    assertThat(fromRoots).isCloseTo(direct, withinPercentage(0.01));
  }

  @Test
  void theSlowErrorOfAMovingSensorDoesNotAverageOut() {
    Feed feed =
        new Feed(
            RANGES,
            "sensors.s={type: radar, sigma: {range: 1, bearing: 0.1}, slow-error: {range: 3, bearing: 0}}");
    Estimate last = null;
    for (int k = 0; k < 200; k++) {
      last = feed.read(k / 4.0, "range", 500.0 - k, "bearing", 0, "sensor_x", 0, "sensor_y", k);
    }
    assertThat(last.cov().yy()).isBetween(7.0, 11.0);
  }

  /** The objects sail straight, and so manoeuvre far less than the configuration says. */
  @ParameterizedTest
  @ValueSource(strings = {"{model: constant-velocity, q: 0.5, initial-speed: 5}", "{}"})
  void aSingleBearingSensorIsNotOverconfidentAlongItsRay(String motion) {
    int inside = 0;
    for (int track = 0; track < 10; track++) {
      Feed feed =
          new Feed(
              "motion: " + motion + "\nsensors: {s: {type: bearing, sigma: 1, at: {x: 0, y: 0}}}");
      double course = random.nextDouble(2 * Math.PI);
      for (int t = 0; t < 400; t++) {
        Position truth =
            Position.local(
                5 * t * Math.sin(course), 300 * (track + 1) + 5 * t * Math.cos(course), 0);
        double bearing = Math.toDegrees(Math.atan2(truth.x(), truth.y())) + random.nextGaussian();
        inside +=
            SimulatedTracks.squaredMahalanobis(feed.read(t, "bearing", bearing), truth) <= 5.991
                ? 1
                : 0;
      }
    }
    System.out.printf("One bearing sensor: coverage %.3f%n", inside / 4000.0);
    assertThat(inside / 4000.0).isGreaterThan(0.9);
  }

  @Test
  void aFixEndsTheAmbiguityOfASingleBearingSensorAndARestoreDoesNot() {
    Feed feed = new Feed(Feed.BOAT, "sensors.df={type: bearing, sigma: 1, at: {x: 0, y: -1000}}");
    Estimate last = null;
    for (int t = 0; t < 100; t++) {
      last = feed.read(t, "sensor", "df", "bearing", Math.toDegrees(Math.atan2(5.0 * t, 1000)));
    }
    double distance = Math.hypot(last.x(), last.y() + 1000);
    assertThat(Math.sqrt(last.cov().xx() + last.cov().yy()))
        .isCloseTo(distance, withinPercentage(1));
    Observation next = Feed.observation(100, "sensor", "df", "bearing", 26.5);
    assertThat(feed.track.copy().accept(next)).isEqualTo(feed.track.accept(next));
    for (int t = 101; t < 110; t++) {
      last = feed.read(t, "sensor", "gps", "x", 5 * t, "y", 0);
    }
    assertThat(last.cov().yy()).isLessThan(25);
  }
}
