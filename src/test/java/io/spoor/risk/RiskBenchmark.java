package io.spoor.risk;

import io.spoor.track.Estimate.Probability;
import io.spoor.zone.Tracked;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;

/** Measures each variance reduction by leaving it out; or, given filter methods, whole answers. */
public final class RiskBenchmark {
  private static final int SEEDS = 20;
  private static final int DRAWS = 4096;

  private RiskBenchmark() {}

  public static void main(String[] args) {
    Map<String, RiskCase> cases = new LinkedHashMap<>();
    cases.put("tail", RiskCase.TAIL);
    cases.put("buoy", RiskCase.BUOY);
    cases.put("switch", RiskCase.SWITCH);
    cases.put("turn", RiskCase.TURN);
    for (String method : args) {
      cases.forEach((name, riskCase) -> answers(name + " " + method, riskCase, method));
    }
    if (args.length == 0) {
      cases.forEach(RiskBenchmark::reductions);
    }
  }

  /**
   * Each seed is a new cloud, so the standard deviation over seeds includes the cloud's error too.
   */
  private static void answers(String name, RiskCase riskCase, String method) {
    Tracked first = withLargestCount(riskCase, method);
    Probability[] at = new Probability[SEEDS];
    Probability[] within = new Probability[SEEDS];
    double[] millis = new double[SEEDS];
    for (int seed = 0; seed < SEEDS; seed++) {
      Tracked tracked = riskCase.follow(first.another(seed));
      long start = System.nanoTime();
      RiskForecast forecast = RiskCase.forecast(tracked, RiskCase.HORIZON);
      millis[seed] = (System.nanoTime() - start) / 1e6;
      at[seed] = forecast.at();
      within[seed] = forecast.within();
    }
    System.out.printf(
        "%-21s first %4.0f ms, mean %4.0f ms; at %s; within %s%n",
        name, millis[0], mean(millis), describe(at), describe(within));
  }

  /** As {@code spoor risk} tracks. */
  private static Tracked withLargestCount(RiskCase riskCase, String method) {
    String setting = "filter.method=" + method;
    int largest = riskCase.configured(setting).tracker().filter().particles();
    return riskCase.configured(setting, "filter.particles=" + largest);
  }

  private static String describe(Probability[] probabilities) {
    double[] p = Arrays.stream(probabilities).mapToDouble(Probability::p).toArray();
    double claimed =
        Math.sqrt(mean(Arrays.stream(probabilities).mapToDouble(c -> c.se() * c.se()).toArray()));
    return "%.3g, sd %.1f%%, se %.1f%%"
        .formatted(mean(p), 100 * standardDeviation(p) / mean(p), 100 * claimed / mean(p));
  }

  /** The cost is the relative variance times the time, relative to that with every reduction. */
  private static void reductions(String name, RiskCase riskCase) {
    Tracked tracked = riskCase.follow(withLargestCount(riskCase, "auto"));
    Set<VarianceReduction> all = EnumSet.allOf(VarianceReduction.class);
    Map<String, Set<VarianceReduction>> choices = new LinkedHashMap<>(Map.of("nothing", all));
    all.forEach(left -> choices.put(left.name(), EnumSet.complementOf(EnumSet.of(left))));
    for (ZoneEvent event : ZoneEvent.values()) {
      Map<String, double[]> sums = new LinkedHashMap<>();
      // The first seed warms up, and the choices take turns so that drift falls on all alike.
      for (int seed = 0; seed <= SEEDS; seed++) {
        for (var choice : choices.entrySet()) {
          RiskQuery query = RiskCase.query(tracked, choice.getValue(), seed);
          EventSampler sampler = query.importanceSampler(event);
          long start = System.nanoTime();
          BatchEstimate run = query.run(sampler, DRAWS);
          double[] sum = sums.computeIfAbsent(choice.getKey(), key -> new double[3]);
          if (seed > 0) {
            sum[0] += System.nanoTime() - start;
            sum[1] += run.samplingError() * run.samplingError() / SEEDS;
            sum[2] += run.probability().p() / SEEDS;
          }
        }
      }
      double[] base = sums.values().iterator().next();
      System.out.printf(
          "%-6s %-6s error %.0f%%; cost without",
          name,
          event == ZoneEvent.WITHIN_HORIZON ? "within" : "at",
          100 * Math.sqrt(base[1]) / base[2]);
      sums.forEach((left, sum) -> System.out.printf(" %s %.3g", left, cost(sum) / cost(base)));
      System.out.println();
    }
  }

  /** From the time, the variance and the value; NaN if no draw ever hit. */
  private static double cost(double[] sum) {
    return sum[0] * sum[1] / (sum[2] * sum[2]);
  }

  private static double mean(double[] values) {
    return Arrays.stream(values).average().orElseThrow();
  }

  private static double standardDeviation(double[] values) {
    double mean = mean(values);
    return Math.sqrt(Arrays.stream(values).map(v -> (v - mean) * (v - mean)).sum() / (SEEDS - 1));
  }
}
