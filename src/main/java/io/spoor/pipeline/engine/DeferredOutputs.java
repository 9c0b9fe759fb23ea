package io.spoor.pipeline.engine;

import io.spoor.event.TrackEvent;
import io.spoor.smoothing.SmoothingStep;
import io.spoor.track.Estimate;
import io.spoor.track.RejectCause;
import java.util.ArrayList;
import java.util.List;

/** Holds the outputs that one track of a scene gives on another thread, until it is their turn. */
final class DeferredOutputs implements Outputs {
  private final Outputs target;
  private final List<Runnable> calls = new ArrayList<>(2);

  DeferredOutputs(Outputs target) {
    this.target = target;
  }

  /** Passes them on. Only the shard's thread may call it. */
  void publish() {
    calls.forEach(Runnable::run);
  }

  @Override
  public void estimate(Estimate estimate) {
    calls.add(target.prepare(estimate));
  }

  @Override
  public void reject(RejectCause cause) {
    calls.add(() -> target.reject(cause));
  }

  @Override
  public void event(TrackEvent event) {
    calls.add(() -> target.event(event));
  }

  @Override
  public void smoothed(Estimate estimate) {
    calls.add(() -> target.smoothed(estimate));
  }

  @Override
  public void smoothingStep(SmoothingStep step) {
    calls.add(() -> target.smoothingStep(step));
  }
}
