package io.spoor.fit;

import static io.spoor.fit.SimulatedRecordings.LINEAR;
import static io.spoor.fit.SimulatedRecordings.exactLogLikelihood;
import static io.spoor.fit.SimulatedRecordings.observations;
import static io.spoor.fit.SimulatedRecordings.spec;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.spoor.model.Field;
import io.spoor.model.Observation;
import io.spoor.model.sensor.MeasurementNoise;
import io.spoor.model.sensor.SensorSpec;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class MeasurementSeriesTest {
  private static double logLikelihood(List<Observation> run, Field field, double q, double sigma) {
    MeasurementNoise.Scales gaussian = new MeasurementNoise(SensorSpec.GAUSSIAN).scales();
    return MeasurementSeries.of(run, field).stream()
        .mapToDouble(series -> series.logLikelihood(2, q, sigma, gaussian))
        .sum();
  }

  /** The two differ in their prior of the velocity, and in the allowance for gross errors. */
  @Test
  void positionFixesHaveTheKalmanFiltersLikelihoodRatio() {
    List<Observation> fixes = observations(spec(LINEAR), 1, 300, 1);
    double exact = exactLogLikelihood(fixes, 0.5, 2) - exactLogLikelihood(fixes, 5, 3);
    assertThat(exact).isGreaterThan(100);
    assertThat(logLikelihood(fixes, Field.X, 0.5, 2) - logLikelihood(fixes, Field.X, 5, 3))
        .isCloseTo(exact, within(2.0));
  }

  @Test
  void aBearingMayPassThroughNorth() {
    assertThat(logLikelihood(bearingsFrom(350), Field.BEARING, 0.01, 1))
        .isCloseTo(logLikelihood(bearingsFrom(10), Field.BEARING, 0.01, 1), within(1e-6));
  }

  private static List<Observation> bearingsFrom(double first) {
    return IntStream.range(0, 20)
        .mapToObj(
            k -> Observation.builder("a", k * 1_000_000L).set("bearing", (first + k) % 360).build())
        .toList();
  }
}
