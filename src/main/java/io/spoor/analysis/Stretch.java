package io.spoor.analysis;

import io.spoor.model.Observation;
import io.spoor.model.SensorSpec;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Readings of one object that are filtered on their own. The first starts the track, and each of
 * the others is scored.
 *
 * @param before the readings that led up to these
 * @param opener if the first reading is a {@link Pilot}'s summary, the sensor that reads it
 */
record Stretch(List<Observation> before, List<Observation> readings, @Nullable SensorSpec opener) {
  static Stretch of(List<Observation> readings) {
    return new Stretch(List.of(), readings, null);
  }

  int scored() {
    return readings.size() - 1;
  }

  static int scored(List<Stretch> stretches) {
    return stretches.stream().mapToInt(Stretch::scored).sum();
  }
}
