package io.spoor.web.report;

import static io.spoor.report.NumberFormats.count;

import io.spoor.event.TrackEvent;
import io.spoor.format.RejectedRecord;
import io.spoor.geo.FrameKind;
import io.spoor.geo.Position;
import io.spoor.model.Field;
import io.spoor.model.KebabCase;
import io.spoor.model.Observation;
import io.spoor.report.NumberFormats;
import io.spoor.track.Estimate;
import io.spoor.track.TrackFactory;
import io.spoor.track.TrackSpec;
import io.spoor.web.page.DisplayedEvent;
import io.spoor.web.page.DisplayedObservation;
import io.spoor.web.page.PagePayload;
import io.spoor.web.page.StaticLayers;
import io.spoor.zone.Zones;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Collects what {@code replay --report} shows. It is given the results in the order of the output,
 * on one thread, so the report has the same bytes on any number of threads. Its memory is bounded.
 */
public final class ReplayReport {
  private static final int MAX_EVENTS_OF_A_KIND = 2000;
  private static final int MAX_DETECTIONS = 40_000;

  private final TrackFactory factory;
  private final TrackSpec spec;
  private final Zones zones;
  private final TrackSample sample = new TrackSample();
  private final EssTimeline timeline = new EssTimeline();
  private final Totals totals = new Totals();
  private final Map<String, ThinnedList<DisplayedEvent>> events = new TreeMap<>();
  private final ThinnedList<Observation> detections = new ThinnedList<>(MAX_DETECTIONS);
  private @Nullable Observation current;
  private @Nullable Estimate first;
  private long nowMillis;
  private boolean isSmoothed;

  /**
   * What the command told the user.
   *
   * @param input how the file was read
   * @param warnings what may be wrong, including the rejections by reason
   */
  public record Notes(String title, List<String> input, List<String> warnings) {}

  public ReplayReport(TrackFactory factory, Zones zones) {
    this.factory = factory;
    this.zones = zones;
    spec = factory.spec();
  }

  /** An observation, before the estimate that it gives. */
  public void observation(Observation observation) {
    current = observation;
    if (observation.inScene()) {
      for (Observation detection :
          Objects.requireNonNullElse(observation.detections(), List.of(observation))) {
        detections.offer(() -> detection);
      }
    }
  }

  public void estimate(Estimate estimate) {
    if (first == null) {
      first = estimate;
    }
    nowMillis = estimate.timeMicros() / 1000;
    timeline.add(estimate);
    totals.add(estimate);
    if (estimate.geodetic() != isGeodetic()) {
      totals.addInOtherFrame();
      return;
    }
    sample.add(estimate, () -> displayed(estimate));
    if (estimate.status() == Estimate.Status.OUTLIER
        || estimate.status() == Estimate.Status.RESTARTED) {
      String kind = estimate.status().code();
      offer(
          kind, () -> new DisplayedEvent(kind, estimate.id(), nowMillis, markedAt(estimate), null));
    }
  }

  /** Takes the place of a filtered estimate. Those of one track must come in the same order. */
  public void smoothed(Estimate estimate) {
    isSmoothed = true;
    SampledTrack track = sample.find(estimate.id());
    if (track != null && estimate.geodetic() == isGeodetic()) {
      track.replaceNext(estimate);
    }
  }

  /** Only zone events are taken, since the tracks themselves show their starts and ends. */
  public void event(TrackEvent event) {
    if (event.zone() != null && event.geodetic() == isGeodetic()) {
      offer(event.type().code(), () -> DisplayedEvent.of(event));
    }
  }

  /**
   * A rejection is shown at the time of the estimate before it.
   *
   * @param observation gives what the record held, or null if it could not be read
   */
  public void reject(RejectedRecord rejection, Supplier<@Nullable Observation> observation) {
    totals.addRejected();
    offer(
        "rejected",
        () -> {
          Observation read = observation.get();
          return new DisplayedEvent(
              "rejected",
              read == null || read.inScene() ? null : read.id(),
              first == null ? Long.MIN_VALUE : nowMillis,
              read == null ? null : markedAt(read),
              rejection.reason().code() + " at " + rejection.source());
        });
  }

  private void offer(String kind, Supplier<DisplayedEvent> event) {
    events.computeIfAbsent(kind, unused -> new ThinnedList<>(MAX_EVENTS_OF_A_KIND)).offer(event);
  }

