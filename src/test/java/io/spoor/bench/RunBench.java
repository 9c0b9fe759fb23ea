package io.spoor.bench;

import io.spoor.kafka.KafkaFixture;
import io.spoor.kafka.Processes;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.kafka.common.utils.Utils;

/**
 * {@code spoor run} of this checkout against that of another, each started by its own launcher on
 * the same backlog of position fixes, in turns. The arguments are the two launchers.
 */
public final class RunBench {
  private static final int TRACKS = 2000;
  private static final int STEPS = Integer.getInteger("spoor.bench.steps", 4000);
  private static final int ROUNDS = Integer.getInteger("spoor.bench.rounds", 3);
  private static final double COLD_SECONDS = 10;
  private static final double WARM_FROM_SECONDS = 25;
  private static final double END_SECONDS = 35;

  /** Records a second: from the start of the process, and once it is warm. */
  private record Rates(double cold, double warm) {}

  private RunBench() {}

  public static void main(String[] launchers) throws Exception {
    Path dir = Files.createTempDirectory("spoor-bench");
    try (Processes processes = new Processes(dir, List.of("-Xmx1g"))) {
      int port = Processes.freePort();
      processes.broker(port, Map.of());
      String broker = "127.0.0.1:" + port;
      String input;
      try (KafkaFixture kafka = KafkaWorkload.POSITION.kafka(broker)) {
        KafkaWorkload.POSITION.send(kafka, TRACKS, 0, STEPS);
        input = kafka.input();
      }
      rates(processes, launchers[0], broker, input); // Warms the broker up.
      List<Double> cold = new ArrayList<>();
      List<Double> warm = new ArrayList<>();
      for (int round = 0; round < ROUNDS; round++) {
        Rates ours = rates(processes, launchers[0], broker, input);
        Rates theirs = rates(processes, launchers[1], broker, input);
        cold.add(ours.cold / theirs.cold);
        warm.add(ours.warm / theirs.warm);
      }
      System.out.println("Ratio in the first 10 s: " + KafkaBench.medianAndRange("%.2f", cold));
      System.out.println("Ratio once warm: " + KafkaBench.medianAndRange("%.2f", warm));
    } finally {
      Utils.delete(dir.toFile());
    }
  }

  private static Rates rates(Processes processes, String launcher, String broker, String input)
      throws Exception {
    try (KafkaFixture kafka = KafkaWorkload.POSITION.kafka(broker, "kafka.observations=" + input)) {
      long start = System.nanoTime();
      Processes.Child tracker = processes.trackerOf(Path.of(launcher), kafka);
      long cold = committedAt(kafka, start, COLD_SECONDS);
      long from = committedAt(kafka, start, WARM_FROM_SECONDS);
      long to = committedAt(kafka, start, END_SECONDS);
      tracker.kill();
      if (to == 0 || to == (long) TRACKS * STEPS) {
        throw new IllegalStateException(
            "it committed nothing, or all (raise -Dspoor.bench.steps):\n" + tracker.output());
      }
      kafka
          .admin
          .deleteTopics(List.of(kafka.settings.kafka().estimates(), kafka.state()))
          .all()
          .get();
      Rates rates = new Rates(cold / COLD_SECONDS, (to - from) / (END_SECONDS - WARM_FROM_SECONDS));
      System.out.printf("  %s: %,.0f and %,.0f records/s%n", launcher, rates.cold, rates.warm);
      return rates;
    }
  }

  private static long committedAt(KafkaFixture kafka, long startNanos, double seconds)
      throws InterruptedException {
    Thread.sleep(Math.max(0, (long) (1e3 * seconds - (System.nanoTime() - startNanos) / 1e6)));
    return kafka.committed();
  }
}
