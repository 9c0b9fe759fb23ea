package io.spoor.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A file cut into records. Cutting comes before parsing so that a broken or oversized record costs
 * only itself, and so that other threads can do the parsing.
 */
interface Rows {
  /** The next record, or null at the end. */
  @Nullable Row next() throws IOException;

  /** The format, for the user. */
  String format();

  /** Parses a record that is within the limit. Any thread may call it. */
  default Cells parse(String record) throws BadRecord {
    return JsonCells.parse(record.getBytes(UTF_8));
  }

  default Cells cells(Row row) throws BadRecord {
    if (row.isTooLong()) {
      throw BadRecord.tooLong();
    }
    return parse(row.record());
  }

  /** Tells the format from the content, passing over any title. The file's name plays no part. */
  static Rows detect(Chars chars, InputSettings settings) throws IOException {
    CsvHeader.Search search = new CsvHeader.Search(settings);
    while (search.goesOn() && chars.skipBlankLines()) {
      List<Row> before = search.lines();
      if (!search.hasHeader()) {
        int start = chars.skipPadding(0);
        int first = chars.peek(start);
        int next = first == '[' || first == '{' ? chars.skipPadding(start + 1) : start + 1;
        int second = chars.peek(next);
        if (first == '[' && (second == '{' || second == ']')) {
          return new JsonValues(chars, "a JSON array", false);
        } else if (first == '{' && (second == '"' || second == '}')) {
          return JsonValues.objects(chars, next, before);
        } else if (first == '<' && (second == '?' || second == '!' || second == 'g')) {
          return new GpxRows(chars);
        }
      }
      search.add(chars.line());
    }
    return new CsvRows(chars, search);
  }
}
