package io.spoor.association;

import io.spoor.geo.PlaneGaussian;
import java.nio.ByteBuffer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The place where a track has been since it last moved, and how often it was detected there. */
final class Dwell {
  /** The squared radius of a place, in a detection's standard deviations. */
  private static final double SQUARED_RADIUS = 25;

  private static final double MEMORY_SCANS = 200;

  final double x;
  final double y;

  /** Whether the track came from another place. */
  final boolean afterMove;

  /** For each sensor, the expected numbers of its detections and of the scans that covered it. */
  final double[] hits;

  final double[] scans;

  Dwell(double x, double y, boolean afterMove, int sensors) {
    this.x = x;
    this.y = y;
    this.afterMove = afterMove;
    hits = new double[sensors];
    scans = new double[sensors];
  }

  /** Whether a position is at this place, given the covariance of a detection. */
  boolean contains(PlaneGaussian position, PlaneGaussian detection) {
    double dx = position.x() - x;
    double dy = position.y() - y;
    return detection.whitenedDot(dx, dy, dx, dy) <= SQUARED_RADIUS;
  }

  /** Counts a scan, given the probabilities that it detected the track and that it covered it. */
  void count(int sensor, double hit, double covered) {
    double kept = 1 - covered / MEMORY_SCANS;
    hits[sensor] = kept * hits[sensor] + hit;
    scans[sensor] = kept * scans[sensor] + Math.max(hit, covered);
  }

  /** Takes over the counts of an earlier track at this place. */
  void add(Dwell earlier) {
    for (int sensor = 0; sensor < hits.length; sensor++) {
      hits[sensor] += earlier.hits[sensor];
      scans[sensor] += earlier.scans[sensor];
    }
  }

  static int bytes(int sensors) {
    return 1 + 2 * Double.BYTES * (1 + sensors);
  }

  void write(ByteBuffer out) {
    SceneFormat.flag(out.putDouble(x).putDouble(y), afterMove);
    for (int sensor = 0; sensor < hits.length; sensor++) {
      out.putDouble(hits[sensor]).putDouble(scans[sensor]);
    }
  }

  /**
   * Reads what {@link #write} wrote.
   *
   * @param stored the configured sensor for each stored one, or null
   * @param sensors how many are configured
   */
  static Dwell read(ByteBuffer in, List<@Nullable SceneSensor> stored, int sensors) {
    Dwell dwell = new Dwell(in.getDouble(), in.getDouble(), in.get() != 0, sensors);
    for (SceneSensor sensor : stored) {
      double hits = in.getDouble();
      double scans = in.getDouble();
      if (sensor != null) {
        dwell.hits[sensor.index] = hits;
        dwell.scans[sensor.index] = scans;
      }
    }
    return dwell;
  }
}
