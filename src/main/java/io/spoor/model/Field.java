package io.spoor.model;

import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The numbers that an observation can carry, in metres, m/s, dBm and degrees clockwise from north.
 * Stored hashes of observations depend on the order, so new constants go last.
 */
public enum Field {
  LAT(-90, 90),
  LON(-180, 360),
  X(-1e9, 1e9),
  Y(-1e9, 1e9),
  Z(-1e9, 1e9),
  SPEED(0, 1e6),
  COURSE(-360, 360),
  /** Noise and bias can push a short range below zero. */
  RANGE(-1e3, 1e9),
  BEARING(-360, 360),
  ELEVATION(-90, 90),
  RANGE_RATE(-1e6, 1e6),
  RSSI(-1e3, 1e3),
  SENSOR_LAT(-90, 90),
  SENSOR_LON(-180, 360),
  SENSOR_X(-1e9, 1e9),
  SENSOR_Y(-1e9, 1e9),
  SENSOR_Z(-1e9, 1e9),
  SIGMA(1e-6, 1e7),
  SIGMA_RANGE(1e-6, 1e7),
  SIGMA_BEARING(1e-6, 360),
  SIGMA_ELEVATION(1e-6, 360),
  SIGMA_RANGE_RATE(1e-6, 1e6);

  private static final Map<String, Field> BY_KEY =
      Arrays.stream(values()).collect(Collectors.toUnmodifiableMap(Field::key, field -> field));

  private final String key = name().toLowerCase(Locale.ROOT).replace("sigma_", "sigma.");
  private final double min;
  private final double max;

  Field(double min, double max) {
    this.min = min;
    this.max = max;
  }

  /** The field with this name in messages, or null. */
  public static @Nullable Field named(String key) {
    return BY_KEY.get(key);
  }

  /** The name in messages, such as {@code range_rate} or {@code sigma.range}. */
  public String key() {
    return key;
  }

  public double min() {
    return min;
  }

  public double max() {
    return max;
  }

  public boolean allows(double value) {
    return value >= min && value <= max;
  }
}
