package io.spoor.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SurveyedAmplitudeTest {
  /**
   * A fit of two coordinates leaves (n - 2) / n of a slow error's variance in the residuals. The
   * amplitude has a standard error of about 3%.
   */
  @ParameterizedTest
  @ValueSource(ints = {3, 4, 12})
  void aSlowErrorOfHalfASigmaIsLearntAsThat(int receivers) {
    Random random = new Random(1);
    ResidualCorrelation correlation = ResidualCorrelation.NONE;
    for (int k = 0; k < 1000; k++) {
      double slow = 0.5 * Math.sqrt((receivers - 2.0) / receivers) * random.nextGaussian();
      double previous = slow + 0.2 * random.nextGaussian();
      correlation = correlation.plus(previous, previous, slow + 0.2 * random.nextGaussian());
    }
    assertThat(correlation.surveyedAmplitude(receivers)).isCloseTo(0.5, withinPercentage(10));
  }
}
