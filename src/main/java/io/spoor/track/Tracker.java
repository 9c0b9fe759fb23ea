package io.spoor.track;

import io.spoor.filter.FilterSpec;

/** Makes and restores the tracks of one configuration. Immutable, and shared by all threads. */
public final class Tracker {
  private final TrackSpec spec;

  /**
   * Chooses the method and the particle count where the configuration leaves them open.
   *
   * @throws IllegalArgumentException with a message for the user, if the parts do not fit together
   */
  public Tracker(TrackSpec spec) {
    this.spec = spec;
  }

  public TrackSpec spec() {
    return spec;
  }

  /** The filter's settings with nothing left to choose. */
  public FilterSpec filter() {
    throw new UnsupportedOperationException();
  }

  /** One line for the log: the method, the particle count and the kernel, and why. */
  public String describe() {
    throw new UnsupportedOperationException();
  }

  /** About how much heap one track takes. */
  public long bytesPerTrack() {
    throw new UnsupportedOperationException();
  }

  /** A track that has seen nothing yet. */
  public Track newTrack(String id) {
    throw new UnsupportedOperationException();
  }

  /**
   * Opens what {@link Track#save} wrote, under this configuration or another. Where the layout of
   * the cloud differs, the track goes on from its mean and covariance, marked restarted.
   *
   * @throws IllegalArgumentException if the bytes are damaged or from a newer release
   */
  public Track restore(String id, byte[] saved) {
    throw new UnsupportedOperationException();
  }
}
