package io.spoor.web;

import io.spoor.config.HttpSettings;
import io.spoor.geo.FrameKind;
import io.spoor.geo.Position;
import io.spoor.model.KebabCase;
import io.spoor.pipeline.engine.Pipeline;
import io.spoor.track.Estimate;
import io.spoor.track.Track;
import io.spoor.track.TrackSpec;
import io.spoor.web.page.PagePayload;
import io.spoor.web.page.StaticLayers;
import io.spoor.zone.Zones;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What the page asks for under {@code /live}. Not supported API: it changes with the page. */
final class PageFeed {
  private static final int MAX_DRAWN = 20_000;
  private static final int MAX_WITH_TRAILS = 100;
  private static final int TRAIL_LENGTH = 60;
  private static final int DRAWN_PARTICLES = 700;

  private final InstanceStatus instance;
  private final TrackStore store;
  private final Zones zones;
  private final GroundTruth groundTruth;
  private final RecentMetrics metrics;

  PageFeed(InstanceStatus instance, TrackStore store, Zones zones, GroundTruth groundTruth) {
    this.zones = zones;
    this.instance = instance;
    this.store = store;
    this.groundTruth = groundTruth;
    metrics =
        instance.pipelines().isEmpty()
            ? new RecentMetrics(store)
            : new RecentMetrics(instance.registry());
  }

  /** The settings, sensors and zones, which the page asks for once. */
  Response setup() {
    HttpSettings http = instance.settings().http();
    TrackSpec spec = instance.settings().track();
    List<TrackSpec> specs =
        instance.pipelines().isEmpty()
            ? List.of(spec)
            : instance.pipelines().stream()
                .map(pipeline -> pipeline.trackFactory().spec())
                .toList();
    Map<String, @Nullable Object> out = new LinkedHashMap<>();
    out.put("tiles", http.tiles());
    out.put("attribution", http.tilesAttribution());
    out.put("hasParticles", !instance.pipelines().isEmpty());
    out.put("method", instance.pipelines().stream().findFirst().map(PageFeed::method).orElse(null));
    out.put("resampleBelow", spec.filter().resampleBelow());
    out.put("extent", groundTruth.extent());
    out.put("local", StaticLayers.of(specs, zones, false));
    out.put("geodetic", StaticLayers.of(specs, zones, true));
    return Response.json(out);
  }

  private static String method(Pipeline pipeline) {
    return KebabCase.of(pipeline.trackFactory().filter().method());
  }

  /** The metrics for the header, and the tracks in a box, with trails if there are only a few. */
  Response view(Request request) {
    BoundingBox box = BoundingBox.parse(request.optional("bbox"));
    String frame = request.optional("geodetic");
    boolean geodetic = frame == null ? isGeodetic() : Boolean.parseBoolean(frame);
    List<TrackSnapshot> shown = new ArrayList<>();
    int inView = 0;
    int otherFrame = 0;
    for (TrackSnapshot snapshot : store.all()) {
      if (snapshot.isGeodetic() != geodetic) {
        otherFrame++;
      } else if (snapshot.isIn(box) && inView++ < MAX_DRAWN) {
        shown.add(snapshot);
      }
    }
    Map<String, @Nullable Object> out = new LinkedHashMap<>();
    out.put("metrics", metrics.read());
    out.put("accuracy", RecentAccuracy.of(store, groundTruth).orElse(null));
    out.put("ready", instance.isReady());
    out.put("partitions", instance.partitions());
    out.put("events", store.recentEvents());
    out.put("scans", store.scans().within(box, geodetic));
    out.put("featured", groundTruth.featured());
    out.put("geodetic", geodetic);
    out.put("listed", store.all().size());
    out.put("inView", inView);
    out.put("otherFrame", otherFrame);
    out.put(
        "tracks", shown.stream().map(snapshot -> PagePayload.track(snapshot.estimate())).toList());
    out.put(
        "trails", inView > MAX_WITH_TRAILS ? List.of() : shown.stream().map(this::trail).toList());
    return Response.json(out);
  }

  /**
   * The frame of the map: as configured, or else that of most tracks, or else that of the
   * detections.
   */
  private boolean isGeodetic() {
    FrameKind frame = instance.settings().track().frame();
    if (frame != FrameKind.AUTO) {
      return frame == FrameKind.GEODETIC;
    }
    int lead = store.all().stream().mapToInt(snapshot -> snapshot.isGeodetic() ? 1 : -1).sum();
    return lead > 0 || (lead == 0 && !store.scans().hasLocalDetections());
  }

  private List<List<Object>> trail(TrackSnapshot snapshot) {
    store.watch(snapshot);
    List<TrackSnapshot.HistoryEntry> history = snapshot.history();
    return history.stream()
        .skip(Math.max(0, history.size() - TRAIL_LENGTH))
        .map(entry -> PagePayload.trailPoint(entry.estimate(), entry.observation()))
        .toList();
  }

  /**
   * The selected track. A missing one is not an error, since tracks end while being watched.
   *
   * @param copy for its particles; null if this process does not have them
   */
  Response track(String id, @Nullable Track copy) {
    TrackSnapshot snapshot = store.find(id).orElse(null);
    if (snapshot == null) {
      return Response.json(Map.of("id", id));
    }
    Estimate now = snapshot.estimate();
    Position truth = groundTruth.truth(id, now.timeMicros());
    Map<String, @Nullable Object> out = new LinkedHashMap<>();
    out.put("id", id);
    out.put("track", PagePayload.track(now));
    out.put("geodetic", now.geodetic());
    out.put("trail", trail(snapshot));
    out.put("status", now.statusCode());
    out.put("height", PagePayload.toFloat(now.z()));
    out.put("ess", PagePayload.toFloat(now.ess()));
    out.put("zones", now.zones());
    out.put("note", groundTruth.note(id, now.timeMicros()));
    out.put("truth", truth == null ? null : PagePayload.position(truth));
    out.put(
        "error",
        truth == null
            ? null
            : PagePayload.toFloat(RecentAccuracy.distance(truth, now.x(), now.y())));
    out.put("particles", now.particles());
    List<Position> cloud = copy == null ? List.of() : copy.cloud(DRAWN_PARTICLES);
    out.put("cloud", cloud.stream().map(PagePayload::position).toList());
    out.put(
        "history",
        snapshot.history().stream()
            .map(TrackSnapshot.HistoryEntry::estimate)
            .map(
                e ->
                    Arrays.<Object>asList(
                        e.timeMicros() / 1000, (float) e.ess(), e.resampled(), e.particles()))
            .toList());
    return Response.json(out);
  }
}
