package io.spoor.association;

import io.spoor.filter.Cloud;
import io.spoor.filter.GateResult;
import io.spoor.filter.UpdateResult;
import io.spoor.geo.PlaneGaussian;
import io.spoor.track.ConditionalTrack;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One track's hypotheses in one scan: that it was missed, or that it caused one of a few
 * detections. Making them leaves the track as it is, and different tracks can be done on different
 * threads.
 */
final class TrackBranches {
  /** Further branches are computed again if they are needed, so that memory stays bounded. */
  private static final int KEPT_BRANCHES = 2;

  /** A hypothesis with less of the track's probability is left out of its posterior. */
  private static final double NEGLIGIBLE = 0.005;

  /** A track just outside the coverage may still have caused a detection inside it. */
  private static final double MIN_COVERAGE_OF_HIT = 0.25;

  final SceneTrack track;

  /** The track's particles before this scan, if it had any. */
  final @Nullable Cloud priorCloud;

  /** The probability that the object exists before this scan is used. */
  final double prior;

  /** The probability that the sensor detects the object, if it exists and is visible. */
  final double detectable;

  /** The indices of the detections, and the weights that {@link Marginals} takes for them. */
  final int[] candidates;

  final double[] weights;

  private final ScanUpdate scan;
  private final List<ConditionalTrack> branches = new ArrayList<>(KEPT_BRANCHES);
  private @Nullable ConditionalTrack before;
  private @Nullable ConditionalTrack missed;

  TrackBranches(SceneTrack track, ScanUpdate scan) {
    this.track = track;
    this.scan = scan;
    priorCloud = track.cloud();
    PlaneGaussian predicted = predict();
    PlaneGaussian slow = slowPrediction(predicted);
    PlaneGaussian likely = slow != null ? slow : predicted;
    prior = track.existence.probability * scan.survival.of(track, likely);
    double covered = scan.coverage.share(likely);
    detectable = scan.detectionProbability * covered;
    double visible = prior * track.existence.predictedVisibility(scan.sensorIndex());
    double odds =
        visible
            * scan.detectionProbability
            * Math.max(covered, MIN_COVERAGE_OF_HIT)
            / (1 - visible * detectable);
    int[] ifSlow = slow == null ? new int[0] : scan.gate.candidates(slow, odds, prior);
    candidates =
        ifSlow.length > 0
            ? ifSlow
            : scan.gate.candidates(predicted.widened(manoeuvreVariance()), odds, prior);
    weights = new double[candidates.length];
    for (int k = 0; k < candidates.length; k++) {
      ConditionalTrack branch = given(k);
      UpdateResult result = branch.result();
      if (result.gate() != GateResult.GATED_OUT) {
        double likelihood = StrictMath.exp(result.logLikelihood());
        if (slow != null) {
          PlaneGaussian at = scan.detection(candidates[k]).position();
          likelihood *=
              (1 + StrictMath.exp(at.minus(slow).logDensity() - at.minus(predicted).logDensity()))
                  / 2;
        }
        weights[k] = odds * likelihood / scan.densities.density[candidates[k]];
      }
      if (k < KEPT_BRANCHES) {
        branches.add(branch);
      }
    }
  }

  private double seconds() {
    return (scan.timeMicros() - track.timeMicros()) / 1e6;
  }

  /** The position at the scan's time, which for a late scan is before the track's own. */
  private PlaneGaussian predict() {
    if (track.posterior == null) {
      return track.position.widened(scan.factory().travelVariance(seconds()));
    }
    missed = track.posterior.coasted(scan.timeMicros(), false);
    double back = Math.min(0, seconds());
    PlaneGaussian position = SceneTrack.positionOf(missed, scan.plane(), back);
    return back == 0 ? position : position.widened(position.maxVariance());
  }

  /**
   * If {@code motion.initial-speed} would take a new object out of view in a few scans, as its
   * default does indoors, no two detections would ever seem to belong together. Half of the prior
   * is then given to speeds that suit the area, with this prediction. Otherwise it is null.
   */
  private @Nullable PlaneGaussian slowPrediction(PlaneGaussian predicted) {
    if (track.posterior != null) {
      return null;
    }
    PlaneGaussian slow = track.position.widened(scan.slowTravelVariance(seconds()));
    return 4 * slow.xx() < predicted.xx() ? slow : null;
  }

  /** The prediction's covariance hardly shows a manoeuvre that is about to begin. */
  private double manoeuvreVariance() {
    return scan.factory().manoeuvreVariance(seconds());
  }

  private ConditionalTrack before() {
    if (before == null) {
      before = track.posteriorOrStart(scan.factory().tracks);
    }
    return before;
  }

  private ConditionalTrack given(int candidate) {
    return candidate < branches.size()
        ? branches.get(candidate)
        : before().given(scan.detection(candidates[candidate]).observation());
  }

  /**
   * Gives the track the mixture of its branches as its posterior.
   *
   * @param hits the probability of each candidate
   * @param miss the probability that the object exists and was missed
   * @param published whether an estimate will be taken
   */
  void merge(double[] hits, double miss, boolean published) {
    double floor = NEGLIGIBLE * track.existence.probability;
    // The likeliest goes first, and -1 stands for the miss.
    List<Integer> kept = new ArrayList<>();
    for (int k = -1; k < hits.length; k++) {
      if ((k < 0 ? miss : hits[k]) >= floor) {
        kept.add(k);
      }
    }
    kept.sort(Comparator.comparingDouble(k -> -(k < 0 ? miss : hits[k])));
    if (kept.size() > 1 || (kept.get(0) < 0 && published)) {
      List<ConditionalTrack> parts = kept.stream().map(k -> k < 0 ? missed() : given(k)).toList();
      track.adopt(
          ConditionalTrack.mixture(
              parts, kept.stream().mapToDouble(k -> k < 0 ? miss : hits[k]).toArray()),
          scan.plane());
    } else if (kept.get(0) >= 0) {
      track.adopt(given(kept.get(0)), scan.plane());
    } else if (missed != null) {
      track.adopt(missed, scan.plane());
    }
  }

  private ConditionalTrack missed() {
    return missed != null ? missed : before().coasted(scan.timeMicros(), false);
  }
}
