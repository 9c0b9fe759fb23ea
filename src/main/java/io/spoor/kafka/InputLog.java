package io.spoor.kafka;

import io.spoor.format.RejectedRecord;
import io.spoor.format.Text;
import io.spoor.format.diagnosis.MisreadingDetector;
import io.spoor.model.Observation;
import io.spoor.track.Estimate;
import io.spoor.track.RejectReason;
import java.time.Duration;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import reactor.core.scheduler.Scheduler;

/**
 * Tells the operator what is wrong with the input, at a bounded rate: the rejections by reason, and
 * the warnings that {@code replay} gives when results look like a misreading. Thread-safe.
 */
final class InputLog implements AutoCloseable {
  private static final Duration REJECTIONS_EVERY = Duration.ofMinutes(1);
  private static final Duration CHECK_AFTER = Duration.ofSeconds(10);
  private static final Duration SAME_WARNING_EVERY = Duration.ofHours(1);

  /** A sample this large is checked and then begun again. Until the check, no more is added. */
  private static final int MAX_SAMPLE = 20_000;

  private final Consumer<String> log;
  private final Scheduler timer;
  private final Scheduler.Worker delayed;

  /** For each reason that was logged within the last minute, the rejections since. */
  private final Map<RejectReason, Long> unlogged = new EnumMap<>(RejectReason.class);

  private final Map<String, Long> warnedAtSeconds = new HashMap<>();
  private MisreadingDetector detector = new MisreadingDetector();
  private volatile int sampled;
  private boolean checkIsDue;

  /** Batches are decoded in parallel, so only those of one thread are in order. */
  private @Nullable Thread samplingThread;

  InputLog(Consumer<String> log, Scheduler timer) {
    this.log = log;
    this.timer = timer;
    delayed = timer.createWorker();
  }

  synchronized void add(RejectedRecord rejection) {
    RejectReason reason = rejection.reason();
    if (unlogged.computeIfPresent(reason, (same, count) -> count + 1) == null) {
      log.accept(
          "Rejected %s as %s: %s"
              .formatted(rejection.source(), reason.code(), Text.oneLine(rejection.detail())));
      countFor(reason);
    }
  }

  private void countFor(RejectReason reason) {
    unlogged.put(reason, 0L);
    later(REJECTIONS_EVERY, () -> logCount(reason));
  }

  private synchronized void logCount(RejectReason reason) {
    Long count = unlogged.remove(reason);
    if (count != null && count > 0) {
      log.accept(
          "Rejected %d more as %s in the last minute; the rejects topic has them."
              .formatted(count, reason.code()));
      countFor(reason);
    }
  }

  void add(Observation observation) {
    if (sampled < MAX_SAMPLE) {
      synchronized (this) {
        if (samplingThread == null) {
          samplingThread = Thread.currentThread();
        }
        if (Thread.currentThread().equals(samplingThread)) {
          detector.add(observation);
        }
      }
    }
  }

  void add(Estimate estimate) {
    if (sampled < MAX_SAMPLE) {
      synchronized (this) {
        detector.add(estimate.status());
        sampled++;
        if (!checkIsDue) {
          checkIsDue = true;
          later(CHECK_AFTER, this::check);
        }
      }
    }
  }

  private synchronized void check() {
    long now = timer.now(TimeUnit.SECONDS);
    warnedAtSeconds.values().removeIf(then -> now - then >= SAME_WARNING_EVERY.toSeconds());
    for (String warning : detector.warnings()) {
      // The advice at its end tells the kind of warning, while the figures before it vary.
      String kind = warning.substring(warning.lastIndexOf(';') + 1);
      if (warnedAtSeconds.putIfAbsent(kind, now) == null) {
        log.accept("In a sample of %d recent observations: %s".formatted(sampled, warning));
      }
    }
    checkIsDue = false;
    samplingThread = null;
    if (sampled >= MAX_SAMPLE) {
      detector = new MisreadingDetector();
      sampled = 0;
    }
  }

  private void later(Duration delay, Runnable task) {
    if (!delayed.isDisposed()) {
      delayed.schedule(task, delay.toSeconds(), TimeUnit.SECONDS);
    }
  }

  /** Cancels the messages that are not yet due. */
  @Override
  public synchronized void close() {
    delayed.dispose();
  }
}
