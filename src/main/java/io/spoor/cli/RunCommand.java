package io.spoor.cli;

import io.spoor.config.KafkaSettings;
import io.spoor.config.Settings;
import io.spoor.web.GroundTruth;
import io.spoor.web.WebServer;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code spoor run}. */
@Command(
    name = "run",
    description = "Tracks from Kafka to Kafka. Creates missing topics.",
    footer = {
      "  spoor run -c tracker.yaml",
      "  spoor run --set kafka.bootstrap-servers=localhost:9092"
    })
final class RunCommand implements Callable<Integer> {
  @Mixin private ConfigOptions config = new ConfigOptions();

  @Override
  public Integer call() throws InterruptedException {
    Settings settings = config.settings();
    KafkaSettings kafka = settings.kafka();
    try (TrackerInstance instance = new TrackerInstance(settings);
        WebServer web =
            WebServerStarter.start(instance, GroundTruth.NONE, WebServerStarter.CHANGE_KEYS)) {
      Signals.onStop(instance.service()::close);
      System.err.println(instance.describeFilter());
      System.err.printf(
          Locale.ROOT,
          "Tracking up to %,d objects from %s to %s, as group %s at %s%n",
          instance.maxTracks(),
          kafka.observations(),
          kafka.estimates(),
          kafka.group(),
          kafka.bootstrapServers());
      System.err.println(web.describe());
      instance.service().start();
      instance.service().await();
      System.err.println("Stopped after " + instance.summary());
    }
    return 0;
  }
}
