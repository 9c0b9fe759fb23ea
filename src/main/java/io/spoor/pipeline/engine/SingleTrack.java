package io.spoor.pipeline.engine;

import io.spoor.model.Observation;
import io.spoor.track.Estimate;
import io.spoor.track.Estimate.Status;
import io.spoor.track.Outcome;
import io.spoor.track.RejectCause;
import io.spoor.track.Track;
import io.spoor.track.TrackFactory;
import org.jspecify.annotations.Nullable;

/** The state of an object that names itself: one track, keyed by its id. */
final class SingleTrack implements KeyedState {
  private final Track track;

  /** Null if neither events nor smoothing are wanted. */
  private final @Nullable TrackPostprocessor postprocessor;

  /**
   * Whether the track was restored under another configuration, and has published nothing since.
   */
  private boolean reconfigured;

  /**
   * Whether the estimate that reported the resulting restart was replayed, and so not published.
   */
  private boolean restartUnpublished;

  private SingleTrack(Track track, ById factory, boolean reconfigured) {
    this.track = track;
    this.reconfigured = reconfigured;
    postprocessor =
        factory.extras.isEmpty()
            ? null
            : TrackPostprocessor.of(track, factory.tracks, factory.extras);
  }

  @Override
  public void accept(Observation observation, Outputs outputs) {
    Outcome outcome = update(observation);
    if (outcome instanceof Estimate estimate) {
      boolean restarted = restartUnpublished && estimate.status() != Status.STARTED;
      reconfigured = false;
      restartUnpublished = false;
      publish(restarted ? estimate.withStatus(Status.RESTARTED) : estimate, outputs);
    } else {
      outputs.reject((RejectCause) outcome);
    }
  }

  @Override
  public void replay(Observation observation) {
    if (update(observation) instanceof Estimate estimate) {
      restartUnpublished |= reconfigured && estimate.status() == Status.RESTARTED;
      publish(estimate, Outputs.DISCARD);
    }
  }

  private Outcome update(Observation observation) {
    if (postprocessor != null && !track.isEmpty()) {
      postprocessor.beforeUpdate(track.particles());
    }
    return track.accept(observation);
  }

  private void publish(Estimate estimate, Outputs outputs) {
    outputs.estimate(estimate);
    if (postprocessor != null) {
      postprocessor.accept(estimate, track.particles(), outputs);
    }
  }

  @Override
  public void end(boolean timedOut, Outputs outputs) {
    if (postprocessor != null) {
      postprocessor.end(timedOut, outputs);
    }
  }

  @Override
  public byte[] save() {
    return track.save();
  }

  @Override
  public @Nullable Track copyOf(String id) {
    return track.isEmpty() ? null : track.copy();
  }

  /** Keys observations by their id. */
  record ById(TrackFactory tracks, ExtraOutputs extras) implements Factory {
    @Override
    public String keyOf(Observation observation) {
      return observation.id();
    }

    @Override
    public @Nullable RejectCause rejectAsFirst(Observation observation) {
      return tracks.rejectCauseAsFirst(observation);
    }

    @Override
    public KeyedState create(String id) {
      return new SingleTrack(tracks.newTrack(id), this, false);
    }

    @Override
    public KeyedState restore(String id, byte[] saved, boolean reconfigured) {
      return new SingleTrack(
          saved.length == 0 ? tracks.newTrack(id) : tracks.restore(id, saved), this, reconfigured);
    }
  }
}
