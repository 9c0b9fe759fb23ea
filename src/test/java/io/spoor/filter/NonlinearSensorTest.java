package io.spoor.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.spoor.track.Estimate;
import io.spoor.track.Feed;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NonlinearSensorTest {
  private static final String SENSORS =
      """
      motion: {model: constant-velocity, q: 0.1, initial-speed: 2}
      sensors:
        gps: {type: position, sigma: {position: 5, speed: 0.2, course: 3}, noise: gaussian}
        range: {type: range, sigma: 3, scale: 1.1, bias: 2, noise: gaussian, at: {x: 0, y: 0, z: 4}}
        bearing: {type: bearing, sigma: 3, noise: gaussian, at: {x: 0, y: 0}}
        rssi: {type: rssi, sigma: 2, rssi-at-1m: -40, path-loss: 2, noise: gaussian, at: {x: 0, y: 0}}
        tdoa: {type: tdoa, sigma: 3, noise: gaussian, at: {x: 0, y: 0, z: 4}}
        radar:
          type: radar
          sigma: {range: 8, bearing: 4, elevation: 6, range_rate: 2}
          noise: gaussian
          at: {x: 0, y: 0}
      """;

  private static Object[] fields(String sensor, String values) {
    Stream<Object> rest =
        Arrays.stream(values.split(" "))
            .map(word -> word.matches("[a-z_]+") ? word : Double.valueOf(word));
    return Stream.concat(Stream.of("sensor", sensor), rest).toArray();
  }

  /**
   * A million bootstrap particles are the reference. After 10 s the guided method narrows its
   * Gaussians; after 45 s the prediction is wider than the distance and it draws from the
   * footprint.
   */
  @ParameterizedTest
  @CsvSource({
    "range, range 90, 2",
    "range, range 90, 3",
    "bearing, bearing 355, 2",
    "rssi, rssi -78, 2",
    "radar, range 90 bearing 20 range_rate 1, 2",
    "radar, range 90 bearing 20 elevation 10, 3",
    "radar, range 90 bearing 20, 3",
    "tdoa, tdoa 20 reference_x 60 reference_y 40, 2",
    "tdoa, tdoa -30 reference_x 40 reference_y -20 reference_z 15, 3",
    "gps, speed 3, 2",
    "gps, course 80, 2"
  })
  void guidedWeightsGiveTheTruePosteriorAndLikelihood(
      String sensor, String values, int dimensions) {
    for (double gap : new double[] {10, 45}) {
      Estimate[] both = new Estimate[2];
      for (int k = 0; k < 2; k++) {
        Feed feed =
            new Feed(
                SENSORS,
                "motion.dimensions=" + dimensions,
                "filter.resample-below=0",
                k == 0 ? "filter.method=bootstrap" : "filter.method=guided",
                k == 0 ? "filter.particles=1000000" : "filter.particles=20000");
        feed.read(0, "sensor", "gps", "x", 10, "y", 80, "z", 0);
        both[k] = feed.read(gap, fields(sensor, values));
      }
      double spread = Math.sqrt(both[0].cov().xx() + both[0].cov().yy());
      assertThat(Math.hypot(both[1].x() - both[0].x(), both[1].y() - both[0].y()))
          .isLessThan(0.1 * spread);
      assertThat(Math.sqrt(both[1].cov().xx() + both[1].cov().yy()))
          .isCloseTo(spread, within(0.1 * spread));
      assertThat(both[1].logLikelihood()).isCloseTo(both[0].logLikelihood(), within(0.15));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"bootstrap", "guided"})
  void aRangeStartsARingAndABearingARay(String method) {
    Feed ring = new Feed(SENSORS, "filter.method=" + method);
    Estimate first = ring.read(0, fields("range", "range 552"));
    assertThat(Math.hypot(first.x(), first.y())).isLessThan(10);
    assertThat(ring.track.cloud(200)).allMatch(p -> Math.abs(Math.hypot(p.x(), p.y()) - 500) < 20);

    Feed ray = new Feed(SENSORS, "filter.method=" + method, "sensors.bearing.max-range=5000");
    ray.read(0, fields("bearing", "bearing 270"));
    assertThat(ray.track.cloud(200))
        .allMatch(p -> Math.abs(p.y()) < -0.25 * p.x())
        .anyMatch(p -> p.x() > -10)
        .anyMatch(p -> p.x() < -3000);
  }

  @Test
  void rangesFindTheObjectAgainAfterAGapOf38Minutes() {
    Feed feed =
        new Feed(
            "motion: {model: constant-velocity, q: 0.3, initial-speed: 2}\nsensors: {r: {type: range, sigma: 0.5}}");
    double[][] anchors = {{0, 0}, {100, 0}, {100, 100}, {0, 100}};
    for (int k = 0; k < 40; k++) {
      double x = k < 20 ? 30 : 80;
      double[] at = anchors[k % 4];
      Estimate estimate =
          feed.read(
              k / 4.0 + (k < 20 ? 0 : 38 * 60),
              "range",
              Math.hypot(x - at[0], 60 - at[1]),
              "sensor_x",
              at[0],
              "sensor_y",
              at[1]);
      assertThat(estimate.status()).isIn(Estimate.Status.STARTED, Estimate.Status.UPDATED);
      if (k % 20 >= 8) {
        assertThat(Math.hypot(estimate.x() - x, estimate.y() - 60)).isLessThan(1.5);
      }
    }
  }

  @Test
  void aStrongSignalDoesNotCollapseTheCloudOntoItsReceiver() {
    Feed feed = new Feed(SENSORS, "sensors.rssi.sigma=8", "sensors.rssi.noise=student-t");
    feed.read(0, "sensor", "gps", "x", 6, "y", 0);
    Estimate estimate = feed.read(0.1, fields("rssi", "rssi -35"));
    assertThat(estimate.ess()).isGreaterThan(estimate.particles() / 10.0);
    assertThat(estimate.cov().xx()).isGreaterThan(4);
  }

  @Test
  void aBearingTrackCrossesNorth() {
    Feed feed = new Feed(SENSORS);
    for (int t = 0; t <= 100; t++) {
      double x = 2.0 * t - 100;
      double bearing = (Math.toDegrees(Math.atan2(x, 200)) + 360) % 360;
      Estimate estimate =
          feed.read(t, "sensor", "radar", "range", Math.hypot(x, 200), "bearing", bearing);
      assertThat(Math.hypot(estimate.x() - x, estimate.y() - 200)).isLessThan(6);
    }
  }

  @Test
  void raoBlackwellNamesTheSensorThatRulesItOut() {
    assertThatThrownBy(() -> new Feed(SENSORS, "filter.method=rao-blackwell"))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("sensor 'range'");
    assertThat(new Feed(SENSORS).factory.describe()).contains("guided", "256 particles");
    assertThat(new Feed("{}").factory.describe()).contains("rao-blackwell", "48 to 64 particles");
  }
}
