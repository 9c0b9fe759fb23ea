package io.spoor.track;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.spoor.format.output.JsonEncoder;
import io.spoor.model.Field;
import io.spoor.model.Observation;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OdometryTest {
  private static final String ROBOT =
      """
      motion: {model: constant-velocity, q: 0.1, initial-speed: 1}
      sensors: {gps: {sigma: 1}, wheels: {type: odometry}}
      filter: {particles: 64}
      """;

  /** The true pose, with the heading in radians clockwise from north. */
  private record Pose(double x, double y, double heading) {}

  /**
   * A slalom at 1 m/s that reverses from 60 s to 80 s, with a fix each second and odometry five
   * times a second. The wheels read 10% high, and the turn rate has a bias.
   */
  private record Drive(TestGround ground, List<Pose> poses, List<Observation> observations) {
    static Drive of(TestGround ground, int seconds, long seed) {
      Random random = new Random(seed * 7919);
      Drive drive = new Drive(ground, new ArrayList<>(), new ArrayList<>());
      double bias = 0.01 * random.nextGaussian();
      Pose pose = new Pose(0, 0, 2 * Math.PI * random.nextDouble());
      for (int k = 0; k <= 5 * seconds; k++) {
        double t = k / 5.0;
        double speed = Math.max(-1, Math.min(1, (Math.abs(t - 70) - 10) / 2));
        double rate = 0.3 * Math.sin(t / 4);
        double middle = pose.heading + rate / 10;
        pose =
            new Pose(
                pose.x + speed / 5 * Math.sin(middle),
                pose.y + speed / 5 * Math.cos(middle),
                pose.heading + rate / 5);
        drive.poses.add(pose);
        if (k % 5 == 0) {
          drive.observations.add(
              Feed.observation(
                  t,
                  ground.fields(
                      "",
                      pose.x + random.nextGaussian(),
                      pose.y + random.nextGaussian(),
                      "sensor",
                      "gps")));
        }
        drive.observations.add(
            Feed.observation(
                t,
                "sensor",
                "wheels",
                "speed",
                1.1 * speed,
                "turn_rate",
                Math.toDegrees(rate + bias)));
      }
      return drive;
    }

    /** Drops a sensor's observations between two times. */
    Drive without(String sensor, double from, double to) {
      observations.removeIf(o -> sensor.equals(o.sensor()) && seconds(o) > from && seconds(o) < to);
      return this;
    }

    List<Estimate> track(String... overrides) {
      List<String> all = new ArrayList<>(List.of(overrides));
      all.add(ground.frame());
      Track track = new Feed(ROBOT, all.toArray(String[]::new)).track;
      return observations.stream().map(o -> (Estimate) track.accept(o)).toList();
    }

    Pose truth(Estimate estimate) {
      return poses.get((int) Math.round(estimate.timeMicros() / 2e5));
    }

    double rmse(List<Estimate> estimates, double from, double to) {
      return Math.sqrt(
          between(estimates, from, to).stream()
              .mapToDouble(e -> Math.pow(ground.error(e, truth(e).x, truth(e).y), 2))
              .average()
              .orElseThrow());
    }
  }

  private static double seconds(Observation observation) {
    return observation.timeMicros() / 1e6;
  }

  private static List<Estimate> between(List<Estimate> estimates, double from, double to) {
    return estimates.stream()
        .filter(e -> e.timeMicros() >= from * 1e6 && e.timeMicros() <= to * 1e6)
        .toList();
  }

  private static double rmseOfFixesAlone() {
    Drive drive = Drive.of(TestGround.LOCAL, 120, 1).without("wheels", -1, 999);
    return drive.rmse(drive.track(), 30, 120);
  }

  @ParameterizedTest
  @CsvSource({
    "LOCAL, constant-velocity, 2",
    "GEODETIC, switching, 2",
    "LOCAL, turn, 3",
    "GEODETIC, constant-acceleration, 3",
    "LOCAL, random-walk, 2"
  })
  void theHeadingScaleAndBiasAreLearntAndHoldInReverse(
      TestGround ground, String motion, int dimensions) {
    Drive drive = Drive.of(ground, 120, 1);
    List<Estimate> estimates =
        drive.track("motion.model=" + motion, "motion.dimensions=" + dimensions);
    assertThat(drive.rmse(estimates, 30, 120)).isLessThan(0.65 * rmseOfFixesAlone());
    assertThat(estimates.get(1).heading()).isNaN();
    for (Estimate estimate : between(estimates, 30, 120)) {
      double error = estimate.heading() - Math.toDegrees(drive.truth(estimate).heading);
      assertThat(Math.IEEEremainder(error, 360)).isCloseTo(0, within(15.0));
    }
    assertThat(new String(JsonEncoder.estimate(estimates.get(500), false), UTF_8))
        .contains("\"heading\":");
  }

  /** At the usual noise the heading would lag in every bend, and the error be twice as large. */
  @Test
  void aTurnRateThatIsAThirdTooLargeComesToBeTrustedLess() {
    Drive drive = Drive.of(TestGround.LOCAL, 300, 1);
    drive.observations.replaceAll(
        o ->
            !o.has(Field.TURN_RATE)
                ? o
                : Feed.observation(
                    seconds(o),
                    "sensor",
                    "wheels",
                    "speed",
                    o.get(Field.SPEED),
                    "turn_rate",
                    1.33 * o.get(Field.TURN_RATE)));
    assertThat(drive.rmse(drive.track(), 100, 300)).isLessThan(1.5 * rmseOfFixesAlone());
  }

  @Test
  void pointParticlesFollowOdometryToo() {
    Drive drive = Drive.of(TestGround.LOCAL, 40, 1);
    List<Estimate> estimates = drive.track("filter.method=bootstrap", "filter.particles=20000");
    assertThat(drive.rmse(estimates, 10, 40))
        .isCloseTo(drive.rmse(drive.track(), 10, 40), within(0.25));
  }

  /** With 12 runs, a right ellipse misses the truth in four or more once in 450 sets of seeds. */
  @Test
  void throughThreeMinutesWithoutFixesTheEllipseGrowsWithTheError() {
    int misses = 0;
    double squaredError = 0;
    double variance = 0;
    for (int seed = 1; seed <= 12; seed++) {
      Drive drive = Drive.of(TestGround.LOCAL, 200, seed).without("gps", 20, 999);
      List<Estimate> estimates = drive.track();
      Estimate last = estimates.get(estimates.size() - 1);
      Pose truth = drive.truth(last);
      misses +=
          SimulatedTracks.squaredMahalanobis(last, drive.ground.position(truth.x, truth.y)) > 5.991
              ? 1
              : 0;
      squaredError += Math.pow(drive.ground.error(last, truth.x, truth.y), 2);
      variance += last.cov().xx() + last.cov().yy();
    }
    assertThat(misses).isLessThan(4);
    assertThat(Math.sqrt(variance / squaredError)).isBetween(0.5, 2.0);
  }

  @Test
  void whenOdometryStopsTheMotionModelCarriesOnUntilItIsBack() {
    Drive drive = Drive.of(TestGround.LOCAL, 120, 1).without("wheels", 30, 50);
    List<Estimate> estimates = drive.track();
    assertThat(estimates).noneMatch(e -> e.status() == Estimate.Status.RESTARTED);
    assertThat(between(estimates, 33, 49)).allMatch(e -> Double.isNaN(e.heading()));
    assertThat(drive.rmse(estimates, 30, 55)).isLessThan(1.3 * rmseOfFixesAlone());
    assertThat(drive.rmse(estimates, 80, 120)).isLessThan(0.65 * rmseOfFixesAlone());
  }

  /** Every so many odometry observations are held back; those that are not then overtake them. */
  @ParameterizedTest
  @CsvSource({"1, 0.5", "1, 1.5", "1, 2", "3, 0.7"})
  void lateOdometryStillHelps(int every, double delay) {
    Drive drive = Drive.of(TestGround.LOCAL, 120, 1);
    drive.observations.sort(
        Comparator.comparingDouble(
            o ->
                seconds(o)
                    + ("wheels".equals(o.sensor()) && Math.round(5 * seconds(o)) % every == 0
                        ? delay
                        : 0)));
    List<Estimate> estimates = drive.track();
    assertThat(estimates).anyMatch(e -> e.status() == Estimate.Status.LATE);
    assertThat(drive.rmse(estimates, 30, 120)).isLessThan(0.8 * rmseOfFixesAlone());
  }

  /** Odometry of a straight drive each second until 3 s, and then an exact fix. */
  private static Track startedAfterOdometry(double speed, double fixTime, boolean stored) {
    TrackFactory factory = new Feed(ROBOT, "sensors.gps.sigma=0.01").factory;
    Track track = factory.newTrack("a");
    for (int t = 0; t <= 3; t++) {
      assertThat(factory.rejectCauseAsFirst(wheels(t, speed))).isNull();
      assertThat(((RejectCause) track.accept(wheels(t, speed))).reason())
          .isEqualTo(RejectReason.BEFORE_FIRST_FIX);
      track = stored ? factory.restore("a", track.save()) : track;
    }
    Estimate first =
        (Estimate) track.accept(Feed.observation(fixTime, "sensor", "gps", "x", 0, "y", 0));
    assertThat(first.status()).isEqualTo(Estimate.Status.STARTED);
    return track;
  }

  private static Observation wheels(double time, double speed) {
    return Feed.observation(time, "sensor", "wheels", "speed", speed, "turn_rate", 0);
  }

  /**
   * In an unknown direction, the mean squared distance is that of the half second since the fix.
   */
  @ParameterizedTest
  @CsvSource({"0", "-8", "20"})
  void odometryBeforeTheFirstFixCountsFromThatFixOn(double speed) {
    Estimate next = (Estimate) startedAfterOdometry(speed, 3.5, false).accept(wheels(4, speed));
    assertThat(Math.sqrt(next.cov().xx() + next.cov().yy()))
        .isCloseTo(Math.abs(speed) / 2, within(0.05));
    assertThat(startedAfterOdometry(speed, 3.5, true).accept(wheels(4, speed))).isEqualTo(next);
  }

  /** The motion model expects 1 m/s, so without the odometry the second fix is an outlier. */
  @ParameterizedTest
  @CsvSource({"3.5, UPDATED", "2.5, UPDATED", "60, OUTLIER"})
  void aTrackStartsAtTheSpeedOfOdometryThatIsStillRunning(double time, Estimate.Status status) {
    Outcome second =
        startedAfterOdometry(20, time, false)
            .accept(Feed.observation(time + 0.2, "sensor", "gps", "x", 4, "y", 0));
    assertThat(((Estimate) second).status()).isEqualTo(status);
  }

  @Test
  void odometryNeedsASpeedAndATurnRate() {
    assertThat(new Feed(ROBOT).rejection(2, "sensor", "wheels", "speed", 1))
        .isEqualTo(RejectReason.MISSING_FIELD);
  }
}
