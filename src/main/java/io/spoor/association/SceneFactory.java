package io.spoor.association;

import io.spoor.model.Observation;
import io.spoor.model.motion.MotionSpec;
import io.spoor.track.RejectCause;
import io.spoor.track.TrackFactory;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Makes and restores the scenes of one configuration, and checks their records. Thread-safe. */
public final class SceneFactory {
  private static final Logger LOG = LoggerFactory.getLogger(SceneFactory.class);

  /** A gate allows for a manoeuvre with this many times the process noise {@code motion.q}. */
  private static final double MANOEUVRE_NOISE = 10;

  final TrackFactory tracks;
  final List<SceneSensor> sensors = new ArrayList<>();
  final long timeoutMicros;
  final long maxLatenessMicros;

  private final int maxTracks;
  private final ParallelLoop loop;
  private final AtomicBoolean warnedOfLimit = new AtomicBoolean();

  /**
   * Checks that the sensors can work in a scene.
   *
   * @param maxTracks the most confirmed tracks in one scene
   * @param parallel whether a large scene may use the common fork-join pool
   * @throws IllegalArgumentException with a message for the user
   */
  public SceneFactory(TrackFactory tracks, int maxTracks, boolean parallel) {
    this.tracks = tracks;
    this.maxTracks = maxTracks;
    loop = new ParallelLoop(parallel);
    new TreeMap<>(tracks.spec().sensors())
        .forEach((name, spec) -> sensors.add(new SceneSensor(name, sensors.size(), spec, tracks)));
    timeoutMicros = TimeUnit.MICROSECONDS.convert(tracks.spec().timeout());
    maxLatenessMicros = TimeUnit.MICROSECONDS.convert(tracks.spec().maxLateness());
  }

  /** A scene that has seen nothing yet. */
  public Scene newScene(String name) {
    return new Scene(new SceneState(this, name));
  }

  /**
   * Opens what {@link Scene#save} wrote, under this configuration or another.
   *
   * @throws IllegalArgumentException if the bytes are damaged
   * @throws UnsupportedOperationException if they are in the format of a newer release
   */
  public Scene restore(String name, ByteBuffer saved) {
    return new Scene(SceneFormat.read(saved, this, name));
  }

  /** The sensor of that name, or the only one; null if there is none. */
  @Nullable SceneSensor sensor(@Nullable String name) {
    for (SceneSensor sensor : sensors) {
      if (sensors.size() == 1 || sensor.name.equals(name)) {
        return sensor;
      }
    }
    return null;
  }

  /** Why no scene could use this record, or null if one could. */
  public @Nullable RejectCause rejectCause(Observation record) {
    return RecordCheck.rejectCause(this, record);
  }

  /** Whether a scene with this many confirmed tracks may have another. */
  boolean hasRoom(int confirmed) {
    if (confirmed >= maxTracks && !warnedOfLimit.getAndSet(true)) {
      LOG.warn(
          "A scene has {} tracks and confirms no more; raise tracks.max-count or the heap.",
          maxTracks);
    }
    return confirmed < maxTracks;
  }

  /** The variance, on each axis, of how far an object of unknown velocity goes in this time. */
  double travelVariance(double seconds) {
    MotionSpec motion = tracks.spec().motion();
    return motion.kind() == MotionSpec.Kind.RANDOM_WALK
        ? motion.q() * Math.abs(seconds)
        : motion.initialSpeed() * motion.initialSpeed() * seconds * seconds
            + motion.q() * Math.abs(seconds * seconds * seconds) / 3;
  }

  /** The variance that a sudden manoeuvre adds to a position in this time. */
  double manoeuvreVariance(double seconds) {
    MotionSpec motion = tracks.spec().motion();
    return motion.kind() == MotionSpec.Kind.SWITCHING
        ? MANOEUVRE_NOISE * motion.q() * Math.abs(seconds * seconds * seconds) / 3
        : 0;
  }

  /** For the work that is independent for each track or detection of a scan. */
  public ParallelLoop loop() {
    return loop;
  }
}
