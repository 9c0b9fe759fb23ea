package io.spoor.track;

import io.spoor.model.odometry.OdometryHistory;
import java.nio.ByteBuffer;

/** Stores the odometry that waits for a track's first position, as a section of the track. */
record EarlyOdometrySection(TrackState state) implements TrackComponent {
  @Override
  public SectionTag tag() {
    return SectionTag.EARLY_ODOMETRY;
  }

  @Override
  public int maxBytes() {
    return state.earlyOdometry.isEmpty() ? 0 : OdometryHistory.MAX_BYTES;
  }

  @Override
  public void write(ByteBuffer out) {
    state.earlyOdometry.write(out);
  }

  @Override
  public void read(ByteBuffer in) {
    state.earlyOdometry = OdometryHistory.read(in);
  }
}
