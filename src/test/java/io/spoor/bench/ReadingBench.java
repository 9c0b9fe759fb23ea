package io.spoor.bench;

import com.sun.management.OperatingSystemMXBean;
import io.spoor.model.Observation;
import io.spoor.pipeline.Spoor;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import reactor.core.publisher.Flux;

/**
 * The processor time of the whole process for one reading, at default settings. It uses only the
 * supported API, so that it also runs on the jars of a release.
 */
public final class ReadingBench {
  private static final int OBJECTS = 100;
  private static final int STEPS = 500;
  private static final long NANOS_EACH = 7_000_000_000L;

  private ReadingBench() {}

  public static void main(String[] args) {
    String radar = "{type: radar, sigma: {range: 10, bearing: 0.5}, at: {x: 0, y: 0}}";
    double radarMicros = micros(radar, readings(true));
    double rangeMicros = micros("{type: range, sigma: 0.2}", readings(false));
    System.out.printf("radar %.1f us, range %.1f us%n", radarMicros, rangeMicros);
  }

  /** The least of the passes, of which the first ones also compile the code. */
  private static double micros(String sensor, List<Observation> readings) {
    var system = (OperatingSystemMXBean) ManagementFactory.getOperatingSystemMXBean();
    Spoor spoor = Spoor.fromYaml("{sensors: {s: " + sensor + "}}").build();
    long least = Long.MAX_VALUE;
    for (long end = System.nanoTime() + NANOS_EACH; System.nanoTime() < end; ) {
      long before = system.getProcessCpuTime();
      spoor.track(Flux.fromIterable(readings)).blockLast();
      least = Math.min(least, system.getProcessCpuTime() - before);
    }
    return least / 1e3 / readings.size();
  }

  /**
   * Objects whose velocity is a random walk: vessels about 4 km from a radar that turns once a
   * second, or tags among four anchors 40 m apart that take turns ten times a second.
   */
  private static List<Observation> readings(boolean radar) {
    Random random = new Random(1);
    double seconds = radar ? 1 : 0.1;
    double[][] states = new double[OBJECTS][4];
    for (double[] state : states) {
      for (int axis = 0; axis < 2; axis++) {
        state[axis] = radar ? random.nextGaussian(3000, 500) : random.nextDouble(10, 30);
        state[2 + axis] = random.nextGaussian(0, radar ? 4 : 0.3);
      }
    }
    List<Observation> readings = new ArrayList<>();
    for (int step = 0; step < STEPS; step++) {
      for (int object = 0; object < OBJECTS; object++) {
        double[] state = states[object];
        for (int axis = 0; axis < 2; axis++) {
          state[axis] += seconds * state[2 + axis];
          state[2 + axis] += random.nextGaussian(0, radar ? 0.3 : 0.03);
        }
        var reading = Observation.builder("o" + object, Math.round(step * seconds * 1e6));
        if (radar) {
          double bearing = Math.toDegrees(Math.atan2(state[0], state[1]));
          reading.set("range", random.nextGaussian(Math.hypot(state[0], state[1]), 10));
          reading.set("bearing", random.nextGaussian(bearing, 0.5));
        } else {
          double x = step % 2 * 40;
          double y = step % 4 < 2 ? 0 : 40;
          double range = random.nextGaussian(Math.hypot(state[0] - x, state[1] - y), 0.2);
          reading.set("range", Math.abs(range)).set("sensor_x", x).set("sensor_y", y);
        }
        readings.add(reading.build());
      }
    }
    return readings;
  }
}
