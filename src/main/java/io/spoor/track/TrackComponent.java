package io.spoor.track;

import java.nio.ByteBuffer;

/**
 * Internal. State that a feature keeps for each track, and that is stored in a section of the
 * track's checkpoint. Add one with {@link TrackFactory#withComponent}, and reach it with {@link
 * Track#component}.
 */
public interface TrackComponent {
  /** Which section is this component's. */
  SectionTag tag();

  /** At least as many bytes as {@link #write} would take; 0 leaves the section out. */
  int maxBytes();

  /** Writes the section's content to a little-endian buffer. */
  void write(ByteBuffer out);

  /**
   * Fills a new component from a buffer that holds just what {@link #write} wrote, perhaps under
   * another configuration. Not called if the section is absent.
   *
   * @throws IllegalArgumentException if the bytes are damaged; running out of them means the same
   */
  void read(ByteBuffer in);

  /** The sections of a stored track. A code is never changed, and never used for anything else. */
  enum SectionTag {
    CALIBRATION(1),
    SMOOTHER(2),
    ZONE_STATES(3),
    EARLY_ODOMETRY(4);

    final byte code;

    SectionTag(int code) {
      this.code = (byte) code;
    }
  }
}
