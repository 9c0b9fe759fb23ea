package io.spoor.model;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * One observation of one object: an id, a time, and numbers named as in Spoor's messages.
 * Immutable.
 *
 * <p>Values are not checked here: the tracker rejects an impossible one by name. Methods that take
 * a {@link Field} are internal.
 */
@SuppressWarnings("EnumOrdinal") // The ordinal only indexes an array in memory.
public final class Observation {
  private static final Field[] FIELDS = Field.values();
  private static final int BASIC_FIELDS =
      (int) Arrays.stream(FIELDS).filter(Field::isBasic).count();

  private final String id;
  private final long timeMicros;
  private final @Nullable String sensor;
  private final double[] values;
  private final Map<String, Double> extras;
  private final boolean inScene;
  private final @Nullable String label;
  private final @Nullable List<Observation> detections;

  private Observation(Builder builder) {
    id = builder.id;
    timeMicros = builder.timeMicros;
    sensor = builder.sensor;
    inScene = builder.inScene;
    label = builder.label;
    detections = builder.detections;
    values = builder.values;
    builder.valuesAreShared = true;
    extras =
        builder.extras == null
            ? Map.of()
            : Collections.unmodifiableMap(new TreeMap<>(builder.extras));
  }

  /** Starts an observation; the time is kept to the microsecond. */
  public static Builder builder(String id, Instant time) {
    return new Builder(
        id, Math.multiplyExact(time.getEpochSecond(), 1_000_000L) + time.getNano() / 1000);
  }

  /** Starts an observation at a time in microseconds since the epoch. */
  public static Builder builder(String id, long timeMicros) {
    return new Builder(id, timeMicros);
  }

  /** Internal. Starts a copy of this observation under another id. */
  public Builder toBuilder(String otherId) {
    Builder builder = new Builder(otherId, timeMicros).sensor(sensor);
    System.arraycopy(values, 0, builder.values, 0, values.length);
    builder.extras = extras.isEmpty() ? null : new TreeMap<>(extras);
    builder.inScene = inScene;
    builder.label = label;
    builder.detections = detections;
    return builder;
  }

  /** The object that was observed. */
  public String id() {
    return id;
  }

  /** When it was observed. */
  public Instant time() {
    return Instant.EPOCH.plus(timeMicros, ChronoUnit.MICROS);
  }

  /** The time in microseconds since the epoch. */
  public long timeMicros() {
    return timeMicros;
  }

  /** The configured sensor that made the observation, or null if none is named. */
  public @Nullable String sensor() {
    return sensor;
  }

  /** Internal. Whether the observation belongs to a scene, whose name is then its {@link #id}. */
  public boolean inScene() {
    return inScene;
  }

  /** Internal. In a scene, the id that the object itself reported; null if there is none. */
  public @Nullable String label() {
    return label;
  }

  /** Internal. The detections if this is a whole scan of a scene, and otherwise null. */
  public @Nullable List<Observation> detections() {
    return detections;
  }

  /** The value of that name, or NaN if it is missing. */
  public double get(String name) {
    Field field = Field.named(name);
    return field != null ? get(field) : extras.getOrDefault(name, Double.NaN);
  }

  /** Internal. The value, or NaN if it is missing. */
  public double get(Field field) {
    return values[field.ordinal()];
  }

  /** Internal. Whether the value is there. */
  public boolean has(Field field) {
    return !Double.isNaN(get(field));
  }

  /** Every value that is there, by name, in a fixed order. */
  public Map<String, Double> values() {
    Map<String, Double> all = new LinkedHashMap<>();
    for (Field field : FIELDS) {
      if (has(field)) {
        all.put(field.key(), get(field));
      }
    }
    all.putAll(extras);
    return all;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Observation that
        && timeMicros == that.timeMicros
        && id.equals(that.id)
        && Objects.equals(sensor, that.sensor)
        && inScene == that.inScene
        && Objects.equals(label, that.label)
        && Objects.equals(detections, that.detections)
        && Arrays.equals(values, that.values)
        && extras.equals(that.extras);
  }

  /** The same on every JVM and in every version: checkpoints store it to recognise duplicates. */
  @Override
  public int hashCode() {
    // A field that is not basic counts as it did before it had a constant: as an entry of extras.
    int named = extras.hashCode();
    for (int i = BASIC_FIELDS; i < values.length; i++) {
      named +=
          Double.isNaN(values[i]) ? 0 : FIELDS[i].key().hashCode() ^ Double.hashCode(values[i]);
    }
    long hash = timeMicros + 31L * Objects.hashCode(sensor) + named;
    for (int i = 0; i < BASIC_FIELDS; i++) {
      hash = Long.rotateLeft((hash ^ Double.doubleToLongBits(values[i])) * 0x9E3779B97F4A7C15L, 29);
    }
    return Long.hashCode(hash);
  }

  @Override
  public String toString() {
    return id + " at " + time() + (sensor == null ? " " : " from " + sensor + " ") + values();
  }

  /** Collects the values of one observation. */
  public static final class Builder {
    private final String id;
    private final long timeMicros;
    private double[] values = new double[FIELDS.length];

    /** Whether an observation has taken the array, so that it must be copied before a change. */
    private boolean valuesAreShared;

    private @Nullable String sensor;
    private @Nullable Map<String, Double> extras;
    private boolean inScene;
    private @Nullable String label;
    private @Nullable List<Observation> detections;

    private Builder(String id, long timeMicros) {
      this.id = Objects.requireNonNull(id, "id");
      this.timeMicros = timeMicros;
      Arrays.fill(values, Double.NaN);
    }

    /** Names the configured sensor; not needed when there is only one. */
    public Builder sensor(@Nullable String name) {
      sensor = name;
      return this;
    }

    /** Sets a value such as {@code lat} or {@code range}, or one that your own sensor reads. */
    public Builder set(String name, double value) {
      Field field = Field.named(name);
      if (field != null) {
        return set(field, value);
      }
      if (extras == null) {
        extras = new TreeMap<>();
      }
      if (Double.isNaN(value)) {
        extras.remove(name);
      } else {
        extras.put(name, value + 0.0);
      }
      return this;
    }

    /** Internal. Sets a value; NaN means missing. */
    public Builder set(Field field, double value) {
      if (valuesAreShared) {
        values = values.clone();
        valuesAreShared = false;
      }
      values[field.ordinal()] =
          value + 0.0; // Turns -0 into 0, so that equal observations have equal bits.
      return this;
    }

    /** Internal. Makes the id the name of a scene, and gives the object's own id if it has one. */
    public Builder inScene(@Nullable String objectId) {
      inScene = true;
      label = objectId;
      return this;
    }

    /** Internal. Makes this a whole scan of a scene. */
    public Builder detections(List<Observation> all) {
      inScene = true;
      detections = List.copyOf(all);
      return this;
    }

    /** The observation. */
    public Observation build() {
      return new Observation(this);
    }
  }
}
