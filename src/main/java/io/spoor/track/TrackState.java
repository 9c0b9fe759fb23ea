package io.spoor.track;

import io.spoor.filter.Cloud;
import io.spoor.model.odometry.OdometryHistory;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Everything that a {@link Track} remembers between observations, and so all that is stored. */
final class TrackState {
  /** No rule looks further, and the count is stored in a byte. */
  static final int MAX_INLIERS = Byte.MAX_VALUE;

  final DuplicateFilter duplicates = new DuplicateFilter();
  final List<TrackComponent> components;
  TimestampPolicy timestamps;
  TrackLossDetector lossDetector = new TrackLossDetector();

  /** How many observations that were neither late nor outliers the cloud rests on. */
  int inliers;

  /** Whether the cloud was rebuilt for another configuration, and no estimate has said so yet. */
  boolean rebuilt;

  /** The odometry that came when there was no position for it to move. */
  OdometryHistory earlyOdometry = OdometryHistory.EMPTY;

  private @Nullable Cloud cloud;

  /** What may have changed by the time that a model throws. The filter rolls back the particles. */
  record Snapshot(
      @Nullable Cloud cloud,
      int inliers,
      TimestampPolicy timestamps,
      TrackLossDetector lossDetector) {}

  TrackState(TrackFactory factory) {
    timestamps = new TimestampPolicy(factory);
    components = factory.newComponents();
  }

  boolean isEmpty() {
    return cloud == null;
  }

  Cloud cloud() {
    return Objects.requireNonNull(cloud, "the track is empty");
  }

  /** Continues from another cloud, to which the outliers of the old one do not apply. */
  void replaceCloud(Cloud replacement, int itsInliers) {
    cloud = replacement;
    inliers = itsInliers;
    earlyOdometry = OdometryHistory.EMPTY;
    lossDetector = new TrackLossDetector();
  }

  Snapshot snapshot() {
    return new Snapshot(cloud, inliers, timestamps.copy(), lossDetector);
  }

  void restore(Snapshot snapshot) {
    cloud = snapshot.cloud;
    inliers = snapshot.inliers;
    timestamps = snapshot.timestamps;
    lossDetector = snapshot.lossDetector;
  }
}
