package io.spoor.association;

import io.spoor.geo.PlaneGaussian;
import io.spoor.geo.Vector3;
import io.spoor.geo.map.AreaMap;
import io.spoor.geo.shape.Shape;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Starts the tentative tracks of one scan, with the existence P(unassociated) birth / (birth +
 * clutter).
 */
final class TrackInitiator {
  /** A tentative track is dropped at this share of the existence that a new track can have. */
  private static final double PRUNE_SHARE = 0.05;

  private static final double MAX_PRUNE_EXISTENCE = 0.005;

  /** Detections within one standard deviation of each other start no more tracks than this. */
  private static final int MAX_BIRTHS_IN_ONE_SPOT = 4;

  private static final int MAX_TENTATIVE = 4 * ScanQueue.MAX_DETECTIONS;

  private final SceneState scene;
  private final SensorState sensor;
  private final CoverageArea coverage;

  TrackInitiator(SceneState scene, SensorState sensor) {
    this.scene = scene;
    this.sensor = sensor;
    coverage = sensor.coverage(scene.plane());
  }

  /**
   * Adds a track for each detection that may be a new object's.
   *
   * @param newShare for each detection, birth / (birth + clutter)
   */
  void start(List<PlaneDetection> detections, Marginals marginals, double[] newShare) {
    boolean startingUp = sensor.rates.isStartingUp();
    @Nullable Spot[] spots = new Spot[detections.size()];
    scene
        .factory
        .loop()
        .forEach(
            spots.length,
            j -> {
              PlaneGaussian position = detections.get(j).position();
              if (marginals.unassociated(j) * newShare[j] >= minExistence(newShare[j])
                  && coverage.contains(position)
                  && isOnMap(position)) {
                spots[j] = Spot.of(position);
              }
            });
    Map<Spot, Integer> births = new HashMap<>(2 * spots.length);
    for (int j = 0;
        j < spots.length && scene.tracks.size() < scene.confirmed + MAX_TENTATIVE;
        j++) {
      Spot spot = spots[j];
      if (spot != null && births.merge(spot, 1, Integer::sum) <= MAX_BIRTHS_IN_ONE_SPOT) {
        SceneTrack track =
            scene.newTrack(
                sensor.sensor, detections.get(j), marginals.unassociated(j) * newShare[j]);
        track.minExistence = minExistence(newShare[j]);
        track.fromStartUp = startingUp;
        scene.tracks.add(track);
      }
    }
  }

  private static double minExistence(double newShare) {
    return Math.min(PRUNE_SHARE * newShare, MAX_PRUNE_EXISTENCE);
  }

  /** Whether {@code map.area} allows an object near a position. Land echoes start no tracks. */
  private boolean isOnMap(PlaneGaussian p) {
    AreaMap area = scene.factory.tracks.spec().map().area();
    if (area == null) {
      return true;
    }
    Shape.Interior allowed =
        (x, y) -> area.contains(scene.plane().movedBy(new Vector3(x, y, 0)).position());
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
}
