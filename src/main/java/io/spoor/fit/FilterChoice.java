package io.spoor.fit;

import io.spoor.filter.FilterPlan;
import io.spoor.filter.FilterSpec;
import io.spoor.filter.FilterSpec.Method;
import io.spoor.geo.map.MapSpec;
import io.spoor.model.sensor.SensorSpec;
import io.spoor.sampling.Resampler;
import io.spoor.track.TrackFactory;
import io.spoor.track.TrackSpec;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * The filter that a fit runs. It is chosen to estimate the likelihood well, regardless of the
 * user's {@code filter} settings.
 *
 * @param particles 0 for the method's default number
 * @param usesArea whether it keeps to {@code map.area}, if there is one
 */
record FilterChoice(Method method, int particles, boolean usesArea) {
  static final FilterChoice DEFAULT = new FilterChoice(Method.AUTO, 0);

  FilterChoice(Method method, int particles) {
    this(method, particles, true);
  }

  /**
   * For first values. Walls take most of a step's time, and with few particles they make the
   * likelihood noisier than the differences that are sought.
   */
  static FilterChoice coarse(TrackSpec spec) {
    return new FilterChoice(Method.AUTO, reduced(withoutArea(spec), 4).particles, false);
  }

  private static TrackSpec withoutArea(TrackSpec spec) {
    return spec.withMap(new MapSpec(null, spec.map().fingerprints()), spec.frame());
  }

  /**
   * The default method, with a fraction of its default particles, rounded up to whole SIMD vectors.
   */
  static FilterChoice reduced(TrackSpec spec, int divisor) {
    int defaultCount = DEFAULT.trackFactory(spec, spec.sensors(), 0).filter().particles();
    return new FilterChoice(Method.AUTO, (defaultCount / divisor + 15) / 16 * 16);
  }

  FilterChoice atFullSize() {
    return new FilterChoice(method, 0, usesArea);
  }

  TrackFactory trackFactory(TrackSpec spec, Map<String, SensorSpec> sensors, long seed) {
    FilterSpec filter = new FilterSpec(method, particles, Resampler.SYSTEMATIC, 0.5, seed);
    // A latency that all sensors share does not change the likelihood, and would only cost time.
    double shared = FilterPlan.sharedLatencyMicros(spec.motion(), spec.sensors().values()) / 1e6;
    Map<String, SensorSpec> prompt = new LinkedHashMap<>(sensors);
    prompt.replaceAll(
        (name, sensor) ->
            sensor.withSystematic(
                sensor
                    .systematic()
                    .withLatency(Math.max(0, sensor.systematic().latencySeconds() - shared))));
    return new TrackFactory(
        (usesArea ? spec : withoutArea(spec)).withSensors(prompt).withFilter(filter));
  }
}
