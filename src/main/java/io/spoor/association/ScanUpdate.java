package io.spoor.association;

import io.spoor.association.SceneListener.Step;
import io.spoor.geo.Frame;
import io.spoor.model.Observation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One scan's update of a scene: a step of the track-oriented Poisson multi-Bernoulli filter
 * (Williams 2015). It departs from the paper in that the rates are learnt, and in that undetected
 * objects are spread evenly over the coverage.
 */
final class ScanUpdate {
  private static final double SCANS_IN_VIEW = 30;

  /** Keeps a configured probability of 1 from making a miss impossible. */
  private static final double MAX_DETECTION_PROBABILITY = 0.999;

  final CoverageArea coverage;
  final double detectionProbability;
  final ClutterAndBirthDensity densities;
  final Gate gate;
  final Survival survival;

  private final SceneState scene;
  private final PendingScan scan;
  private final SensorState sensor;
  private final List<PlaneDetection> detections;

  private final SensorRates.Counts counts = new SensorRates.Counts();

  ScanUpdate(SceneState scene, PendingScan scan) {
    this.scene = scene;
    this.scan = scan;
    sensor = Objects.requireNonNull(scene.sensors[scan.sensor.index]);
    List<Observation> records = scan.detections();
    PlaneDetection[] placed = new PlaneDetection[records.size()];
    factory()
        .loop()
        .forEach(placed.length, j -> placed[j] = scan.sensor.place(records.get(j), plane()));
    detections = Arrays.asList(placed);
    sensor.begin(scan.header, detections, plane());
    coverage = sensor.coverage(plane());
    detectionProbability = Math.min(MAX_DETECTION_PROBABILITY, sensor.rates.detectionProbability());

    densities = new ClutterAndBirthDensity(scene, sensor, detections);
    gate = new Gate(detections, densities.groundDensity, factory().loop());
    survival = new Survival(scene, timeMicros());
  }

  /** Predicts and weighs each track's branches, associates, and then merges the branches. */
  void run(SceneListener listener) {
    int count = scene.tracks.size();
    TrackBranches[] branches = new TrackBranches[count];
    int[][] candidates = new int[count][];
    double[][] weights = new double[count][];
    boolean[] contested = new boolean[detections.size()];
    factory()
        .loop()
        .forEach(
            count,
            i -> {
              branches[i] = new TrackBranches(scene.tracks.get(i), this);
              candidates[i] = branches[i].candidates;
              weights[i] = branches[i].weights;
              markContested(branches[i], contested);
            });

    Marginals marginals = new Marginals(candidates, weights, detections.size());

    TrackUpdate[] updates = new TrackUpdate[count];
    factory()
        .loop()
        .forEach(
            count,
            i ->
                updates[i] =
                    new TrackUpdate(scene, this, branches[i], marginals.ofTrack(i), contested));
    for (TrackUpdate update : updates) {
      update.tellScene(counts);
    }
    @Nullable Step[] steps = new Step[count];
    factory().loop().forEach(count, i -> steps[i] = updates[i].mergeBranches());
    scene.scanMicros = Math.max(scene.scanMicros, timeMicros());

    listener.estimates(Arrays.stream(steps).filter(Objects::nonNull).toList());
    scene.prune(listener);
    new TrackInitiator(scene, sensor).start(detections, marginals, densities.newShare);
    learn(marginals);
    listener.scanned(() -> ScanView.of(scene, scan, detections));
  }

  /** Marks the detections that a confirmed track explains better than clutter does. */
  private static void markContested(TrackBranches branches, boolean[] contested) {
    for (int k = 0; branches.track.id != null && k < branches.candidates.length; k++) {
      if (branches.weights[k] > 1) {
        contested[branches.candidates[k]] = true; // Threads only ever write true.
      }
    }
  }

  /** Learns the sensor's rates, and where its clutter lies. */
  private void learn(Marginals marginals) {
    List<PlaneDetection> unexplained = new ArrayList<>();
    for (int j = 0; j < detections.size(); j++) {
      double unassociated = marginals.unassociated(j);
      if (unassociated > 0.5) {
        unexplained.add(detections.get(j));
      }
      counts.falseDetections += unassociated * (1 - densities.newShare[j]);
    }
    counts.detections = detections.size();
    sensor.addClutter(unexplained);
    sensor.rates.learn(counts);
  }

  PlaneDetection detection(int index) {
    return detections.get(index);
  }

  /** The variance of the travel of a new object that stays in view for {@link #SCANS_IN_VIEW}. */
  double slowTravelVariance(double seconds) {
    double scans = Math.max(1, Math.abs(seconds) / sensor.rates.periodSeconds());
    return densities.area * scans * scans / (SCANS_IN_VIEW * SCANS_IN_VIEW);
  }

  long timeMicros() {
    return scan.timeMicros();
  }

  int sensorIndex() {
    return scan.sensor.index;
  }

  Frame plane() {
    return scene.plane();
  }

  SceneFactory factory() {
    return scene.factory;
  }
}
