package io.spoor.association;

import io.spoor.geo.Frame;
import io.spoor.geo.Position;
import io.spoor.geo.Vector3;
import io.spoor.model.Field;
import io.spoor.model.Observation;
import io.spoor.model.sensor.DetectionSpec;
import io.spoor.track.ObservationFormat;
import java.nio.ByteBuffer;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What a scene knows of one anonymous sensor: where it is, what it covers and how it errs. */
final class SensorState {
  /** Without a coverage, detections spread over at least this many of their standard deviations. */
  private static final double MIN_EXTENT_SIGMAS = 40;

  /** The same for a height, a speed or another measurement besides the horizontal position. */
  private static final double MIN_OTHER_SIGMAS = 6;

  /**
   * Nor is a lone object's area less than this many standard deviations of its travel in a scan.
   */
  private static final double MIN_EXTENT_TRAVELS = 10;

  /** The least radius of a place of dense clutter, in a detection's standard deviations. */
  private static final double MIN_PLACE_SIGMAS = 4;

  private static final int RECENT_VALUES = 128;
  private static final int SAMPLES_PER_SCAN = 32;

  final SceneSensor sensor;
  final SensorRates rates;

  /** The recent values of x, y and each of the sensor's other fields. */
  private final Map<Field, RecentValues> recent = new EnumMap<>(Field.class);

  private final ClutterMap clutterMap = new ClutterMap();
  private final Map<Field, Double> widths = new EnumMap<>(Field.class);
  private Vector3 origin = Vector3.ZERO;
  private long lastScanMicros = Long.MIN_VALUE;
  private @Nullable CoverageArea coverage;

  SensorState(SceneSensor sensor) {
    this.sensor = sensor;
    rates = new SensorRates(sensor.detection());
    if (sensor.detection().coverage() == null) {
      recent.put(Field.X, new RecentValues(RECENT_VALUES));
      recent.put(Field.Y, new RecentValues(RECENT_VALUES));
    }
    sensor.otherFields.forEach(field -> recent.put(field, new RecentValues(RECENT_VALUES)));
  }

  boolean hasScanned() {
    return lastScanMicros != Long.MIN_VALUE;
  }

  /** Takes note of a scan that is about to be associated. */
  void begin(Observation header, List<PlaneDetection> detections, Frame plane) {
    rates.begin(
        detections.size(),
        hasScanned() ? (header.timeMicros() - lastScanMicros) / 1e6 : Double.NaN);
    lastScanMicros = header.timeMicros();
    Position position = sensor.origin(header);
    if (position != null) {
      origin = plane.offsetOf(position);
      coverage = sensor.detection().coverage() instanceof DetectionSpec.Range ? null : coverage;
    }
    List<PlaneDetection> sample = sample(detections);
    recent.forEach(
        (field, values) -> {
          for (PlaneDetection detection : sample) {
            double value = value(detection, field);
            if (!Double.isNaN(value)) {
              values.add(value);
            }
          }
          widths.put(field, sample.isEmpty() ? 0 : values.width());
        });
  }

  /** Evenly through the sorted scan, so that a large one does not displace all that is recent. */
  private static List<PlaneDetection> sample(List<PlaneDetection> all) {
    int count = Math.min(SAMPLES_PER_SCAN, all.size());
    return count == all.size()
        ? all
        : IntStream.range(0, count)
            .mapToObj(i -> all.get((2 * i + 1) * all.size() / (2 * count)))
            .toList();
  }

  /** Learns from the detections of a scan that no track explains. */
  void addClutter(List<PlaneDetection> unexplained) {
    sample(unexplained).forEach(d -> clutterMap.add(value(d, Field.X), value(d, Field.Y)));
  }

  /** How many times denser than its average over {@code area} the clutter is at a detection. */
  double clutterExcess(PlaneDetection d, double area) {
    return clutterMap.excess(
        value(d, Field.X),
        value(d, Field.Y),
        area,
        MIN_PLACE_SIGMAS * Math.sqrt(d.position().maxVariance()));
  }

  private double value(PlaneDetection detection, Field field) {
    return switch (field) {
      case X -> detection.position().x() - origin.x();
      case Y -> detection.position().y() - origin.y();
      default -> detection.observation().get(field);
    };
  }

  /** The coverage at the sensor's latest scan. */
  CoverageArea coverage(Frame plane) {
    if (coverage == null) {
      coverage = CoverageArea.of(sensor.detection(), plane, origin);
    }
    return coverage;
  }

  /**
   * The square metres over which clutter and new objects are spread. Without a coverage, it is the
   * extent of the recent detections.
   *
   * @param variance of one detection
   * @param travel the variance of how far a new object goes between two scans
   */
  double area(CoverageArea covered, double variance, double travel) {
    double known = covered.squareMetres();
    if (!Double.isNaN(known)) {
      return known;
    }
    double min =
        Math.max(
            MIN_EXTENT_SIGMAS * Math.sqrt(variance),
            MIN_EXTENT_TRAVELS * Math.sqrt(travel) / rates.detectionsPerScan());
    return Math.max(min, width(Field.X)) * Math.max(min, width(Field.Y));
  }

  /**
   * What turns a density over the ground into one over this detection's measurements, in which the
   * filter gives likelihoods. Clutter is taken to be uniform in each other measurement.
   */
  double toMeasurementDensity(PlaneDetection detection) {
    double factor = detection.area();
    Observation record = detection.observation();
    for (Field field : sensor.otherFields) {
      if (record.has(field)) {
        // With a speed, the filter takes a course as the velocity across it.
        Field like =
            field == Field.COURSE && record.has(Field.SPEED) && recent.containsKey(Field.SPEED)
                ? Field.SPEED
                : field;
        factor /= Math.max(width(like), MIN_OTHER_SIGMAS * sensor.sigma(like));
      }
    }
    return factor;
  }

  private double width(Field field) {
    return widths.getOrDefault(field, 0.0);
  }

  int maxBytes() {
    return 32
        + SensorRates.bytes()
        + clutterMap.maxBytes()
        + recent.values().stream().mapToInt(values -> 64 + values.maxBytes()).sum();
  }

  void write(ByteBuffer out) {
    out.putLong(lastScanMicros).putDouble(origin.x()).putDouble(origin.y());
    rates.write(out);
    clutterMap.write(out);
    out.putInt(recent.size());
    recent.forEach((field, values) -> values.write(ObservationFormat.writeText(out, field.key())));
  }

  void read(ByteBuffer in) {
    lastScanMicros = in.getLong();
    origin = new Vector3(in.getDouble(), in.getDouble(), 0);
    rates.read(in);
    clutterMap.read(in);
    for (int left = in.getInt(); left > 0; left--) {
      recent
          .getOrDefault(
              Field.named(ObservationFormat.readText(in)), new RecentValues(RECENT_VALUES))
          .read(in);
    }
  }
}
