package io.spoor.format;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/** Reads ahead of the real reading: the first records once, and the rest only when asked. */
final class Preview {
  private static final int SAMPLE_ROWS = 2000;
  private static final int SAMPLE_CHARS = 1 << 20;
  private static final int SAMPLE_CELLS = 50_000;

  private final Source source;
  private final InputSettings settings;
  private final Rows rows;
  private final Sample sample;
  private long sampledRows;
  private boolean live;

  Preview(Source source, InputSettings settings) throws IOException {
    this.source = source;
    this.settings = settings;
    rows = reopen();
    List<Cells> records = new ArrayList<>();
    boolean whole = false;
    try {
      long chars = 0;
      long cells = 0;
      while (!whole && sampledRows < SAMPLE_ROWS && chars < SAMPLE_CHARS && cells < SAMPLE_CELLS) {
        source.setImpatient(!records.isEmpty());
        Row row = rows.next();
        whole = row == null;
        if (row != null) {
          sampledRows++;
          if (parse(row, records::add)) {
            Cells added = records.get(records.size() - 1);
            // A CSV file's rows share their names; each JSON record has its own.
            chars += row.record().length() + (rows instanceof CsvRows ? 0 : nestedChars(added));
            cells += added.values().size();
          }
        }
      }
    } catch (Source.Paused e) {
      live = true;
    } finally {
      source.setImpatient(false);
    }
    sample = new Sample(records, whole);
  }

  private static int nestedChars(Cells cells) {
    return cells.names().stream().mapToInt(name -> name.lastIndexOf('.') + 1).sum();
  }

  private Rows reopen() throws IOException {
    return Rows.detect(
        new Chars(new DecodingReader(source.read(false), settings.encoding())), settings);
  }

  private boolean parse(Row row, Consumer<Cells> then) {
    try {
      then.accept(rows.cells(row));
      return true;
    } catch (BadRecord e) {
      return false; // The real reading will reject it.
    }
  }

  Rows rows() {
    return rows;
  }

  Sample sample() {
    return sample;
  }

  /** Whether this is a pipe that is waiting for things to happen, and may never end. */
  boolean isLive() {
    return live;
  }

  boolean isPipe() {
    return source.isPipe();
  }

  String name() {
    return source.name();
  }

  /** Shows the whole sample, and then further records until there have been enough. */
  void scan(Consumer<Cells> visitor, BooleanSupplier enough) throws IOException {
    sample.records().forEach(visitor);
    if (sample.whole() || enough.getAsBoolean()) {
      return;
    }
    Rows again = reopen();
    long seen = 0;
    for (Row row = again.next(); row != null; row = enough.getAsBoolean() ? null : again.next()) {
      if (++seen > sampledRows) {
        parse(row, visitor);
      }
    }
  }
}