  /** The map takes the frame of the first estimate. */
  private boolean isGeodetic() {
    return first != null ? first.geodetic() : spec.frame() == FrameKind.GEODETIC;
  }

  private DisplayedObservation displayed(Estimate estimate) {
    return current == null
        ? DisplayedObservation.NONE
        : DisplayedObservation.of(current, estimate, spec);
  }

  /** An outlier is marked at its observation if that is a point, and all else at the estimate. */
  private List<Object> markedAt(Estimate estimate) {
    Position point =
        estimate.status() == Estimate.Status.OUTLIER
            ? displayed(estimate).point(isGeodetic())
            : null;
    return PagePayload.position(Objects.requireNonNullElseGet(point, () -> positionOf(estimate)));
  }

  /** A rejected record is marked at its own position if that is valid, or else at its track's. */
  private @Nullable List<Object> markedAt(Observation rejected) {
    Field x = isGeodetic() ? Field.LON : Field.X;
    Field y = isGeodetic() ? Field.LAT : Field.Y;
    if (Stream.of(x, y)
        .allMatch(field -> rejected.has(field) && field.allows(rejected.get(field)))) {
      return PagePayload.position(new Position(isGeodetic(), rejected.get(x), rejected.get(y), 0));
    }
    SampledTrack track = sample.find(rejected.id());
    return track == null ? null : PagePayload.position(positionOf(track.last()));
  }

  private static Position positionOf(Estimate estimate) {
    return new Position(estimate.geodetic(), estimate.x(), estimate.y(), 0);
  }

  /** Writes the HTML file. */
  public void write(Notes notes, OutputStream out) throws IOException {
    Map<String, Object> data = new LinkedHashMap<>();
    data.put("title", notes.title());
    data.put("input", notes.input());
    data.put("method", method());

    data.put(
        "warnings", Stream.concat(notes.warnings().stream(), totals.warnings().stream()).toList());
    data.put("thinning", thinning());
    data.put("totals", totals.figures());
    data.put("geodetic", isGeodetic());
    data.put("layers", StaticLayers.of(List.of(spec), zones, isGeodetic()));
    data.put("detections", detectionRows());
    data.put("timeline", timeline.rows());
    data.put("events", events.values().stream().flatMap(kind -> kind.kept().stream()).toList());
    data.put(
        "tracks",
        sample.tracks().entrySet().stream()
            .map(track -> List.of(track.getKey(), track.getValue().rows()))
            .toList());
    SelfContainedPage.write("report.html", data, out);
  }

  /** The detections of scenes, which belong to no one track: each with its time. */
  private List<List<Object>> detectionRows() {
    List<List<Object>> rows = new ArrayList<>();
    for (Observation detection : detections.kept()) {
      Position point =
          DisplayedObservation.of(detection, isGeodetic(), spec.motion().height(), spec)
              .point(isGeodetic());
      if (point != null) {
        rows.add(List.of(detection.timeMicros() / 1000, PagePayload.position(point)));
      }
    }
    return rows;
  }

  /** Leaves out the vector width, which must not change the report. */
  private List<String> method() {
    List<String> lines = new ArrayList<>();
    lines.add(
        "Method %s, with at most %s for each track."
            .formatted(
                KebabCase.of(factory.filter().method()),
                count(factory.filter().particles(), "particle")));
    lines.add(
        "Motion %s, with q = %s."
            .formatted(
                KebabCase.of(spec.motion().kind()), NumberFormats.plain(spec.motion().q(), 3)));
    if (isSmoothed) {
      lines.add("The map shows the smoothed estimates.");
    }
    return lines;
  }

  private List<String> thinning() {
    List<String> lines = new ArrayList<>();
    if (sample.pointCount() < totals.inMapFrame()) {
      String ids =
          sample.idStride() == 1
              ? ""
              : ", for %s: about one in %s"
                  .formatted(count(sample.tracks().size(), "object"), count(sample.idStride()));
      lines.add(
          "The map is thinned to %s of %s estimates%s. The totals and the chart of all tracks count every one."
              .formatted(count(sample.pointCount()), count(totals.inMapFrame()), ids));
    }
    if (detections.stride() > 1) {
      lines.add("Detections are thinned to one in " + count(detections.stride()) + ".");
    }
    events.forEach(
        (kind, list) -> {
          if (list.stride() > 1) {
            lines.add(
                "Marks of the kind \"%s\" are thinned to one in %s."
                    .formatted(kind, count(list.stride())));
          }
        });
    return lines;
  }
}
