package io.spoor.fit;

import static io.spoor.fit.Parameter.NOT_SAMPLED;

import io.spoor.fit.Parameter.Kind;
import io.spoor.model.Field;
import io.spoor.model.sensor.SensorSpec;
import io.spoor.model.sensor.SystematicError;
import io.spoor.track.TrackSpec;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleBiFunction;

/**
 * Lists what can be learnt of a configuration, with priors that are far wider than a rough guess.
 */
final class ParameterCatalogue {
  private final String name;
  private final SensorSpec sensor;
  private final List<Parameter> all;

  private ParameterCatalogue(String name, SensorSpec sensor, List<Parameter> all) {
    this.name = name;
    this.sensor = sensor;
    this.all = all;
  }

  /**
   * The motion's parameter, and then each sensor's. An offset comes just before its slope.
   *
   * @param median the median of a sensor's observations of one component
   */
  static List<Parameter> of(TrackSpec spec, ToDoubleBiFunction<String, Field> median) {
    List<Parameter> all = new ArrayList<>();
    if (spec.motion().custom() == null) {
      all.add(new Parameter(Kind.Q, null, null, List.of("motion", "q"), spec.motion().q(), 3.5));
    }
    for (Map.Entry<String, SensorSpec> entry : spec.sensors().entrySet()) {
      String name = entry.getKey();
      SensorSpec sensor = entry.getValue();
      if (sensor.custom() == null && sensor.type() != SensorSpec.Type.ODOMETRY) {
        ParameterCatalogue catalogue = new ParameterCatalogue(name, sensor, all);
        catalogue.addNoise();
        // A signal map takes the place of the path-loss formula.
        if (!spec.map().fingerprints().containsKey(name)) {
          catalogue.addCalibration(median.applyAsDouble(name, Field.RANGE));
        }
        catalogue.addSystematicErrors();
      }
    }
    return all;
  }

  private void addNoise() {
    new TreeMap<>(sensor.sigma())
        .forEach((field, sigma) -> addComponent(Kind.SIGMA, "sigma", field, sigma, 2));
    if (sensor.dof() != SensorSpec.GAUSSIAN) {
      add(Kind.DOF, "dof", sensor.dof(), 1);
    }
  }

  /** A radar locates an object by itself, so its offsets would look like the object's position. */
  private void addCalibration(double medianRange) {
    if (sensor.type() == SensorSpec.Type.RANGE) {
      double tenthOfRange = medianRange > 0 ? medianRange / 10 : 0;
      add(
          Kind.BIAS,
          "bias",
          sensor.bias(),
          sensor.sigma().getOrDefault(Field.RANGE, 1.0) + tenthOfRange);
      add(Kind.SCALE, "scale", sensor.scale(), 0.1);
    } else if (sensor.sigma().containsKey(Field.RANGE)) {
      add(Kind.BIAS, "bias", sensor.bias(), NOT_SAMPLED);
      add(Kind.SCALE, "scale", sensor.scale(), NOT_SAMPLED);
    } else if (sensor.type() == SensorSpec.Type.RSSI) {
      add(Kind.RSSI_AT_1M, "rssi-at-1m", sensor.rssiAt1m(), 10);
      add(Kind.PATH_LOSS, "path-loss", sensor.pathLoss(), 0.4);
    }
    if (sensor.sigma().containsKey(Field.BEARING)) {
      add(Kind.BEARING_BIAS, "bearing-bias", sensor.systematic().bearingBias(), NOT_SAMPLED);
    }
  }

  private void addSystematicErrors() {
    SystematicError systematic = sensor.systematic();
    for (Field field : new TreeMap<>(sensor.sigma()).keySet()) {
      double slowSigma = systematic.slowSigma().getOrDefault(field, Double.NaN);
      addComponent(Kind.SLOW_ERROR, "slow-error", field, slowSigma, NOT_SAMPLED);
    }
    add(Kind.SLOW_ERROR_TIME, "slow-error-time", systematic.correlationSeconds(), NOT_SAMPLED);
    add(Kind.LATENCY, "latency", systematic.latencySeconds(), NOT_SAMPLED);
  }

  private void add(Kind kind, String key, double given, double priorSigma) {
    all.add(new Parameter(kind, name, null, List.of("sensors", name, key), given, priorSigma));
  }

  private void addComponent(Kind kind, String key, Field field, double given, double priorSigma) {
    List<String> path = new ArrayList<>(List.of("sensors", name, key));
    if (sensor.type() == SensorSpec.Type.RADAR || sensor.sigma().size() > 1) {
      path.add(componentKey(field));
    }
    all.add(new Parameter(kind, name, field, List.copyOf(path), given, priorSigma));
  }

  /** A component's name under {@code sigma} and {@code slow-error}. */
  static String componentKey(Field field) {
    return field == Field.X ? "position" : field.key();
  }
}
