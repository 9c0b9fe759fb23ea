package io.spoor.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.spoor.track.Reason;
import java.time.ZoneOffset;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads Kafka records. Thread-safe, and each result depends on its own record alone. */
public final class RecordDecoder {
  private final Binder binder;

  public RecordDecoder(InputSettings settings) {
    this(new Binder(settings, Sample.NONE, false));
  }

  private RecordDecoder(Binder binder) {
    this.binder = binder;
  }

  /** A decoder for what {@link Messages#observation} wrote, which needs no mapping or units. */
  public static RecordDecoder canonical(InputSettings settings) {
    InputSettings plain =
        new InputSettings(
            Map.of(),
            Map.of(),
            Times.AUTO,
            ZoneOffset.UTC,
            InputSettings.DecimalMark.POINT,
            null,
            settings.needs());
    return new RecordDecoder(new Binder(plain, Sample.NONE, true));
  }

  /**
   * Never throws for a bad record.
   *
   * @param timestampMillis the record's Kafka timestamp; negative if it has none
   * @param origin see {@link Origin#kafka}
   */
  public Input decode(
      byte @Nullable [] key, byte @Nullable [] value, long timestampMillis, Origin origin) {
    if (value == null) {
      return origin.reject(Reason.MALFORMED, "The record has no value; send one JSON object.");
    }
    try {
      String id = key == null ? "" : Text.strip(new String(key, UTF_8));
      return new Input.Parsed(binder.bind(JsonCells.parse(value), id, timestampMillis), origin);
    } catch (BadRecord e) {
      return e.at(origin);
    }
  }
}
