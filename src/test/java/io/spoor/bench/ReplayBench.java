package io.spoor.bench;

import io.spoor.model.Observation;
import java.io.IOException;
import java.io.PrintWriter;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Whole runs of {@code ./spoor replay}, start included: {@code replay} or {@code solent}. */
public final class ReplayBench {
  private static final int TRACKS = 600;
  private static final int FEW = 1024;
  private static final int MANY = 9216;

  private ReplayBench() {}

  public static void main(String[] args) throws Exception {
    if (args[0].equals("solent")) {
      String file =
          Path.of(System.getProperty("spoor.shared"), "data/raw/solent-ais.csv").toString();
      List<Double> runs = new ArrayList<>();
      for (int run = 0; run < 5; run++) {
        runs.add(seconds(file));
      }
      System.out.println("Solent, seconds: " + KafkaBench.spread("%.2f", runs));
      return;
    }
    Path file = Files.createTempFile("spoor-bench", ".csv");
    Path config =
        Files.writeString(Files.createTempFile("spoor-bench", ".yaml"), RadarWorkload.YAML);
    try {
      write(file);
      compare(file.toString(), config.toString());
    } finally {
      Files.delete(file);
      Files.delete(config);
    }
  }

  private static void compare(String file, String config) throws IOException, InterruptedException {
    List<Double> overC = new ArrayList<>();
    List<Double> gains = new ArrayList<>();
    List<Double> addedGains = new ArrayList<>();
    for (int round = 0; round < 5; round++) {
      double[][] seconds = new double[2][2];
      for (int k = 0; k < 4; k++) {
        String particles = "filter.particles=" + (k % 2 == 0 ? FEW : MANY);
        seconds[k / 2][k % 2] =
            seconds(
                file, "-c", config, "--set", particles, "--threads", Integer.toString(1 + k / 2));
      }
      double added = seconds[0][1] - seconds[0][0];
      overC.add(1e9 * added / (MANY - FEW) / TRACKS / RadarWorkload.STEPS / Baseline.nanos());
      gains.add(seconds[0][1] / seconds[1][1]);
      addedGains.add(added / (seconds[1][1] - seconds[1][0]));
      System.out.println("  seconds by threads and particles: " + Arrays.deepToString(seconds));
    }
    System.out.println("An added particle over C: " + KafkaBench.spread("%.2f", overC));
    System.out.println("Two threads over one, whole run: " + KafkaBench.spread("%.2f", gains));
    System.out.println(
        "Two threads over one, added work: " + KafkaBench.spread("%.2f", addedGains));
  }

  private static void write(Path file) throws IOException {
    List<RadarWorkload> objects = IntStream.range(0, TRACKS).mapToObj(RadarWorkload::draw).toList();
    try (PrintWriter out = new PrintWriter(Files.newBufferedWriter(file))) {
      out.println("id,time,range,bearing");
      for (int step = 0; step < RadarWorkload.STEPS; step++) {
        for (RadarWorkload object : objects) {
          Observation reading = object.readings().get(step);
          out.println(
              reading.id()
                  + ","
                  + step
                  + ","
                  + reading.get("range")
                  + ","
                  + reading.get("bearing"));
        }
      }
    }
  }

  private static double seconds(String... arguments) throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(List.of("./spoor", "replay"));
    command.addAll(List.of(arguments));
    long start = System.nanoTime();
    Process process =
        new ProcessBuilder(command)
            .redirectOutput(Redirect.DISCARD)
            .redirectError(Redirect.DISCARD)
            .start();
    if (process.waitFor() != 0) {
      throw new IllegalStateException("failed: " + command);
    }
    return (System.nanoTime() - start) / 1e9;
  }
}
