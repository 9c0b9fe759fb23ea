package io.spoor.cli;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.binder.jvm.ClassLoaderMetrics;
import io.micrometer.core.instrument.binder.jvm.JvmGcMetrics;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.core.instrument.binder.jvm.JvmThreadMetrics;
import io.micrometer.core.instrument.binder.system.ProcessorMetrics;
import io.micrometer.core.instrument.binder.system.UptimeMetrics;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import io.spoor.config.Settings;
import io.spoor.kafka.KafkaService;
import io.spoor.pipeline.Pipeline;
import java.util.Locale;

/** One instance of the tracker with its meters, as {@code run} and {@code demo} start it. */
final class Node implements AutoCloseable {
  private final PrometheusMeterRegistry registry =
      new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
  private final JvmGcMetrics gcMeters = new JvmGcMetrics();
  private final Pipeline pipeline;
  private final KafkaService service;

  /** Checks the settings and starts nothing. */
  Node(Settings settings) {
    pipeline = new Pipeline(ConfigOptions.tracker(settings), settings.maxTracks(), 0, registry);
    service = new KafkaService(settings, pipeline, registry);
    gcMeters.bindTo(registry);
    new JvmMemoryMetrics().bindTo(registry);
    new JvmThreadMetrics().bindTo(registry);
    new ClassLoaderMetrics().bindTo(registry);
    new ProcessorMetrics().bindTo(registry);
    new UptimeMetrics().bindTo(registry);
  }

  PrometheusMeterRegistry registry() {
    return registry;
  }

  Pipeline pipeline() {
    return pipeline;
  }

  KafkaService service() {
    return service;
  }

  /** What has been committed so far, in one line. */
  String summary() {
    return String.format(
        Locale.ROOT,
        "%,d estimates, %,d rejects",
        total("spoor.observations"),
        total("spoor.rejects"));
  }

  private long total(String meter) {
    return (long) registry.find(meter).counters().stream().mapToDouble(Counter::count).sum();
  }

  @Override
  public void close() {
    service.close();
    gcMeters.close();
  }
}
