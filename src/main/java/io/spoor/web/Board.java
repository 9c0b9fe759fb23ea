package io.spoor.web;

import io.spoor.format.Text;
import io.spoor.model.Observation;
import io.spoor.pipeline.TrackListener;
import io.spoor.track.Estimate;
import io.spoor.track.TrackSpec;
import java.util.Collection;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The newest estimate of every live track, and the recent past of the few that are watched. The
 * lanes write to it for every record, so a write is one look-up and a copy of some numbers.
 */
final class Board implements TrackListener {
  /** So many are watched unasked, so that a small fleet has its trails when the page opens. */
  static final int WATCHED_FROM_BIRTH = 32;

  static final int MAX_WATCHED = 256;

  private final TrackSpec spec;
  private final Map<String, Mark> marks = new ConcurrentHashMap<>();

  /** The one that was looked at longest ago comes first. */
  private final Map<String, Mark> watched = new LinkedHashMap<>(16, 0.75f, true);

  Board(TrackSpec spec) {
    this.spec = spec;
  }

  @Override
  public void estimated(Observation observation, Estimate estimate) {
    Mark mark = marks.get(estimate.id());
    if (mark == null) {
      mark = new Mark(estimate);
      marks.put(mark.id(), mark);
      if (marks.size() <= WATCHED_FROM_BIRTH) {
        watch(mark);
      }
    }
    if (mark.set(estimate)) {
      mark.remember(new Mark.Moment(estimate, Sighting.of(observation, estimate, spec)));
    }
  }

  @Override
  public void ended(String id) {
    marks.remove(id);
    synchronized (watched) {
      watched.remove(id);
    }
  }

  /** Keeps the track's history from now on, until enough others have been looked at. */
  void watch(Mark mark) {
    synchronized (watched) {
      watched.put(mark.id(), mark);
      mark.keepHistory(true);
      if (watched.size() > MAX_WATCHED) {
        Iterator<Mark> oldest = watched.values().iterator();
        oldest.next().keepHistory(false);
        oldest.remove();
      }
    }
  }

  Collection<Mark> all() {
    return marks.values();
  }

  Optional<Mark> find(String id) {
    return Optional.ofNullable(marks.get(id));
  }

  static Refused noSuchTrack(String id) {
    return new Refused(
        404,
        "This instance has no track %s. It may have ended, or be on another instance's partition."
            .formatted(Text.quote(id)));
  }
}
