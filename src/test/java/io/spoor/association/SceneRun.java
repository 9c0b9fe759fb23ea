package io.spoor.association;

import io.spoor.config.Settings;
import io.spoor.model.Detection;
import io.spoor.model.Observation;
import io.spoor.model.Scan;
import io.spoor.track.Estimate;
import io.spoor.track.RejectCause;
import io.spoor.track.RejectReason;
import io.spoor.track.TrackFactory;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A scene under test, with all that it has given. */
final class SceneRun implements SceneListener {
  final SceneFactory factory;
  final List<Estimate> estimates = new ArrayList<>();
  final List<String> ended = new ArrayList<>();
  final List<RejectReason> rejections = new ArrayList<>();
  Scene scene;

  SceneRun(String yaml, String... overrides) {
    this(factory(yaml, false, overrides));
  }

  SceneRun(SceneFactory factory) {
    this.factory = factory;
    scene = factory.newScene("s");
  }

  static SceneFactory factory(String yaml, boolean parallel, String... overrides) {
    Settings settings = Settings.parse(yaml, overrides);
    return new SceneFactory(
        new TrackFactory(settings.track()),
        settings.maxTracks() > 0 ? settings.maxTracks() : 100_000,
        parallel);
  }

  static Scan.Builder scan(double seconds, Detection... detections) {
    Scan.Builder scan = Scan.builder("s", Instant.ofEpochMilli(Math.round(1000 * seconds)));
    Arrays.stream(detections).forEach(scan::add);
    return scan;
  }

  /** One detection as a record of its own. */
  static Observation.Builder row(double seconds, double x, double y) {
    return Observation.builder("s", Math.round(1e6 * seconds))
        .inScene(null)
        .set("x", x)
        .set("y", y);
  }

  void send(Scan.Builder scan) {
    send(scan.build().toObservation());
  }

  void send(Observation record) {
    RejectCause cause = scene.accept(record, this);
    if (cause != null) {
      rejections.add(cause.reason());
    }
  }

  void flush() {
    scene.flush(this);
  }

  /** Goes on from a checkpoint. */
  void restore() {
    scene = factory.restore("s", ByteBuffer.wrap(scene.save()));
  }

  List<Estimate> at(double seconds) {
    return estimates.stream().filter(e -> e.timeMicros() == Math.round(1e6 * seconds)).toList();
  }

  List<String> ids() {
    return estimates.stream().map(Estimate::id).distinct().toList();
  }

  @Override
  public void estimates(List<Step> steps) {
    steps.forEach(step -> estimates.add(step.estimate()));
  }

  @Override
  public void ended(String id, long timeMicros) {
    ended.add(id);
  }
}
