package io.spoor.cli;

import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import io.spoor.config.Settings;
import io.spoor.kafka.view.OutputReader;
import io.spoor.pipeline.engine.Pipeline;
import io.spoor.web.GroundTruth;
import io.spoor.web.InstanceStatus;
import io.spoor.web.WebServer;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code spoor view}. */
@Command(
    name = "view",
    description = "Serves the live page for all instances, from what they have committed to Kafka.",
    footer = {"  spoor view -c tracker.yaml --set http.port=8090"})
final class ViewCommand implements Callable<Integer> {
  @Mixin private ConfigOptions config = new ConfigOptions();

  @Override
  public Integer call() throws InterruptedException {
    Settings settings = config.settings();
    OutputReader reader = new OutputReader(settings);
    try (ProcessMetrics metrics = new ProcessMetrics();
        WebServer web =
            WebServerStarter.start(
                new Viewer(settings, metrics.registry(), reader),
                GroundTruth.NONE,
                WebServerStarter.CHANGE_KEYS)) {
      Signals.onStop(reader::stop);
      System.err.println(
          "Reading " + settings.kafka().estimates() + " at " + settings.kafka().bootstrapServers());
      System.err.println(web.describe());
      reader.run(web.outputListener());
    }
    return 0;
  }

  private record Viewer(Settings settings, PrometheusMeterRegistry registry, OutputReader reader)
      implements InstanceStatus {
    @Override
    public List<Pipeline> pipelines() {
      return List.of();
    }

    /** A failure of the reader ends the process, so there is nothing to report. */
    @Override
    public boolean isLive() {
      return true;
    }

    @Override
    public boolean isReady() {
      return reader.isReady();
    }

    @Override
    public List<Integer> partitions() {
      return reader.partitions();
    }
  }
}
