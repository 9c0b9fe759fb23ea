package io.spoor.model;

import java.util.Arrays;

/** Experiments only. */
public final class Tune {
  private Tune() {}

  public static double of(String name, double value) {
    return list(name, value)[0];
  }

  public static double[] list(String name, double... values) {
    String set = System.getProperty("t." + name);
    return set == null
        ? values
        : Arrays.stream(set.split(",")).mapToDouble(Double::parseDouble).toArray();
  }
}
