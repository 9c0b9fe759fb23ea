package io.spoor.montecarlo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ParetoTailTest {
  /** The fit to 600 weights is good to (1 + k) / sqrt(600): a false alarm in 16,000. */
  @ParameterizedTest
  @ValueSource(doubles = {0.2, 0.5, 1, 3})
  void theShapeOfParetoWeightsIsRecovered(double k) {
    double[] logs = Trials.random(8).doubles(40_000).map(u -> -k * Math.log1p(-u)).toArray();
    assertThat(ParetoTail.shape(logs)).isCloseTo(k, within(4 * (1 + k) / Math.sqrt(600)));
  }

  @Test
  void evenWeightsHaveNoTail() {
    assertThat(ParetoTail.shape(new double[1000])).isEqualTo(Double.NEGATIVE_INFINITY);
  }

  @Test
  void weightsThatSpanMoreThanADoubleHaveAHeavyOne() {
    double[] logs = Trials.random(8).doubles(1000).map(u -> 1e5 * u).toArray();
    assertThat(ParetoTail.shape(logs)).isGreaterThan(1);
  }
}
