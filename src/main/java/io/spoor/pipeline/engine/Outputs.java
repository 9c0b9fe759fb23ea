package io.spoor.pipeline.engine;

import io.spoor.association.ScanView;
import io.spoor.event.TrackEvent;
import io.spoor.smoothing.Smoother;
import io.spoor.smoothing.SmoothingStep;
import io.spoor.track.Estimate;
import io.spoor.track.RejectCause;
import java.util.function.Supplier;

/**
 * Where a {@link KeyedState} puts what it gives. The outputs of one call are published in the order
 * in which they were given, and in the same Kafka transaction.
 */
public interface Outputs extends Smoother.Sink {
  /** Drops everything. */
  Outputs DISCARD =
      new Outputs() {
        @Override
        public void estimate(Estimate estimate) {}

        @Override
        public void reject(RejectCause cause) {}

        @Override
        public void event(TrackEvent event) {}

        @Override
        public void smoothed(Estimate estimate) {}

        @Override
        public void smoothingStep(SmoothingStep step) {}
      };

  /** Publishes a filtered estimate. */
  void estimate(Estimate estimate);

  /**
   * Encodes an estimate, and returns the call that publishes it. Unlike the other methods, it may
   * be called by several threads at once.
   */
  default Runnable prepare(Estimate estimate) {
    return () -> estimate(estimate);
  }

  /** Rejects the record that is being handled. There is none during {@link KeyedState#end}. */
  void reject(RejectCause cause);

  void event(TrackEvent event);

  /** Tells the listener that a track of a scene has ended. */
  default void ended(String id) {}

  /** Shows the listener a scan of a scene. */
  default void scanned(Supplier<ScanView> view) {}
}
