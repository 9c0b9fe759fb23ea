package io.spoor.association;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ParallelLoopTest {
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void everyIterationRunsOnceAndTheFirstFailureIsThrown(boolean parallel) {
    int[] runs = new int[1001];
    assertThatThrownBy(
            () ->
                new ParallelLoop(parallel)
                    .forEach(
                        runs.length,
                        i -> {
                          runs[i]++;
                          if (i % 300 == 299) {
                            throw new IllegalStateException("at " + i);
                          }
                        }))
        .hasMessage("at 299");
    assertThat(runs).containsOnly(1);
  }
}
