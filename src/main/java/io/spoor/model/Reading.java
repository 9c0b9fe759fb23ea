package io.spoor.model;

/** An observation as one track sees it. */
public interface Reading {
  /** The record's value of that name, or NaN if it is missing. */
  double get(String name);

  /**
   * Where the sensor is along an axis, counted like {@link Particles#position}. A sensor with no
   * place is at the local frame's origin.
   */
  double sensor(int axis);
}
