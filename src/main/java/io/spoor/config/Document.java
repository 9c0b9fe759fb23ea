package io.spoor.config;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The configuration as the user wrote it, with {@code ${NAME}} unexpanded. Immutable. */
public final class Document {
  private Document() {}

  /** Reads a file, if there is one, and applies each {@code path.to.key=value}. */
  public static Document load(@Nullable Path file, List<String> overrides) {
    throw new UnsupportedOperationException();
  }

  /** As {@link #load}, from YAML text. */
  public static Document parse(String yaml, String... overrides) {
    throw new UnsupportedOperationException();
  }

  /** This document with one value changed or added, such as {@code [motion, q]} to "0.3". */
  public Document with(List<String> path, String value) {
    throw new UnsupportedOperationException();
  }

  /** Expands {@code ${NAME}} and checks every key. */
  public Settings settings() {
    throw new UnsupportedOperationException();
  }

  /** YAML that gives the same settings when it is saved as {@code destination}. */
  public String toYaml(Path destination) {
    throw new UnsupportedOperationException();
  }
}
