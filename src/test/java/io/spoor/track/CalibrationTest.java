package io.spoor.track;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Simulated tracks, at the default method and particle count. Coverage has a standard error of
 * about 0.5 points over 150 tracks and 0.2 over 1,000, so 92-98% is no matter of luck.
 */
class CalibrationTest {
  private static final int STEPS = 40;

  /** The share of the ellipse that rounding in single precision stays below. */
  private static final double ROUNDING = 1e-4;

  /** Every motion with every sensor; frames, dimensions and noises take turns among them. */
  static Stream<String> everyPair() {
    int sensors = SimulatedTracks.SENSORS.size();
    return IntStream.range(0, SimulatedTracks.MOTIONS.size() * sensors)
        .mapToObj(k -> pair(k / sensors, k % sensors));
  }

  /** Each motion and each sensor at least once. */
  static Stream<String> somePairs() {
    return IntStream.range(0, SimulatedTracks.SENSORS.size())
        .mapToObj(s -> pair((s + 4) % SimulatedTracks.MOTIONS.size(), s));
  }

  private static String pair(int motion, int sensor) {
    return SimulatedTracks.yaml(
        SimulatedTracks.MOTIONS.get(motion),
        SimulatedTracks.SENSORS.get(sensor),
        (motion + sensor) % 3 == 0 ? 3 : 2,
        (motion + sensor) % 2 == 0 ? "student-t" : "gaussian",
        (motion + sensor / 2) % 2 == 0 ? "geodetic" : "local");
  }

  @ParameterizedTest
  @MethodSource("somePairs")
  void ellipsesAndMonteCarloErrorsAreCalibrated(String yaml) {
    check(yaml, 150);
  }

  @Tag("system")
  @ParameterizedTest
  @MethodSource("everyPair")
  void theyAreCalibratedForEveryMotionAndSensorAndNoTrackOfAThousandIsLost(String yaml) {
    check(yaml, 1000);
  }

  @ParameterizedTest
  @MethodSource("tdoaPairs")
  void timeDifferencesAreCalibratedToo(String yaml) {
    check(yaml, 150);
  }

  static Stream<String> tdoaPairs() {
    String tdoa = "{type: tdoa, sigma: 2";
    return Stream.of(
        SimulatedTracks.yaml(SimulatedTracks.MOTIONS.get(1), tdoa, 3, "student-t", "geodetic"),
        SimulatedTracks.yaml(SimulatedTracks.MOTIONS.get(4), tdoa, 2, "gaussian", "local"));
  }

  @ParameterizedTest
  @MethodSource("bootstrapPairs")
  void theBootstrapsMonteCarloErrorIsCalibratedToo(String yaml) {
    checkMonteCarlo(yaml, 16, "filter.method=bootstrap");
  }

  static Stream<String> bootstrapPairs() {
    return Stream.of(pair(0, 0), pair(1, 0));
  }

  private static void check(String yaml, int tracks) {
    SimulatedTracks.Calibration calibration = SimulatedTracks.of(yaml, tracks, STEPS).calibrate();
    // Fixes are cheap to filter, and what Monte Carlo error they have comes from a few tracks.
    boolean fixes = yaml.contains("type: position") && !yaml.contains("model: turn");
    double ratio = checkMonteCarlo(yaml, fixes ? tracks : Math.max(16, tracks / 16));
    System.out.printf(
        "%s, actual error / mc_error %.2f: %s%n", calibration, ratio, yaml.replace('\n', ' '));
    assertThat(calibration.coverage()).isBetween(0.92, 0.98);
    assertThat(calibration.lost()).isZero();
  }

  private static double checkMonteCarlo(String yaml, int tracks, String... overrides) {
    SimulatedTracks.MonteCarlo errors =
        SimulatedTracks.of(yaml, tracks, STEPS).compareSeeds(yaml, 5, overrides);
    double ratio = errors.actual() / errors.reported();
    if (errors.actual() < ROUNDING) {
      // Nothing was drawn at random, as in a plain Kalman filter, and mc_error must say so.
      assertThat(errors.reported()).isLessThan(ROUNDING);
    } else {
      assertThat(ratio).as(errors.toString()).isBetween(0.5, 2.0);
    }
    return ratio;
  }
}
