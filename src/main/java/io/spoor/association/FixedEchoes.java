package io.spoor.association;

import io.spoor.geo.PlaneGaussian;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Recognises false detections that recur in one place: a rock that the waves uncover, or a poster
 * that a camera takes for a person. Such an echo keeps a track alive, but it differs from an object
 * that stands still in being detected much less often than the objects that move. Its track goes on
 * taking its detections, and has no estimates. A scene in which nothing has moved has no echoes.
 */
final class FixedEchoes {
  /** An echo is detected less than this many times as often as a moving object. */
  private static final double MAX_RATIO = 0.8;

  /** A shorter stay proves nothing. A track that came from elsewhere may just have been hidden. */
  private static final double MIN_SCANS = 10;

  private static final double MIN_SCANS_AFTER_MOVE = 40;

  /** These scans without a hit keep the moving objects' rate low until it is well known. */
  private static final double PRIOR_SCANS = 3;

  private static final double MEMORY_SCANS = 1000;

  /** One long stay counts as no more scans than this towards that rate. */
  private static final double MAX_SCANS_PER_MOVE = 20;

  private static final double MIN_HITS_TO_REMEMBER = 2.5;
  private static final int MAX_REMEMBERED = 256;

  /** The hits and scans of the tracks that have moved on. Its place means nothing. */
  private final Dwell moving;

  /**
   * Where tracks ended that had never moved, oldest first. An echo may pause for longer than a
   * track lasts.
   */
  private final Deque<Dwell> remembered = new ArrayDeque<>();

  FixedEchoes(int sensors) {
    moving = new Dwell(0, 0, true, sensors);
  }

  /** Takes note of a track that has left the place of its dwell, and begins its next. */
  void moved(SceneTrack track) {
    Dwell dwell = track.dwell;
    if (isEcho(dwell)) {
      remember(dwell);
    } else if (track.id != null) {
      for (int sensor = 0; sensor < dwell.scans.length; sensor++) {
        double weight = Math.min(1, MAX_SCANS_PER_MOVE / dwell.scans[sensor]);
        double kept = 1 - weight * dwell.scans[sensor] / MEMORY_SCANS;
        moving.hits[sensor] = kept * moving.hits[sensor] + weight * dwell.hits[sensor];
        moving.scans[sensor] = kept * moving.scans[sensor] + weight * dwell.scans[sensor];
      }
    }
    track.dwell = new Dwell(track.position.x(), track.position.y(), true, dwell.scans.length);
  }

  /** Takes note of a track that was dropped. */
  void ended(SceneTrack track) {
    if (!track.dwell.afterMove || isEcho(track.dwell)) {
      remember(track.dwell);
    }
  }

  private void remember(Dwell dwell) {
    double hits = 0;
    for (double ofSensor : dwell.hits) {
      hits += ofSensor;
    }
    if (hits >= MIN_HITS_TO_REMEMBER) {
      remembered.addLast(dwell);
      if (remembered.size() > MAX_REMEMBERED) {
        remembered.removeFirst();
      }
    }
  }

  /** Gives a track that is about to be confirmed the counts of earlier tracks at its place. */
  void recall(SceneTrack track, PlaneGaussian detection) {
    for (Iterator<Dwell> all = remembered.iterator(); all.hasNext(); ) {
      Dwell earlier = all.next();
      if (earlier.contains(detection, detection)) {
        track.dwell.add(earlier);
        all.remove();
      }
    }
  }

  /** Whether it has reported no id, and is an echo by its dwell. */
  boolean isEcho(SceneTrack track) {
    return track.label == null && isEcho(track.dwell);
  }

  /**
   * Whether one sensor's hits fall short by a binomial standard deviation, and no sensor's suffice.
   */
  private boolean isEcho(Dwell dwell) {
    double minScans = dwell.afterMove ? MIN_SCANS_AFTER_MOVE : MIN_SCANS;
    boolean tooRare = false;
    for (int sensor = 0; sensor < dwell.scans.length; sensor++) {
      double rate = MAX_RATIO * moving.hits[sensor] / (moving.scans[sensor] + PRIOR_SCANS);
      double expected = rate * dwell.scans[sensor];
      if (dwell.hits[sensor] > Math.max(1, expected)) {
        return false;
      }
      double sigma = Math.sqrt(expected * (1 - rate));
      tooRare |= dwell.scans[sensor] > minScans && dwell.hits[sensor] < expected - sigma;
    }
    return tooRare;
  }

  int bytes() {
    return Integer.BYTES + (1 + remembered.size()) * Dwell.bytes(moving.hits.length);
  }

  void write(ByteBuffer out) {
    moving.write(out);
    out.putInt(remembered.size());
    remembered.forEach(dwell -> dwell.write(out));
  }

  /** Fills a new instance. See {@link Dwell#read}. */
  void read(ByteBuffer in, List<@Nullable SceneSensor> stored) {
    moving.add(Dwell.read(in, stored, moving.hits.length));
    for (int left = SceneFormat.count(in); left > 0; left--) {
      remembered.add(Dwell.read(in, stored, moving.hits.length));
    }
  }
}
