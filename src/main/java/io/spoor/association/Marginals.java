package io.spoor.association;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The marginal probabilities of a joint association, by loopy belief propagation (Williams and Lau
 * 2014). Each track takes at most one detection, and each detection goes to at most one track. A
 * joint association is as likely as the product of the weights w_ij of its pairs, so a weight is
 * relative to the track being missed and the detection being clutter or new.
 *
 * <p>The messages from track i to detection j and back are
 *
 * <pre>
 * mu_ij = w_ij / (1 + sum_{k != j} w_ik nu_ki)
 * nu_ji = 1 / (1 + sum_{l != i} mu_lj)
 * </pre>
 *
 * They always converge, and the result is exact where the graph of pairs has no loop.
 */
final class Marginals {
  private static final int MAX_ITERATIONS = 100;
  private static final double TOLERANCE = 1e-3;

  /** Keeps the differences of sums below from losing all their digits. */
  private static final double MAX_WEIGHT = 1e10;

  /**
   * The pairs of track i are those from {@code firstPair[i]} to before {@code firstPair[i + 1]}.
   */
  private final int[] firstPair;

  private final int[] detections;
  private final double[] weights;
  private final double[] toDetection;
  private final double[] toTrack;

  /** For each detection, the sum of the messages to it. */
  private final double[] claims;

  /**
   * Solves one scan.
   *
   * @param candidates for each track, the indices of the detections that it might have caused
   * @param candidateWeights the weights of those pairs
   */
  Marginals(int[][] candidates, double[][] candidateWeights, int detectionCount) {
    firstPair = new int[candidates.length + 1];
    for (int i = 0; i < candidates.length; i++) {
      firstPair[i + 1] = firstPair[i] + candidates[i].length;
    }
    int pairs = firstPair[candidates.length];
    detections = new int[pairs];
    weights = new double[pairs];
    toDetection = new double[pairs];
    toTrack = new double[pairs];
    claims = new double[detectionCount];
    int[] claimants = new int[detectionCount];
    Arrays.fill(toTrack, 1);
    for (int i = 0; i < candidates.length; i++) {
      for (int pair = firstPair[i], k = 0; pair < firstPair[i + 1]; pair++, k++) {
        detections[pair] = candidates[i][k];
        weights[pair] = Math.min(candidateWeights[i][k], MAX_WEIGHT);
        claimants[detections[pair]]++;
      }
      sendToDetections(i);
    }
    // The messages of a track that shares no detection are already final.
    iterate(IntStream.range(0, candidates.length).filter(i -> competes(i, claimants)).toArray());
  }

  private boolean competes(int track, int[] claimants) {
    for (int pair = firstPair[track]; pair < firstPair[track + 1]; pair++) {
      if (claimants[detections[pair]] > 1) {
        return true;
      }
    }
    return false;
  }

  private void iterate(int[] tracks) {
    for (int iteration = 1;
        sendToTracks(tracks) > TOLERANCE && iteration < MAX_ITERATIONS;
        iteration++) {
      for (int track : tracks) {
        for (int pair = firstPair[track]; pair < firstPair[track + 1]; pair++) {
          claims[detections[pair]] = 0;
        }
      }
      for (int track : tracks) {
        sendToDetections(track);
      }
    }
  }

  private void sendToDetections(int track) {
    double total = total(track);
    for (int pair = firstPair[track]; pair < firstPair[track + 1]; pair++) {
      toDetection[pair] = weights[pair] / (total - weights[pair] * toTrack[pair]);
      claims[detections[pair]] += toDetection[pair];
    }
  }

  /** Returns the largest relative change of a message. */
  private double sendToTracks(int[] tracks) {
    double change = 0;
    for (int track : tracks) {
      for (int pair = firstPair[track]; pair < firstPair[track + 1]; pair++) {
        double message = 1 / (1 + claims[detections[pair]] - toDetection[pair]);
        change = Math.max(change, Math.abs(message / toTrack[pair] - 1));
        toTrack[pair] = message;
      }
    }
    return change;
  }

  private double total(int track) {
    double total = 1;
    for (int pair = firstPair[track]; pair < firstPair[track + 1]; pair++) {
      total += weights[pair] * toTrack[pair];
    }
    return total;
  }

  /** The probability that a track caused each of its detections, in the order given. */
  double[] ofTrack(int track) {
    double total = total(track);
    int first = firstPair[track];
    double[] probabilities = new double[firstPair[track + 1] - first];
    Arrays.setAll(probabilities, k -> weights[first + k] * toTrack[first + k] / total);
    return probabilities;
  }

  /** The probability that no track caused a detection. */
  double unassociated(int detection) {
    return 1 / (1 + claims[detection]);
  }
}
