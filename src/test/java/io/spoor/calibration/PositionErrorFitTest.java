package io.spoor.calibration;

import static io.spoor.calibration.PositionErrorFit.parityResidual;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PositionErrorFitTest {
  private static ErrorSource source(long timeMicros, double residual, double... gradient) {
    return ErrorSource.of(0, 0, timeMicros, residual, gradient, gradient.length);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void anErrorOfThePositionLeavesNothing(int dimensions) {
    Random random = new Random(1);
    ErrorSource[] sources = new ErrorSource[8];
    for (int j = 0; j < sources.length; j++) {
      double[] h = {random.nextGaussian(), random.nextGaussian(), random.nextGaussian()};
      sources[j] =
          ErrorSource.of(0, j, 0, h[0] - 2 * h[1] + (dimensions - 2) * h[2], h, dimensions);
    }
    for (ErrorSource source : sources) {
      assertThat(parityResidual(source, sources, 0)).isCloseTo(0, within(0.01));
    }
  }

  @Test
  void twoOppositeSourcesShareTheErrorOfOneAndCannotCheckAThirdAcrossThem() {
    ErrorSource west = source(0, 1, 3, 0);
    ErrorSource east = source(0, 0, -3, 0);
    ErrorSource south = source(0, 1, 0, 3);
    ErrorSource[] all = {west, east, south};
    assertThat(parityResidual(west, all, 0)).isCloseTo(0.5, within(0.001));
    assertThat(parityResidual(east, all, 0)).isCloseTo(0.5, within(0.001));
    assertThat(parityResidual(south, all, 0)).isNaN();
  }

  @Test
  void aSourceOutsideTheWindowOrWithoutAResidualChecksNothing() {
    ErrorSource west = source(0, 1, 3, 0);
    ErrorSource[] all = {west, source(11, 0, -3, 0), source(0, Double.NaN, -3, 0)};
    assertThat(parityResidual(west, all, 10)).isNaN();
    assertThat(parityResidual(west, all, 11)).isCloseTo(0.5, within(0.001));
  }
}
