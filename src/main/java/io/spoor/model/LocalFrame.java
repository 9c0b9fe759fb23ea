package io.spoor.model;

/** A frame in the user's own x, y and z. */
public record LocalFrame(Vec at) implements Frame {
  @Override
  public void store(double[] numbers) {
    at.store(numbers, 0);
  }

  @Override
  public boolean geodetic() {
    return false;
  }

  @Override
  public Place place() {
    return Place.local(at.x(), at.y(), at.z());
  }

  @Override
  public double origin(int axis) {
    return at.get(axis);
  }

  @Override
  public Frame movedBy(Vec offset) {
    return new LocalFrame(at.plus(offset, 1));
  }

  @Override
  public Vec offsetOf(Place place) {
    return new Vec(place.x() - at.x(), place.y() - at.y(), place.z() - at.z());
  }

  @Override
  public Sight sightFrom(Place sensor) {
    return new Sight(offsetOf(sensor), Vec.X, Vec.Y, Vec.Z);
  }

  @Override
  public Vec east() {
    return Vec.X;
  }
}
