package io.spoor.format;

import io.spoor.model.Observation;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;

/** Writes observations in Spoor's own names and units, so that they read back exactly. */
public final class ObservationWriter {
  private final OutputStream out;
  private final boolean csv;
  private final List<String> columns;

  /**
   * Starts a file of CSV or JSON Lines.
   *
   * @param columns for CSV, those after id and time: {@code sensor} and the numbers' names
   */
  public ObservationWriter(OutputStream out, OutputFormat format, List<String> columns)
      throws IOException {
    if (format == OutputFormat.GEOJSON) {
      throw InputException.wrongCall("observations are written as CSV or JSON Lines, not GeoJSON");
    }
    this.out = out;
    this.csv = format == OutputFormat.CSV;
    this.columns = List.copyOf(columns);
    if (csv) {
      Ink header = new Ink().put("id,time");
      columns.forEach(column -> CsvCells.write(header.put(','), column));
      out.write(header.put('\n').toBytes());
    }
  }

  public void write(Observation observation) throws IOException {
    out.write(csv ? row(observation) : Messages.observation(observation));
    out.write('\n');
  }

  private byte[] row(Observation observation) {
    Ink ink = CsvCells.write(new Ink(), observation.id()).put(',').time(observation.timeMicros());
    String sensor = observation.sensor();
    for (String column : columns) {
      if (column.equals(Name.SENSOR)) {
        CsvCells.write(ink.put(','), sensor == null ? "" : sensor);
      } else {
        Precision.EXACT.write(ink.put(','), observation.get(column), "");
      }
    }
    return ink.toBytes();
  }
}
