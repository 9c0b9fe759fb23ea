package io.spoor.format;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A file's records in stream order. Any method may throw {@link InputException}. */
public final class ObservationFile implements Iterator<Input>, AutoCloseable {
  private final Source source;
  private final Survey survey;
  private final DecodingReader text;
  private final Rows rows;
  private final boolean sort;
  private final Iterator<Origin> records = new Lookahead<>(this::read);
  private volatile @Nullable RowSorter sorter;

  private ObservationFile(Source source, InputSettings settings, boolean sort) throws IOException {
    this.source = source;
    this.sort = sort;
    survey = new Survey(new Preview(source, settings), settings);
    text = new DecodingReader(source.read(true), settings.encoding());
    rows = Rows.detect(new Chars(text), settings);
  }

  /**
   * Opens a file, or standard input for {@code -}.
   *
   * @param sort whether to order the records by time
   */
  public static ObservationFile open(Path file, InputSettings settings, boolean sort) {
    return open(Source.open(file), settings, sort);
  }

  static ObservationFile open(Source source, InputSettings settings, boolean sort) {
    return source.handTo(() -> new ObservationFile(source, settings, sort));
  }

  /** Lines for the user: the format, the mapping chosen, and whatever else was decided. */
  public List<String> describe() {
    List<String> lines = new ArrayList<>(survey.notes());
    if (survey.newestFirst() && !sort) {
      lines.add("  newest first, so it is read backwards");
    }
    return lines;
  }

  /** What the user should know of the records read so far. */
  public List<String> warnings() {
    return text.guessed()
        ? List.of(
            "Some text was not UTF-8 and was read as Windows-1252; if ids look wrong, set"
                + " input.encoding.")
        : List.of();
  }

  /** The share that has been read, or NaN if the length is unknown. Any thread may ask. */
  public double progress() {
    RowSorter sorted = sorter;
    return sorted != null ? sorted.progress() : source.progress();
  }

  /** The records unparsed, in place of this iterator, for other threads to {@link #decode}. */
  public Iterable<Origin> records() {
    return () -> records;
  }

  /** Reads one of {@link #records}. Thread-safe. */
  public Input decode(Origin record) {
    if (record instanceof Decoded decoded) {
      return decoded.input();
    }
    try {
      return new Input.Parsed(survey.bind(rows.cells((Row) record)), ((Row) record).shortened());
    } catch (BadRecord e) {
      return e.at(record);
    }
  }

  @Override
  public boolean hasNext() {
    return records.hasNext();
  }

  @Override
  public Input next() {
    return decode(records.next());
  }

  private @Nullable Origin read() {
    try {
      RowSorter sorted = sorter;
      Row row =
          !sort && !survey.newestFirst()
              ? rows.next()
              : (sorted != null ? sorted : reorder()).next();
      return row == null || !row.isLarge()
          ? row
          : new Decoded(decode(row), row.source(), row.shortened().record());
    } catch (IOException e) {
      throw source.failed(e);
    }
  }

  /** Equal times keep the order of the stream, and a reject stays by the record before it. */
  private RowSorter reorder() throws IOException {
    RowSorter sorted = new RowSorter();
    sorter = sorted;
    long time = Long.MIN_VALUE;
    long place = 0;
    for (Row row = rows.next(); row != null; row = rows.next()) {
      if (sort && decode(row) instanceof Input.Parsed parsed) {
        time = parsed.observation().timeMicros();
      }
      place += survey.newestFirst() ? -1 : 1;
      sorted.add(time, place, row);
    }
    return sorted;
  }

  /** A large record is parsed at once, so that only one at a time is held whole. */
  private record Decoded(Input input, String source, String record) implements Origin {}

  @Override
  public void close() {
    RowSorter sorted = sorter;
    try (source;
        text) {
      if (sorted != null) {
        sorted.close();
      }
    } catch (IOException e) {
      throw source.failed(e);
    }
  }
}
