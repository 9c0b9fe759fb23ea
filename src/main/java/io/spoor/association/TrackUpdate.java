package io.spoor.association;

import io.spoor.association.SceneListener.Step;
import io.spoor.geo.PlaneGaussian;
import io.spoor.track.Estimate.Status;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What the association of one scan means for one track. Of its three steps, the constructor and
 * {@link #mergeBranches} change only the track, so different tracks can take them on different
 * threads.
 */
final class TrackUpdate {
  private final SceneState scene;
  private final ScanUpdate scan;
  private final TrackBranches branches;
  private final SceneTrack track;

  /**
   * The probability that it caused each of its candidates, any of them, and none though it exists.
   */
  private final double[] hits;

  private final double hit;
  private final double miss;

  /** Its likeliest detection; null if it was more probably missed. */
  private final @Nullable PlaneGaussian detection;

  private final boolean wasConfirmed;
  private final double opportunity;
  private boolean isEcho;
  private boolean started;

  /**
   * Updates the track's existence.
   *
   * @param contested for each detection, whether a confirmed track could have caused it
   */
  TrackUpdate(
      SceneState scene,
      ScanUpdate scan,
      TrackBranches branches,
      double[] hits,
      boolean[] contested) {
    this.scene = scene;
    this.scan = scan;
    this.branches = branches;
    this.hits = hits;
    track = branches.track;
    wasConfirmed = track.id != null;
    Existence existence = track.existence;
    int best = 0;
    double sum = 0;
    for (int k = 0; k < hits.length; k++) {
      sum += hits[k];
      best = hits[k] > hits[best] ? k : best;
      existence.contestedHits += !wasConfirmed && contested[branches.candidates[k]] ? hits[k] : 0;
    }
    hit = Math.min(1, sum);
    miss = existence.update(scan.sensorIndex(), branches.prior, branches.detectable, hit);
    detection = hit > miss ? scan.detection(branches.candidates[best]).position() : null;
    if (detection != null) {
      track.lastHitMicros = Math.max(track.lastHitMicros, scan.timeMicros());
    }
    double covered = branches.detectable / scan.detectionProbability;
    opportunity =
        Math.max(hit, existence.probability * existence.visibility[scan.sensorIndex()] * covered);
    track.dwell.count(scan.sensorIndex(), hit, covered);
    isEcho = scene.echoes.isEcho(track);
  }

  /**
   * Confirms the track if that is due, and adds it to what the scene learns. Call it in the tracks'
   * order.
   */
  void tellScene(SensorRates.Counts counts) {
    if (detection != null) {
      if (!track.dwell.contains(track.position, detection)) {
        scene.echoes.moved(track);
        isEcho = false;
      }
      scene.ghosts.observe(track.existence);
      if (!wasConfirmed && track.existence.probability > SceneState.CONFIRM) {
        scene.echoes.recall(track, detection);
        isEcho = scene.echoes.isEcho(track);
        started = !isEcho && scene.ghosts.rulesOut(track.existence) && scene.confirm(track);
        counts.births += started && !track.fromStartUp ? 1 : 0;
      }
    }
    if (isEcho) {
      return;
    }
    if (wasConfirmed) {
      counts.hits += hit;
      counts.opportunities += opportunity;
    } else {
      counts.falseDetections += hit;
    }
  }

  /** Gives the track its new posterior, and returns its estimate if it is to have one. */
  @Nullable Step mergeBranches() {
    if (track.existence.probability < track.minExistence) {
      return null;
    }
    boolean late = track.timeMicros() > scan.timeMicros();
    boolean published =
        track.id != null
            && !isEcho
            && track.existence.probability > SceneState.REPORT
            && (started || !scene.ghosts.suspects(track.existence));
    branches.merge(hits, miss, published);
    if (!published) {
      return null;
    }
    Status status = started ? Status.STARTED : late ? Status.LATE : Status.UPDATED;
    return new Step(
        scene.estimate(track, status, detection != null),
        branches.priorCloud,
        Objects.requireNonNull(track.cloud()));
  }
}
