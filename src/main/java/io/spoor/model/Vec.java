package io.spoor.model;

/** A vector of three doubles, for the geometry outside the particle loops. */
public record Vec(double x, double y, double z) {
  public static final Vec ZERO = new Vec(0, 0, 0);
  public static final Vec X = new Vec(1, 0, 0);
  public static final Vec Y = new Vec(0, 1, 0);
  public static final Vec Z = new Vec(0, 0, 1);

  public static Vec unit(int axis) {
    return axis == 0 ? X : axis == 1 ? Y : Z;
  }

  public double get(int axis) {
    return axis == 0 ? x : axis == 1 ? y : z;
  }

  void store(double[] numbers, int from) {
    numbers[from] = x;
    numbers[from + 1] = y;
    numbers[from + 2] = z;
  }

  public Vec times(double scale) {
    return new Vec(x * scale, y * scale, z * scale);
  }

  /** This plus {@code scale} times the other. */
  public Vec plus(Vec other, double scale) {
    return new Vec(x + other.x * scale, y + other.y * scale, z + other.z * scale);
  }

  public double dot(Vec other) {
    return x * other.x + y * other.y + z * other.z;
  }

  public Vec cross(Vec o) {
    return new Vec(y * o.z - z * o.y, z * o.x - x * o.z, x * o.y - y * o.x);
  }

  public double length() {
    return Math.sqrt(dot(this));
  }

  /** The horizontal part. */
  public Vec level() {
    return new Vec(x, y, 0);
  }

  /** The same direction at length 1, or {@code fallback} if this has no direction. */
  public Vec normalized(Vec fallback) {
    double length = length();
    return length > 0 ? times(1 / length) : fallback;
  }
}
