package io.spoor.cli;

import io.spoor.config.ConfigDocument;
import io.spoor.config.Settings;
import io.spoor.config.ZoneReader;
import io.spoor.pipeline.engine.ExtraOutputs;
import io.spoor.track.LatencyCheck;
import io.spoor.track.TrackFactory;
import io.spoor.zone.Zones;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The mixin of every command that takes a configuration. */
final class ConfigOptions {
  /** Besides the cloud itself, an update needs working copies and scratch arrays. */
  private static final int CLOUD_COPIES_PER_UPDATE = 4;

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

  ConfigDocument document() {
    return ConfigDocument.load(file, overrides);
  }

  Settings settings() {
    return document().settings();
  }

  /** Builds the models. Settings that contradict each other are a usage error. */
  static TrackFactory trackFactory(Settings settings) {
    return trackFactory(settings, ZoneReader.read(settings));
  }

  /** The same, for a command that has read the zones itself. */
  static TrackFactory trackFactory(Settings settings, Zones zones) {
    TrackFactory factory = assemble(settings, zones);
    long heap = Runtime.getRuntime().maxMemory();
    if (factory.bytesPerTrack() > heap / CLOUD_COPIES_PER_UPDATE) {
      throw CommandFailure.usage(
          "a track needs %s MiB, too much for a heap of %s MiB; lower filter.particles, or raise the heap with SPOOR_JAVA_OPTS=-Xmx..."
              .formatted(factory.bytesPerTrack() >> 20, heap >> 20));
    }
    LatencyCheck.run(factory);
    return factory;
  }

  private static TrackFactory assemble(Settings settings, Zones zones) {
    try {
      TrackFactory factory = new TrackFactory(settings.track(), zones);
      ExtraOutputs.NONE.states(factory); // Checks that the sensors suit scenes, if there are any.
      return factory;
    } catch (IllegalArgumentException e) {
      throw CommandFailure.usage(String.valueOf(e.getMessage()));
    }
  }
}
