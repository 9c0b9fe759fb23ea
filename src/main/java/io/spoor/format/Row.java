package io.spoor.format;

/**
 * One record of a file, cut out but not yet parsed.
 *
 * @param line where it starts
 * @param record its text; one that is over the limit is cut just past it
 */
record Row(long line, String record) implements Origin {
  @Override
  public String source() {
    return "line " + line;
  }

  boolean isLarge() {
    return record.length() > Limits.QUOTED_CHARS;
  }

  /** With no more of the text than a reject would carry. */
  Row shortened() {
    return isLarge() ? new Row(line, Text.cut(record, Limits.QUOTED_CHARS)) : this;
  }

  boolean isTooLong() {
    return record.length() > Limits.RECORD_SIZE;
  }
}
