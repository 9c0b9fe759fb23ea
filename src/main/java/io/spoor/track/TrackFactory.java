package io.spoor.track;

import io.spoor.filter.FilterPlan;
import io.spoor.filter.FilterSpec;
import io.spoor.filter.ParticleFilter;
import io.spoor.kernel.Kernels;
import io.spoor.model.Field;
import io.spoor.model.KebabCase;
import io.spoor.model.Observation;
import io.spoor.model.TimeRange;
import io.spoor.model.motion.Motion;
import io.spoor.model.sensor.Sensor;
import io.spoor.model.sensor.SensorSpec;
import io.spoor.model.sensor.UnusableObservationException;
import io.spoor.sampling.PortableSamplers;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes and restores the tracks of one configuration. Immutable, and shared by all threads. */
public final class TrackFactory {

  private static final Set<Field> VELOCITY_FIELDS =
      Set.of(Field.SPEED, Field.COURSE, Field.RANGE_RATE);

  private final TrackSpec spec;
  private final ZoneMembership zones;
  private final ParticleFilter particleFilter;
  private final Map<String, Sensor> sensors = new LinkedHashMap<>();
  private final List<Supplier<? extends TrackComponent>> components;
  private final FailureReporter failures = new FailureReporter();
  private final long timeoutMicros;
  private final long maxLatenessMicros;

  /** A factory of tracks that know no zones. */
  public TrackFactory(TrackSpec spec) {
    this(spec, ZoneMembership.NONE);
  }

  /**
   * Chooses the method and the particle count where the configuration leaves them open.
   *
   * @throws IllegalArgumentException with a message for the user, if the parts do not fit together
   */
  public TrackFactory(TrackSpec spec, ZoneMembership zones) {
    this(spec, zones, List.of());
  }

  private TrackFactory(
      TrackSpec spec, ZoneMembership zones, List<Supplier<? extends TrackComponent>> components) {
    this.components = components;
    this.spec = spec;
    this.zones = zones;
    Motion motion = Motion.of(spec.motion());
    particleFilter =
        new ParticleFilter(
            new FilterPlan(spec.filter(), motion, spec.sensors(), spec.map().area()));
    spec.sensors()
        .forEach(
            (name, sensor) ->
                sensors.put(
                    name,
                    Sensor.of(
                        withUsableFields(name, sensor, motion),
                        spec.motion(),
                        spec.frame(),
                        spec.map().fingerprints().get(name))));
    timeoutMicros = micros(spec.timeout());
    maxLatenessMicros = micros(spec.maxLateness());
  }

  /** Leaves out the measurements of velocity, if the motion model has no velocity. */
  private static SensorSpec withUsableFields(String name, SensorSpec sensor, Motion motion) {
    Map<Field, Double> sigma = new LinkedHashMap<>(sensor.sigma());
    if (motion.order() > 1 || !sigma.keySet().removeAll(VELOCITY_FIELDS)) {
      return sensor;
    }
    if (sigma.isEmpty()) {
      throw new IllegalArgumentException(
          "sensor '%s' reads only a velocity, and motion.model random-walk has none."
              .formatted(name));
    }
    return sensor.withSigma(sigma);
  }

  private static long micros(Duration duration) {
    return Math.min(
        TimeUnit.MICROSECONDS.convert(duration), TimeRange.MAX_MICROS - TimeRange.MIN_MICROS);
  }

  /** A factory whose tracks each also have a new component from this supplier. */
  public TrackFactory withComponent(Supplier<? extends TrackComponent> component) {
    return new TrackFactory(
        spec, zones, Stream.concat(components.stream(), Stream.of(component)).toList());
  }

  public TrackSpec spec() {
    return spec;
  }

  /** The filter's settings with every {@code auto} resolved. */
  public FilterSpec filter() {
    return particleFilter.plan().spec();
  }

  public Motion motion() {
    return particleFilter.plan().motion();
  }

