package io.spoor.filter;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FourParticlesTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 7, 33})
  void aParticleWithAllOfTheWeightIsFoundWhereverItIs(int count) {
    float[] indices = new float[count];
    IntStream.range(0, count).forEach(i -> indices[i] = i);
    for (int heavy = 0; heavy < count; heavy++) {
      float[] weights = new float[count];
      weights[heavy] = 1;
      assertThat(FourParticles.of(weights, count).mean(indices)).isEqualTo(heavy);
    }
  }

  @Test
  void theMeanIsWeighted() {
    float[] weights = {0.125f, 0.25f, 0.125f, 0.25f, 0, 0, 0.25f, 0};
    float[] values = {4, 99, 8, 99, 99, 99, 2, 99};
    assertThat(FourParticles.of(weights, 8).mean(values)).isEqualTo(4);
  }
}
