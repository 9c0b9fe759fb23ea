package io.spoor.montecarlo;

/**
 * A range of numbers, both ends included.
 *
 * @param lower the least
 * @param upper the greatest
 */
public record Interval(double lower, double upper) {
  /** Returns whether {@code x} lies in the range. */
  public boolean contains(double x) {
    return lower <= x && x <= upper;
  }
}
