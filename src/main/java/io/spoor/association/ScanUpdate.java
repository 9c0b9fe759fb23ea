package io.spoor.association;

import io.spoor.geo.Frame;
import io.spoor.geo.PlaneGaussian;
import io.spoor.geo.Vector3;
import io.spoor.geo.map.AreaMap;
import io.spoor.geo.shape.Shape;
import io.spoor.track.Estimate;
import io.spoor.track.Estimate.Status;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One scan's update of a scene: a step of the track-oriented Poisson multi-Bernoulli filter
 * (Williams 2015). It departs from the paper in that the rates are learnt, and in that undetected
 * objects are spread evenly over the coverage.
 */
final class ScanUpdate {
  /**
   * The probability that an object outlasts one scan period, inside some coverage and outside all.
   */
  private static final double SURVIVAL = 0.99;

  private static final double SURVIVAL_OUTSIDE = 0.7;

  /** A tentative track is dropped at this share of the existence that a new track can have. */
  private static final double PRUNE_SHARE = 0.05;

  private static final double MAX_PRUNE_EXISTENCE = 0.005;

  /** Detections within one standard deviation of each other start no more tracks than this. */
  private static final int MAX_BIRTHS_IN_ONE_SPOT = 4;

  private static final double SCANS_IN_VIEW = 30;
  private static final int MAX_TENTATIVE = 4 * ScanQueue.MAX_DETECTIONS;

  /** Keeps a configured probability of 1 from making a miss impossible. */
  private static final double MAX_DETECTION_PROBABILITY = 0.999;

  final CoverageArea coverage;
  final double detectionProbability;
  final ClutterAndBirthDensity densities;
  final Gate gate;

  private final SceneState scene;
  private final PendingScan scan;
  private final SensorState sensor;
  private final List<PlaneDetection> detections;

  private final List<CoverageArea> allCoverages = new ArrayList<>();
  private final double survival;
  private final double survivalOutside;
  private final SensorRates.Counts counts = new SensorRates.Counts();

  ScanUpdate(SceneState scene, PendingScan scan) {
    this.scene = scene;
    this.scan = scan;
    sensor = Objects.requireNonNull(scene.sensors[scan.sensor.index]);
    detections =
        scan.detections().stream().map(record -> scan.sensor.place(record, plane())).toList();
    sensor.begin(scan.header, detections, plane());
    coverage = sensor.coverage(plane());
    detectionProbability = Math.min(MAX_DETECTION_PROBABILITY, sensor.rates.detectionProbability());

    densities = new ClutterAndBirthDensity(scene, sensor, detections);
    gate = new Gate(detections, densities.groundDensity);

    for (SensorState other : scene.sensors) {
      if (other != null && other.hasScanned()) {
        allCoverages.add(other.coverage(plane()));
      }
    }
    double period = scene.periodSeconds();
    double periods = period > 0 ? Math.max(0, timeMicros() - scene.scanMicros) / 1e6 / period : 0;
    survival = StrictMath.pow(SURVIVAL, periods);
    survivalOutside = StrictMath.pow(SURVIVAL_OUTSIDE, periods);
  }

  /** Predicts and weighs each track's branches, associates, and then merges the branches. */
  void run(SceneListener listener) {
    int count = scene.tracks.size();
    TrackBranches[] branches = new TrackBranches[count];
    factory().forEach(count, i -> branches[i] = new TrackBranches(scene.tracks.get(i), this));

    Marginals marginals = associate(branches);

    boolean[] contested = nearConfirmedTracks(branches);
    Verdict[] verdicts = new Verdict[count];
    Arrays.setAll(verdicts, i -> updateExistence(branches[i], marginals.ofTrack(i), contested));
    @Nullable Estimate[] estimates = new Estimate[count];
    factory().forEach(count, i -> estimates[i] = updateState(branches[i], verdicts[i]));
    scene.scanMicros = Math.max(scene.scanMicros, timeMicros());

    for (int i = 0; i < count; i++) {
      Estimate estimate = estimates[i];
      if (estimate != null) {
        listener.estimate(
            estimate, branches[i].priorCloud, Objects.requireNonNull(branches[i].track.cloud()));
      }
    }
    scene.prune(listener);
    startTracks(marginals);
    sensor.rates.learn(counts);
    listener.scanned(() -> ScanView.of(scene, scan, detections));
  }

  private Marginals associate(TrackBranches[] branches) {
    return new Marginals(
        Arrays.stream(branches).map(track -> track.candidates).toArray(int[][]::new),
        Arrays.stream(branches).map(track -> track.weights).toArray(double[][]::new),
        detections.size());
  }

  /** For each detection, whether some confirmed track explains it better than clutter does. */
  private boolean[] nearConfirmedTracks(TrackBranches[] branches) {
    boolean[] near = new boolean[detections.size()];
    for (TrackBranches track : branches) {
      for (int k = 0; track.track.id != null && k < track.candidates.length; k++) {
        near[track.candidates[k]] |= track.weights[k] > 1;
      }
    }
    return near;
  }

