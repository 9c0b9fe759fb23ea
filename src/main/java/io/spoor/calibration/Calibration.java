package io.spoor.calibration;

import io.spoor.calibration.ConsiderCovariance.SlowError;
import io.spoor.model.Field;
import io.spoor.model.Observation;
import io.spoor.model.sensor.MeasurementComponent;
import io.spoor.model.sensor.SensorSpec;
import java.nio.ByteBuffer;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What one track knows about its sensors' slow errors, and the covariance that they add to its
 * state. A slow error's size is stated in the configuration or else learnt from the residuals. It
 * also holds the {@link RangeAmbiguity} of a single bearing sensor. Immutable, so that a filter
 * step can be rolled back.
 */
public final class Calibration {
  /** That of a track which has heard no sensor that can have a slow error. */
  public static final Calibration NONE =
      new Calibration(
          new ErrorSources(new ErrorSource[0], ResidualCorrelation.NONE),
          null,
          RangeAmbiguity.NONE,
          false);

  // The bits of a stored byte.
  private static final int HAS_CONSIDER = 1;
  private static final int EXPECTS_PEAKS = 2;

  private final ErrorSources sources;
  private final @Nullable ConsiderCovariance consider;
  private final RangeAmbiguity ambiguity;
  private final boolean expectsPeaks;

  private Calibration(
      ErrorSources sources,
      @Nullable ConsiderCovariance consider,
      RangeAmbiguity ambiguity,
      boolean expectsPeaks) {
    this.sources = sources;
    this.consider = consider;
    this.ambiguity = ambiguity;
    this.expectsPeaks = expectsPeaks;
  }

  /**
   * Whether the last posterior's shape allowed separate peaks, so that the next is searched for
   * them.
   */
  public boolean expectsPeaks() {
    return expectsPeaks;
  }

  public Calibration expectingPeaks(boolean expects) {
    return isEmpty() ? this : new Calibration(sources, consider, ambiguity, expects);
  }

  /** Whether there is any covariance to add. */
  public boolean widens() {
    return consider != null || ambiguity.isLost();
  }

  /** Element (i, j) of the covariance to add to that of the particles. */
  public double covariance(int i, int j) {
    return (consider == null ? 0 : consider.get(i, j)) + ambiguity.covariance(i, j);
  }

  public Calibration predicted(double seconds) {
    return widens()
        ? new Calibration(
            sources,
            consider == null ? null : consider.predicted(seconds),
            ambiguity.predicted(seconds),
            expectsPeaks)
        : this;
  }

  /**
   * The calibration after odometry, which gives the path a scale, has multiplied the state by F.
   */
  public Calibration transformed(double[][] matrix) {
    return new Calibration(
        sources,
        consider == null ? null : consider.transformed(matrix),
        RangeAmbiguity.NONE,
        expectsPeaks);
  }

  /** Whether an observation of this sensor would change anything. */
  public boolean isAffectedBy(SensorSpec sensor, boolean learns) {
    if (!isEmpty()) {
      return true;
    }
    Map<Field, Double> stated = sensor.systematic().slowSigma();
    if (learns
        && isLearnable(sensor)
        && (stated.size() < sensor.sigma().size() || givesDirections(sensor))) {
      return true;
    }
    return !stated.isEmpty() && Collections.max(stated.values()) > 0;
  }

  private static boolean givesDirections(SensorSpec sensor) {
    return sensor.type() == SensorSpec.Type.BEARING || sensor.type() == SensorSpec.Type.RADAR;
  }

  /** The residuals of these cannot be told from the filter's lag behind a manoeuvre. */
  private static boolean measuresVelocity(Field field) {
    return field == Field.RANGE_RATE || field == Field.SPEED || field == Field.COURSE;
  }

  /** A filter takes the slow error of position fixes for motion, so their residuals hide it. */
  private static boolean isLearnable(SensorSpec sensor) {
    return sensor.type() != SensorSpec.Type.POSITION;
  }

