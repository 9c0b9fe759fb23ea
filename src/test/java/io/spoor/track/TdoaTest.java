package io.spoor.track;

import static org.assertj.core.api.Assertions.assertThat;

import io.spoor.geo.Vector3;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A drone among eight anchors at the corners of a room. Each is the reference of the next. */
class TdoaTest {
  private static final String DRONE =
      """
      motion: {model: constant-velocity, q: 1, initial-speed: 1, height: 1.2}
      sensors: {uwb: {type: tdoa, sigma: 0.15}}
      """;

  private static Vector3 anchor(int k) {
    return new Vector3(
        k % 4 < 2 ? -3 : 3, (k + 1) % 4 < 2 ? -4 : 4, (k + k / 4) % 2 == 0 ? 0.2 : 2.9);
  }

  private static Estimate read(
      Feed feed, TestGround ground, int step, Vector3 drone, double error) {
    Vector3 a = anchor(step % 8);
    Vector3 b = anchor((step + 7) % 8);
    double tdoa = drone.plus(a, -1).length() - drone.plus(b, -1).length() + error;
    Object[] reference =
        ground.fields(
            "reference_", b.x(), b.y(), "reference_z", b.z(), "sensor_z", a.z(), "tdoa", tdoa);
    return feed.read(step / 100.0, ground.fields("sensor_", a.x(), a.y(), reference));
  }

  private static Vector3 flight(int step, int dimensions) {
    double t = step / 100.0;
    return new Vector3(
        2 * Math.cos(t), 2 * Math.sin(t), 1.2 + (dimensions - 2) * 0.5 * Math.sin(t));
  }

  @ParameterizedTest
  @CsvSource({"LOCAL, 2", "LOCAL, 3", "GEODETIC, 2", "GEODETIC, 3"})
  void aTrackStartsFromNothingAndRidesOutOutliersAndABlockedAnchor(
      TestGround ground, int dimensions) {
    Feed feed = new Feed(DRONE, ground.frame(), "motion.dimensions=" + dimensions);
    Random random = new Random(1);
    for (int step = 0; step < 400; step++) {
      double error = random.nextGaussian() * (random.nextDouble() < 0.05 ? 10 : 0.12);
      boolean blocked = step > 150 && step < 300;
      error += !blocked ? 0 : step % 8 == 2 ? 2 : step % 8 == 3 ? -2 : 0;
      Vector3 drone = flight(step, dimensions);
      Estimate estimate = read(feed, ground, step, drone, error);
      if (step > 50) {
        assertThat(estimate.status()).isNotEqualTo(Estimate.Status.RESTARTED);
        assertThat(ground.error(estimate, drone.x(), drone.y())).isLessThan(0.5);
      }
    }
  }

  /** A first observation that is wrong can settle a track far away, where half the pairs agree. */
  @Test
  void aTrackThatStartsAmongOutliersSoonFindsTheDrone() {
    Vector3 drone = new Vector3(1.5, 0, 0.1);
    for (int seed = 1; seed <= 30; seed++) {
      Feed feed = new Feed(DRONE, "motion.dimensions=3", "filter.seed=" + seed);
      Random random = new Random(seed * 7919L);
      Estimate last = null;
      for (int step = 0; step < 60; step++) {
        boolean outlier = step < 2 || random.nextDouble() < 0.2;
        last =
            read(feed, TestGround.LOCAL, step, drone, random.nextGaussian() * (outlier ? 4 : 0.1));
      }
      assertThat(TestGround.LOCAL.error(last, 1.5, 0)).as("seed %d", seed).isLessThan(1);
    }
  }

  /** The gap is in steps: after a long one the prediction is far wider than the room. */
  @ParameterizedTest
  @CsvSource({"0", "500", "900", "2000", "60000"})
  void aDroneThatTurnsUpElsewhereIsFoundAgain(int gap) {
    Feed feed = new Feed(DRONE, "motion.dimensions=3");
    Estimate last = null;
    for (int step = 0; step < 120; step++) {
      Vector3 drone = step < 60 ? new Vector3(2, 2, 1) : new Vector3(-2, -1, 2);
      last = read(feed, TestGround.LOCAL, step < 60 ? step : step + gap, drone, 0);
    }
    assertThat(TestGround.LOCAL.error(last, -2, -1)).isLessThan(0.2);
    assertThat(last.z()).isBetween(1.7, 2.3);
  }

  @Test
  void anObservationNeedsTwoDifferentAnchorsInOneFrame() {
    Feed feed = new Feed(DRONE, "sensors.uwb.at={x: 1, y: 2}");
    assertThat(feed.rejection(0, "tdoa", 1)).isEqualTo(RejectReason.MISSING_FIELD);
    assertThat(feed.rejection(0, "reference_x", 5, "reference_y", 2))
        .isEqualTo(RejectReason.MISSING_FIELD);
    assertThat(feed.rejection(0, "tdoa", 0, "reference_x", 1, "reference_y", 2))
        .isEqualTo(RejectReason.OUT_OF_RANGE);
    assertThat(feed.rejection(0, "tdoa", 0, "reference_lat", 1, "reference_lon", 2))
        .isEqualTo(RejectReason.WRONG_FRAME);
    assertThat(feed.rejection(0, "tdoa", 1, "reference_x", 5, "reference_y", 2)).isNull();
  }
}
