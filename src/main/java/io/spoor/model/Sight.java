package io.spoor.model;

/** A sensor's place and its own east, north and up, all in a track's frame. */
public record Sight(Vec at, Vec east, Vec north, Vec up) {
  /** The level direction of a bearing, in radians clockwise from north. */
  public Vec toward(double bearing) {
    return east.times(StrictMath.sin(bearing)).plus(north, StrictMath.cos(bearing));
  }
}
