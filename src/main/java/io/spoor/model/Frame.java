package io.spoor.model;

/**
 * A track's own Cartesian frame, in metres. It moves along with the track, so that the particles
 * are always small offsets from it and single precision is enough for them. Immutable.
 */
public sealed interface Frame permits LocalFrame, GlobeFrame {
  /** The frame at a place, with x east and y north. */
  static Frame at(Place place) {
    return place.geodetic()
        ? GlobeFrame.at(place)
        : new LocalFrame(new Vec(place.x(), place.y(), place.z()));
  }

  /** The frame that {@link #store} put in these numbers. */
  static Frame of(double[] n) {
    Vec first = new Vec(n[0], n[1], n[2]);
    return n.length == 3
        ? new LocalFrame(first)
        : new GlobeFrame(first, n[3], new Vec(n[4], n[5], n[6]));
  }

  /** Puts the frame in an array, of 7 numbers if it is geodetic and otherwise of 3. */
  void store(double[] numbers);

  boolean geodetic();

  /** Where the origin is. */
  Place place();

  /** See {@link Particles#origin}. */
  double origin(int axis);

  /** The frame whose origin is at this offset. */
  Frame movedBy(Vec offset);

  /** The offset to a place along the ground: the inverse of {@link #movedBy}. */
  Vec offsetOf(Place place);

  /** A sensor's place along the straight line, which on the globe is not the way of the ground. */
  Sight sightFrom(Place sensor);

  /** East at the origin, in this frame's axes. */
  Vec east();

  /** North at the origin, in this frame's axes. */
  default Vec north() {
    return Vec.Z.cross(east());
  }
}
