package io.spoor.track;

import io.spoor.model.Frame;
import io.spoor.model.Observation;
import io.spoor.model.Place;
import io.spoor.model.Sensor;
import org.jspecify.annotations.Nullable;

/** What can be said of a record without its track. */
sealed interface Screening {
  record Failed(Refusal refusal) implements Screening {}

  /** A record that its sensor can read; {@code anchor} is the place that it names, if any. */
  record Passed(Observation observation, Sensor sensor, @Nullable Place anchor)
      implements Screening {
    /** Where a track that begins with this record is centred; null if none can. */
    @Nullable Place birthplace() {
      return anchor != null ? anchor : sensor.home();
    }

    boolean suits(Frame frame) {
      return anchor == null || anchor.geodetic() == frame.geodetic();
    }
  }
}