  /** One line for the log: the method, the particle count and the kernel, and why. */
  public String describe() {
    return "method "
        + KebabCase.of(filter().method())
        + " ("
        + particleFilter.plan().reason()
        + "), "
        + particleFilter.plan().describeCount()
        + " particles, "
        + Kernels.create();
  }

  /** About how much heap one track takes. */
  public long bytesPerTrack() {
    return particleFilter.plan().arrayBytes() + 1200;
  }

  /** A track that has seen nothing yet. */
  public Track newTrack(String id) {
    return new Track(this, id, new TrackState(this));
  }

  /**
   * Opens what {@link Track#save} wrote, under this configuration or another. Where the layout of
   * the cloud differs, the track goes on from its mean and covariance, marked restarted.
   *
   * @throws IllegalArgumentException if the bytes are damaged
   * @throws UnsupportedOperationException if they are in the format of a newer release
   */
  public Track restore(String id, byte[] saved) {
    return new Track(this, id, TrackFormat.read(saved, id, this));
  }

  /** Why no track could use this observation, or null if one could. */
  public @Nullable RejectCause rejectCause(Observation observation) {
    return validate(observation) instanceof Validation.Failed failed ? failed.cause() : null;
  }

  /** Why a new track would have no use for this observation, or null. It runs no filter. */
  public @Nullable RejectCause rejectCauseAsFirst(Observation observation) {
    boolean canStart =
        validate(observation) instanceof Validation.Passed passed
            && (passed.startPosition() != null || passed.isOdometry());
    return canStart ? null : (RejectCause) newTrack(observation.id()).accept(observation);
  }

  Validation validate(Observation observation) {
    if (!TimeRange.contains(observation.timeMicros())) {
      return failed(
          RejectReason.OUT_OF_RANGE,
          "The time is outside the years 1 to 9999; set input.time-format.");
    }
    String name = observation.sensor();
    Sensor sensor = sensors.size() == 1 ? sensors.values().iterator().next() : sensors.get(name);
    if (sensor == null) {
      return failed(
          name == null ? RejectReason.MISSING_FIELD : RejectReason.UNKNOWN_SENSOR,
          "The record's sensor must be one of: " + String.join(", ", sensors.keySet()) + ".");
    }
    try {
      return new Validation.Passed(observation, sensor, sensor.check(observation));
    } catch (UnusableObservationException e) {
      return new Validation.Failed(rejectCause(e));
    }
  }

  /** How to reject an observation that its sensor cannot use. */
  public static RejectCause rejectCause(UnusableObservationException e) {
    RejectReason reason =
        switch (e.fault()) {
          case MISSING_FIELD -> RejectReason.MISSING_FIELD;
          case OUT_OF_RANGE -> RejectReason.OUT_OF_RANGE;
          case WRONG_FRAME -> RejectReason.WRONG_FRAME;
        };
    return new RejectCause(reason, String.valueOf(e.getMessage()));
  }

  private static Validation failed(RejectReason reason, String detail) {
    return new Validation.Failed(new RejectCause(reason, detail));
  }

  /** The seed of a cloud: from the configured seed, the id and the time at which it starts. */
  long seed(String id, long timeMicros) {
    long seed = PortableSamplers.mix(spec.filter().seed());
    for (int i = 0; i < id.length(); i++) {
      seed = PortableSamplers.mix(seed ^ id.charAt(i));
    }
    return PortableSamplers.mix(seed ^ timeMicros);
  }

  List<TrackComponent> newComponents() {
    return components.isEmpty()
        ? List.of()
        : components.stream().<TrackComponent>map(Supplier::get).toList();
  }

  FailureReporter failures() {
    return failures;
  }

  public ParticleFilter particleFilter() {
    return particleFilter;
  }

  ZoneMembership zones() {
    return zones;
  }

  long timeoutMicros() {
    return timeoutMicros;
  }

  long maxLatenessMicros() {
    return maxLatenessMicros;
  }
}
