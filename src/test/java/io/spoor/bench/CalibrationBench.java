package io.spoor.bench;

import io.spoor.config.Settings;
import io.spoor.model.Observation;
import io.spoor.track.Estimate;
import io.spoor.track.Track;
import io.spoor.track.TrackFactory;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/**
 * What calibration adds to a range update, with and without slow errors to learn. A track that
 * learns and one with {@code slow-error: 0} take turns on the same observations, and each pair of
 * turns gives one ratio of processor times. The arguments are the number of anchors, and then
 * settings as for {@code --set}.
 */
public final class CalibrationBench {
  private static final String YAML =
      """
      motion: {q: 0.1, initial-speed: 1}
      sensors: {s: {type: range, sigma: 0.3}}
      """;
  private static final int ROUNDS = 120;
  private static final int STEPS = 4000;

  private CalibrationBench() {}

  public static void main(String[] args) {
    int anchors = Integer.parseInt(args[0]);
    String[] settings = Arrays.copyOfRange(args, 1, args.length);
    for (double slowError : new double[] {0.3, 0}) {
      List<Observation> ranges = ranges(anchors, slowError);
      TrackFactory learning = factory("auto", settings);
      TrackFactory plain = factory("0", settings);
      List<Double> micros = new ArrayList<>();
      List<Double> losses = new ArrayList<>();
      for (int round = 0; round < ROUNDS; round++) {
        double without = micros(plain, ranges);
        double with = micros(learning, ranges);
        if (round >= ROUNDS / 2) {
          micros.add(without);
          losses.add(1 - without / with);
        }
      }
      System.out.printf(
          "Slow error %.1f m, variance widened %.1f times: %.2f us an update without calibration, which costs %.1f%% of the speed%n",
          slowError,
          lastVariance(learning, ranges) / lastVariance(plain, ranges),
          KafkaBench.median(micros),
          100 * KafkaBench.median(losses));
    }
  }

  private static TrackFactory factory(String slowError, String[] settings) {
    List<String> all = new ArrayList<>(List.of(settings));
    all.add("sensors.s.slow-error=" + slowError);
    return new TrackFactory(Settings.parse(YAML, all.toArray(String[]::new)).track());
  }

  /**
   * An object circles within a ring of anchors, each of which has a constant error of this size.
   */
  private static List<Observation> ranges(int anchors, double slowError) {
    Random random = new Random(1);
    List<Observation> all = new ArrayList<>();
    for (int k = 0; k < STEPS; k++) {
      double angle = 2 * Math.PI * (k % anchors + 0.5) / anchors;
      double x = Math.sqrt(800) * Math.cos(angle);
      double y = Math.sqrt(800) * Math.sin(angle);
      double range = Math.hypot(10 * Math.cos(k / 100.0) - x, 10 * Math.sin(k / 100.0) - y);
      all.add(
          Observation.builder("a", 100_000L * k)
              .set("range", range + slowError + 0.2 * random.nextGaussian())
              .set("sensor_x", x)
              .set("sensor_y", y)
              .build());
    }
    return all;
  }

  private static double micros(TrackFactory factory, List<Observation> ranges) {
    long start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
    lastVariance(factory, ranges);
    return (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - start) / 1e3 / STEPS;
  }

  private static double lastVariance(TrackFactory factory, List<Observation> ranges) {
    Track track = factory.newTrack("a");
    double variance = Double.NaN;
    for (Observation range : ranges) {
      variance = ((Estimate) track.accept(range)).cov().xx();
    }
    return variance;
  }
}
