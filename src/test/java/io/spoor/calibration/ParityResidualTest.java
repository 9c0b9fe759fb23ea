package io.spoor.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ParityResidualTest {
  private static ParityResidual fit(Residual... residuals) {
    ParityResidual parity = new ParityResidual();
    for (Residual residual : residuals) {
      parity.add(residual);
    }
    return parity;
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void anErrorOfThePositionLeavesNothing(int dimensions) {
    Random random = new Random(1);
    Residual[] residuals = new Residual[8];
    for (int j = 0; j < residuals.length; j++) {
      double[] h = {random.nextGaussian(), random.nextGaussian(), random.nextGaussian()};
      residuals[j] = Residual.of(h[0] - 2 * h[1] + (dimensions - 2) * h[2], h, dimensions);
    }
    for (Residual residual : residuals) {
      assertThat(fit(residuals).of(residual)).isCloseTo(0, within(0.01));
    }
  }

  @Test
  void twoOppositeSourcesShareTheErrorOfOneAndCannotCheckAThirdAcrossThem() {
    Residual west = new Residual(1, 3, 0, 0);
    Residual east = new Residual(0, -3, 0, 0);
    Residual south = new Residual(1, 0, 3, 0);
    ParityResidual parity = fit(west, east, south);
    assertThat(parity.of(west)).isCloseTo(0.5, within(0.001));
    assertThat(parity.of(east)).isCloseTo(0.5, within(0.001));
    assertThat(parity.of(south)).isNaN();
  }
}
