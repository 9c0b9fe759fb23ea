package io.spoor.track;

import io.spoor.filter.CloudFormat;
import io.spoor.filter.GateResult;
import io.spoor.filter.PosteriorSummary;
import io.spoor.model.Field;
import io.spoor.model.Observation;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Notices that a track has lost its object, and finds the object again.
 *
 * <p>It keeps a window of recent observations, which begins at the oldest outlier whose source has
 * not agreed with the track since. A <i>source</i> is one sensor at one position, measuring one set
 * of fields. When the window holds enough outliers, a candidate track is started from them. The
 * candidate replaces the track if it passes a likelihood-ratio test over those observations.
 *
 * <p>Time differences are an exception. One obstructed anchor spoils every pair that it is in, and
 * a few spoilt pairs always agree on some position. So for them the window is simply the latest
 * observations, and it needs well more outliers than the position has coordinates. A young track,
 * though, may have settled far away, where half of the pairs agree. It needs only half of the
 * window to be outliers, and its candidate may have a third as many.
 */
final class TrackLossDetector {
  /** This many outliers are worth trying a candidate. */
  private static final int MIN_OUTLIERS = 4;

  /** The window needed where inliers come between the outliers: some sources may still agree. */
  private static final int MIN_MIXED_WINDOW = 8;

  private static final int MAX_WINDOW = 12;

  /** A full window that spans more than this drops its oldest entry, whatever its source. */
  private static final long MAX_SPAN_MICROS = 60_000_000;

  /** A candidate is precise if its standard deviation is within three times the track's. */
  private static final double MAX_VARIANCE_RATIO = 9;

  /** It is elsewhere if its squared distance from the track is this many times its variance. */
  private static final double MIN_SQUARED_SEPARATION = 6;

  /** Where outliers are common, a candidate is tried very often, and must win by 150 to 1. */
  private static final double MIN_LOG_RATIO_WITH_OUTLIERS = 5;

  private record Entry(Observation observation, boolean outlier, double logLikelihood) {
    boolean isDifference() {
      return observation.has(Field.TDOA)
          && (observation.has(Field.REFERENCE_X) || observation.has(Field.REFERENCE_LAT));
    }

    boolean hasSourceOf(Entry other) {
      for (Field field : Field.values()) {
        boolean differs =
            field.locatesSensor()
                ? Double.compare(observation.get(field), other.observation.get(field)) != 0
                : observation.has(field) != other.observation.has(field);
        if (differs) {
          return false;
        }
      }
      return Objects.equals(observation.sensor(), other.observation.sensor());
    }
  }

  private List<Entry> window = List.of();

  /** How many outliers in a row can restart a track. A young track needs fewer. */
  static int outliersNeeded(int inliers) {
    return Math.max(2, Math.min(MIN_OUTLIERS, inliers));
  }

  /** Adds an observation, with the log-likelihood that the track gave it. */
  void add(Observation observation, boolean outlier, double logLikelihood) {
    if (window.isEmpty() && !outlier) {
      return;
    }
    Entry added = new Entry(observation, outlier, logLikelihood);
    List<Entry> entries = new ArrayList<>(window);
    if (!outlier && !added.isDifference()) {
      entries.removeIf(entry -> entry.outlier && entry.hasSourceOf(added));
    }
    entries.add(added);
    if (entries.size() > MAX_WINDOW) {
      entries.remove(entries.stream().allMatch(Entry::isDifference) ? 0 : indexToDrop(entries));
    }
    window = entries.stream().dropWhile(entry -> !entry.outlier).toList();
  }

  /**
   * Chooses so that a busy source cannot crowd out the others: first an entry that newer ones of
   * its source make redundant, then the oldest inlier, and last the oldest entry.
   */
  private static int indexToDrop(List<Entry> entries) {
    long span =
        entries.get(MAX_WINDOW).observation.timeMicros() - entries.get(0).observation.timeMicros();
    if (span > MAX_SPAN_MICROS) {
      return 0;
    }
    for (int i = 0; i < MAX_WINDOW; i++) {
      Entry entry = entries.get(i);
      long newer = entries.stream().skip(i + 1).filter(entry::hasSourceOf).count();
      if (newer >= (entry.outlier ? MIN_OUTLIERS : 1)) {
        return i;
      }
    }
    for (int i = 1; i < MAX_WINDOW; i++) {
      if (!entries.get(i).outlier) {
        return i;
      }
    }
    return 0;
  }

