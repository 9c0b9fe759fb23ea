package io.spoor.pipeline.engine;

import io.spoor.event.EventDetector;
import io.spoor.event.EventSpec;
import io.spoor.filter.MotionLinearizer;
import io.spoor.smoothing.Smoother;
import io.spoor.track.TrackFactory;
import io.spoor.zone.Zones;
import java.time.Duration;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What tracks give besides their filtered estimates. What is not wanted costs nothing.
 *
 * @param events null for no events
 * @param smoothing whether to smooth
 * @param lag the smoother's; null for whole tracks, which only a file allows
 */
public record ExtraOutputs(
    Zones zones, @Nullable EventSpec events, boolean smoothing, @Nullable Duration lag) {
  public static final ExtraOutputs NONE =
      new ExtraOutputs(new Zones(Map.of(), Map.of()), null, false, null);

  boolean isEmpty() {
    return events == null && !smoothing;
  }

  /** The states that give these outputs. */
  public KeyedState.Factory states(TrackFactory tracks) {
    return tracks.spec().inScenes()
        ? new TrackedScene.ByScene(tracks, this)
        : new SingleTrack.ById(addTo(tracks), this);
  }

  /** A factory whose tracks have an {@link EventDetector} and a {@link Smoother}, as wanted. */
  public TrackFactory addTo(TrackFactory tracks) {
    TrackFactory extended = tracks;
    EventSpec spec = events;
    if (spec != null) {
      extended =
          extended.withComponent(() -> new EventDetector(spec, zones, tracks.spec().timeout()));
    }
    if (smoothing) {
      MotionLinearizer linearizer = new MotionLinearizer(tracks.particleFilter().plan());
      extended = extended.withComponent(() -> new Smoother(linearizer, zones, lag));
    }
    return extended;
  }
}
