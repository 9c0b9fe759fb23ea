package io.spoor.smoothing;

import static org.assertj.core.api.Assertions.assertThat;

import io.spoor.config.Settings;
import io.spoor.geo.Frame;
import io.spoor.geo.Position;
import io.spoor.geo.Vector3;
import io.spoor.simulation.Scenario;
import io.spoor.simulation.Simulator;
import io.spoor.simulation.Simulator.Sample;
import io.spoor.track.Estimate;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Every motion, sensor, frame and number of dimensions appears at least once. All are seeded. */
class SmoothingCoverageTest {
  private record Score(double coverage, double meanError) {
    static Score of(List<Estimate> estimates, Map<String, Position> truth) {
      double inside = 0;
      double errors = 0;
      for (Estimate estimate : estimates) {
        Vector3 e =
            Frame.at(new Position(estimate.geodetic(), estimate.x(), estimate.y(), 0))
                .offsetOf(truth.get(estimate.id() + estimate.timeMicros()));
        Estimate.Covariance c = estimate.cov();
        double squaredMahalanobis =
            (e.x() * e.x() * c.yy() - 2 * e.x() * e.y() * c.xy() + e.y() * e.y() * c.xx())
                / (c.xx() * c.yy() - c.xy() * c.xy());
        inside += squaredMahalanobis <= 5.991 ? 1 : 0;
        errors += e.horizontal().length();
      }
      return new Score(inside / estimates.size(), errors / estimates.size());
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          random-walk, q: 25 | position, sigma: 10 | local | 100d
          constant-velocity, q: 0.5 | position, sigma: 10, noise: student-t | geodetic | 5s
          constant-acceleration, q: 0.01 | position, sigma: {position: 10, speed: 0.5, course: 5} | local | 100d
          turn, q: 0.1 | position, sigma: 10 | geodetic | 100d
          switching, q: 0.5 | position, sigma: 10 | local | 100d
          switching, q: 0.5 | range, sigma: 2 | local | 5s
          constant-velocity, q: 0.5 | bearing, sigma: 1 | geodetic | 100d
          constant-velocity, q: 0.5 | rssi, sigma: 2, rssi-at-1m: -40, path-loss: 2.5 | local | 100d
          constant-velocity, q: 0.5 | position, sigma: 5}, wheels: {type: odometry | local | 100d
          constant-velocity, q: 0.5 | tdoa, sigma: 2 | local | 100d
          constant-velocity, q: 0.5 | position, sigma: 5, slow-error: 5, slow-error-time: 20s | local | 100d
          constant-velocity, q: 0.5 | position, sigma: 0.3, noise: gaussian, latency: 10.5s | local | 100d
          switching, q: 0.5 | position, sigma: 3, latency: 400ms | geodetic | 5s
          turn, q: 0.1 | range, sigma: 2, latency: 3s | local | 100d
          random-walk, q: 25 | position, sigma: 1, latency: 2.5s | local | 10s
          constant-velocity, q: 0.5, dimensions: 3 | radar, sigma: {range: 10, bearing: 0.5, elevation: 0.5} | geodetic | 100d
          """)
  void ellipsesHoldTheTruthAsOftenAsTheySayAndTheErrorFalls(
      String motion, String sensor, String frame, String lag) {
    String yaml =
        "frame: %s\nmotion: {initial-speed: 5, model: %s}\nsensors: {s: {type: %s}}\nsmoothing: {lag: %s}"
            .formatted(frame, motion, sensor, lag);
    List<Sample> samples =
        new Simulator(Settings.parse(yaml).track(), new Scenario(100, 60, Duration.ofSeconds(1), 7))
            .stream().toList();
    Map<String, Position> truth = new HashMap<>();
    samples.forEach(s -> truth.put(s.truth().id() + s.truth().timeMicros(), s.truth().position()));

    Smoothing run = Smoothing.of(yaml, samples.stream().map(Sample::observation).toList());

    Score smoothed = Score.of(run.smoothed(), truth);
    assertThat(run.smoothed()).hasSameSizeAs(samples);
    assertThat(smoothed.coverage()).isBetween(0.90, 0.98);
    assertThat(smoothed.meanError()).isLessThan(0.95 * Score.of(run.filtered(), truth).meanError());
  }
}
