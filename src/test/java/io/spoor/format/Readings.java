package io.spoor.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.spoor.config.Settings;
import io.spoor.model.Observation;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.GZIPOutputStream;

/** Shorthand for the tests of the readers. */
final class Readings {
  private Readings() {}

  static InputSettings settings(String... overrides) {
    return Settings.parse("", overrides).input();
  }

  static ObservationFile open(byte[] bytes, boolean sort, String... overrides) {
    try {
      Source source = Source.of("sample", new ByteArrayInputStream(bytes));
      return ObservationFile.open(source, settings(overrides), sort);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static List<Input> read(byte[] bytes, boolean sort, String... overrides) {
    try (ObservationFile file = open(bytes, sort, overrides)) {
      List<Input> inputs = new ArrayList<>();
      file.forEachRemaining(inputs::add);
      return inputs;
    }
  }

  static List<Input> read(String text, String... overrides) {
    return read(text.getBytes(UTF_8), false, overrides);
  }

  /** The observations of a file that must have no rejects. */
  static List<Observation> observations(String text, String... overrides) {
    return read(text, overrides).stream().map(Readings::observation).toList();
  }

  static Observation observation(Input input) {
    assertThat(input).isInstanceOf(Input.Parsed.class);
    return ((Input.Parsed) input).observation();
  }

  static Reject reject(Input input) {
    assertThat(input).isInstanceOf(Reject.class);
    return (Reject) input;
  }

  static Observation fix(String id, String time, double lat, double lon) {
    return Observation.builder(id, Instant.parse(time)).set("lat", lat).set("lon", lon).build();
  }

  static byte[] gzip(byte[] bytes) {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (GZIPOutputStream out = new GZIPOutputStream(packed)) {
      out.write(bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return packed.toByteArray();
  }
}
