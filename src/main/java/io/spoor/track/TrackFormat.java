package io.spoor.track;

import io.spoor.filter.CloudFormat;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * A track as bytes, little-endian. Every later release must read them; docs/recovery.md describes
 * the layout.
 *
 * <p>Version 2 is version 1 followed by a count and that many sections, one for each {@link
 * TrackComponent} that has something to store. A track with no section is written as version 1.
 */
final class TrackFormat {
  private static final byte WITHOUT_SECTIONS = 1;
  private static final byte WITH_SECTIONS = 2;

  /** Room for the version, the flags, the timestamp policy's counters and the section count. */
  private static final int FIXED_BYTES = 64;

  private static final int SECTION_HEADER_BYTES = 1 + Integer.BYTES;

  private TrackFormat() {}

  static byte[] write(TrackState state, TrackFactory factory) {
    List<TrackComponent> sections =
        sectionsOf(state).stream().filter(component -> component.maxBytes() > 0).toList();
    ByteBuffer out = ByteBuffer.allocate(maxBytes(state, sections)).order(ByteOrder.LITTLE_ENDIAN);
    out.put(sections.isEmpty() ? WITHOUT_SECTIONS : WITH_SECTIONS).put((byte) state.inliers);
    out.put((byte) (state.rebuilt ? 1 : 0)).put((byte) (state.isEmpty() ? 0 : 1));
    if (!state.isEmpty()) {
      CloudFormat.write(out, state.cloud(), factory.particleFilter().plan());
    }
    state.timestamps.write(out);
    state.lossDetector.write(out);
    state.duplicates.write(out);
    if (!sections.isEmpty()) {
      writeSections(out, sections);
    }
    return Arrays.copyOf(out.array(), out.position());
  }

  private static List<TrackComponent> sectionsOf(TrackState state) {
    return Stream.concat(
            Stream.of(new CalibrationSection(state), new EarlyOdometrySection(state)),
            state.components.stream())
        .toList();
  }

  private static int maxBytes(TrackState state, List<TrackComponent> sections) {
    int bytes = FIXED_BYTES + state.duplicates.maxBytes() + state.lossDetector.maxBytes();
    for (TrackComponent section : sections) {
      bytes += SECTION_HEADER_BYTES + section.maxBytes();
    }
    return bytes + (state.isEmpty() ? 0 : CloudFormat.maxBytes(state.cloud()));
  }

  private static void writeSections(ByteBuffer out, List<TrackComponent> sections) {
    out.put((byte) sections.size());
    for (TrackComponent section : sections) {
      int start = out.put(section.tag().code).putInt(0).position();
      section.write(out);
      out.putInt(start - Integer.BYTES, out.position() - start);
    }
  }

  static TrackState read(byte[] saved, String id, TrackFactory factory) {
    try {
      return read(ByteBuffer.wrap(saved).order(ByteOrder.LITTLE_ENDIAN), id, factory);
    } catch (BufferUnderflowException e) {
      throw new IllegalArgumentException("the stored track ends early", e);
    }
  }

  private static TrackState read(ByteBuffer in, String id, TrackFactory factory) {
    int version = Byte.toUnsignedInt(in.get());
    if (version > WITH_SECTIONS) {
      throw new UnsupportedOperationException("track format " + version + " is of a newer release");
    }
    if (version < WITHOUT_SECTIONS) {
      throw new IllegalArgumentException(
          "track format " + version + " is not one that this release reads");
    }
    TrackState state = new TrackState(factory);
    int inliers = in.get();
    state.rebuilt = in.get() != 0;
    if (in.get() != 0) {
      CloudFormat.Restored restored = CloudFormat.readCloud(in, factory.particleFilter());
      state.replaceCloud(restored.cloud(), inliers);
      state.rebuilt |= restored.rebuilt();
    }
    state.timestamps.read(in);
    state.lossDetector.read(in, id);
    state.duplicates.read(in);
    if (version == WITH_SECTIONS) {
      readSections(in, sectionsOf(state));
    }
    return state;
  }

  /** Skips a section that no component claims: its feature is off, or of a later release. */
  private static void readSections(ByteBuffer in, List<TrackComponent> components) {
    for (int left = Byte.toUnsignedInt(in.get()); left > 0; left--) {
      byte code = in.get();
      int length = CloudFormat.within(in.getInt(), 0, in.remaining());
      for (TrackComponent component : components) {
        if (component.tag().code == code) {
          component.read(in.slice(in.position(), length).order(ByteOrder.LITTLE_ENDIAN));
        }
      }
      in.position(in.position() + length);
    }
  }
}
