package io.spoor.association;

import static io.spoor.track.ObservationFormat.readText;
import static io.spoor.track.ObservationFormat.writeText;

import io.spoor.filter.CloudFormat;
import io.spoor.model.Observation;
import io.spoor.track.ObservationFormat;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A scene as bytes, little-endian. Every later release must read them. Sensors are stored by name,
 * so a scene opens under a configuration that has gained or lost some.
 */
final class SceneFormat {
  /** Version 2 is version 1 followed by the {@link FixedEchoes} and each track's {@link Dwell}. */
  private static final byte VERSION = 2;

  /** At least the bytes of the fields of fixed size in a scene, a track or a scan. */
  static final int FIXED_BYTES = 256;

  private final SceneState scene;

  /**
   * The configured sensor for each stored one; null for one that is gone or has changed its kind.
   */
  private final List<@Nullable SceneSensor> sensors = new ArrayList<>();

  private SceneFormat(SceneState scene) {
    this.scene = scene;
  }

  static byte[] write(SceneState scene) {
    ByteBuffer out = ByteBuffer.allocate(maxBytes(scene)).order(ByteOrder.LITTLE_ENDIAN);
    out.put(VERSION).putLong(scene.startMicros).putLong(scene.timeMicros).putLong(scene.scanMicros);
    out.putLong(scene.steps)
        .putLong(scene.serials)
        .putLong(scene.ids)
        .putLong(scene.queue.previousMicros);
    out.putDouble(scene.ghosts.objects).putDouble(scene.ghosts.ghosts);
    if (flag(out, scene.plane != null)) {
      CloudFormat.write(out, scene.plane());
    }
    out.putInt(scene.sensors.length);
    for (SceneSensor sensor : scene.factory.sensors) {
      int start = writeText(out, sensor.name).putInt(0).position();
      SensorState state = scene.sensors[sensor.index];
      if (state != null) {
        state.write(out.putLong(scene.queue.releasedMicros[sensor.index]));
      }
      out.putInt(start - Integer.BYTES, out.position() - start);
    }
    out.putInt(scene.tracks.size());
    scene.tracks.forEach(track -> SceneTrackFormat.write(out, track));
    out.putInt(scene.queue.waiting.size());
    scene.queue.waiting.keySet().forEach(scan -> write(out, scan));
    scene.echoes.write(out);
    scene.tracks.forEach(track -> track.dwell.write(out));
    return Arrays.copyOf(out.array(), out.position());
  }

  private static int maxBytes(SceneState scene) {
    long bytes = (long) FIXED_BYTES + scene.echoes.bytes();
    for (SceneSensor sensor : scene.factory.sensors) {
      SensorState state = scene.sensors[sensor.index];
      bytes +=
          FIXED_BYTES
              + ObservationFormat.maxBytes(sensor.name)
              + (state == null ? 0 : state.maxBytes());
    }
    for (SceneTrack track : scene.tracks) {
      bytes += SceneTrackFormat.maxBytes(track) + Dwell.bytes(scene.sensors.length);
    }
    for (PendingScan scan : scene.queue.waiting.keySet()) {
      bytes +=
          FIXED_BYTES
              + ObservationFormat.maxBytes(scan.header)
              + ObservationFormat.maxBytes(String.valueOf(scan.header.label()));
      bytes += scan.detections().stream().mapToLong(ObservationFormat::maxBytes).sum();
    }
    return Math.toIntExact(bytes);
  }

  private static void write(ByteBuffer out, PendingScan scan) {
    out.putInt(scan.sensor.index);
    writeText(out, scan.sensor.isAnonymous() ? "" : Objects.requireNonNull(scan.header.label()));
    ObservationFormat.write(out, scan.header);
    flag(out, scan.closed);
    flag(out, scan.oversized);
    out.putInt(scan.size());
    scan.detections().forEach(detection -> ObservationFormat.write(out, detection));
  }

  static boolean flag(ByteBuffer out, boolean value) {
    out.put((byte) (value ? 1 : 0));
    return value;
  }

  static SceneState read(ByteBuffer saved, SceneFactory factory, String name) {
    try {
      return new SceneFormat(new SceneState(factory, name))
          .read(saved.order(ByteOrder.LITTLE_ENDIAN));
    } catch (BufferUnderflowException e) {
      throw new IllegalArgumentException("the stored scene ends early", e);
    }
  }

  private SceneState read(ByteBuffer in) {
    int version = CloudFormat.within(Byte.toUnsignedInt(in.get()), 1, Integer.MAX_VALUE);
    if (version > VERSION) {
      throw new UnsupportedOperationException("scene format " + version + " is of a newer release");
    }
    scene.startMicros = in.getLong();
    scene.timeMicros = in.getLong();
    scene.scanMicros = in.getLong();
    scene.steps = in.getLong();
    scene.serials = in.getLong();
    scene.ids = in.getLong();
    scene.queue.previousMicros = in.getLong();
    scene.ghosts.objects = in.getDouble();
    scene.ghosts.ghosts = in.getDouble();
    scene.plane = in.get() != 0 ? CloudFormat.readFrame(in) : null;
    for (int left = count(in); left > 0; left--) {
      readSensor(in);
    }
    List<SceneTrack> tracks = new ArrayList<>();
    for (int left = count(in); left > 0; left--) {
      tracks.add(SceneTrackFormat.readInto(scene, sensors, in));
    }
    for (int left = count(in); left > 0; left--) {
      readScan(in);
    }
    if (version >= 2) {
      scene.echoes.read(in, sensors);
      for (SceneTrack track : tracks) {
        track.dwell = Dwell.read(in, sensors, scene.sensors.length);
      }
    }
    return scene;
  }

  private void readSensor(ByteBuffer in) {
    String name = readText(in);
    int length = count(in);
    int end = in.position() + length;
    SceneSensor sensor =
        scene.factory.sensors.stream()
            .filter(s -> s.name.equals(name) && s.isAnonymous() == (length > 0))
            .findFirst()
            .orElse(null);
    sensors.add(sensor);
    if (sensor != null && sensor.isAnonymous()) {
      scene.queue.releasedMicros[sensor.index] = in.getLong();
      Objects.requireNonNull(scene.sensors[sensor.index]).read(in);
    }
    in.position(end);
  }

  /** Leaves out what the configuration can no longer use. */
  private void readScan(ByteBuffer in) {
    SceneSensor sensor = sensors.get(CloudFormat.within(in.getInt(), 0, sensors.size() - 1));
    String label = readText(in);
    Observation header = readRecord(in, scene.name, label.isEmpty() ? null : label);
    boolean closed = in.get() != 0;
    boolean oversized = in.get() != 0;
    List<Observation> detections = new ArrayList<>();
    for (int left = count(in); left > 0; left--) {
      detections.add(readRecord(in, scene.name, null));
    }
    if (sensor != null && scene.factory.rejectCause(header) == null) {
      PendingScan scan = new PendingScan(sensor, header);
      scan.closed = closed;
      scan.oversized = oversized;
      detections.stream()
          .filter(record -> scene.factory.rejectCause(record) == null)
          .forEach(scan::add);
      scene.queue.waiting.put(scan, scan);
    }
  }

  static Observation readRecord(ByteBuffer in, String sceneName, @Nullable String label) {
    return ObservationFormat.read(in, sceneName).toBuilder(sceneName).inScene(label).build();
  }

  static int count(ByteBuffer in) {
    return CloudFormat.within(in.getInt(), 0, in.remaining());
  }
}
