package io.spoor.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Map;
import tools.jackson.core.StreamWriteFeature;
import tools.jackson.databind.json.JsonMapper;

/** A whole answer to one request. */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and too large to copy.
record Reply(int status, String type, byte[] body) {
  static final String JSON = "application/json";

  static Reply text(int status, String line) {
    return new Reply(status, "text/plain; charset=utf-8", (line + "\n").getBytes(UTF_8));
  }

  static Reply json(Object value) {
    return new Reply(200, JSON, Writer.MAPPER.writeValueAsBytes(value));
  }

  /** A refusal, with a sentence that says how to mend the request. */
  static Reply error(int status, String sentence) {
    return new Reply(status, JSON, Writer.MAPPER.writeValueAsBytes(Map.of("error", sentence)));
  }

  /** Apart, so that an instance that is only scraped never loads it. */
  private static final class Writer {
    static final JsonMapper MAPPER =
        JsonMapper.builder().enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER).build();
  }
}
