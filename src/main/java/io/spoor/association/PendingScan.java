package io.spoor.association;

import io.spoor.model.Field;
import io.spoor.model.Observation;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * The observations of one sensor at one time: a scan of an anonymous sensor, or the one report of
 * an object that names itself.
 */
final class PendingScan {
  private static final Field[] FIELDS = Field.values();

  final SceneSensor sensor;

  /** The first record, which gives the time and the sensor's position. */
  final Observation header;

  private final Set<Observation> detections = new LinkedHashSet<>();

  /** Whether no further detection can join it. */
  boolean closed;

  /** Whether it grew past the limit, and so is left out. */
  boolean oversized;

  PendingScan(SceneSensor sensor, Observation record) {
    this.sensor = sensor;
    header = headerOf(record);
  }

  /** A whole scan's first detection, which has the scan's own fields too; otherwise the record. */
  static Observation headerOf(Observation record) {
    List<Observation> all = record.detections();
    return all == null || all.isEmpty() ? record : all.get(0);
  }

  long timeMicros() {
    return header.timeMicros();
  }

  /** Returns false if the scan already has this detection. */
  boolean add(Observation detection) {
    // An id on an anonymous detection means nothing, and is not stored.
    return detections.add(
        detection.label() == null
            ? detection
            : detection.toBuilder(detection.id()).inScene(null).build());
  }

  int size() {
    return detections.size();
  }

  void discard() {
    detections.clear();
    oversized = true;
  }

  /** Sorted by their values, so that the order of their records changes nothing. */
  List<Observation> detections() {
    List<Observation> sorted = new ArrayList<>(detections);
    sorted.sort(
        Comparator.comparingDouble(sensor::firstCoordinate).thenComparing(PendingScan::compare));
    return sorted;
  }

  private static int compare(Observation a, Observation b) {
    for (Field field : FIELDS) {
      int order = Double.compare(a.get(field), b.get(field));
      if (order != 0) {
        return order;
      }
    }
    return 0;
  }
}
