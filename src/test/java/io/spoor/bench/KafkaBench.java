package io.spoor.bench;

import io.spoor.kafka.Processes;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.common.utils.Utils;

/**
 * The benchmarks that need a broker, which runs as a process of its own on loopback. Name any of
 * {@code position radar streams checkpoints latency handover-classic handover-consumer restore}, or
 * none for all. The first four measure throughput, and those named are run in alternation.
 */
public final class KafkaBench {
  private static final List<String> RATES = List.of("position", "radar", "streams", "checkpoints");
  private static final List<String> OTHERS =
      List.of("latency", "handover-classic", "handover-consumer", "restore");

  /** Kafka's own default, in place of the development broker's shorter one. */
  private static final Map<String, String> BROKER =
      Map.of("transaction.abort.timed.out.transaction.cleanup.interval.ms", "10000");

  private KafkaBench() {}

  public static void main(String[] args) throws Exception {
    List<String> all = Stream.concat(RATES.stream(), OTHERS.stream()).toList();
    List<String> names = args.length == 0 ? all : List.of(args);
    if (!all.containsAll(names)) {
      throw new IllegalArgumentException("choose among " + all);
    }
    Path dir = Files.createTempDirectory("spoor-bench");
    List<String> flags = ManagementFactory.getRuntimeMXBean().getInputArguments();
    try (Processes processes = new Processes(dir, flags)) {
      int port = Processes.freePort();
      processes.broker(port, BROKER);
      String broker = "127.0.0.1:" + port;
      if (RATES.stream().anyMatch(names::contains)) {
        KafkaThroughput.measure(broker, names);
      }
      if (names.contains("latency")) {
        KafkaLatencies.latency(broker);
      }
      for (String protocol : List.of("classic", "consumer")) {
        if (names.contains("handover-" + protocol)) {
          KafkaLatencies.rebalance(broker, processes, protocol);
        }
      }
      if (names.contains("restore")) {
        KafkaLatencies.restore(broker);
      }
    } finally {
      Utils.delete(dir.toFile());
    }
  }

  static double median(List<Double> values) {
    return values.stream().sorted().toList().get(values.size() / 2);
  }

  /** Such as {@code 5.1 (4.9 to 5.6)}. */
  static String medianAndRange(String format, List<Double> values) {
    List<Double> sorted = values.stream().sorted().toList();
    return String.format(
        Locale.ROOT,
        format + " (" + format + " to " + format + ")",
        median(values),
        sorted.get(0),
        sorted.get(sorted.size() - 1));
  }
}
