package io.spoor.fit;

import io.spoor.model.Observation;
import io.spoor.model.sensor.SensorSpec;
import io.spoor.track.TrackSpec;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A configuration and a recording with the odometry left out, from which q is learnt.
 *
 * <p>Each odometry observation replaces the position and the velocity, and with them the process
 * noise that has been added since the last. So while odometry runs, q acts on the likelihood only
 * as more measurement noise, and its likeliest value says nothing about how the object moves.
 */
final class WithoutOdometry {
  static final String REMARK =
      "Odometry hides motion.q, so the fit of q used the other sensors alone. It matters mostly when odometry stops.";

  private WithoutOdometry() {}

  static TrackSpec spec(TrackSpec spec) {
    Map<String, SensorSpec> sensors = new LinkedHashMap<>(spec.sensors());
    sensors.values().removeIf(sensor -> sensor.type() == SensorSpec.Type.ODOMETRY);
    return spec.withSensors(sensors);
  }

  static List<List<Observation>> runs(TrackSpec spec, List<List<Observation>> runs) {
    Map<String, SensorSpec> kept = spec(spec).sensors();
    return runs.stream()
        .map(run -> run.stream().filter(one -> kept.containsKey(one.sensor())).toList())
        .filter(run -> run.size() > 1)
        .toList();
  }
}
