package io.spoor.filter;

import io.spoor.filter.FilterSpec.Method;
import io.spoor.geo.map.AreaMap;
import io.spoor.kernel.Kernel;
import io.spoor.model.Field;
import io.spoor.model.motion.LinearMotion;
import io.spoor.model.motion.Motion;
import io.spoor.model.motion.MotionSpec;
import io.spoor.model.sensor.SensorSpec;
import java.util.Collection;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The method, the particle count and the cloud's layout that suit a configuration, and why. */
public final class FilterPlan {
  private final FilterSpec spec;
  private final ParticleCount count;
  private final boolean countIsDefault;
  private final Motion motion;
  private final StateLayout layout;
  private final String reason;
  private final boolean mayHavePeaks;
  private final long sharedLatencyMicros;
  private final @Nullable AreaMap area;

  /**
   * Resolves every setting that is {@code auto}.
   *
   * @throws IllegalArgumentException if the method cannot work with these models
   */
  public FilterPlan(
      FilterSpec configured,
      Motion motion,
      Map<String, SensorSpec> sensors,
      @Nullable AreaMap area) {
    this.area = area;
    this.motion = motion;
    Collection<SensorSpec> all = sensors.values();
    boolean customMotion = motion.spec().custom() != null;
    boolean custom = customMotion || all.stream().anyMatch(sensor -> sensor.custom() != null);
    String nonlinearity =
        sensors.entrySet().stream()
            .filter(entry -> entry.getValue().type() != SensorSpec.Type.POSITION)
            .map(entry -> "sensor '" + entry.getKey() + "' is not a position sensor")
            .findFirst()
            .orElse(
                customMotion
                    ? "the motion model is not a built-in one"
                    : area != null ? "map.area has walls" : "");
    Method method = configured.method();
    if (method == Method.RAO_BLACKWELL && !nonlinearity.isEmpty()) {
      throw new IllegalArgumentException(
          "filter.method rao-blackwell needs linear models, and %s; use guided or auto."
              .formatted(nonlinearity));
    }
    if (method == Method.AUTO) {
      method = nonlinearity.isEmpty() ? Method.RAO_BLACKWELL : Method.GUIDED;
      reason = nonlinearity.isEmpty() ? "every sensor gives positions" : nonlinearity;
    } else {
      reason = "as configured";
    }

    boolean turns = motion.spec().kind() == MotionSpec.Kind.TURN;
    StateLayout.CovarianceForm form;
    int defaultCount;
    if (method == Method.BOOTSTRAP || custom) {
      form = StateLayout.CovarianceForm.NONE;
      defaultCount = 1024;
    } else if (method == Method.GUIDED || turns) {
      form = StateLayout.CovarianceForm.FULL;
      // A nonlinear sensor and a mode or turn rate each have to be sampled.
      defaultCount =
          256
              * (motion.spec().dimensions() - 1)
              * (nonlinearity.isEmpty() ? 1 : 1 + motion.extras());
      // A sphere or a cone needs more still, or mc_error is half the real error.
      if (motion.spec().dimensions() == 3
          && motion.extras() > 0
          && all.stream().allMatch(FilterPlan::leavesASurface)) {
        defaultCount *= 2;
      }
      // Near a wall the particles are all but points, and with odometry so are their headings.
      boolean headings = all.stream().anyMatch(sensor -> sensor.type() == SensorSpec.Type.ODOMETRY);
      defaultCount = Math.max(defaultCount, area == null ? 0 : headings ? 1024 : 512);
    } else {
      form =
          all.stream().anyMatch(FilterPlan::readsVelocity)
              ? StateLayout.CovarianceForm.FULL
              : StateLayout.CovarianceForm.BY_AXIS;
      defaultCount = form == StateLayout.CovarianceForm.BY_AXIS ? 64 : 96;
    }
    if (form != StateLayout.CovarianceForm.NONE
        && area == null
        && all.stream().anyMatch(SensorSpec::isAnonymous)) {
      // A scene's cloud is a mixture over the detections that could be the object's, and each of
      // them needs particles of its own.
      defaultCount = 192;
    }
    boolean odometry = all.stream().anyMatch(sensor -> sensor.type() == SensorSpec.Type.ODOMETRY);
    layout =
        new StateLayout(
            motion.spec().dimensions(),
            motion.order(),
            motion.extras(),
            form,
            odometry,
            area != null);
    mayHavePeaks = mayHavePeaks(motion.spec(), all, area != null);
    sharedLatencyMicros = sharedLatencyMicros(motion.spec(), all);
    countIsDefault = configured.particles() == 0;
    int particles = countIsDefault ? defaultCount : configured.particles();
    // Walls and odometry make errors that the spread does not show, and scenes mix equal clouds.
    boolean adapts =
        countIsDefault
            && layout.isGaussian()
            && configured.resampleBelow() > 0
            && area == null
            && !odometry
            && all.stream().noneMatch(SensorSpec::isAnonymous);
    // With fewer, a track of fixes loses the rare noise scales by which it follows a manoeuvre.
    int minCount = Math.max(nonlinearity.isEmpty() ? 48 : 32, particles / 8);
    count = adapts ? new ParticleCount(minCount, particles) : ParticleCount.fixed(particles);
    spec =
        new FilterSpec(
            method,
            particles,
            configured.resampler(),
            configured.resampleBelow(),
            configured.seed());
  }

