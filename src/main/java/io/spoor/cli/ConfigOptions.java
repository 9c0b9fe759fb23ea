package io.spoor.cli;

import io.spoor.config.Document;
import io.spoor.config.Settings;
import io.spoor.config.ZoneReader;
import io.spoor.track.Tracker;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The mixin of every command that takes a configuration. */
final class ConfigOptions {
  @Option(
      names = {"-c", "--config"},
      paramLabel = "FILE",
      description = "The configuration, in YAML.")
  private @Nullable Path file;

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description = "Sets one key, such as motion.q=0.3. May be repeated.")
  private List<String> overrides = new ArrayList<>();

  @Nullable Path file() {
    return file;
  }

  Document document() {
    return Document.load(file, overrides);
  }

  Settings settings() {
    return document().settings();
  }

  /** The tracker for these settings; parts that do not fit together are a wrong call. */
  static Tracker tracker(Settings settings) {
    try {
      return new Tracker(settings.track(), ZoneReader.read(settings));
    } catch (IllegalArgumentException e) {
      throw Failure.wrongCall(String.valueOf(e.getMessage()));
    }
  }
}
