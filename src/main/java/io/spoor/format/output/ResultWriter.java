package io.spoor.format.output;

import static io.spoor.format.output.Precision.METRES;
import static io.spoor.format.output.Precision.SIGNIFICANT;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.spoor.format.InputException;
import io.spoor.format.RejectedRecord;
import io.spoor.track.Estimate;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Objects;

/**
 * Writes a file of estimates or of rejections. The {@code encode} methods are thread-safe. The
 * {@code write} methods take their results, and must be called by one thread at a time.
 */
public final class ResultWriter {
  private static final String COLLECTION_START = "{\"type\":\"FeatureCollection\",\"features\":[\n";
  private static final String FEATURE_START = "{\"type\":\"Feature\",\"geometry\":";

  private final OutputStream out;
  private final OutputFormat format;
  private final boolean threeDimensions;
  private final boolean withZones;
  private final boolean inScenes;
  private boolean headingColumn;
  private boolean modesColumn;
  private boolean started;
  private boolean geodetic;

  /**
   * Creates a writer. Nothing is written before the first record.
   *
   * @param withZones whether any zones are configured
   */
  public ResultWriter(OutputStream out, OutputFormat format, int dimensions, boolean withZones) {
    this(out, format, dimensions, withZones, false);
  }

  /** As above, with the further CSV columns of scenes if {@code inScenes} is true. */
  public ResultWriter(
      OutputStream out, OutputFormat format, int dimensions, boolean withZones, boolean inScenes) {
    this.inScenes = inScenes;
    this.out = out;
    this.format = format;
    this.threeDimensions = dimensions == 3;
    this.withZones = withZones;
  }

  /**
   * Sets whether a CSV file ends with a column for the modes. Call it before anything is encoded.
   */
  public ResultWriter withModesColumn(boolean wanted) {
    modesColumn = wanted;
    return this;
  }

  /** The same for a column with the heading. */
  public ResultWriter withHeadingColumn(boolean wanted) {
    headingColumn = wanted;
    return this;
  }

  public byte[] encode(Estimate estimate) {
    JsonBuffer buffer = JsonBuffer.reused();
    return switch (format) {
      case JSON_LINES -> JsonEncoder.estimate(buffer, estimate, withZones).put('\n').toBytes();
      case CSV -> csv(buffer, estimate).put('\n').toBytes();
      case GEOJSON ->
          JsonEncoder.estimate(point(buffer, estimate), estimate, withZones).put('}').toBytes();
    };
  }

  public byte[] encode(RejectedRecord rejection) {
    JsonBuffer buffer = new JsonBuffer();
    return switch (format) {
      case JSON_LINES -> buffer.put(JsonEncoder.reject(rejection)).put('\n').toBytes();
      case GEOJSON ->
          buffer
              .put(FEATURE_START + "null,\"properties\":")
              .put(JsonEncoder.reject(rejection))
              .put('}')
              .toBytes();
      case CSV -> {
        String record = Objects.requireNonNullElse(rejection.record(), "");
        CsvEscaping.write(
            buffer.put(rejection.reason().code()).put(','),
            CsvEscaping.escapeFormula(rejection.detail()));
        CsvEscaping.write(buffer.put(','), rejection.source());
        yield CsvEscaping.write(buffer.put(','), CsvEscaping.escapeFormula(record))
            .put('\n')
            .toBytes();
      }
    };
  }

  private JsonBuffer point(JsonBuffer buffer, Estimate e) {
    Precision position = Precision.forPosition(e);
    position.json(buffer.put(FEATURE_START + "{\"type\":\"Point\",\"coordinates\":["), e.x());
    position.json(buffer.put(','), e.y());
    if (threeDimensions) {
      METRES.json(buffer.put(','), e.z());
    }
    return buffer.put("]},\"properties\":");
  }

  private JsonBuffer csv(JsonBuffer buffer, Estimate e) {
    CsvEscaping.write(buffer, CsvEscaping.escapeFormula(e.id())).put(',').time(e.timeMicros());
    buffer.put(',').put(e.statusCode());
    cells(
        buffer,
        Precision.forPosition(e),
        e.geodetic() ? e.y() : e.x(),
        e.geodetic() ? e.x() : e.y());
    if (threeDimensions) {
      cells(buffer, METRES, e.z(), e.vx(), e.vy(), e.vz());
    } else {
      cells(buffer, METRES, e.vx(), e.vy());
    }
    cells(buffer, Precision.forCovariance(e.cov()), e.cov().xx(), e.cov().xy(), e.cov().yy());
    cells(buffer, SIGNIFICANT, e.ess());
    buffer.put(',').integer(e.particles()).put(e.resampled() ? ",true" : ",false");
    cells(buffer, SIGNIFICANT, e.logLikelihood(), e.mcError());
    if (headingColumn) {
      cells(buffer, METRES, e.heading());
    }
    Estimate.InScene scene = e.scene();
    if (scene != null) {
      CsvEscaping.write(buffer.put(','), CsvEscaping.escapeFormula(scene.name()));
      cells(buffer, SIGNIFICANT, scene.existence());
      CsvEscaping.write(
          buffer.put(','),
          CsvEscaping.escapeFormula(Objects.requireNonNullElse(scene.label(), "")));
    }
    if (withZones) {
      CsvEscaping.write(
          buffer.put(','),
          new String(JsonEncoder.zones(new JsonBuffer(), e.zones()).toBytes(), UTF_8));
    }
    if (modesColumn) {
      CsvEscaping.write(
          buffer.put(','),
          e.modes().isEmpty()
              ? ""
              : new String(JsonEncoder.modes(new JsonBuffer(), e).toBytes(), UTF_8));
    }
    return buffer;
  }

  private static void cells(JsonBuffer buffer, Precision precision, double... values) {
    for (double value : values) {
      precision.write(buffer.put(','), value, "");
    }
  }

  /** Writes an encoded estimate. The first one's frame names the columns of a CSV file. */
  public void writeEstimate(byte[] encoded, boolean isGeodetic) throws IOException {
    if (!started) {
      geodetic = isGeodetic;
    } else if (format == OutputFormat.CSV && isGeodetic != geodetic) {
      throw InputException.wrongCall(
          "some tracks have lat and lon and others x and y, which one CSV file cannot hold;"
              + " set frame, or write JSON Lines");
    }
    write(encoded, started ? "" : estimateColumns());
  }

  private String estimateColumns() {
    return "id,time,status,"
        + (geodetic ? "lat,lon," : "x,y,")
        + (threeDimensions ? "z,vx,vy,vz," : "vx,vy,")
        + "cov_xx,cov_xy,cov_yy,ess,particles,resampled,log_likelihood,mc_error"
        + (headingColumn ? ",heading" : "")
        + (inScenes ? ",scene,existence,label" : "")
        + (withZones ? ",zones" : "")
        + (modesColumn ? ",modes\n" : "\n");
  }

  public void writeReject(byte[] encoded) throws IOException {
    write(encoded, "reason,detail,source,record\n");
  }

  private void write(byte[] encoded, String columns) throws IOException {
    if (format == OutputFormat.GEOJSON) {
      out.write((started ? ",\n" : COLLECTION_START).getBytes(UTF_8));
    } else if (format == OutputFormat.CSV && !started) {
      out.write(columns.getBytes(UTF_8));
    }
    started = true;
    out.write(encoded);
  }

  /** Writes whatever the format needs after its last record. */
  public void finish() throws IOException {
    if (format == OutputFormat.GEOJSON) {
      out.write(((started ? "\n" : COLLECTION_START) + "]}\n").getBytes(UTF_8));
    }
  }
}
