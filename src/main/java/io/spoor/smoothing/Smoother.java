package io.spoor.smoothing;

import io.spoor.filter.Cloud;
import io.spoor.filter.MotionLinearizer;
import io.spoor.track.Estimate;
import io.spoor.track.TrackComponent;
import io.spoor.zone.Zones;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * One track's smoother. With a lag, it holds a window of steps, and gives each smoothed estimate
 * once the track has gone on for that long. Without one, it passes each step on, for a backward
 * pass at the end of the input.
 */
public final class Smoother implements TrackComponent {
  /** A full window gives its older half early. This bounds a track's memory and its checkpoint. */
  static final int MAX_WINDOW = 4096;

  /**
   * A backward pass costs as much as the window is long, so it waits until one step in this many is
   * due. That bounds the cost for each step, and makes a long window's lag up to 3% longer.
   */
  private static final int MAX_STEPS_PER_OUTPUT = 32;

  /** Where a smoother puts what it gives. */
  public interface Sink {
    /** Publishes the smoothed counterpart of an earlier estimate. They come in the same order. */
    void smoothed(Estimate estimate);

    /** Takes the step of the estimate just given, when whole tracks are smoothed. */
    void smoothingStep(SmoothingStep step);
  }

  private final MotionLinearizer linearizer;
  private final Zones zones;
  private final @Nullable Duration lag;

  /** The steps whose smoothed estimates are still to come, oldest first; with no lag, the last. */
  private final List<SmoothingStep> window = new ArrayList<>();

  private @Nullable Cloud prior;

  /**
   * A smoother that has seen nothing yet.
   *
   * @param lag longer than zero; null to smooth the whole track
   */
  public Smoother(MotionLinearizer linearizer, Zones zones, @Nullable Duration lag) {
    this.linearizer = linearizer;
    this.zones = zones;
    this.lag = lag;
  }

  /** Must be shown the track's cloud before each update. */
  public void beforeUpdate(Cloud cloud) {
    prior = linearizer.keepPrior(cloud);
  }

  /** Takes the track's next estimate, and its cloud after that update. */
  public void accept(Estimate estimate, Cloud cloud, Sink sink) {
    SmoothingStep previous = window.isEmpty() ? null : window.get(window.size() - 1);
    SmoothingStep step = ForwardPass.step(linearizer, previous, prior, estimate, cloud);
    prior = null;
    if (lag == null) {
      window.clear();
      window.add(step);
      sink.smoothingStep(step);
      return;
    }
    if (step.backward() == null) {
      flush(sink); // Nothing that comes later can change these.
    }
    window.add(step);
    long lagMicros = TimeUnit.MICROSECONDS.convert(lag);
    int due = 0;
    while (due < window.size() - 1
        && estimate.timeMicros() - window.get(due).estimate().timeMicros() >= lagMicros) {
      due++;
    }
    if (window.size() >= MAX_WINDOW) {
      release(Math.max(due, MAX_WINDOW / 2), sink);
    } else if (due > 0 && due >= window.size() / MAX_STEPS_PER_OUTPUT) {
      release(due, sink);
    }
  }

  /** Gives every smoothed estimate that is still to come, for a track that ends. */
  public void flush(Sink sink) {
    if (lag != null) {
      release(window.size(), sink);
    }
  }

  /** Smooths the window, and gives its oldest estimates. */
  private void release(int count, Sink sink) {
    BackwardPass pass = new BackwardPass(zones, linearizer.plan());
    for (int i = window.size() - 1; i >= count; i--) {
      pass.skip(window.get(i));
    }
    Estimate[] smoothed = new Estimate[count];
    for (int i = count - 1; i >= 0; i--) {
      smoothed[i] = pass.smooth(window.get(i));
    }
    window.subList(0, count).clear();
    for (Estimate estimate : smoothed) {
      sink.smoothed(estimate);
    }
  }

  @Override
  public SectionTag tag() {
    return SectionTag.SMOOTHER;
  }

  @Override
  public int maxBytes() {
    return window.stream().mapToInt(SmoothingStep::maxBytes).sum();
  }

  @Override
  public void write(ByteBuffer out) {
    window.forEach(step -> step.write(out));
  }

  @Override
  public void read(ByteBuffer in) {
    while (in.hasRemaining()) {
      window.add(SmoothingStep.read(in));
    }
  }
}
