package io.spoor.pipeline.engine;

import io.spoor.event.EventDetector;
import io.spoor.event.EventSpec;
import io.spoor.filter.Cloud;
import io.spoor.filter.CloudFormat;
import io.spoor.filter.MotionLinearizer;
import io.spoor.filter.ProcessNoise;
import io.spoor.model.motion.Motion;
import io.spoor.smoothing.Smoother;
import io.spoor.track.Estimate;
import io.spoor.track.Track;
import io.spoor.track.TrackComponent;
import io.spoor.track.TrackFactory;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Derives one track's events and smoothed estimates from its estimates, as far as they are wanted.
 */
final class TrackPostprocessor {
  private final Motion motion;
  private final @Nullable EventDetector events;
  private final @Nullable Smoother smoother;

  private TrackPostprocessor(
      Motion motion, @Nullable EventDetector events, @Nullable Smoother smoother) {
    this.motion = motion;
    this.events = events;
    this.smoother = smoother;
  }

  /** For a track that holds the parts as components, and so stores them in its own checkpoint. */
  static TrackPostprocessor of(Track track, TrackFactory tracks, ExtraOutputs extras) {
    return new TrackPostprocessor(
        tracks.motion(),
        extras.events() == null ? null : track.component(EventDetector.class),
        extras.smoothing() ? track.component(Smoother.class) : null);
  }

  /** For a track of a scene, which stores the parts with {@link #write}. */
  static TrackPostprocessor inScene(TrackFactory tracks, ExtraOutputs extras) {
    EventSpec spec = extras.events();
    return new TrackPostprocessor(
        tracks.motion(),
        spec == null ? null : new EventDetector(spec, extras.zones(), tracks.spec().timeout()),
        extras.smoothing()
            ? new Smoother(
                new MotionLinearizer(tracks.particleFilter().plan()), extras.zones(), extras.lag())
            : null);
  }

  /** Takes the particles as they are before a filter step. */
  void beforeUpdate(Cloud particles) {
    if (smoother != null) {
      smoother.beforeUpdate(particles);
    }
  }

  /** Takes an estimate that was just published, with the particles after its step. */
  void accept(Estimate estimate, Cloud particles, Outputs outputs) {
    if (events != null) {
      events.accept(
          estimate,
          seconds -> ProcessNoise.midpointVariance(particles, motion, seconds),
          outputs::event);
    }
    if (smoother != null) {
      smoother.accept(estimate, particles, outputs);
    }
  }

  /** The scene has dropped the track. */
  void endAt(long timeMicros, Outputs outputs) {
    end(false, outputs);
    if (events != null) {
      events.endAt(timeMicros, outputs::event);
    }
  }

  /** As {@link KeyedState#end}. */
  void end(boolean timedOut, Outputs outputs) {
    if (smoother != null) {
      smoother.flush(outputs);
    }
    if (events != null && timedOut) {
      events.end(outputs::event);
    }
  }

  int maxBytes() {
    return 2 * Integer.BYTES
        + (events == null ? 0 : events.maxBytes())
        + (smoother == null ? 0 : smoother.maxBytes());
  }

  /** Writes both parts, each with its length, which is 0 if it has nothing to store. */
  void write(ByteBuffer out) {
    for (TrackComponent part : Arrays.asList(events, smoother)) {
      int start = out.putInt(0).position();
      if (part != null && part.maxBytes() > 0) {
        part.write(out);
        out.putInt(start - Integer.BYTES, out.position() - start);
      }
    }
  }

  void read(ByteBuffer in) {
    for (TrackComponent part : Arrays.asList(events, smoother)) {
      int length = CloudFormat.within(in.getInt(), 0, in.remaining());
      if (part != null && length > 0) {
        part.read(in.slice(in.position(), length).order(ByteOrder.LITTLE_ENDIAN));
      }
      in.position(in.position() + length);
    }
  }
}
