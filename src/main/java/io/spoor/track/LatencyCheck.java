package io.spoor.track;

import io.spoor.filter.FilterPlan;
import io.spoor.model.Field;
import io.spoor.model.motion.LinearMotion;
import io.spoor.model.sensor.SensorSpec;
import java.util.List;
import org.slf4j.LoggerFactory;

/**
 * Warns of a latency that the filter allows for only roughly. Beyond the latency that all sensors
 * share, each measurement is taken back in time on its own. That is wrong where several are under
 * way at once, and the object's random motion meanwhile is not small against their noise.
 */
public final class LatencyCheck {
  /** In simulations, smoothed ellipses are right at a quarter of sigma^2 and wrong at twice it. */
  private static final double MAX_SHARE_OF_VARIANCE = 0.5;

  private static final List<Field> IN_METRES = List.of(Field.X, Field.RANGE, Field.TDOA);

  private LatencyCheck() {}

  public static void run(TrackFactory factory) {
    factory
        .spec()
        .sensors()
        .forEach(
            (name, sensor) -> {
              if (isTooLong(sensor, factory)) {
                LoggerFactory.getLogger(LatencyCheck.class)
                    .warn(
                        "During the latency of sensor '{}' the object can stray by about that sensor's sigma or more. If it sends several observations within its latency, smoothed ellipses will be too small and fit will understate the noise; in that case, subtract the latency from its timestamps instead, and replay with --sort.",
                        name);
              }
            });
  }

  private static boolean isTooLong(SensorSpec sensor, TrackFactory factory) {
    FilterPlan plan = factory.particleFilter().plan();
    double seconds = (sensor.systematic().latencyMicros() - plan.sharedLatencyMicros()) / 1e6;
    // Odometry tells how the object has moved meanwhile.
    if (seconds == 0
        || factory.spec().hasOdometry()
        || !(plan.motion() instanceof LinearMotion motion)) {
      return false;
    }
    double variance = motion.spec().q() * motion.noiseCovariance(0, 0, seconds);
    return IN_METRES.stream()
        .map(field -> sensor.sigma().getOrDefault(field, Double.NaN))
        .anyMatch(sigma -> variance > MAX_SHARE_OF_VARIANCE * sigma * sigma);
  }
}
