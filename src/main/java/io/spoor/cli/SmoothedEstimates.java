package io.spoor.cli;

import io.spoor.filter.FilterPlan;
import io.spoor.format.file.DiskStack;
import io.spoor.smoothing.BackwardPass;
import io.spoor.smoothing.SmoothingStep;
import io.spoor.track.Estimate;
import io.spoor.track.EstimateFormat;
import io.spoor.zone.Zones;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Queue;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Gives a file's smoothed estimates in the order of the filtered ones, with a heap that follows
 * only the number of live tracks. What the pipeline gives is pushed on a stack on disk. Taking it
 * off again visits every track backwards in time, and a second stack restores the order.
 *
 * <p>Over whole tracks the notes are the smoother's steps, and the backward pass runs as they come
 * off. With a lag the pipeline has smoothed already, but each track at its own pace; so the notes
 * are the place of each filtered estimate and, some time later, the smoothed one that fills it.
 */
final class SmoothedEstimates implements Closeable {
  private static final byte STEP = 0;
  private static final byte PLACE = 1;
  private static final byte SMOOTHED = 2;

  /** Takes the smoothed estimates. */
  interface Writer {
    void write(Estimate estimate) throws IOException;
  }

  private final DiskStack notes = new DiskStack();
  private final DiskStack results = new DiskStack();
  private final Map<String, BackwardPass> passes = new HashMap<>();
  private final Map<String, Queue<Estimate>> unplaced = new HashMap<>();
  private final Zones zones;
  private final FilterPlan plan;

  SmoothedEstimates(Zones zones, FilterPlan plan) {
    this.plan = plan;
    this.zones = zones;
  }

  static byte[] noteOfStep(SmoothingStep step) {
    return bytes(1 + step.maxBytes(), out -> step.write(out.put(STEP)));
  }

  static byte[] noteOfPlace(String id) {
    return bytes(1 + EstimateFormat.bytes(id), out -> EstimateFormat.writeText(out.put(PLACE), id));
  }

  static byte[] noteOfSmoothed(Estimate e) {
    return bytes(1 + EstimateFormat.maxBytes(e), out -> EstimateFormat.write(out.put(SMOOTHED), e));
  }

  private static byte[] bytes(int maxBytes, Consumer<ByteBuffer> content) {
    byte[] bytes = new byte[maxBytes];
    ByteBuffer out = ByteBuffer.wrap(bytes);
    content.accept(out);
    return Arrays.copyOf(bytes, out.position());
  }

  /** Takes the notes in the order in which the pipeline gave them. */
  void add(byte[] note) throws IOException {
    notes.push(note);
  }

  /** Writes every smoothed estimate, once the input has ended. */
  void writeTo(Writer writer) throws IOException {
    for (ByteBuffer note = notes.pop(); note != null; note = notes.pop()) {
      Estimate e = take(note);
      if (e != null) {
        results.push(bytes(EstimateFormat.maxBytes(e), out -> EstimateFormat.write(out, e)));
      }
    }
    for (ByteBuffer result = results.pop(); result != null; result = results.pop()) {
      writer.write(EstimateFormat.read(result));
    }
  }

  /** The smoothed estimate that belongs where this note stood, if any. */
  private @Nullable Estimate take(ByteBuffer note) {
    byte kind = note.get();
    if (kind == STEP) {
      SmoothingStep step = SmoothingStep.read(note);
      String id = step.estimate().id();
      BackwardPass pass = passes.computeIfAbsent(id, unused -> new BackwardPass(zones, plan));
      Estimate smoothed = pass.smooth(step);
      if (pass.isFinished()) {
        passes.remove(id);
      }
      return smoothed;
    }
    if (kind == SMOOTHED) {
      Estimate smoothed = EstimateFormat.read(note);
      unplaced.computeIfAbsent(smoothed.id(), unused -> new ArrayDeque<>()).add(smoothed);
      return null;
    }
    String id = EstimateFormat.readText(note);
    Queue<Estimate> newestFirst = unplaced.get(id);
    if (newestFirst == null) {
      throw new IllegalStateException("an estimate of " + id + " was never smoothed");
    }
    if (newestFirst.size() == 1) {
      unplaced.remove(id);
    }
    return newestFirst.remove();
  }

  @Override
  public void close() throws IOException {
    try (notes) {
      results.close();
    }
  }
}
