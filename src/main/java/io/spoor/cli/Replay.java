package io.spoor.cli;

import io.spoor.event.TrackEvent;
import io.spoor.filter.FilterPlan;
import io.spoor.format.Input;
import io.spoor.format.Origin;
import io.spoor.format.RejectedRecord;
import io.spoor.format.file.ObservationFile;
import io.spoor.format.output.JsonEncoder;
import io.spoor.format.output.OutputFile;
import io.spoor.format.output.ResultWriter;
import io.spoor.model.Observation;
import io.spoor.pipeline.engine.Codec;
import io.spoor.pipeline.engine.ExtraOutputs;
import io.spoor.pipeline.engine.Pipeline;
import io.spoor.smoothing.SmoothingStep;
import io.spoor.track.Estimate;
import io.spoor.web.report.ReplayReport;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import reactor.core.Exceptions;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Signal;

/**
 * One pass of a file through the pipeline. Records are parsed and estimates are encoded on the
 * pipeline's threads; the results are written on the caller's thread, in the order of the input.
 */
final class Replay implements Codec<Origin, Replay.Result> {
  private static final int BATCHES_AHEAD = 4;

  /** Two bytes for the text, and two more for a rejection's copy of it. */
  private static final int HEAP_BYTES_PER_CHAR = 4;

  private final ObservationFile file;
  private final ResultWriter estimates;
  private final ResultWriter rejects;
  private final @Nullable OutputStream events;
  private final ExtraOutputs extras;
  private final SmoothedEstimates smoothed;
  private final RunSummary summary;
  private boolean inScenes;
  private boolean zonesChecked;
  private final @Nullable ReplayReport report;

  Replay(
      ObservationFile file,
      ResultWriter estimates,
      ResultWriter rejects,
      @Nullable OutputStream events,
      ExtraOutputs extras,
      FilterPlan plan,
      RunSummary summary,
      @Nullable ReplayReport report) {
    this.file = file;
    this.estimates = estimates;
    this.rejects = rejects;
    this.events = events;
    this.extras = extras;
    smoothed = new SmoothedEstimates(extras.zones(), plan);
    this.summary = summary;
    this.report = report;
  }

  /** Tracks the whole file. Flushes {@code output} after each batch, for a reader of a pipe. */
  void run(Pipeline pipeline, OutputFile output) throws IOException {
    inScenes = pipeline.trackFactory().spec().inScenes();
    try (smoothed;
        Stream<Signal<List<Result>>> batches =
            pipeline
                .runInBatches(Flux.fromIterable(file.records()), this)
                .materialize() // Otherwise a failure to read would overtake the batches before it.
                .toStream(BATCHES_AHEAD)) {
      for (Iterator<Signal<List<Result>>> next = batches.iterator(); next.hasNext(); ) {
        write(contents(next.next()));
        output.flush();
      }
      smoothed.writeTo(this::writeSmoothed);
    }
    estimates.finish();
    rejects.finish();
  }

  private static List<Result> contents(Signal<List<Result>> signal) {
    Throwable failure = signal.getThrowable();
    if (failure != null) {
      throw Exceptions.propagate(failure);
    }
    return Objects.requireNonNullElse(signal.get(), List.of());
  }

  @Override
  public List<Input> decode(Origin record) {
    if (inScenes) {
      summary.addSceneRecord();
    }
    return List.of(file.decode(record));
  }

  @Override
  public int size(Origin record) {
    return HEAP_BYTES_PER_CHAR * Objects.requireNonNullElse(record.record(), "").length();
  }

  @Override
  public @Nullable Result observation(Observation observation) {
    return report == null ? null : new Observed(observation);
  }

  @Override
  public Result estimate(Estimate estimate) {
    return new Estimated(
        extras.smoothing()
            ? SmoothedEstimates.noteOfPlace(estimate.id())
            : estimates.encode(estimate),
        estimate.status(),
        estimate.statusCode(),
        estimate.geodetic(),
        report == null ? null : estimate);
  }

  @Override
  public Result reject(Origin record, RejectedRecord reject) {
    return new Rejected(reject, report == null ? null : record);
  }

  @Override
  public Result event(TrackEvent event) {
    return new Happened(event);
  }

  @Override
  public Result smoothed(Estimate estimate) {
    return new ForSmoothing(SmoothedEstimates.noteOfSmoothed(estimate));
  }

  @Override
  public Result smoothingStep(SmoothingStep step) {
    return new ForSmoothing(SmoothedEstimates.noteOfStep(step));
  }

  private void write(List<Result> results) throws IOException {
    for (Result result : results) {
      if (result instanceof Estimated estimated) {
        if (!extras.zones().suit(estimated.geodetic()) && !zonesChecked) {
          throw CommandFailure.usage(extras.zones().mismatch(estimated.geodetic()));
        }
        zonesChecked = true;
        if (!extras.smoothing()) {
          estimates.writeEstimate(estimated.encoded(), estimated.geodetic());
        } else if (extras.lag() != null) {
          smoothed.add(estimated.encoded());
        }
        if (inScenes) {
          summary.addSceneEstimate(estimated.statusCode());
        } else {
          summary.add(estimated.status());
        }
      } else if (result instanceof Rejected rejected) {
        rejects.writeReject(rejects.encode(rejected.reject()));
        summary.add(rejected.reject());
      } else if (result instanceof Happened happened && events != null) {
        events.write(JsonEncoder.event(happened.event()));
        events.write('\n');
      } else if (result instanceof ForSmoothing forSmoothing) {
        smoothed.add(forSmoothing.note());
      }
      if (report != null) {
        addTo(report, result);
      }
    }
  }

  private void writeSmoothed(Estimate estimate) throws IOException {
    estimates.writeEstimate(estimates.encode(estimate), estimate.geodetic());
    if (report != null) {
      report.smoothed(estimate);
    }
  }

  private void addTo(ReplayReport report, Result result) {
    if (result instanceof Observed observed) {
      report.observation(observed.observation());
    } else if (result instanceof Estimated estimated) {
      report.estimate(Objects.requireNonNull(estimated.forReport()));
    } else if (result instanceof Happened happened) {
      report.event(happened.event());
    } else if (result instanceof Rejected rejected) {
      Origin record = Objects.requireNonNull(rejected.forReport());
      report.reject(
          rejected.reject(),
          () -> file.decode(record) instanceof Input.Parsed parsed ? parsed.observation() : null);
    }
  }

  /** One line of an output file, or an observation for the report. */
  sealed interface Result {}

  private record Observed(Observation observation) implements Result {}

  private record Happened(TrackEvent event) implements Result {}

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record ForSmoothing(byte[] note) implements Result {}

  /** A filtered estimate. When smoothing, it is encoded as the note of its place. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Estimated(
      byte[] encoded,
      Estimate.Status status,
      String statusCode,
      boolean geodetic,
      @Nullable Estimate forReport)
      implements Result {}

  private record Rejected(RejectedRecord reject, @Nullable Origin forReport) implements Result {}
}
