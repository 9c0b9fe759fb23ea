package io.spoor.pipeline;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.composite.CompositeMeterRegistry;
import io.spoor.config.ConfigDocument;
import io.spoor.config.Settings;
import io.spoor.config.ZoneReader;
import io.spoor.event.TrackEvent;
import io.spoor.format.Text;
import io.spoor.model.MotionModel;
import io.spoor.model.Observation;
import io.spoor.model.Scan;
import io.spoor.model.SensorModel;
import io.spoor.model.motion.MotionSpec;
import io.spoor.model.sensor.SensorSpec;
import io.spoor.pipeline.ObjectCodec.Smoothed;
import io.spoor.pipeline.engine.ExtraOutputs;
import io.spoor.pipeline.engine.Pipeline;
import io.spoor.track.Estimate;
import io.spoor.track.LatencyCheck;
import io.spoor.track.TrackFactory;
import io.spoor.track.TrackSpec;
import io.spoor.zone.Zones;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import reactor.core.publisher.Flux;

/**
 * The tracker as a library: observations in, estimates out.
 *
 * <pre>{@code
 * Spoor spoor = Spoor.fromYaml("sensors: {gps: {type: position, sigma: 5}}").build();
 * Flux<Estimate> estimates = spoor.track(observations);
 * }</pre>
 *
 * <p>It is thread-safe and needs no closing: its threads are daemons, and end when they are idle.
 */
public final class Spoor {
  private static final Logger LOG = LoggerFactory.getLogger(Spoor.class);

  private final Pipeline pipeline;
  private final Settings settings;
  private final Zones zones;

  private Spoor(Pipeline pipeline, Settings settings, Zones zones) {
    this.settings = settings;
    this.zones = zones;
    this.pipeline = pipeline;
  }

  /**
   * Starts from a configuration in YAML; an empty text gives the defaults.
   *
   * @throws IllegalArgumentException if a key or a value is wrong
   */
  public static Builder fromYaml(String yaml) {
    return new Builder(ConfigDocument.parse(yaml));
  }

  /**
   * Starts from a configuration file.
   *
   * @throws IllegalArgumentException if it cannot be read, or a key or a value is wrong
   */
  public static Builder fromFile(Path file) {
    return new Builder(ConfigDocument.load(file, List.of()));
  }

  /** As {@link #track(Flux, Consumer)}, logging the first rejection for each reason. */
  public Flux<Estimate> track(Flux<Observation> observations) {
    return track(observations, Callbacks.NONE);
  }

  /**
   * Tracks each id. Every observation gives one estimate or one rejection, in the order of the
   * observations. Each subscription starts with no tracks and never sees another's, but {@code
   * tracks.max-count} limits all subscriptions of this tracker together.
   *
   * <p>A slow subscriber slows the source, and both may block. The source sees the subscriber's
   * {@code Context}. If anything fails, the results so far come first and then the error.
   *
   * @param rejected called in the subscriber's thread, between the estimates
   */
  public Flux<Estimate> track(Flux<Observation> observations, Consumer<Rejection> rejected) {
    return track(observations, Callbacks.NONE.onRejection(rejected));
  }

  /**
   * As {@link #track(Flux, Consumer)}, and gives events and smoothed estimates from the same pass.
   * Only what has a callback is computed.
   *
   * @throws IllegalStateException if smoothed estimates are wanted and {@code smoothing.lag} is not
   *     set
   */
  public Flux<Estimate> track(Flux<Observation> observations, Callbacks callbacks) {
    return estimates(byId(observations), callbacks);
  }

  /** As {@link #trackScenes(Flux, Callbacks)}, logging the first rejection for each reason. */
  public Flux<Estimate> trackScenes(Flux<Scan> scans) {
    return trackScenes(scans, Callbacks.NONE);
  }

  /**
   * Tracks anonymous detections. Each scan gives one estimate for each confirmed track of its
   * scene, or one rejection, whose observation has the scene's name as its id. In all else it is
   * like {@link #track(Flux, Callbacks)}.
   *
   * @throws IllegalStateException if no sensor is anonymous
   */
  public Flux<Estimate> trackScenes(Flux<Scan> scans, Callbacks callbacks) {
    if (!settings.track().inScenes()) {
      throw new IllegalStateException("trackScenes needs a sensor with anonymous: true");
    }
    return estimates(scans.map(Scan::toObservation), callbacks);
  }

  private Flux<Observation> byId(Flux<Observation> observations) {
    if (settings.track().inScenes()) {
      throw new IllegalStateException("a sensor is anonymous, so use trackScenes");
    }
    return observations;
  }

  private Flux<Estimate> estimates(Flux<Observation> observations, Callbacks callbacks) {
    Consumer<TrackEvent> events = callbacks.events;
    Consumer<Estimate> smoothed = callbacks.smoothed;
    Consumer<Rejection> rejected =
        callbacks.rejected == null ? logFirstOfEachReason() : callbacks.rejected;
    return run(observations, events != null, smoothed != null, rejected)
        .handle(
            (output, sink) -> {
              if (output instanceof Estimate estimate) {
                sink.next(estimate);
              } else if (output instanceof TrackEvent event && events != null) {
                events.accept(event);
              } else if (output instanceof Smoothed late && smoothed != null) {
                smoothed.accept(late.estimate());
              }
            });
  }

  /**
   * The events alone, as the configuration's {@code zones} and {@code events} define them. The
   * first rejection for each reason is logged.
   */
  public Flux<TrackEvent> events(Flux<Observation> observations) {
    return run(byId(observations), true, false, logFirstOfEachReason()).ofType(TrackEvent.class);
  }

