package io.spoor.pipeline;

import io.spoor.track.Outcome;
import java.util.List;

/** What the meters will count of one batch, if its results are published. */
public final class Tally {
  final List<Outcome> outcomes;
  final long receivedNanos;

  Tally(List<Outcome> outcomes, long receivedNanos) {
    this.outcomes = outcomes;
    this.receivedNanos = receivedNanos;
  }
}
