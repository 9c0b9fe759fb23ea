package io.spoor.model.sensor;

import io.spoor.model.Field;
import java.util.Map;

/**
 * A sensor's errors that do not average out: its {@code slow-error}, {@code latency} and {@code
 * bearing-bias}.
 *
 * <p>The slow error is a first-order Gauss-Markov process that adds to the noise of {@code sigma}.
 * It is independent for each component, each axis and each position of the sensor.
 *
 * @param slowSigma its standard deviation, with the keys and units of {@link SensorSpec#sigma}; it
 *     is learnt for a component that is left out
 * @param correlationSeconds the time over which its autocorrelation falls to 1 / e
 * @param latencySeconds how long before its timestamp an observation was made
 * @param bearingBias the degrees by which every bearing is too large
 */
public record SystematicError(
    Map<Field, Double> slowSigma,
    double correlationSeconds,
    double latencySeconds,
    double bearingBias) {
  public static final SystematicError DEFAULT = new SystematicError(Map.of(), 60, 0, 0);

  public SystematicError {
    slowSigma = Map.copyOf(slowSigma);
  }

  public long latencyMicros() {
    return Math.round(latencySeconds * 1e6);
  }

  public SystematicError withLatency(double seconds) {
    return new SystematicError(slowSigma, correlationSeconds, seconds, bearingBias);
  }
}
