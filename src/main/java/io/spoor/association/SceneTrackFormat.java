package io.spoor.association;

import static io.spoor.association.SceneFormat.flag;
import static io.spoor.track.ObservationFormat.readText;
import static io.spoor.track.ObservationFormat.writeText;

import io.spoor.association.SceneTrack.Label;
import io.spoor.geo.PlaneGaussian;
import io.spoor.track.ConditionalTrack;
import io.spoor.track.ObservationFormat;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One track within a {@link SceneFormat}. */
final class SceneTrackFormat {
  private SceneTrackFormat() {}

  static long maxBytes(SceneTrack track) {
    long bytes =
        SceneFormat.FIXED_BYTES
            + (long) Double.BYTES * track.existence.visibility.length
            + ObservationFormat.maxBytes(String.valueOf(track.id));
    bytes += track.label == null ? 0 : ObservationFormat.maxBytes(track.label.name());
    bytes +=
        track.posterior != null
            ? track.posterior.maxBytes()
            : ObservationFormat.maxBytes(Objects.requireNonNull(track.first));
    return bytes;
  }

  static void write(ByteBuffer out, SceneTrack track) {
    PlaneGaussian p = track.position;
    out.putDouble(p.x()).putDouble(p.y()).putDouble(p.xx()).putDouble(p.xy()).putDouble(p.yy());
    out.putDouble(track.existence.probability).putDouble(track.existence.realOdds);
    flag(
        out.putDouble(track.existence.hits).putDouble(track.existence.contestedHits),
        track.existence.isObject);
    Arrays.stream(track.existence.visibility).forEach(out::putDouble);
    out.putLong(track.serial).putLong(track.lastHitMicros).putDouble(track.minExistence);
    flag(out, track.fromStartUp);
    writeText(out, Objects.requireNonNullElse(track.id, ""));
    Label label = track.label;
    flag(out, label != null);
    if (label != null) {
      writeText(out, label.name())
          .putLong(label.lastMicros())
          .putLong(label.intervalMicros())
          .putInt(label.outliers());
    }
    flag(out, track.posterior != null);
    if (track.posterior != null) {
      track.posterior.write(out);
    } else {
      ObservationFormat.write(out, Objects.requireNonNull(track.first));
    }
  }

  /**
   * Reads a track, and adds it to a scene unless the configuration can no longer use it.
   *
   * @param sensors the configured sensor for each stored one, or null
   */
  static SceneTrack readInto(SceneState scene, List<@Nullable SceneSensor> sensors, ByteBuffer in) {
    PlaneGaussian position =
        new PlaneGaussian(
            in.getDouble(), in.getDouble(), in.getDouble(), in.getDouble(), in.getDouble());
    Existence existence = new Existence(in.getDouble(), scene.sensors.length, 0);
    existence.realOdds = in.getDouble();
    existence.hits = in.getDouble();
    existence.contestedHits = in.getDouble();
    existence.isObject = in.get() != 0;
    for (SceneSensor sensor : sensors) {
      double visibility = in.getDouble();
      if (sensor != null) {
        existence.visibility[sensor.index] = visibility;
      }
    }
    SceneTrack track = new SceneTrack(in.getLong(), existence, position, in.getLong());
    track.minExistence = in.getDouble();
    track.fromStartUp = in.get() != 0;
    String id = readText(in);
    if (!id.isEmpty()) {
      track.id = id;
      scene.confirmed++;
    }
    if (in.get() != 0) {
      track.label = new Label(readText(in), in.getLong(), in.getLong(), in.getInt());
      scene.byLabel.put(track.label.name(), track);
    }
    if (in.get() != 0) {
      track.posterior = ConditionalTrack.read(scene.factory.tracks, in);
    } else {
      track.first = SceneFormat.readRecord(in, scene.name, null);
    }
    if (track.first == null || scene.factory.rejectCause(track.first) == null) {
      scene.tracks.add(track);
    }
    return track;
  }
}
