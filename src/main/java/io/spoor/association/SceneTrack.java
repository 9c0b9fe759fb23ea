package io.spoor.association;

import io.spoor.filter.Cloud;
import io.spoor.filter.PosteriorSummary;
import io.spoor.geo.Frame;
import io.spoor.geo.PlaneGaussian;
import io.spoor.geo.Vector3;
import io.spoor.model.Observation;
import io.spoor.track.ConditionalTrack;
import io.spoor.track.TrackFactory;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One object that may exist: a Bernoulli component. It is tentative until it gets an id.
 *
 * <p>Most tracks come from clutter and never meet a second detection. So a track starts as just its
 * first detection, and draws its particles only when a second one might be its own.
 */
final class SceneTrack {
  /** Seeds the random numbers, and differs for every track of a scene. */
  final long serial;

  final Existence existence;

  /** The existence below which the track is dropped. */
  double minExistence;

  /**
   * Whether it began when its sensor did, so that it says nothing about the rate of new objects.
   */
  boolean fromStartUp;

  /** The first observation, until there is a {@link #posterior}. */
  @Nullable Observation first;

  @Nullable ConditionalTrack posterior;

  /** The position at {@link #timeMicros}. */
  PlaneGaussian position;

  Dwell dwell;
  long lastHitMicros;
  @Nullable String id;
  @Nullable Label label;

  SceneTrack(long serial, Existence existence, PlaneGaussian position, long lastHitMicros) {
    this.serial = serial;
    this.existence = existence;
    this.position = position;
    dwell = new Dwell(position.x(), position.y(), false, existence.visibility.length);
    this.lastHitMicros = lastHitMicros;
  }

  long timeMicros() {
    return posterior != null ? posterior.timeMicros() : Objects.requireNonNull(first).timeMicros();
  }

  /** The posterior, which is drawn from the first observation if there is none yet. */
  ConditionalTrack posteriorOrStart(TrackFactory factory) {
    if (posterior != null) {
      return posterior;
    }
    Observation observation = Objects.requireNonNull(first);
    return ConditionalTrack.start(
        factory, observation.toBuilder(observation.id() + ":" + serial).build());
  }

  @Nullable Cloud cloud() {
    return posterior == null ? null : posterior.particles();
  }

  /** Goes on from the result of a filter step. */
  void adopt(ConditionalTrack result, Frame plane) {
    first = null;
    posterior = result;
    position = positionOf(result, plane, 0);
  }

  /** The position that a filter step gave, moved along its velocity for some seconds. */
  static PlaneGaussian positionOf(ConditionalTrack result, Frame plane, double seconds) {
    PosteriorSummary summary = result.result().summary();
    Vector3 at = plane.offsetOf(summary.frame().position()).plus(summary.velocity(), seconds);
    return new PlaneGaussian(at.x(), at.y(), summary.xx(), summary.xy(), summary.yy());
  }

  /**
   * The id that an object reported.
   *
   * @param lastMicros the time of its latest report
   * @param intervalMicros the longest recent time between two reports; 0 after the first
   * @param outliers how many reports in a row did not fit the track
   */
  record Label(String name, long lastMicros, long intervalMicros, int outliers) {
    private static final long UNKNOWN_INTERVAL_MICROS = 60_000_000;

    /** Whether the object's reports are not overdue, so that it is known to be there. */
    boolean isCurrent(long nowMicros) {
      return nowMicros - lastMicros
          <= 3 * (intervalMicros > 0 ? intervalMicros : UNKNOWN_INTERVAL_MICROS);
    }

    Label after(long reportMicros, boolean outlier) {
      long interval = Math.max(reportMicros - lastMicros, intervalMicros - intervalMicros / 8);
      return new Label(
          name, Math.max(lastMicros, reportMicros), interval, outlier ? outliers + 1 : 0);
    }
  }
}
