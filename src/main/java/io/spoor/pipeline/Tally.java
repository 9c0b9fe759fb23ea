package io.spoor.pipeline;

import io.spoor.track.Outcome;
import java.util.List;

/** What the meters will count of one batch, if its results are published. */
public final class Tally {
  /** For records that were only passed on. */
  public static final Tally NONE = new Tally(List.of(), 0);

  final List<Outcome> outcomes;
  final long receivedNanos;

  Tally(List<Outcome> outcomes, long receivedNanos) {
    this.outcomes = outcomes;
    this.receivedNanos = receivedNanos;
  }
}
