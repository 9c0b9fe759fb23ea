package io.spoor.calibration;

import static io.spoor.sampling.Matrices.propagate;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.spoor.model.Observation;
import io.spoor.track.Estimate;
import io.spoor.track.Feed;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConsiderCovarianceTest {
  private static final double Q = 0.1;
  private static final double SIGMA = 2;
  private static final double SLOW = 3;
  private static final double CORRELATION_SECONDS = 10;

  /**
   * The exact covariance of a Kalman filter's error along one axis, where the filter ignores the
   * slow error b. Both matrices are over the position, the velocity and b.
   */
  private static final class Exact {
    double[][] believed = {{100, 0, 0}, {0, 1, 0}, {0, 0, 0}};
    double[][] actual = {{100, 0, 0}, {0, 1, 0}, {0, 0, SLOW * SLOW}};

    void step(double t) {
      double kept = Math.exp(-t / CORRELATION_SECONDS);
      double[][] f = {{1, t, 0}, {0, 1, 0}, {0, 0, kept}};
      double[][] noise = {
        {Q * t * t * t / 3, Q * t * t / 2, 0},
        {Q * t * t / 2, Q * t, 0},
        {0, 0, SLOW * SLOW * (1 - kept * kept)}
      };
      believed = propagate(f, believed, noise);
      actual = propagate(f, actual, noise);
      double r = SIGMA * SIGMA;
      double x = believed[0][0] / (believed[0][0] + r);
      double v = believed[1][0] / (believed[0][0] + r);
      double[][] added = {{r * x * x, r * x * v, 0}, {r * x * v, r * v * v, 0}, {0, 0, 0}};
      believed = propagate(new double[][] {{1 - x, 0, 0}, {-v, 1, 0}, {0, 0, 0}}, believed, added);
      actual = propagate(new double[][] {{1 - x, 0, x}, {-v, 1, v}, {0, 0, 1}}, actual, added);
    }
  }

  /**
   * A range from far to the west measures x. Between them the rows take each way to the gain: from
   * the particles' covariances, from the filter's update, over several tiles, and from points.
   */
  @ParameterizedTest
  @CsvSource({
    "position, rao-blackwell, 48, 0.1",
    "range, guided, 32, 0.5",
    "range, guided, 17000, 0.5",
    "position, bootstrap, 17000, 5"
  })
  void thePublishedVarianceIsThatOfTheFiltersError(
      String type, String method, int particles, double percent) {
    Feed feed =
        new Feed(
            """
            motion: {model: constant-velocity, q: %s, initial-speed: 1}
            filter: {method: %s, particles: %d}
            sensors:
              start: {type: position, sigma: 10, noise: gaussian}
              s: {type: %s, sigma: %s, noise: gaussian, slow-error: %s, slow-error-time: %ss}
            """
                .formatted(Q, method, particles, type, SIGMA, SLOW, CORRELATION_SECONDS));
    feed.read(0, "sensor", "start", "x", 0, "y", 0);
    Exact exact = new Exact();
    double time = 0;
    for (int k = 0; k < 60; k++) {
      double seconds = 0.25 * (1 + k % 5);
      time += seconds;
      exact.step(seconds);
      Estimate estimate =
          type.equals("range")
              ? feed.read(time, "sensor", "s", "range", 1e5, "sensor_x", -1e5, "sensor_y", 0)
              : feed.read(time, "sensor", "s", "x", 0, "y", 0);
      if (k >= 30) {
        assertThat(estimate.cov().xx()).isCloseTo(exact.actual[0][0], withinPercentage(percent));
      }
    }
    assertThat(exact.actual[0][0]).isGreaterThan(5 * exact.believed[0][0]);
  }

  /** Two beacons leave mirror images 60 m apart, until a third is heard. */
  @Test
  void whatSlowErrorsAddFallsWithTheCovarianceWhenAPeakIsRuledOut() {
    double[][] beacons = {{0, 0}, {40, 0}, {20, 60}};
    for (int seed = 1; seed <= 20; seed++) {
      Random random = new Random(seed);
      Feed feed =
          new Feed(
              """
              motion: {model: constant-velocity, q: 0.001, initial-speed: 0.2}
              sensors: {s: {type: range, sigma: 0.5, slow-error: 0.5}}
              """,
              "filter.seed=" + seed);
      for (int k = 0; k < 30; k++) {
        double[] at = beacons[k < 20 ? k % 2 : k % 3];
        double range = Math.hypot(10 - at[0], 30 - at[1]) + 0.5 * random.nextGaussian();
        Observation observation =
            Feed.observation(k / 4.0, "range", range, "sensor_x", at[0], "sensor_y", at[1]);
        Estimate estimate = (Estimate) feed.track.accept(observation);
        if (k > 23) {
          assertThat(Math.sqrt(estimate.cov().xx() + estimate.cov().yy())).isBetween(0.5, 2.0);
        }
      }
    }
  }
}
