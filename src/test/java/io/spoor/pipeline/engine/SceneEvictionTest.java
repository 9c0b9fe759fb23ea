package io.spoor.pipeline.engine;

import static org.assertj.core.api.Assertions.assertThat;

import io.spoor.config.Settings;
import io.spoor.track.TrackFactory;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Two scenes that each send a scan of 100 rows a second. */
class SceneEvictionTest {
  private static final long TIMEOUT = 80;
  private static final long YEAR = 365L * 24 * 3600;

  private static final TrackFactory TRACKS =
      new TrackFactory(
          Settings.parse(
                  "{tracks: {timeout: 80s, max-lateness: 0s}, sensors: {lidar: {sigma: 1, anonymous: true}}}")
              .track());

  private final KeyedState.Factory states = ExtraOutputs.NONE.states(TRACKS);
  private final TrackTable table = new TrackTable("test", TRACKS.spec(), null);

  /** For each evicted scene, the time of the scan that evicted it. */
  private final Map<String, Long> evicted = new HashMap<>();

  private void scan(String scene, long second) {
    long micros = (YEAR + second) * 1_000_000;
    for (int row = 0; row < 100; row++) {
      TrackEntry entry = table.find(scene);
      table.touch(
          entry != null ? entry : table.add(scene, states.create(scene), micros, 0), micros);
      table.advanceClock(0, 0).forEach(silent -> evicted.put(silent.key, second));
    }
  }

  @ParameterizedTest
  @ValueSource(longs = {0, YEAR, -YEAR})
  void oneSceneEvictsAnotherAfterItsTimeoutWhateverTheirClocksDifferBy(long difference) {
    for (int second = 0; second < 500; second++) {
      scan("north", second);
      if (second <= 203) {
        scan("south", second + difference);
      }
    }
    assertThat(evicted).containsOnlyKeys("south");
    assertThat(evicted.get("south") - 203).isBetween(TIMEOUT, TIMEOUT * 5 / 4 + 1);
  }

  @ParameterizedTest
  @ValueSource(longs = {TIMEOUT / 2, 2 * TIMEOUT, YEAR, -TIMEOUT / 2, -2 * TIMEOUT, -YEAR})
  void aScanWithAWrongTimeEvictsNothing(long error) {
    for (int second = 0; second < 500; second++) {
      scan("north", second % 37 == 0 ? second + error : second);
      if (second % 70 == 0) {
        scan("south", second);
      }
    }
    assertThat(evicted).isEmpty();
  }

  @Test
  void aSceneThatReturnsAloneFromAnOutageEvictsTheOther() {
    for (int second = 0; second < 100 + 2 * TIMEOUT; second++) {
      scan("north", second < 100 ? second : YEAR + second);
      if (second < 100) {
        scan("south", second);
      }
    }
    assertThat(evicted).containsOnlyKeys("south");
  }
}
