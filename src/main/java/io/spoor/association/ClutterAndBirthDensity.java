package io.spoor.association;

import java.util.Arrays;
import java.util.List;

/** How well clutter and new objects explain each detection of one scan. */
final class ClutterAndBirthDensity {
  /** The density of both together, for each square metre. */
  final double[] groundDensity;

  /** The same in the units of the detection's measurements, and so of its likelihood. */
  final double[] density;

  /** The share of that density that is of new objects. */
  final double[] newShare;

  /** The smallest area over which they were spread, in square metres. */
  final double area;

  ClutterAndBirthDensity(SceneState scene, SensorState sensor, List<PlaneDetection> detections) {
    int count = detections.size();
    groundDensity = new double[count];
    density = new double[count];
    newShare = new double[count];
    double[] areas = new double[count];
    CoverageArea coverage = sensor.coverage(scene.plane());
    double clutter = sensor.rates.clutter();
    double newObjects = sensor.rates.newObjects();
    double travel = scene.factory.travelVariance(sensor.rates.periodSeconds());
    scene
        .factory
        .loop()
        .forEach(
            count,
            j -> {
              areas[j] = sensor.area(coverage, detections.get(j).position().maxVariance(), travel);
              double rate =
                  clutter * sensor.clutterExcess(detections.get(j), areas[j]) + newObjects;
              groundDensity[j] = rate / areas[j];
              density[j] = groundDensity[j] * sensor.toMeasurementDensity(detections.get(j));
              newShare[j] = newObjects / rate;
            });
    area = Arrays.stream(areas).min().orElse(Double.POSITIVE_INFINITY);
  }
}