  /**
   * The calibration after the filter has used an observation.
   *
   * @param seconds by how much to predict first, which here saves {@link #predicted} a copy
   * @param learns whether slow errors that are not stated are to be learnt
   * @param dimensions how many axes the state has
   * @param kinematic how many of its components are positions and their derivatives
   */
  public Calibration updated(
      double seconds,
      Observation observation,
      SensorSpec sensor,
      LinearizedMeasurement measurement,
      boolean learns,
      int dimensions,
      int kinematic) {
    ErrorSources heard = sources.copy();
    long position = ErrorSource.positionOf(observation);
    List<MeasurementComponent> components = measurement.components();
    SlowError[] errors = new SlowError[components.size()];
    boolean hasSlowError = false;
    for (int c = 0; c < errors.length; c++) {
      MeasurementComponent component = components.get(c);
      Field field = component.field();
      ErrorSource now =
          ErrorSource.of(
              ErrorSource.channelOf(observation, field, c),
              position,
              observation.timeMicros(),
              learns && !measuresVelocity(field) ? measurement.residuals()[c] : Double.NaN,
              measurement.gradients()[c],
              dimensions);
      ErrorSources.Heard source = heard.hear(now, sensor.systematic().correlationSeconds());
      double amplitude = statedAmplitude(sensor, component, observation);
      if (Double.isNaN(amplitude) && learns && isLearnable(sensor)) {
        amplitude = sources.learntAmplitude(component.surveyed());
        heard.learn(source, sources);
      }
      hasSlowError |= amplitude > 0;
      errors[c] =
          new SlowError(source.index(), amplitude > 0 ? amplitude : 0, source.correlation());
    }
    ConsiderCovariance next = consider;
    if (hasSlowError || next != null) {
      KalmanGain gain = measurement.gain();
      if (next == null) {
        next = new ConsiderCovariance(dimensions, kinematic, gain.gains()[0].length);
      }
      next = next.updated(seconds, gain, errors, heard.count());
      next = next.isFinite() && (hasSlowError || !next.isNegligible()) ? next : null;
    }
    return new Calibration(
        heard,
        next,
        learns && givesDirections(sensor)
            ? ambiguity.updated(position, measurement, dimensions)
            : RangeAmbiguity.NONE,
        expectsPeaks);
  }

  /** A stated slow error in units of the component's sigma; NaN if none is stated. */
  private static double statedAmplitude(
      SensorSpec sensor, MeasurementComponent component, Observation observation) {
    if (sensor.systematic().slowSigma().isEmpty()) {
      return Double.NaN;
    }
    Field field = component.field();
    double slowSigma = sensor.systematic().slowSigma().getOrDefault(field, Double.NaN);
    if (field == Field.COURSE
        && observation.has(Field.SPEED)
        && sensor.sigma().containsKey(Field.SPEED)) {
      // With a speed, the course has become the velocity across it, in m/s.
      slowSigma = observation.get(Field.SPEED) * Math.toRadians(slowSigma);
    }
    return slowSigma / component.sigma();
  }

  /** How many bytes {@link #write} takes. */
  public int bytes() {
    return sources.bytes() + ambiguity.bytes() + 1 + (consider == null ? 0 : consider.bytes());
  }

  /** Whether there is nothing to store. */
  public boolean isEmpty() {
    return sources.count() == 0;
  }

  public void write(ByteBuffer out) {
    sources.write(out);
    ambiguity.write(out);
    out.put((byte) ((consider == null ? 0 : HAS_CONSIDER) | (expectsPeaks ? EXPECTS_PEAKS : 0)));
    if (consider != null) {
      consider.write(out);
    }
  }

  /** Reads what {@link #write} wrote. A covariance of another state's shape is left out. */
  public static Calibration read(ByteBuffer in, int dimensions, int size) {
    ErrorSources sources = ErrorSources.read(in);
    RangeAmbiguity ambiguity = RangeAmbiguity.read(in);
    int flags = in.get();
    ConsiderCovariance consider =
        (flags & HAS_CONSIDER) == 0 ? null : ConsiderCovariance.read(in, sources.count());
    return new Calibration(
        sources,
        consider != null && consider.fits(dimensions, size) ? consider : null,
        ambiguity.dimensions() == dimensions ? ambiguity : RangeAmbiguity.NONE,
        (flags & EXPECTS_PEAKS) != 0);
  }
}
