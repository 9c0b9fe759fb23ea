package io.spoor.association;

import io.spoor.association.SceneTrack.Label;
import io.spoor.filter.Cloud;
import io.spoor.filter.GateResult;
import io.spoor.model.Observation;
import io.spoor.track.ConditionalTrack;
import io.spoor.track.Estimate.Status;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Updates a scene with the report of an object that names itself. The name is a label on a track.
 * It stays there unless another track fits the report far better, as after two tracks have swapped
 * their objects.
 */
final class ReportUpdate {
  /** How many times likelier the report must be under another track for the label to move. */
  private static final double LOG_MOVE_RATIO = StrictMath.log(1000);

  /** After this many reports in a row that fit no track, the object gets a new one. */
  private static final int MAX_OUTLIERS = 2;

  private static final int MAX_CANDIDATES = 4;

  /** A less likely track is mostly clutter, and would only spoil the velocity. */
  private static final double MIN_EXISTENCE = 0.2;

  private static final double GATE_SIGMAS = 6;

  private final SceneState scene;
  private final SceneSensor sensor;
  private final Observation report;
  private final String name;
  private final PlaneDetection detection;

  /** A track, and its posterior if the report is its object's. */
  private record Match(SceneTrack track, ConditionalTrack posterior) {
    double score() {
      return posterior.result().logLikelihood() + StrictMath.log(track.existence.probability);
    }

    boolean fits() {
      return posterior.result().gate() == GateResult.INLIER;
    }
  }

  ReportUpdate(SceneState scene, PendingScan scan) {
    this.scene = scene;
    sensor = scan.sensor;
    report = scan.header;
    name = Objects.requireNonNull(report.label());
    detection = sensor.place(report, scene.plane());
  }

  void run(SceneListener listener) {
    SceneTrack holder = scene.byLabel.get(name);
    Match own = holder == null ? null : match(holder);
    Match competitor = bestCompetitor(holder);
    Label label =
        holder == null
            ? new Label(name, report.timeMicros(), 0, 0)
            : Objects.requireNonNull(holder.label);
    if (competitor != null && (own == null || competitor.score() > own.score() + LOG_MOVE_RATIO)) {
      adopt(competitor, label, listener);
    } else if (own != null && (own.fits() || label.outliers() < MAX_OUTLIERS)) {
      adopt(own, label, listener);
    } else if (scene.factory.hasRoom(scene.confirmed)) {
      SceneTrack track = scene.newTrack(sensor, detection, 1);
      Match started = new Match(track, track.posteriorOrStart(scene.factory.tracks));
      scene.tracks.add(track);
      adopt(started, label, listener);
    }
  }

  private Match match(SceneTrack track) {
    return new Match(track, track.posteriorOrStart(scene.factory.tracks).given(report));
  }

  /** The other track that fits best. A first report cannot take the track of another label. */
  private @Nullable Match bestCompetitor(@Nullable SceneTrack holder) {
    List<SceneTrack> near = new ArrayList<>();
    for (SceneTrack track : scene.tracks) {
      if (track.existence.probability >= MIN_EXISTENCE
          && (track.label == null || (holder != null && !track.label.name().equals(name)))
          && isInReach(track)) {
        near.add(track);
      }
    }
    return near.stream()
        .sorted(Comparator.comparingDouble(this::squaredMetres))
        .limit(MAX_CANDIDATES)
        .map(this::match)
        .filter(Match::fits)
        .max(Comparator.comparingDouble(Match::score))
        .orElse(null);
  }

  private boolean isInReach(SceneTrack track) {
    double variance =
        track.position.xx()
            + track.position.yy()
            + detection.position().xx()
            + detection.position().yy()
            + scene.factory.travelVariance((report.timeMicros() - track.timeMicros()) / 1e6);
    return squaredMetres(track) <= GATE_SIGMAS * GATE_SIGMAS * variance;
  }

  private double squaredMetres(SceneTrack track) {
    double dx = track.position.x() - detection.position().x();
    double dy = track.position.y() - detection.position().y();
    return dx * dx + dy * dy;
  }

  private void adopt(Match match, Label label, SceneListener listener) {
    SceneTrack track = match.track;
    boolean started = track.id == null;
    if (started && !scene.confirm(track)) {
      return;
    }
    if (track.label != null) {
      scene.byLabel.remove(track.label.name());
    }
    SceneTrack formerHolder = scene.byLabel.put(name, track);
    if (formerHolder != null) {
      formerHolder.label = null;
    }
    boolean late = report.timeMicros() < track.timeMicros();
    track.label = label.after(report.timeMicros(), !match.fits());
    track.existence.probability = 1;
    track.existence.isObject = true;
    track.lastHitMicros = Math.max(track.lastHitMicros, report.timeMicros());
    Cloud before = track.cloud();
    track.adopt(match.posterior, scene.plane());
    Status status =
        started
            ? Status.STARTED
            : !match.fits() ? Status.OUTLIER : late ? Status.LATE : Status.UPDATED;
    listener.estimates(
        List.of(
            new SceneListener.Step(
                scene.estimate(track, status, true), before, match.posterior.particles())));
  }
}
