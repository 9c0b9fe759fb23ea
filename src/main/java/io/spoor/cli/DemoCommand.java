package io.spoor.cli;

import io.spoor.demo.DemoFleet;
import io.spoor.demo.DemoSettings;
import io.spoor.kafka.dev.EmbeddedBroker;
import io.spoor.kafka.dev.Feeder;
import io.spoor.model.Observation;
import io.spoor.web.RecentAccuracy;
import io.spoor.web.RecentMetrics;
import io.spoor.web.WebServer;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code spoor demo}. */
@Command(
    name = "demo",
    description = "Starts a broker, a simulated fleet and the tracker, with a live page.",
    footer = {"  spoor demo", "  spoor demo --http-port 9000 --duration 2m"})
final class DemoCommand implements Callable<Integer> {
  private static final int TICKS_BETWEEN_LOG_LINES = 40;

  @Option(
      names = "--http-port",
      paramLabel = "P",
      description = "Where the page is served; 0 takes any. Default: 8080.")
  private @Nullable Integer port;

  @Option(
      names = "--duration",
      paramLabel = "TIME",
      description = "Stops after that long, such as 30s. Default: at Ctrl-C.")
  private @Nullable Duration duration;

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description = "Changes one key, such as filter.particles=100. May be repeated.")
  private List<String> overrides = new ArrayList<>();

  private final CountDownLatch stop = new CountDownLatch(1);

  @Override
  public Integer call() throws IOException, InterruptedException {
    if (port != null && (port < 0 || port > 65_535)) {
      throw CommandFailure.usage("--http-port must be between 0 and 65535");
    }
    // Log lines about topics, fields and the deliberately bad records would hide the page's
    // address.
    Map.of("kafka", "warn", "format", "warn", "kafka.InputLog", "error")
        .forEach(
            (logger, level) ->
                System.getProperties()
                    .putIfAbsent("org.slf4j.simpleLogger.log.io.spoor." + logger, level));
    // This checks the keys before the broker starts.
    ConfigOptions.trackFactory(DemoSettings.fleet(overrides("localhost:9092")));
    Signals.onStop(stop::countDown);
    System.err.println("Starting a Kafka broker, the tracker and a simulated fleet...");
    DemoFleet fleet = new DemoFleet();
    try (EmbeddedBroker broker = EmbeddedBroker.start(0, null);
        DemoTrackers trackers = new DemoTrackers(overrides(broker.bootstrapServers()));
        WebServer web =
            WebServerStarter.start(trackers, fleet, "choose another with --http-port")) {
      trackers.start();
      waitUntil(trackers::isReady, trackers);
      System.err.println(trackers.fleet().describeFilter());
      System.err.println("Kafka is listening on " + broker.bootstrapServers());
      System.out.println(web.describe());
      if (duration == null) {
        System.err.println("Press Ctrl-C to stop.");
      }
      try (Feeder boats = Feeder.connect(trackers.fleet().settings().kafka());
          Feeder radar = Feeder.connect(trackers.radar().settings().kafka())) {
        sendHistory(fleet, boats, radar, trackers);
        sendLive(fleet, boats, radar, trackers, web);
      }
      Optional<RecentAccuracy> accuracy = web.accuracy(); // The tracks leave with their partitions.
      trackers.stop();
      System.err.println("Stopped after " + trackers.fleet().summary());
      accuracy.ifPresent(
          error ->
              System.err.printf(
                  Locale.ROOT,
                  "Against the truth, the fixes were %.1f m off and the estimates %.1f m%n",
                  error.fixes(),
                  error.estimates()));
    }
    return 0;
  }

  private List<String> overrides(String broker) {
    List<String> all = new ArrayList<>(overrides);
    all.add("kafka.bootstrap-servers=" + broker);
    if (port != null) {
      all.add("http.port=" + port);
    }
    return all;
  }

  private void waitUntil(BooleanSupplier condition, DemoTrackers trackers)
      throws InterruptedException {
    boolean stopped = false;
    while (!stopped && trackers.isLive() && !condition.getAsBoolean()) {
      stopped = stop.await(50, TimeUnit.MILLISECONDS);
    }
  }

  /** Gives the boats their trails, and the JVM its warm-up, before the script's clock starts. */
  private void sendHistory(DemoFleet fleet, Feeder boats, Feeder radar, DemoTrackers trackers)
      throws InterruptedException {
    fleet.startAt(Instant.now());
    List<Observation> past = new ArrayList<>();
    for (long tick = DemoFleet.FIRST_TICK; tick < 0; tick++) {
      past.addAll(fleet.observations(tick));
      fleet.scan(tick).ifPresent(radar::send);
    }
    past.forEach(boats::send);
    RecentMetrics metrics = new RecentMetrics(trackers.registry());
    waitUntil(() -> metrics.read().records() >= past.size(), trackers);
  }

  /** Sends the observations of each tick when it is due, until the end. */
  private void sendLive(
      DemoFleet fleet, Feeder boats, Feeder radar, DemoTrackers trackers, WebServer web)
      throws InterruptedException {
    RecentMetrics metrics = new RecentMetrics(trackers.registry());
    long ticks = duration == null ? Long.MAX_VALUE : duration.dividedBy(DemoFleet.TICK);
    long startNanos = System.nanoTime();
    try (ProgressLine unused = new ProgressLine(() -> status(metrics.read(), web))) {
      for (long tick = 0; tick <= ticks && trackers.isLive(); tick++) {
        long due = startNanos + tick * DemoFleet.TICK.toNanos();
        if (stop.await(due - System.nanoTime(), TimeUnit.NANOSECONDS)) {
          return;
        }
        fleet.observations(tick).forEach(boats::send);
        fleet.scan(tick).ifPresent(radar::send);
        if (tick > 0 && tick % TICKS_BETWEEN_LOG_LINES == 0 && !ProgressLine.isTerminal(2)) {
          System.err.println(status(metrics.read(), web));
        }
      }
    }
  }

  /** Short enough for a terminal of 80 columns. */
  private static String status(RecentMetrics.Snapshot metrics, WebServer web) {
    return String.format(
        Locale.ROOT,
        "%d tracks, %.0f records/s, latency %.0f ms, %,d rejects%s",
        metrics.tracks(),
        metrics.recordsPerSecond(),
        metrics.latencyMillis(),
        metrics.rejects().values().stream().mapToLong(Long::longValue).sum(),
        web.accuracy()
            .map(error -> String.format(Locale.ROOT, ", error %.1f m", error.estimates()))
            .orElse(""));
  }
}
