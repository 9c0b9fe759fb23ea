package io.spoor.format;

import io.spoor.format.InputSettings.DecimalMark;
import io.spoor.model.Observation;
import io.spoor.track.Estimate;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The estimates of a file that {@code replay} wrote, in its order and without their zones. A number
 * that the file lacks is NaN. Any method may throw {@link InputException}.
 */
public final class EstimateFile implements Iterator<Estimate>, AutoCloseable {
  private final Source source;
  private final Survey survey;
  private final Rows rows;
  private final Iterator<Estimate> estimates = new Lookahead<>(this::read);

  private EstimateFile(Source source) throws IOException {
    this.source = source;
    survey = new Survey(new Preview(source, InputSettings.DEFAULT), InputSettings.DEFAULT);
    rows =
        Rows.detect(new Chars(new DecodingReader(source.read(true), null)), InputSettings.DEFAULT);
  }

  /** Opens a file, or standard input for {@code -}. */
  public static EstimateFile open(Path file) {
    Source source = Source.open(file);
    return source.handTo(() -> new EstimateFile(source));
  }

  @Override
  public boolean hasNext() {
    return estimates.hasNext();
  }

  @Override
  public Estimate next() {
    return estimates.next();
  }

  private @Nullable Estimate read() {
    try {
      Row row = rows.next();
      return row == null ? null : estimate(row);
    } catch (IOException e) {
      throw source.failed(e);
    }
  }

  private Estimate estimate(Row row) {
    try {
      Cells cells = rows.cells(row);
      Observation place = survey.bind(cells);
      boolean geodetic = !Double.isNaN(place.get("lat"));
      double x = place.get(geodetic ? "lon" : "x");
      double y = place.get(geodetic ? "lat" : "y");
      if (Double.isNaN(x) || Double.isNaN(y)) {
        throw BadRecord.malformed("The estimate has no position.");
      }
      return new Estimate(
          rows instanceof CsvRows ? CsvCells.unguard(place.id()) : place.id(),
          place.timeMicros(),
          status(text(cells, "status")),
          geodetic,
          x,
          y,
          number(cells, "z"),
          number(cells, "vx"),
          number(cells, "vy"),
          number(cells, "vz"),
          rows instanceof CsvRows
              ? new Estimate.Covariance(
                  number(cells, "cov_xx"), number(cells, "cov_xy"), number(cells, "cov_yy"))
              : new Estimate.Covariance(
                  number(cells, "cov.0.0"), number(cells, "cov.0.1"), number(cells, "cov.1.1")),
          number(cells, "ess"),
          (int) number(cells, "particles"),
          text(cells, "resampled").equalsIgnoreCase("true"),
          number(cells, "log_likelihood"),
          number(cells, "mc_error"),
          Map.of());
    } catch (BadRecord e) {
      throw InputException.unreadable(source.name() + ", " + row.source() + ": " + e.detail());
    }
  }

  private static String text(Cells cells, String name) {
    String text = cells.get(name);
    return text.isEmpty() ? cells.get("properties." + name) : text;
  }

  private static double number(Cells cells, String name) throws BadRecord {
    String text = text(cells, name);
    try {
      return Numbers.parse(text, text.contains(",") ? DecimalMark.COMMA : DecimalMark.POINT);
    } catch (BadRecord e) {
      throw e.about(name, text);
    }
  }

  private static Estimate.Status status(String code) throws BadRecord {
    for (Estimate.Status status : Estimate.Status.values()) {
      if (status.code().equalsIgnoreCase(code.isEmpty() ? "updated" : code)) {
        return status;
      }
    }
    throw BadRecord.malformed("is not the status of an estimate").about("status", code);
  }

  @Override
  public void close() {
    try {
      source.close();
    } catch (IOException e) {
      throw source.failed(e);
    }
  }
}
