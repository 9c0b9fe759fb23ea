package io.spoor.web;

import io.spoor.pipeline.TrackListener;
import io.spoor.track.TrackSpec;

/** The live page's listener without its server, for benchmarks in other packages. */
public final class Boards {
  private Boards() {}

  public static TrackListener of(TrackSpec spec) {
    return new Board(spec);
  }
}
