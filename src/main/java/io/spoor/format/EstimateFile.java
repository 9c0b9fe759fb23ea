package io.spoor.format;

import io.spoor.track.Estimate;
import java.nio.file.Path;
import java.util.Iterator;

/**
 * The estimates of a file that {@code replay} wrote, in its order and without their zones. A number
 * that the file lacks is NaN. Any method may throw {@link InputException}.
 */
public final class EstimateFile implements Iterator<Estimate>, AutoCloseable {
  private EstimateFile() {}

  /** Opens a file, or standard input for {@code -}. */
  public static EstimateFile open(Path file) {
    throw new UnsupportedOperationException();
  }

  @Override
  public boolean hasNext() {
    throw new UnsupportedOperationException();
  }

  @Override
  public Estimate next() {
    throw new UnsupportedOperationException();
  }

  @Override
  public void close() {}
}
