package io.spoor.format;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/** One JSON object to a line. */
final class JsonLines implements Rows {
  private final Chars chars;
  private final Queue<Row> before;

  /** Starts with lines that were read while the format was unknown: they are records too. */
  JsonLines(Chars chars, List<Row> before) {
    this.chars = chars;
    this.before = new ArrayDeque<>(before);
  }

  @Override
  public @Nullable Row next() throws IOException {
    if (!before.isEmpty()) {
      return before.remove();
    }
    return chars.skipBlankLines() ? chars.line() : null;
  }

  @Override
  public Cells parse(String record) throws BadRecord {
    // Lines that were cut from an array still end in commas.
    String text = Text.strip(record);
    return Rows.super.parse(text.endsWith("},") ? text.substring(0, text.length() - 1) : text);
  }

  @Override
  public String format() {
    return "JSON Lines";
  }
}
