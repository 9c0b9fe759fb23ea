package io.spoor.association;

import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * Runs a loop whose iterations are independent, on the calling thread and the common fork-join
 * pool. Threads take a few iterations at a time, because the work is uneven: a scene's old tracks
 * come first, and cost a hundred times as much as those from clutter. Thread-safe.
 */
public final class ParallelLoop {
  /** Fewer tracks or detections than this are not worth handing to other threads. */
  private static final int MIN_PARALLEL_COUNT = 128;

  private static final int ITERATIONS_PER_TAKE = 16;

  private final int threads;

  ParallelLoop(boolean parallel) {
    threads = parallel ? ForkJoinPool.getCommonPoolParallelism() + 1 : 1;
  }

  /** How many threads share the work for so many tracks or detections. */
  int threadsFor(int count) {
    return count < MIN_PARALLEL_COUNT ? 1 : threads;
  }

  /**
   * Does the work for each index below {@code count}. If some throw, the rest are still done and
   * the lowest one's exception is thrown, so that not even a failure depends on the threads.
   */
  public void forEach(int count, IntConsumer work) {
    AtomicInteger next = new AtomicInteger();
    ConcurrentSkipListMap<Integer, RuntimeException> failures = new ConcurrentSkipListMap<>();
    onThreads(
        threadsFor(count),
        thread -> {
          for (int from; (from = next.getAndAdd(ITERATIONS_PER_TAKE)) < count; ) {
            for (int i = from; i < Math.min(count, from + ITERATIONS_PER_TAKE); i++) {
              try {
                work.accept(i);
              } catch (RuntimeException e) {
                failures.put(i, e);
              }
            }
          }
        });
    if (!failures.isEmpty()) {
      throw failures.firstEntry().getValue();
    }
  }

  /** Runs so many tasks side by side. */
  static void onThreads(int tasks, IntConsumer task) {
    if (tasks == 1) {
      task.accept(0);
    } else {
      IntStream.range(0, tasks).parallel().forEach(task);
    }
  }
}