  /**
   * The smoothed estimates alone: one for each filtered estimate, once its track has gone on for
   * {@code smoothing.lag} or has ended. Those of one track keep their order. The first rejection
   * for each reason is logged.
   *
   * @throws IllegalStateException if {@code smoothing.lag} is not set
   */
  public Flux<Estimate> smooth(Flux<Observation> observations) {
    return run(byId(observations), false, true, logFirstOfEachReason())
        .ofType(Smoothed.class)
        .map(Smoothed::estimate);
  }

  private Flux<Object> run(
      Flux<Observation> observations,
      boolean events,
      boolean smoothing,
      Consumer<Rejection> rejected) {
    if (smoothing && settings.smoothingLag() == null) {
      throw new IllegalStateException(
          "smoothing needs smoothing.lag, such as 5s, since a stream has no end to smooth from");
    }
    ExtraOutputs extras =
        new ExtraOutputs(
            zones, events ? settings.eventsOrDefault() : null, smoothing, settings.smoothingLag());
    return pipeline
        .withStates(extras.states(pipeline.trackFactory()))
        .run(observations, new ObjectCodec())
        .doOnNext(
            output -> {
              if (output instanceof Rejection rejection) {
                rejected.accept(rejection);
              }
            });
  }

  private static Consumer<Rejection> logFirstOfEachReason() {
    Set<String> logged = ConcurrentHashMap.newKeySet();
    return rejection -> {
      if (logged.add(rejection.reason())) {
        LOG.warn(
            "An observation of {} was rejected as {}; more of these will not be logged. {}",
            Text.quote(rejection.observation().id()),
            rejection.reason(),
            Text.oneLine(rejection.detail()));
      }
    };
  }

  /**
   * What to do with the outputs other than filtered estimates. Each callback runs in the
   * subscriber's thread, between the estimates. Immutable: each method returns a changed copy.
   */
  public static final class Callbacks {
    /** No events, no smoothing, and the first rejection for each reason is logged. */
    public static final Callbacks NONE = new Callbacks(null, null, null);

    private final @Nullable Consumer<Rejection> rejected;
    private final @Nullable Consumer<TrackEvent> events;
    private final @Nullable Consumer<Estimate> smoothed;

    private Callbacks(
        @Nullable Consumer<Rejection> rejected,
        @Nullable Consumer<TrackEvent> events,
        @Nullable Consumer<Estimate> smoothed) {
      this.rejected = rejected;
      this.events = events;
      this.smoothed = smoothed;
    }

    /** Takes each observation that gave no estimate. */
    public Callbacks onRejection(Consumer<Rejection> callback) {
      return new Callbacks(callback, events, smoothed);
    }

    /** Takes each event, just after the estimate that decided it. */
    public Callbacks onEvent(Consumer<TrackEvent> callback) {
      return new Callbacks(rejected, callback, smoothed);
    }

    /** Takes what {@link Spoor#smooth} would give. */
    public Callbacks onSmoothed(Consumer<Estimate> callback) {
      return new Callbacks(rejected, events, callback);
    }
  }

  /**
   * An observation that gave no estimate.
   *
   * @param observation the observation
   * @param reason a short code, such as {@code duplicate} or {@code too-late}
   * @param detail a sentence that says how to fix it
   */
  public record Rejection(Observation observation, String reason, String detail) {}

  /** What a configuration file cannot hold. */
  public static final class Builder {
    private final Settings settings;
    private final boolean namesSensors;
    private final Map<String, SensorSpec> sensors = new LinkedHashMap<>();
    private @Nullable MotionModel motion;
    private MeterRegistry registry = new CompositeMeterRegistry();

    private Builder(ConfigDocument document) {
      settings = document.settings();
      namesSensors = document.namesSensors();
    }

    /** Uses your own motion model in place of {@code motion.model}. */
    public Builder motion(MotionModel model) {
      motion = model;
      return this;
    }

    /**
     * Adds your own sensor, or replaces the configured one of that name. The default sensor is
     * there only while no other is named.
     */
    public Builder sensor(String name, SensorModel model) {
      sensors.put(
          name,
          new SensorSpec(
              SensorSpec.Type.CUSTOM, Map.of(), SensorSpec.GAUSSIAN, null, 1, 0, 0, 0, 0, model));
      return this;
    }

    /** Registers Spoor's metrics there. Trackers that share a registry are summed. */
    public Builder meters(MeterRegistry registry) {
      this.registry = registry;
      return this;
    }

    /**
     * Makes the tracker.
     *
     * @throws IllegalArgumentException if the models and the filter's settings do not fit together
     */
    public Spoor build() {
      TrackSpec spec = settings.track();
      Map<String, SensorSpec> all = new LinkedHashMap<>();
      if (namesSensors || sensors.isEmpty()) {
        all.putAll(spec.sensors());
      }
      all.putAll(sensors);
      MotionSpec motionSpec = spec.motion();
      if (motion != null) {
        motionSpec =
            new MotionSpec(
                MotionSpec.Kind.CUSTOM,
                motionSpec.q(),
                motionSpec.initialSpeed(),
                motionSpec.dimensions(),
                motionSpec.height(),
                motionSpec.turnRate(),
                motion);
      }
      Zones zones = ZoneReader.read(settings);
      TrackFactory tracks = new TrackFactory(spec.withMotion(motionSpec).withSensors(all), zones);
      LatencyCheck.run(tracks);
      return new Spoor(new Pipeline(tracks, settings.maxTracks(), 0, registry), settings, zones);
    }
  }
}
