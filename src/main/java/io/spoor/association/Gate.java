package io.spoor.association;

import io.spoor.geo.PlaneGaussian;
import io.spoor.geo.shape.SpatialIndex;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Envelope;

/** Finds the few detections of a scan that a track may have caused. Thread-safe. */
final class Gate {
  /** The largest squared Mahalanobis distance of a pair. */
  private static final double MAX_SQUARED_DISTANCE = 36;

  /** A pair is left out if it is about this much less likely than a miss and a false detection. */
  private static final double MIN_WEIGHT = 0.02;

  /** A faint track keeps a pair that would leave it with this many times its existence. */
  private static final double MIN_GAIN = 1;

  /** Bounds the work for a track, however many detections lie in one spot. */
  static final int MAX_CANDIDATES = 6;

  private final List<PlaneDetection> detections;
  private final double[] densities;

  /** One for each run of the sorted detections, so that several threads can build them. */
  private final List<SpatialIndex<Integer>> indexes;

  private final double minDensity;

  /**
   * Indexes a scan.
   *
   * @param densities of clutter and new objects at each detection, for each square metre
   */
  Gate(List<PlaneDetection> detections, double[] densities, ParallelLoop loop) {
    this.detections = detections;
    this.densities = densities;
    int count = detections.size();
    int runs = loop.threadsFor(count);
    indexes = new ArrayList<>(Collections.nCopies(runs, null));
    ParallelLoop.onThreads(
        runs, run -> indexes.set(run, indexOf(run * count / runs, (run + 1) * count / runs)));
    minDensity = Arrays.stream(densities).min().orElse(1);
  }

  private SpatialIndex<Integer> indexOf(int from, int to) {
    return new SpatialIndex<>(
        IntStream.range(from, to).boxed().toList(),
        j -> List.of(box(detections.get(j).position())));
  }

  private List<Integer> near(PlaneGaussian predicted) {
    Envelope box = box(predicted);
    List<Integer> near = new ArrayList<>();
    indexes.forEach(index -> near.addAll(index.find(box)));
    return near;
  }

  /**
   * Two boxes overlap whenever the pair is within the gate, as sqrt(a + b) <= sqrt(a) + sqrt(b).
   */
  private static Envelope box(PlaneGaussian p) {
    double dx = Math.sqrt(MAX_SQUARED_DISTANCE * p.xx());
    double dy = Math.sqrt(MAX_SQUARED_DISTANCE * p.yy());
    return new Envelope(p.x() - dx, p.x() + dx, p.y() - dy, p.y() + dy);
  }

  /**
   * The indices of the likeliest detections, best first.
   *
   * @param odds that the track is detected in this scan
   * @param existence of the track, since a pair that is unlikely may yet be its likeliest
   *     hypothesis
   */
  int[] candidates(PlaneGaussian predicted, double odds, double existence) {
    double minWeight = Math.min(MIN_WEIGHT, MIN_GAIN * existence);
    if (odds * predicted.peakDensity() < minWeight * minDensity) {
      return new int[0];
    }
    int[] best = new int[MAX_CANDIDATES + 1];
    double[] weights = new double[MAX_CANDIDATES + 1];
    int count = 0;
    for (int j : near(predicted)) {
      PlaneGaussian innovation = detections.get(j).position().minus(predicted);
      double squared = innovation.squaredDistance();
      // The shape of a Student-t density with 6 degrees of freedom, which errs on the wide side.
      double falloff = (1 + squared / 6) * (1 + squared / 6);
      double weight = odds * innovation.peakDensity() / (falloff * falloff * densities[j]);
      if (squared <= MAX_SQUARED_DISTANCE && weight >= minWeight) {
        int at = count;
        for (;
            at > 0 && (weight > weights[at - 1] || (weight == weights[at - 1] && j < best[at - 1]));
            at--) {
          best[at] = best[at - 1];
          weights[at] = weights[at - 1];
        }
        best[at] = j;
        weights[at] = weight;
        count = Math.min(count + 1, MAX_CANDIDATES);
      }
    }
    return Arrays.copyOf(best, count);
  }
}