  /** Whether one observation confines an object in three dimensions only to a surface. */
  private static boolean leavesASurface(SensorSpec sensor) {
    return sensor.type() != SensorSpec.Type.POSITION && sensor.type() != SensorSpec.Type.RADAR;
  }

  private static boolean readsVelocity(SensorSpec sensor) {
    return sensor.sigma().containsKey(Field.SPEED) || sensor.sigma().containsKey(Field.COURSE);
  }

  /** The settings, with every {@code auto} resolved. The particle count is the largest. */
  public FilterSpec spec() {
    return spec;
  }

  public Motion motion() {
    return motion;
  }

  /** Why this method was chosen, for the log. */
  public String reason() {
    return reason;
  }

  /** The number of particles in words, such as "48 to 64". */
  public String describeCount() {
    return count.min() == count.max() ? "" + count.max() : count.min() + " to " + count.max();
  }

  /** The size of one cloud's particle arrays, at the most. */
  public long arrayBytes() {
    return (long) layout.rows * Kernel.padded(spec.particles()) * Float.BYTES;
  }

  /**
   * The latency that all sensors have. A cloud's particles describe the object so long before the
   * cloud's time, and only a copy is predicted to that time. Otherwise, where the latency is longer
   * than the interval, each measurement would be late, and the same motion would count as the
   * independent noise of many. It is 0 with odometry, scenes or a custom motion, which all rely on
   * the cloud's time.
   */
  public static long sharedLatencyMicros(MotionSpec motion, Collection<SensorSpec> sensors) {
    return motion.custom() != null
            || sensors.stream()
                .anyMatch(
                    sensor -> sensor.isAnonymous() || sensor.type() == SensorSpec.Type.ODOMETRY)
        ? 0
        : sensors.stream().mapToLong(sensor -> sensor.systematic().latencyMicros()).min().orElse(0);
  }

  public long sharedLatencyMicros() {
    return sharedLatencyMicros;
  }

  public @Nullable AreaMap area() {
    return area;
  }

  /**
   * Whether separate peaks are looked for. Sensors that each locate the object leave none that
   * last.
   */
  public static boolean mayHavePeaks(
      MotionSpec motion, Collection<SensorSpec> sensors, boolean hasArea) {
    return hasArea || motion.custom() != null || !sensors.stream().allMatch(SensorSpec::locates);
  }

  boolean mayHavePeaks() {
    return mayHavePeaks;
  }

  ParticleCount count() {
    return count;
  }

  boolean countIsDefault() {
    return countIsDefault;
  }

  StateLayout layout() {
    return layout;
  }

  /** The proposal of the chosen method, for one step. */
  Proposal newProposal(ScratchBuffers scratch) {
    boolean guided = spec.method() == Method.GUIDED;
    if (layout.isGaussian()) {
      return new KalmanProposal(scratch, (LinearMotion) motion, guided, area);
    }
    return guided
        ? new TemperedProposal(scratch, motion, spec, area)
        : new BootstrapProposal(scratch, motion);
  }
}
