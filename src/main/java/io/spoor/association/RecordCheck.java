package io.spoor.association;

import io.spoor.geo.Position;
import io.spoor.model.Observation;
import io.spoor.model.TimeRange;
import io.spoor.model.sensor.DetectionSpec;
import io.spoor.model.sensor.UnusableObservationException;
import io.spoor.track.RejectCause;
import io.spoor.track.RejectReason;
import io.spoor.track.TrackFactory;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The checks on a scene's record that need no scene. */
final class RecordCheck {
  private RecordCheck() {}

  /** Why no scene could use this record, or null if one could. */
  static @Nullable RejectCause rejectCause(SceneFactory factory, Observation record) {
    SceneSensor sensor = factory.sensor(record.sensor());
    if (sensor == null || !TimeRange.contains(record.timeMicros())) {
      return factory.tracks.rejectCause(record);
    }
    List<Observation> detections = record.detections();
    if (!sensor.isAnonymous()) {
      return record.label() == null || detections != null
          ? missing(
              "Sensor '"
                  + sensor.name
                  + "' is not anonymous, so each of its records needs an id; add one, or name its field in input.fields.id.")
          : ofMeasurement(factory, sensor, record);
    }
    if (detections != null && detections.size() > ScanQueue.MAX_DETECTIONS) {
      return ScanQueue.tooLarge();
    }
    RejectCause cause =
        detections == null && sensor.hasMeasurement(record)
            ? ofMeasurement(factory, sensor, record)
            : null;
    if (detections != null) {
      @Nullable RejectCause[] causes = new RejectCause[detections.size()];
      factory
          .loop()
          .forEach(
              causes.length, j -> causes[j] = ofMeasurement(factory, sensor, detections.get(j)));
      for (int j = 0; j < causes.length && cause == null; j++) {
        cause = causes[j];
      }
    }
    return cause != null ? cause : ofGeometry(sensor, record);
  }

  private static @Nullable RejectCause ofMeasurement(
      SceneFactory factory, SceneSensor sensor, Observation record) {
    RejectCause cause = factory.tracks.rejectCause(record);
    return cause != null || sensor.locates(record)
        ? cause
        : missing(
            "In a scene a record needs a whole position: x and y, lat and lon, or range and bearing.");
  }

  /** Checks the sensor's position and its coverage, and that all positions are in one frame. */
  private static @Nullable RejectCause ofGeometry(SceneSensor sensor, Observation record) {
    Position origin;
    try {
      origin = sensor.origin(PendingScan.headerOf(record));
    } catch (UnusableObservationException e) {
      return TrackFactory.rejectCause(e);
    }
    DetectionSpec.Coverage coverage = sensor.detection().coverage();
    if (origin == null && coverage instanceof DetectionSpec.Range) {
      return missing(
          "A coverage range needs the sensor's position: set its 'at', or send sensor_x and sensor_y, or sensor_lat and sensor_lon.");
    }
    Position anchor = sensor.anchor(PendingScan.headerOf(record));
    if (anchor == null) {
      return null;
    }
    boolean oneFrame =
        (origin == null || origin.geodetic() == anchor.geodetic())
            && !(coverage instanceof DetectionSpec.Area area && area.in(anchor.geodetic()) == null);
    for (Observation detection :
        Objects.requireNonNullElse(record.detections(), List.<Observation>of())) {
      oneFrame &= Objects.requireNonNull(sensor.anchor(detection)).geodetic() == anchor.geodetic();
    }
    return oneFrame
        ? null
        : new RejectCause(
            RejectReason.WRONG_FRAME,
            "The detections, the sensor's position and its coverage must all have x and y, or all lat and lon.");
  }

  private static RejectCause missing(String detail) {
    return new RejectCause(RejectReason.MISSING_FIELD, detail);
  }
}
