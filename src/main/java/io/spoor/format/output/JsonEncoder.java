package io.spoor.format.output;

import static io.spoor.format.output.Precision.METRES;
import static io.spoor.format.output.Precision.SIGNIFICANT;

import io.spoor.event.TrackEvent;
import io.spoor.format.RejectedRecord;
import io.spoor.model.Observation;
import io.spoor.track.Estimate;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Encodes Spoor's messages as JSON in UTF-8, without a line end. Every JDK gives the same bytes.
 */
public final class JsonEncoder {
  private JsonEncoder() {}

  /**
   * Encodes an estimate.
   *
   * @param withZones whether any zones are configured
   */
  public static byte[] estimate(Estimate estimate, boolean withZones) {
    return estimate(JsonBuffer.reused(), estimate, withZones).toBytes();
  }

  static JsonBuffer estimate(JsonBuffer buffer, Estimate e, boolean withZones) {
    buffer.put("{\"id\":").string(e.id()).put(",\"time\":\"").time(e.timeMicros());
    buffer.put("\",\"status\":\"").put(e.statusCode());
    position(buffer.put('"'), e, e.x(), e.y());
    boolean threeDimensions = !Double.isNaN(e.z());
    if (threeDimensions) {
      METRES.json(buffer.put(",\"z\":"), e.z());
    }
    METRES.json(buffer.put(",\"vx\":"), e.vx());
    METRES.json(buffer.put(",\"vy\":"), e.vy());
    if (threeDimensions) {
      METRES.json(buffer.put(",\"vz\":"), e.vz());
    }
    if (!Double.isNaN(e.heading())) {
      METRES.json(buffer.put(",\"heading\":"), e.heading());
    }
    covariance(buffer, e.cov());
    SIGNIFICANT.json(buffer.put(",\"ess\":"), e.ess());
    buffer.put(",\"particles\":").integer(e.particles());
    buffer.put(e.resampled() ? ",\"resampled\":true" : ",\"resampled\":false");
    SIGNIFICANT.json(buffer.put(",\"log_likelihood\":"), e.logLikelihood());
    SIGNIFICANT.json(buffer.put(",\"mc_error\":"), e.mcError());
    if (!e.modes().isEmpty()) {
      modes(buffer.put(",\"modes\":"), e);
    }
    Estimate.InScene scene = e.scene();
    if (scene != null) {
      buffer.put(",\"scene\":").string(scene.name());
      SIGNIFICANT.json(buffer.put(",\"existence\":"), scene.existence());
      String label = scene.label();
      if (label != null) {
        buffer.put(",\"label\":").string(label);
      }
    }
    if (withZones) {
      zones(buffer.put(",\"zones\":"), e.zones());
    }
    return buffer.put('}');
  }

  /** Writes a position in the frame of an estimate. */
  private static void position(JsonBuffer buffer, Estimate e, double x, double y) {
    Precision precision = Precision.forPosition(e);
    if (e.geodetic()) {
      precision.json(buffer.put(",\"lat\":"), y);
      precision.json(buffer.put(",\"lon\":"), x);
    } else {
      precision.json(buffer.put(",\"x\":"), x);
      precision.json(buffer.put(",\"y\":"), y);
    }
  }

  private static JsonBuffer covariance(JsonBuffer buffer, Estimate.Covariance cov) {
    Precision precision = Precision.forCovariance(cov);
    precision.json(buffer.put(",\"cov\":[["), cov.xx());
    precision.json(buffer.put(','), cov.xy());
    precision.json(buffer.put("],["), cov.xy());
    return precision.json(buffer.put(','), cov.yy()).put("]]");
  }

  /** Writes the modes of an estimate that has some. */
  static JsonBuffer modes(JsonBuffer buffer, Estimate e) {
    char separator = '[';
    for (Estimate.Mode mode : e.modes()) {
      SIGNIFICANT.json(buffer.put(separator).put("{\"p\":"), mode.p());
      position(buffer, e, mode.x(), mode.y());
      covariance(buffer, mode.cov()).put('}');
      separator = ',';
    }
    return buffer.put(']');
  }

