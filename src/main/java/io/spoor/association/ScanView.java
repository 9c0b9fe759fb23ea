package io.spoor.association;

import io.spoor.geo.PlaneGaussian;
import io.spoor.geo.Position;
import io.spoor.geo.Vector3;
import io.spoor.track.Estimate;
import java.util.ArrayList;
import java.util.List;

/**
 * What a scene saw in one scan, for display.
 *
 * @param tentative the tracks that have no id yet and have met more than one detection
 */
public record ScanView(
    String scene,
    String sensor,
    long timeMicros,
    List<Position> detections,
    List<Tentative> tentative) {
  /** A track that is not confirmed, with the probability that its object exists. */
  public record Tentative(Position position, Estimate.Covariance cov, double existence) {}

  static ScanView of(SceneState scene, PendingScan scan, List<PlaneDetection> detections) {
    List<Tentative> tentative = new ArrayList<>();
    for (SceneTrack track : scene.tracks) {
      if (track.id == null && track.posterior != null) {
        PlaneGaussian p = track.position;
        tentative.add(
            new Tentative(
                position(scene, p),
                new Estimate.Covariance(p.xx(), p.xy(), p.yy()),
                track.existence.probability));
      }
    }
    return new ScanView(
        scene.name,
        scan.sensor.name,
        scan.timeMicros(),
        detections.stream().map(detection -> position(scene, detection.position())).toList(),
        tentative);
  }

  private static Position position(SceneState scene, PlaneGaussian p) {
    return scene.plane().movedBy(new Vector3(p.x(), p.y(), 0)).position();
  }
}
