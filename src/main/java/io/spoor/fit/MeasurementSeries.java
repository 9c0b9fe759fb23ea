package io.spoor.fit;

import io.spoor.geo.Frame;
import io.spoor.geo.Position;
import io.spoor.geo.Vector3;
import io.spoor.model.Field;
import io.spoor.model.Observation;
import io.spoor.model.sensor.MeasurementNoise.Scales;
import java.util.Arrays;
import java.util.List;

/**
 * One source's measurements of one number, such as the ranges from one anchor. The number is
 * modelled as integrated white noise, a local polynomial trend (Harvey 1989), so its likelihood
 * needs neither the geometry nor particles.
 */
final class MeasurementSeries {
  /** So many measurements are gross errors, which may lie anywhere among the others. */
  private static final double GROSS_SHARE = 1e-3;

  /** The prior of the trend is this many times as wide as the series suggests. */
  private static final double DIFFUSE = 100;

  private final double[] seconds;
  private final double[] values;
  private final double spread;

  private MeasurementSeries(List<Observation> observations, double[] values) {
    long start = observations.get(0).timeMicros();
    seconds = observations.stream().mapToDouble(o -> (o.timeMicros() - start) / 1e6).toArray();
    this.values = values;
    spread = Arrays.stream(values).map(value -> Math.abs(value - values[0])).max().orElseThrow();
  }

  /** One series for a component, or two for a position. The observations must be in time order. */
  static List<MeasurementSeries> of(List<Observation> observations, Field field) {
    if (field == Field.X) {
      Frame frame = Frame.at(position(observations.get(0)));
      List<Vector3> fixes = observations.stream().map(o -> frame.offsetOf(position(o))).toList();
      return List.of(
          new MeasurementSeries(observations, fixes.stream().mapToDouble(Vector3::x).toArray()),
          new MeasurementSeries(observations, fixes.stream().mapToDouble(Vector3::y).toArray()));
    }
    double[] values = observations.stream().mapToDouble(o -> o.get(field)).toArray();
    for (int k = 1; k < values.length && (field == Field.BEARING || field == Field.COURSE); k++) {
      values[k] = values[k - 1] + Math.IEEEremainder(values[k] - values[k - 1], 360);
    }
    return List.of(new MeasurementSeries(observations, values));
  }

  private static Position position(Observation fix) {
    return fix.has(Field.LAT) && fix.has(Field.LON)
        ? Position.latLon(fix.get(Field.LAT), fix.get(Field.LON), 0)
        : Position.local(fix.get(Field.X), fix.get(Field.Y), 0);
  }

  /** A series that never changes, or takes no time, says nothing about noise or motion. */
  boolean varies() {
    return spread > 0 && meanInterval() > 0;
  }

  double meanInterval() {
    return seconds[seconds.length - 1] / (seconds.length - 1);
  }

  /**
   * The log-likelihood, up to a constant, of all but the first {@code order} values. It comes from
   * a Kalman filter that collapses the mixture over the noise's scales to one Gaussian at each
   * step.
   *
   * @param order 1 for a level, 2 with its rate, 3 with its acceleration
   * @param intensity of the white noise that drives the highest derivative
   */
  double logLikelihood(int order, double intensity, double sigma, Scales noise) {
    double width = Math.max(spread, sigma);
    double[] mean = new double[order];
    double[][] covariance = new double[order][order];
    mean[0] = values[0];
    covariance[0][0] = sigma * sigma;
    for (int i = 1; i < order; i++) {
      covariance[i][i] = StrictMath.pow(DIFFUSE * width / StrictMath.pow(meanInterval(), i), 2);
    }
    double sum = 0;
    for (int k = 1; k < values.length; k++) {
      predict(mean, covariance, seconds[k] - seconds[k - 1], intensity);
      double floor = k < order ? Double.MIN_NORMAL : GROSS_SHARE / width;
      double density = update(mean, covariance, values[k], sigma, noise, floor);
      sum += k < order ? 0 : StrictMath.log(density);
    }
    return sum;
  }

  /** x = F x and P = F P F' + Q. F is upper triangular, so both can be done in place. */
  private static void predict(double[] x, double[][] p, double dt, double intensity) {
    int n = x.length;
    double[] f = {1, dt, dt * dt / 2};
    for (int i = 0; i < n; i++) {
      for (int j = i + 1; j < n; j++) {
        x[i] += f[j - i] * x[j];
        for (int k = 0; k < n; k++) {
          p[i][k] += f[j - i] * p[j][k];
        }
      }
    }
    for (int k = 0; k < n; k++) {
      for (int i = 0; i < n; i++) {
        for (int j = i + 1; j < n; j++) {
          p[k][i] += f[j - i] * p[k][j];
        }
        p[k][i] += intensity * dt * f[n - 1 - k] * f[n - 1 - i] / (2 * n - 1 - k - i);
      }
    }
  }

  /**
   * With c the first column of P, v the innovation and S its variance under each scale: x += c
   * E[v/S], and P -= c c' (E[1/S] - var[v/S]). Returns the innovation's density.
   */
  private static double update(
      double[] x, double[][] p, double value, double sigma, Scales noise, double floor) {
    double innovation = value - x[0];
    double density = floor;
    double precision = 0;
    double squaredPrecision = 0;
    for (int s = 0; s < noise.count(); s++) {
      double inverse = 1 / (Math.max(0, p[0][0]) + noise.variances()[s] * sigma * sigma);
      double term =
          noise.probabilities()[s]
              * Math.sqrt(inverse / (2 * Math.PI))
              * StrictMath.exp(-innovation * innovation * inverse / 2);
      density += term;
      precision += term * inverse;
      squaredPrecision += term * inverse * inverse;
    }
    precision /= density;
    double scatter = innovation * innovation * (squaredPrecision / density - precision * precision);
    double[] column = p[0].clone();
    for (int i = 0; i < x.length; i++) {
      x[i] += column[i] * precision * innovation;
      for (int j = 0; j < x.length; j++) {
        p[i][j] -= column[i] * column[j] * (precision - scatter);
      }
    }
    return density;
  }
}