  /**
   * Writes the zones sorted by name, because the iteration order of some maps differs between JVMs.
   */
  static JsonBuffer zones(JsonBuffer buffer, Map<String, Estimate.Probability> zones) {
    buffer.put('{');
    String separator = "";
    for (var zone : (zones.size() > 1 ? new TreeMap<>(zones) : zones).entrySet()) {
      buffer.put(separator).string(zone.getKey());
      SIGNIFICANT.json(buffer.put(":{\"p\":"), zone.getValue().p());
      SIGNIFICANT.json(buffer.put(",\"se\":"), zone.getValue().se()).put('}');
      separator = ",";
    }
    return buffer.put('}');
  }

  /** Encodes an event. */
  public static byte[] event(TrackEvent e) {
    JsonBuffer buffer = new JsonBuffer().put("{\"id\":").string(e.id());
    buffer.put(",\"time\":\"").time(e.timeMicros());
    buffer.put("\",\"event\":\"").put(e.type().code()).put('"');
    String zone = e.zone();
    if (zone != null) {
      SIGNIFICANT.json(buffer.put(",\"zone\":").string(zone).put(",\"p\":"), e.p());
    }
    if (e.geodetic()) {
      Precision.DEGREES.json(buffer.put(",\"lat\":"), e.y());
      Precision.DEGREES.json(buffer.put(",\"lon\":"), e.x());
    } else {
      METRES.json(buffer.put(",\"x\":"), e.x());
      METRES.json(buffer.put(",\"y\":"), e.y());
    }
    if (!Double.isNaN(e.z())) {
      METRES.json(buffer.put(",\"z\":"), e.z());
    }
    return buffer.put('}').toBytes();
  }

  /** Encodes a rejection. */
  public static byte[] reject(RejectedRecord rejection) {
    JsonBuffer buffer = new JsonBuffer().put("{\"reason\":").string(rejection.reason().code());
    buffer
        .put(",\"detail\":")
        .string(rejection.detail())
        .put(",\"source\":")
        .string(rejection.source());
    buffer.put(",\"record\":");
    String record = rejection.record();
    return (record == null ? buffer.put("null") : buffer.string(record)).put('}').toBytes();
  }

  /**
   * Encodes an observation in Spoor's names and units, which {@link
   * io.spoor.format.message.RecordDecoder#canonical} reads back.
   */
  public static byte[] observation(Observation observation) {
    JsonBuffer buffer =
        new JsonBuffer()
            .put(observation.inScene() ? "{\"scene\":" : "{\"id\":")
            .string(observation.id());
    String label = observation.label();
    if (label != null) {
      buffer.put(",\"id\":").string(label);
    }
    buffer.put(",\"time\":\"").time(observation.timeMicros()).put('"');
    String sensor = observation.sensor();
    if (sensor != null) {
      buffer.put(",\"sensor\":").string(sensor);
    }
    numbers(buffer, observation.values(), ",");
    List<Observation> detections = observation.detections();
    if (detections != null) {
      buffer.put(",\"detections\":[");
      String separator = "{";
      for (Observation detection : detections) {
        Map<String, Double> own = detection.values();
        own.entrySet().removeAll(observation.values().entrySet());
        numbers(buffer.put(separator), own, "").put('}');
        separator = ",{";
      }
      buffer.put(']');
    }
    return buffer.put('}').toBytes();
  }

  private static JsonBuffer numbers(JsonBuffer buffer, Map<String, Double> values, String first) {
    String separator = first;
    for (var entry : values.entrySet()) {
      double value = entry.getValue();
      buffer.put(separator).string(entry.getKey()).put(':');
      Precision.EXACT.write(buffer, value, value > 0 ? "1e999" : "-1e999");
      separator = ",";
    }
    return buffer;
  }
}