  /**
   * Returns a candidate that should replace the track, or null if the track should continue.
   *
   * @param inliers how many observations the track rests on
   * @param current the track's latest posterior
   */
  @Nullable TrackHypothesis reacquire(TrackFactory factory, int inliers, PosteriorSummary current) {
    int needed = outliersNeeded(inliers);
    int run = trailingOutliers();
    TrackHypothesis candidate = null;
    int dimensions = factory.spec().motion().dimensions();
    if (window.stream().filter(Entry::outlier).allMatch(Entry::isDifference)) {
      int outliers = (int) window.stream().filter(Entry::outlier).count();
      boolean young = inliers < TrackState.MAX_INLIERS;
      boolean enough = outliers >= (young ? MAX_WINDOW / 2 : 2 * dimensions + 2);
      candidate = enough ? candidateFrom(factory, window, young ? outliers / 3 : 0) : null;
    } else if (run >= needed) {
      candidate = candidateFrom(factory, window.subList(window.size() - needed, window.size()), 0);
    } else if (suggestsPartialLoss(dimensions)) {
      candidate = candidateFrom(factory, window, 0);
    }
    if (candidate == null) {
      return null;
    }
    boolean nothingAgrees = run == MAX_WINDOW;
    return nothingAgrees || isPreciseOrElsewhere(candidate.result().summary(), current)
        ? candidate
        : null;
  }

  private int trailingOutliers() {
    int run = 0;
    while (run < window.size() && window.get(window.size() - 1 - run).outlier) {
      run++;
    }
    return run;
  }

  /**
   * Whether the track may be lost although some sources agree with it. One source alone cannot show
   * that while the others are enough to locate the object: it is then itself at fault.
   */
  private boolean suggestsPartialLoss(int dimensions) {
    return window.size() >= MIN_MIXED_WINDOW
        && window.stream().filter(Entry::outlier).count() >= MIN_OUTLIERS
        && !(countSources(true) == 1 && countSources(false) > dimensions);
  }

  /** How many sources have outliers in the window, or have inliers. */
  private int countSources(boolean outliers) {
    List<Entry> distinct = new ArrayList<>();
    for (Entry entry : window) {
      if (entry.outlier == outliers && distinct.stream().noneMatch(entry::hasSourceOf)) {
        distinct.add(entry);
      }
    }
    return distinct.size();
  }

  /** The ring from one obstructed range sensor is neither, and must not replace a good track. */
  private static boolean isPreciseOrElsewhere(PosteriorSummary candidate, PosteriorSummary track) {
    double variance = candidate.particleVariance();
    double distance = track.frame().offsetOf(candidate.frame().position()).length();
    return variance < MAX_VARIANCE_RATIO * track.particleVariance()
        || variance < distance * distance / MIN_SQUARED_SEPARATION;
  }

  /** A model that fails on a candidate rules it out. The track has been updated, and continues. */
  private static @Nullable TrackHypothesis candidateFrom(
      TrackFactory factory, List<Entry> entries, int maxOutliers) {
    try {
      return filterIfLikelier(factory, entries, maxOutliers);
    } catch (RuntimeException e) {
      factory.failures().log(e);
      return null;
    }
  }

  /**
   * A new track over these observations, if it has at most so many outliers, and they are likelier
   * than under the old one.
   */
  private static @Nullable TrackHypothesis filterIfLikelier(
      TrackFactory factory, List<Entry> entries, int maxOutliers) {
    int outliers = 0;
    TrackHypothesis candidate = null;
    double logLikelihoodRatio = 0;
    for (Entry entry : entries) {
      // A changed configuration may no longer accept a stored observation.
      if (!(factory.validate(entry.observation) instanceof Validation.Passed input)) {
        return null;
      }
      if (candidate == null) {
        if (input.startPosition() == null) {
          return null;
        }
        candidate = TrackHypothesis.start(factory, input);
      } else if (!input.fitsFrameOf(candidate.cloud())) {
        return null;
      } else {
        boolean outlier = candidate.update(input).gate() != GateResult.INLIER;
        if (outlier && ++outliers > maxOutliers) {
          return null;
        }
        // How far out an outlier of both tracks lies says nothing about either.
        logLikelihoodRatio +=
            outlier && entry.outlier ? 0 : candidate.result().logLikelihood() - entry.logLikelihood;
      }
    }
    return logLikelihoodRatio > (maxOutliers > 0 ? MIN_LOG_RATIO_WITH_OUTLIERS : 0)
        ? candidate
        : null;
  }

  int maxBytes() {
    int bytes = Integer.BYTES;
    for (Entry entry : window) {
      bytes += 1 + Double.BYTES + ObservationFormat.maxBytes(entry.observation);
    }
    return bytes;
  }

  void write(ByteBuffer out) {
    out.putInt(window.size());
    for (Entry entry : window) {
      out.put((byte) (entry.outlier ? 1 : 0)).putDouble(entry.logLikelihood);
      ObservationFormat.write(out, entry.observation);
    }
  }

  void read(ByteBuffer in, String id) {
    List<Entry> stored = new ArrayList<>();
    for (int left = CloudFormat.within(in.getInt(), 0, MAX_WINDOW); left > 0; left--) {
      boolean outlier = in.get() != 0;
      double logLikelihood = in.getDouble();
      stored.add(new Entry(ObservationFormat.read(in, id), outlier, logLikelihood));
    }
    window = List.copyOf(stored);
  }
}
