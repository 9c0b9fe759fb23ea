package io.spoor.analysis;

import io.spoor.track.TrackSpec;
import java.util.Arrays;
import java.util.List;

/**
 * How much better one configuration predicts readings than another. The errors come from the
 * differences between stretches, so they hold even where the model does not.
 *
 * @param perReading the difference in log-likelihood; NaN if there are no readings
 * @param standardError NaN if there is only one stretch
 * @param consistency Student's t of the stretches' gains, with the largest damped; may be NaN
 */
record Gain(double perReading, double standardError, double consistency, int readings) {
  private static final int RUNS = 3;
  private static final double CLEAR = 2.5;

  /** Where a pilot opens the stretches, each configuration has its own. */
  static Gain of(
      Estimator estimator, List<Stretch> stretches, TrackSpec before, TrackSpec after, Dice dice) {
    Likelihood old = estimator.on(stretches, before);
    Likelihood fitted = estimator.on(stretches, after);
    double[] gains = new double[stretches.size()];
    for (int run = 0; run < RUNS; run++) {
      long seed = dice.random().nextLong();
      double[] from = old.byStretch(before, seed);
      double[] to = fitted.byStretch(after, seed);
      Arrays.setAll(gains, i -> gains[i] + (to[i] - from[i]) / RUNS);
    }
    int readings = Stretch.scored(old.stretches());
    double mean = Arrays.stream(gains).sum() / readings;
    double[] excess = new double[gains.length];
    Arrays.setAll(excess, i -> gains[i] - mean * old.stretches().get(i).scored());
    // A stretch that neither configuration touches is no evidence either way.
    double[] damped =
        Arrays.stream(gains)
            .filter(gain -> gain != 0)
            .map(gain -> Math.copySign(StrictMath.log1p(Math.abs(gain)), gain))
            .toArray();
    return new Gain(
        mean,
        errorOfSum(excess) / readings,
        Arrays.stream(damped).sum() / errorOfSum(damped),
        readings);
  }

  private static double errorOfSum(double[] terms) {
    double mean = Score.mean(Arrays.stream(terms));
    double squares = Arrays.stream(terms).map(term -> (term - mean) * (term - mean)).sum();
    return terms.length > 1 ? Math.sqrt(squares * terms.length / (terms.length - 1)) : Double.NaN;
  }

  boolean clearlyExceeds(double least) {
    return perReading > least && consistency > CLEAR;
  }

  boolean isClearLoss() {
    return perReading < -CLEAR * standardError && consistency < -CLEAR;
  }
}
