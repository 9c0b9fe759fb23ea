package io.spoor.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.spoor.track.Estimate;
import io.spoor.track.Feed;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** On a linear Gaussian track the Kalman filter is exact, so every method must agree with it. */
class KalmanAgreementTest {
  private static final double Q = 2;
  private static final double SIGMA = 10;
  private static final double SPEED = 3;
  private static final String LINEAR =
      """
      motion: {model: constant-velocity, q: 2, initial-speed: 3}
      sensors: {gps: {type: position, sigma: 10, noise: gaussian}}
      """;

  /** One axis of the exact filter, in double precision. */
  private static final class Kalman {
    double x;
    double v;
    double xx = SIGMA * SIGMA;
    double xv;
    double vv = SPEED * SPEED;

    /** Draws a reading from the prediction, takes it, and returns it with its log density. */
    double[] step(double t, Random random) {
      x += v * t;
      xx += 2 * t * xv + t * t * vv + Q * t * t * t / 3;
      xv += t * vv + Q * t * t / 2;
      vv += Q * t;
      double s = xx + SIGMA * SIGMA;
      double miss = Math.sqrt(s) * random.nextGaussian();
      double reading = x + miss;
      x += xx / s * miss;
      v += xv / s * miss;
      vv -= xv * xv / s;
      xv *= SIGMA * SIGMA / s;
      xx *= SIGMA * SIGMA / s;
      return new double[] {reading, -0.5 * (miss * miss / s + Math.log(2 * Math.PI * s))};
    }
  }

  /** The tolerance is a share of the posterior's spread, and in nats for the log-likelihood. */
  private static void compare(Feed feed, double tolerance, double... steps) {
    Random random = new Random(4);
    Kalman east = new Kalman();
    Kalman north = new Kalman();
    assertThat(feed.fix(0, 0, 0).logLikelihood()).isNaN();
    double time = 0;
    for (double step : steps) {
      time += step;
      double[] x = east.step(step, random);
      double[] y = north.step(step, random);
      Estimate estimate = feed.fix(time, x[0], y[0]);
      assertThat(estimate.x()).isCloseTo(east.x, within(tolerance * Math.sqrt(east.xx)));
      assertThat(estimate.y()).isCloseTo(north.x, within(tolerance * Math.sqrt(north.xx)));
      assertThat(estimate.vx()).isCloseTo(east.v, within(tolerance * Math.sqrt(east.vv)));
      assertThat(estimate.cov().xx()).isCloseTo(east.xx, within(tolerance * east.xx));
      assertThat(estimate.cov().yy()).isCloseTo(north.xx, within(tolerance * north.xx));
      assertThat(estimate.cov().xy()).isCloseTo(0, within(tolerance * east.xx));
      assertThat(estimate.logLikelihood()).isCloseTo(x[1] + y[1], within(tolerance));
    }
  }

  /** The bootstrap's tolerance is over five standard errors at the least ESS that it reaches. */
  @ParameterizedTest
  @CsvSource({
    "bootstrap, 0, 400000, 0.1", "bootstrap, 0.5, 100000, 0.06", "bootstrap, 1, 100000, 0.06",
    "guided, 0, 50, 1e-4", "guided, 0.5, 50, 1e-4", "guided, 1, 50, 1e-4",
    "rao-blackwell, 0, 50, 1e-4", "rao-blackwell, 0.5, 16430, 1e-4", "rao-blackwell, 1, 50, 1e-4"
  })
  void everyMethodGivesTheExactPosterior(String method, double below, int n, double tolerance) {
    Feed feed =
        new Feed(
            LINEAR,
            "filter.method=" + method,
            "filter.resample-below=" + below,
            "filter.particles=" + n);
    compare(feed, tolerance, 1, 0.25, 2, 0, 1.5, 1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"stratified", "residual", "multinomial"})
  void soDoesEveryResampler(String resampler) {
    Feed feed =
        new Feed(
            LINEAR,
            "filter.method=bootstrap",
            "filter.resample-below=1",
            "filter.particles=100000",
            "filter.resampler=" + resampler);
    compare(feed, 0.06, 1, 0.25, 2, 0, 1.5, 1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"guided", "rao-blackwell"})
  void singlePrecisionSurvivesAGapOf38Minutes(String method) {
    compare(
        new Feed(LINEAR, "filter.method=" + method), 3e-3, 1, 1, 38 * 60, 1, 1, 0.001, 38 * 60, 1);
  }

  @Test
  void weightsDegenerateWithoutResampling() {
    for (String below : new String[] {"0", "0.5"}) {
      Feed feed = new Feed(LINEAR, "filter.method=bootstrap", "filter.resample-below=" + below);
      double leastEss = 1024;
      boolean resampled = false;
      for (int t = 0; t < 40; t++) {
        Estimate estimate = feed.fix(t, 2.0 * t, 0);
        leastEss = Math.min(leastEss, estimate.ess());
        resampled |= estimate.resampled();
        assertThat(estimate.resampled())
            .isEqualTo(estimate.ess() < 1024 * Double.parseDouble(below));
      }
      assertThat(resampled).isEqualTo(!below.equals("0"));
      assertThat(leastEss).isBetween(resampled ? 200.0 : 1.0, resampled ? 512.0 : 2.0);
    }
  }

  @Test
  void aThresholdOfOneResamplesEvenEqualWeights() {
    assertThat(new Feed(LINEAR, "filter.resample-below=1").sail(0, 3).resampled()).isTrue();
  }
}
