package io.spoor.association;

import io.spoor.geo.Frame;
import io.spoor.track.Estimate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Everything that a {@link Scene} remembers between records, and so all that is stored. */
final class SceneState {
  /** A tentative track is confirmed above this existence. */
  static final double CONFIRM = 0.8;

  /** A confirmed track has estimates above this existence. */
  static final double REPORT = 0.5;

  /** A confirmed track ends below this existence. Until then it can be found again, with its id. */
  private static final double END = 0.01;

  final SceneFactory factory;
  final String name;
  final ScanQueue queue;
  final GhostRate ghosts = new GhostRate();
  final FixedEchoes echoes;

  /** By the sensor's index; null for one that is not anonymous. */
  final @Nullable SensorState[] sensors;

  /** In the order of their serial numbers. */
  final List<SceneTrack> tracks = new ArrayList<>();

  final Map<String, SceneTrack> byLabel = new HashMap<>();

  /** The frame at the scene's first position, in whose plane tracks and detections are paired. */
  @Nullable Frame plane;

  /** The time of the first scan or report, which keeps ids apart from an earlier scene's. */
  long startMicros;

  /** The time of the newest scan or report, and the time to which existences were predicted. */
  long timeMicros;

  long scanMicros;

  /** How many scans and reports were filtered, tracks were started and ids were given. */
  long steps;

  long serials;
  long ids;
  int confirmed;

  SceneState(SceneFactory factory, String name) {
    this.factory = factory;
    this.name = name;
    queue = new ScanQueue(factory.sensors.size(), factory.maxLatenessMicros);
    echoes = new FixedEchoes(factory.sensors.size());
    sensors = new SensorState[factory.sensors.size()];
    for (SceneSensor sensor : factory.sensors) {
      sensors[sensor.index] = sensor.isAnonymous() ? new SensorState(sensor) : null;
    }
  }

  Frame plane() {
    return Objects.requireNonNull(plane);
  }

  /** The time between the scans of the slowest sensor; 0 if that is not known yet. */
  double periodSeconds() {
    double period = 0;
    for (SensorState sensor : sensors) {
      period = sensor == null ? period : Math.max(period, sensor.rates.periodSeconds());
    }
    return period;
  }

  /** A track that is only its first detection so far. The caller adds it to {@link #tracks}. */
  SceneTrack newTrack(SceneSensor sensor, PlaneDetection detection, double existence) {
    SceneTrack track =
        new SceneTrack(
            serials++,
            new Existence(existence, sensors.length, sensor.index),
            detection.position(),
            detection.observation().timeMicros());
    track.first = detection.observation();
    return track;
  }

  /** Gives a tentative track its id, unless the scene has as many tracks as it may. */
  boolean confirm(SceneTrack track) {
    if (!factory.hasRoom(confirmed)) {
      return false;
    }
    track.id = name + ":" + Math.floorDiv(startMicros, 1000) + ":" + ++ids;
    track.minExistence = END;
    confirmed++;
    return true;
  }

  /** The estimate of a confirmed track's latest filter step. */
  Estimate estimate(SceneTrack track, Estimate.Status status, boolean detected) {
    String label = track.label == null ? null : track.label.name();
    return Objects.requireNonNull(track.posterior)
        .estimate(Objects.requireNonNull(track.id), status)
        .withScene(new Estimate.InScene(name, track.existence.probability, label, detected));
  }

  /** Drops the tracks that are too unlikely, or have had no observation for too long. */
  void prune(SceneListener listener) {
    tracks.removeIf(
        track -> {
          if (track.existence.probability >= track.minExistence
              && timeMicros - track.lastHitMicros <= factory.timeoutMicros) {
            return false;
          }
          ghosts.ended(track.existence);
          echoes.ended(track);
          if (track.label != null) {
            byLabel.remove(track.label.name());
          }
          if (track.id != null) {
            confirmed--;
            listener.ended(track.id, timeMicros);
          }
          return true;
        });
  }
}
