package io.spoor.format;

import org.jspecify.annotations.Nullable;

/** Reads Kafka records. Thread-safe, and each result depends on its own record alone. */
public final class RecordDecoder {
  private final InputSettings settings;

  public RecordDecoder(InputSettings settings) {
    this.settings = settings;
  }

  /** A decoder for what {@link Messages#observation} wrote, which needs no mapping or units. */
  public static RecordDecoder canonical(InputSettings settings) {
    return new RecordDecoder(settings);
  }

  /**
   * Never throws for a bad record.
   *
   * @param timestampMillis the record's Kafka timestamp; negative if it has none
   * @param origin see {@link Origin#kafka}
   */
  public Input decode(
      byte @Nullable [] key, byte @Nullable [] value, long timestampMillis, Origin origin) {
    throw new UnsupportedOperationException(settings.timeFormat());
  }
}
