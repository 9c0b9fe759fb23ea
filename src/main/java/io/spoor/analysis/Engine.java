package io.spoor.analysis;

import io.spoor.filter.FilterSpec;
import io.spoor.filter.FilterSpec.Method;
import io.spoor.model.SensorSpec;
import io.spoor.montecarlo.Resampler;
import io.spoor.track.TrackSpec;
import io.spoor.track.Tracker;
import java.util.Map;

/**
 * The filter that a fit runs. It is chosen for its estimate of the likelihood, whatever the user
 * tracks with.
 *
 * @param particles 0 for as many as the tracker would choose
 */
record Engine(Method method, int particles) {
  /** The tracker's own choice of method, with a fraction of its particles, in whole vectors. */
  static Engine reduced(TrackSpec spec, int divisor) {
    int usual = new Engine(Method.AUTO, 0).tracker(spec, spec.sensors(), 0).filter().particles();
    return new Engine(Method.AUTO, (usual / divisor + 15) / 16 * 16);
  }

  Engine atFullSize() {
    return new Engine(method, 0);
  }

  Tracker tracker(TrackSpec spec, Map<String, SensorSpec> sensors, long seed) {
    FilterSpec filter = new FilterSpec(method, particles, Resampler.SYSTEMATIC, 0.5, seed);
    return new Tracker(
        new TrackSpec(
            spec.frame(), spec.motion(), sensors, filter, spec.timeout(), spec.maxLateness()));
  }
}
