package io.spoor.web.report;

import io.spoor.track.Estimate;
import io.spoor.web.page.DisplayedObservation;
import io.spoor.web.page.PagePayload;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;

/** The estimates of one id that the map draws: evenly thinned, and always with the last one. */
final class SampledTrack {
  /**
   * An estimate and its observation.
   *
   * @param segment changes when the track starts or restarts, where its line must break
   */
  private record Point(Estimate estimate, DisplayedObservation observation, int segment) {
    Point with(Estimate other) {
      return new Point(other, observation, segment);
    }
  }

  private final ThinnedList<Point> points;
  private Estimate last;
  private int segment;
  private long smoothedCount;

  SampledTrack(Estimate first, int capacity) {
    points = new ThinnedList<>(capacity);
    last = first;
  }

  void add(Estimate estimate, Supplier<DisplayedObservation> observation) {
    if (estimate.status() == Estimate.Status.STARTED
        || estimate.status() == Estimate.Status.RESTARTED) {
      segment++;
    }
    last = estimate;
    points.offer(() -> new Point(estimate, observation.get(), segment));
  }

  /** Replaces the oldest estimate that has not been replaced yet. */
  void replaceNext(Estimate smoothed) {
    long index = smoothedCount++;
    if (index % points.stride() == 0) {
      int kept = (int) (index / points.stride());
      points.kept().set(kept, points.kept().get(kept).with(smoothed));
    }
    if (smoothedCount == points.offered()) {
      last = smoothed;
    }
  }

  void limitTo(int capacity) {
    points.limitTo(capacity);
  }

  int size() {
    return points.kept().size();
  }

  /** The number of {@link #rows}. */
  int rowCount() {
    return size() + (isLastKept() ? 0 : 1);
  }

  private boolean isLastKept() {
    return (points.offered() - 1) % points.stride() == 0;
  }

  Estimate last() {
    return last;
  }

  /** The rows that {@code report-data.js} reads. */
  List<List<Object>> rows() {
    List<Point> all = new ArrayList<>(points.kept());
    if (!isLastKept()) {
      all.add(new Point(last, DisplayedObservation.NONE, segment));
    }
    return all.stream()
        .map(
            point ->
                Arrays.<Object>asList(
                    PagePayload.state(point.estimate),
                    PagePayload.observation(point.observation, point.estimate.geodetic()),
                    point.estimate.statusCode(),
                    Math.round(point.estimate.ess()),
                    point.estimate.particles(),
                    point.segment))
        .toList();
  }
}
