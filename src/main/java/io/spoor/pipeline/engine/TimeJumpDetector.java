package io.spoor.pipeline.engine;

/**
 * Decides whether a jump in a stream's event time is real. A backfill or a few wrong clocks move
 * the time just as an outage does, but only briefly and with few ids. So each block that is far
 * from the accepted time adds evidence in proportion to its ids, and each other block takes as much
 * away. A stream that jumps all the time, like a file grouped by object, stays accepted.
 */
final class TimeJumpDetector {
  static final int MIN_BLOCKS = 8;
  private static final int IDS_PER_TRACK = 2;

  /** The sum of the blocks' id counts at which the current jump is accepted. */
  private long idsNeeded = 1;

  /** From 0, for none, to 1, for enough. */
  private double evidence;

  /**
   * Takes a closed block into account.
   *
   * @param jumped whether its time is far from the last that was accepted
   * @return whether to accept its time
   */
  boolean accepts(boolean jumped, int ids, int liveTracks) {
    if (evidence == 0) {
      // Fixed for the whole jump, or a stream of new ids would raise it faster than it is reached.
      idsNeeded = Math.max(1, (long) IDS_PER_TRACK * liveTracks);
    }
    double weight = Math.min(1.0 / MIN_BLOCKS, ids / (double) idsNeeded);
    evidence = jumped ? Math.min(1, evidence + weight) : Math.max(0, evidence - weight);
    return !jumped || evidence == 1;
  }

  long idsNeeded() {
    return idsNeeded;
  }

  double evidence() {
    return evidence;
  }

  void restore(ClockState state) {
    idsNeeded = state.idsNeeded();
    evidence = state.evidence();
  }
}
