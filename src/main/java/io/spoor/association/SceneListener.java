package io.spoor.association;

import io.spoor.filter.Cloud;
import io.spoor.track.Estimate;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Takes what a scene gives, on the thread that calls the scene. */
public interface SceneListener {
  /**
   * A confirmed track's new estimate.
   *
   * @param before its particles before this step, if it had any; not to be changed
   * @param after its particles now; not to be changed
   */
  record Step(Estimate estimate, @Nullable Cloud before, Cloud after) {}

  /** A scan or a report gave these estimates, each of another track. */
  void estimates(List<Step> steps);

  /** A confirmed track has ended, and its id will not be used again. */
  default void ended(String id, long timeMicros) {}

  /** A scan was filtered. The view is built only if it is asked for, during this call. */
  default void scanned(Supplier<ScanView> view) {}
}
