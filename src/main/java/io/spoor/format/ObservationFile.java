package io.spoor.format;

import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;

/** A file's records in stream order. Any method may throw {@link InputException}. */
public final class ObservationFile implements Iterator<Input>, AutoCloseable {
  private ObservationFile() {}

  /**
   * Opens a file, or standard input for {@code -}.
   *
   * @param sort whether to order the records by time
   */
  public static ObservationFile open(Path file, InputSettings settings, boolean sort) {
    throw new UnsupportedOperationException();
  }

  /** Lines for the user: the format, the mapping chosen, and whatever else was decided. */
  public List<String> describe() {
    throw new UnsupportedOperationException();
  }

  /** The share that has been read, or NaN if the length is unknown. Any thread may ask. */
  public double progress() {
    throw new UnsupportedOperationException();
  }

  @Override
  public boolean hasNext() {
    throw new UnsupportedOperationException();
  }

  @Override
  public Input next() {
    throw new UnsupportedOperationException();
  }

  @Override
  public void close() {}
}
