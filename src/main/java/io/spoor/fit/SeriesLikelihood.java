package io.spoor.fit;

import io.spoor.model.Field;
import io.spoor.model.Observation;
import io.spoor.model.motion.MotionSpec;
import io.spoor.model.sensor.MeasurementNoise;
import io.spoor.model.sensor.MeasurementNoise.Scales;
import io.spoor.model.sensor.SensorSpec;
import io.spoor.track.TrackSpec;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;

/**
 * A composite likelihood that takes each {@link MeasurementSeries} on its own. It is far cheaper
 * than the particle filter's, and has no Monte Carlo noise, so it gives a fit its first values.
 *
 * <p>A coordinate or a range is the object's motion along one direction, so its intensity is q. How
 * fast any other number changes depends on the geometry. Its intensity is the likeliest of a few,
 * and it tells only of its sensor's noise.
 */
final class SeriesLikelihood {
  private static final int MIN_LENGTH = 4;

  /** The variances that the trend may gain between two measurements, relative to the noise's. */
  private static final double[] TREND_RATIOS = {1e-4, 1e-2, 1};

  private static final Set<Field> OWN_SIGMAS = EnumSet.range(Field.SIGMA, Field.SIGMA_RANGE_RATE);
  private static final List<Field> SENSOR_POSITION =
      Arrays.stream(Field.values()).filter(Field::locatesSensor).toList();

  private record Component(String sensor, Field field) {}

  private final Map<Component, List<MeasurementSeries>> series = new LinkedHashMap<>();
  private final Map<Double, Scales> noiseByDof = new HashMap<>();
  private final boolean turns;
  private int observations;

  /** Leaves out observations that state their own sigma, and those of a sensor that is moving. */
  SeriesLikelihood(TrackSpec spec, List<Segment> segments) {
    turns = spec.motion().kind() == MotionSpec.Kind.TURN;
    for (Segment segment : segments) {
      spec.sensors()
          .forEach(
              (name, sensor) ->
                  new TreeSet<>(sensor.sigma().keySet())
                      .forEach(field -> add(new Component(name, field), segment)));
    }
  }

  private void add(Component component, Segment segment) {
    Map<List<Double>, List<Observation>> bySource = new LinkedHashMap<>();
    for (Observation observation : segment.observations()) {
      if (component.sensor.equals(observation.sensor())
          && (component.field == Field.X || observation.has(component.field))
          && OWN_SIGMAS.stream().noneMatch(observation::has)) {
        List<Double> source = SENSOR_POSITION.stream().map(observation::get).toList();
        bySource.computeIfAbsent(source, unused -> new ArrayList<>()).add(observation);
      }
    }
    for (List<Observation> source : bySource.values()) {
      for (MeasurementSeries one : MeasurementSeries.of(source, component.field)) {
        if (source.size() >= MIN_LENGTH && one.varies()) {
          series.computeIfAbsent(component, unused -> new ArrayList<>()).add(one);
          observations += source.size();
        }
      }
    }
  }

  int observations() {
    return observations;
  }

  /** Whether the likelihood depends on a parameter. */
  boolean bearsOn(Parameter parameter) {
    return series.keySet().stream()
        .anyMatch(
            component ->
                switch (parameter.kind()) {
                  case Q -> sharesOfQ(component.field) > 0;
                  case DOF -> component.sensor.equals(parameter.sensor());
                  case SIGMA ->
                      component.sensor.equals(parameter.sensor())
                          && component.field == parameter.component();
                  default -> false;
                });
  }

  /**
   * Whether the series give about the value that the filter would. They cannot see an error that
   * differs between sources, and they take a turn for process noise.
   */
  boolean sufficesFor(Parameter parameter) {
    return bearsOn(parameter)
        && (parameter.kind() == Parameter.Kind.Q ? !turns : parameter.component() == Field.X);
  }

  /** The two ranges of a range difference have, on average, unrelated directions. */
  private static int sharesOfQ(Field field) {
    return field == Field.X || field == Field.RANGE ? 1 : field == Field.TDOA ? 2 : 0;
  }

  double of(TrackSpec spec) {
    double sum = 0;
    for (Component component : series.keySet()) {
      sum += of(spec, component);
    }
    return sum;
  }

  private double of(TrackSpec spec, Component component) {
    SensorSpec sensor = Objects.requireNonNull(spec.sensors().get(component.sensor));
    double sigma = Objects.requireNonNull(sensor.sigma().get(component.field));
    Scales noise =
        noiseByDof.computeIfAbsent(sensor.dof(), dof -> new MeasurementNoise(dof).scales());
    MotionSpec motion = spec.motion();
    double intensity = motion.custom() == null ? sharesOfQ(component.field) * motion.q() : 0;
    double sum = 0;
    for (MeasurementSeries one : Objects.requireNonNull(series.get(component))) {
      sum +=
          intensity > 0
              ? one.logLikelihood(order(motion), intensity, sigma, noise)
              : atLikeliestIntensity(one, sigma, noise);
    }
    return sum;
  }

  private static double atLikeliestIntensity(MeasurementSeries one, double sigma, Scales noise) {
    double unit = sigma * sigma / StrictMath.pow(one.meanInterval(), 3);
    double best = Double.NEGATIVE_INFINITY;
    for (double ratio : TREND_RATIOS) {
      best = Math.max(best, one.logLikelihood(2, ratio * unit, sigma, noise));
    }
    return best;
  }

  private static int order(MotionSpec motion) {
    return switch (motion.kind()) {
      case RANDOM_WALK -> 1;
      case CONSTANT_ACCELERATION -> 3;
      default -> 2;
    };
  }
}