  /** What the association means for one track. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Verdict(double[] hits, double miss, boolean detected, boolean started) {}

  private Verdict updateExistence(TrackBranches branches, double[] hits, boolean[] contested) {
    SceneTrack track = branches.track;
    Existence existence = track.existence;
    double hit = 0;
    double contestedHit = 0;
    for (int k = 0; k < hits.length; k++) {
      hit += hits[k];
      contestedHit += contested[branches.candidates[k]] ? hits[k] : 0;
    }
    double miss =
        existence.update(sensorIndex(), branches.prior, branches.detectable, Math.min(1, hit));
    boolean detected = hit > miss;
    if (detected) {
      track.lastHitMicros = Math.max(track.lastHitMicros, timeMicros());
    }
    if (track.id != null) {
      counts.hits += hit;
      counts.opportunities +=
          Math.max(
              hit,
              existence.probability
                  * existence.visibility[sensorIndex()]
                  * branches.detectable
                  / detectionProbability);
    } else {
      counts.falseDetections += hit;
      existence.contestedHits += contestedHit;
    }
    scene.ghosts.observe(existence);
    boolean started =
        track.id == null
            && detected
            && existence.probability > SceneState.CONFIRM
            && scene.ghosts.rulesOut(existence)
            && scene.confirm(track);
    counts.births += started && !track.fromStartUp ? 1 : 0;
    return new Verdict(hits, miss, detected, started);
  }

  private @Nullable Estimate updateState(TrackBranches branches, Verdict verdict) {
    SceneTrack track = branches.track;
    if (track.existence.probability < track.minExistence) {
      return null;
    }
    boolean late = track.timeMicros() > timeMicros();
    boolean published =
        track.id != null
            && track.existence.probability > SceneState.REPORT
            && (verdict.started || !scene.ghosts.suspects(track.existence));
    branches.merge(verdict.hits, verdict.miss, published);
    Status status = verdict.started ? Status.STARTED : late ? Status.LATE : Status.UPDATED;
    return published ? scene.estimate(track, status, verdict.detected) : null;
  }

  /** Each detection starts a track whose existence is P(unassociated) birth / (birth + clutter). */
  private void startTracks(Marginals marginals) {
    List<PlaneDetection> unexplained = new ArrayList<>();
    Map<Spot, Integer> births = new HashMap<>();
    for (int j = 0; j < detections.size(); j++) {
      PlaneDetection detection = detections.get(j);
      double unassociated = marginals.unassociated(j);
      double newShare = densities.newShare[j];
      double minExistence = Math.min(PRUNE_SHARE * newShare, MAX_PRUNE_EXISTENCE);
      if (unassociated > 0.5 && !sensor.rates.isStartingUp()) {
        unexplained.add(detection);
      }
      counts.detections++;
      counts.falseDetections += unassociated * (1 - newShare);
      if (unassociated * newShare >= minExistence
          && scene.tracks.size() < scene.confirmed + MAX_TENTATIVE
          && coverage.contains(detection.position())
          && isOnMap(detection.position())
          && births.merge(Spot.of(detection.position()), 1, Integer::sum)
              <= MAX_BIRTHS_IN_ONE_SPOT) {
        SceneTrack track = scene.newTrack(scan.sensor, detection, unassociated * newShare);
        track.minExistence = minExistence;
        track.fromStartUp = sensor.rates.isStartingUp();
        scene.tracks.add(track);
      }
    }
    sensor.addClutter(unexplained);
  }

  /** Whether {@code map.area} allows an object near a position. Land echoes start no tracks. */
  private boolean isOnMap(PlaneGaussian p) {
    AreaMap area = factory().tracks.spec().map().area();
    if (area == null) {
      return true;
    }
    Shape.Interior allowed =
        (x, y) -> area.contains(plane().movedBy(new Vector3(x, y, 0)).position());
    return CoverageArea.share(allowed, p) > 0;
  }

  /** A cell of a grid whose spacing is a detection's standard deviation, to a power of two. */
  private record Spot(int scale, long column, long row) {
    static Spot of(PlaneGaussian p) {
      int scale = Math.getExponent(Math.sqrt(p.maxVariance())) + 1;
      return new Spot(
          scale,
          (long) Math.floor(Math.scalb(p.x(), -scale)),
          (long) Math.floor(Math.scalb(p.y(), -scale)));
    }
  }

  /** The probability that a track's object has neither ended nor left since the last scan. */
  double survival(SceneTrack track, PlaneGaussian predicted) {
    if (track.label != null && track.label.isCurrent(timeMicros())) {
      return 1;
    }
    double inside = 0;
    for (int i = 0; i < allCoverages.size() && inside < 1; i++) {
      inside = Math.max(inside, allCoverages.get(i).share(predicted));
    }
    return inside * survival + (1 - inside) * survivalOutside;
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
