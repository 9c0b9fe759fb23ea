package io.spoor.model;

/**
 * A point in either frame.
 *
 * @param x metres east, or the longitude in degrees when geodetic
 * @param y metres north, or the latitude in degrees when geodetic
 * @param z metres up
 */
public record Place(boolean geodetic, double x, double y, double z) {
  public static Place local(double x, double y, double z) {
    return new Place(false, x, y, z);
  }

  public static Place latLon(double lat, double lon, double z) {
    return new Place(true, lon, lat, z);
  }
}
