package io.spoor.pipeline.engine;

import io.spoor.association.ScanView;
import io.spoor.event.TrackEvent;
import io.spoor.format.RejectedRecord;
import io.spoor.pipeline.engine.StateChange.Checkpoint;
import io.spoor.smoothing.SmoothingStep;
import io.spoor.track.Estimate;
import io.spoor.track.RejectCause;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Runs one shard's tasks of one batch, on that shard's thread, and encodes their outputs. This is
 * the only place where the pipeline calls the filter.
 */
final class ShardRun<I, O> implements Outputs {
  /** An output, with the order of the task that gave it. */
  record Ordered<O>(int order, O output) {}

  /** What a task threw. The outputs of that task and of all later ones are void. */
  record Failure(int order, Throwable cause) {}

  /** One shard's share of a {@link BatchResult}. */
  record Result<O>(
      List<Ordered<O>> outputs,
      List<Checkpoint> checkpoints,
      BatchMetrics metrics,
      @Nullable Failure failure) {}

  private final Batch<I> batch;
  private final Codec<I, O> codec;
  private final TrackListener listener;
  private final List<Ordered<O>> outputs = new ArrayList<>();
  private final List<Checkpoint> checkpoints = new ArrayList<>();
  private final BatchMetrics metrics = new BatchMetrics(0);
  private @Nullable ShardTask current;
  private int order;
  private @Nullable Failure failure;

  ShardRun(Batch<I> batch, Codec<I, O> codec, TrackListener listener) {
    this.batch = batch;
    this.codec = codec;
    this.listener = listener;
  }

  /** After a failure it still runs the tasks that come before it in the batch's order. */
  Result<O> run(List<List<ShardTask>> groups) {
    for (List<ShardTask> group : groups) {
      for (ShardTask task : group) {
        try {
          if (!batch.table().isClosed() && (failure == null || task.order() < failure.order)) {
            run(task);
          }
        } catch (RuntimeException | Error e) {
          failure = new Failure(task.order(), e);
        }
        if (task instanceof ShardTask.End end) {
          end.state().release().forEach(listener::ended);
          listener.ended(end.key()); // In any case, since the table no longer knows the track.
        }
      }
    }
    return new Result<>(outputs, checkpoints, metrics, failure);
  }

  private void run(ShardTask task) {
    current = task;
    order = task.order();
    if (task instanceof ShardTask.Update update) {
      publish(codec.observation(update.input().observation()));
      update.state().accept(update.input().observation(), this);
    } else if (task instanceof ShardTask.Replay replay) {
      replay.state().replay(replay.observation());
    } else if (task instanceof ShardTask.Reject reject) {
      reject(reject.record(), reject.rejection());
    } else if (task instanceof ShardTask.End end) {
      end.state().end(end.timedOut(), this);
    } else if (task instanceof ShardTask.Save save) {
      checkpoints.add(save.header().with(save.state().save()));
    }
  }

  @Override
  public void estimate(Estimate estimate) {
    publish(estimate, codec.estimate(estimate));
  }

  @Override
  public Runnable prepare(Estimate estimate) {
    O encoded = codec.estimate(estimate);
    return () -> publish(estimate, encoded);
  }

  private void publish(Estimate estimate, @Nullable O encoded) {
    publish(encoded);
    metrics.add(estimate);
    if (current instanceof ShardTask.Update update) {
      listener.estimated(update.input().observation(), estimate);
    }
  }

  @Override
  public void reject(RejectCause cause) {
    if (!(current instanceof ShardTask.Update update)) {
      throw new IllegalStateException("there is no record to reject as " + cause);
    }
    reject(update.record(), update.input().reject(cause));
  }

  private void reject(int record, RejectedRecord rejection) {
    publish(codec.reject(batch.inputs().get(record), rejection));
    metrics.add(rejection.reason());
  }

  @Override
  public void event(TrackEvent event) {
    publish(codec.event(event));
    metrics.add(event.type());
    listener.event(event);
  }

  @Override
  public void ended(String id) {
    listener.ended(id);
  }

  @Override
  public void scanned(Supplier<ScanView> view) {
    if (listener != TrackListener.NONE) {
      listener.scanned(view.get());
    }
  }

  @Override
  public void smoothed(Estimate estimate) {
    publish(codec.smoothed(estimate));
  }

  @Override
  public void smoothingStep(SmoothingStep step) {
    publish(codec.smoothingStep(step));
  }

  private void publish(@Nullable O output) {
    if (output != null) {
      outputs.add(new Ordered<>(order, output));
    }
  }
}
