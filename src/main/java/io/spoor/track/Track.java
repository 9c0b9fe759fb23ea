package io.spoor.track;

import io.spoor.model.Observation;
import io.spoor.model.Place;
import java.util.List;

/** One object's life. Any thread may use a track, but only one at a time. */
public final class Track {
  Track() {}

  /** Takes the track's next record. Never throws for a bad one. */
  public Outcome accept(Observation observation) {
    throw new UnsupportedOperationException();
  }

  /** Whether every record so far was refused, so that there is nothing to keep. */
  public boolean isEmpty() {
    throw new UnsupportedOperationException();
  }

  /** Equally likely draws of the position, for display. Leaves the track as it is. */
  public List<Place> cloud(int count) {
    throw new UnsupportedOperationException();
  }

  /** A track that goes on independently of this one, for another thread to look at. */
  public Track copy() {
    throw new UnsupportedOperationException();
  }

  /** The whole state, for {@link Tracker#restore}. It starts with its own format version. */
  public byte[] save() {
    throw new UnsupportedOperationException();
  }
}
