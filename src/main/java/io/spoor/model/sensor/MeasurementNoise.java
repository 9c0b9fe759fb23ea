package io.spoor.model.sensor;

import io.spoor.kernel.Workspace;

/**
 * A sensor's noise at unit scale: Gaussian, or multivariate Student-t, where all components of one
 * observation share one random scale. Student-t noise is Gaussian noise of random variance, and
 * {@link #scales} approximates that variance by a few discrete values, for particles that are
 * Kalman filters.
 */
public final class MeasurementNoise {
  private static final int MAX_COMPONENTS = 8;

  /** Where the variance's distribution is cut into discrete values. */
  private static final double[] QUANTILES = {0.55, 0.9, 0.99, 1};

  /**
   * Real sensors fail grossly far more often than a Student-t tail allows: 30 sigma has a
   * probability of 1e-5 at 4 degrees of freedom. So the discrete values include a share of such
   * outliers.
   */
  private static final double GROSS_SHARE = 0.01;

  private static final double GROSS_VARIANCE = 900;

  /** A coarse stand-in for any heavy-tailed noise, good enough to guide a draw. */
  public static final Scales HEAVY =
      new Scales(new float[] {1, 8, (float) GROSS_VARIANCE}, new float[] {0.9f, 0.09f, 0.01f});

  private static final Scales UNIT = new Scales(new float[] {1}, new float[] {1});

  private final double dof;
  private final Scales scales;
  private final double[] logPeak = new double[MAX_COMPONENTS];

  /** Variances in rising order, and the probability of each. */
  @SuppressWarnings("ArrayRecordComponent") // Tables for the particle loops, never compared.
  public record Scales(float[] variances, float[] probabilities) {
    public int count() {
      return variances.length;
    }

    public float widest() {
      return variances[variances.length - 1];
    }
  }

  public MeasurementNoise(double dof) {
    this.dof = dof;
    scales = isGaussian() ? UNIT : discretize(dof);
    for (int m = 0; m < MAX_COMPONENTS; m++) {
      logPeak[m] =
          isGaussian()
              ? -0.5 * m * StrictMath.log(2 * Math.PI)
              : logGamma((dof + m) / 2)
                  - logGamma(dof / 2)
                  - 0.5 * m * StrictMath.log(dof * Math.PI);
    }
  }

  public boolean isGaussian() {
    return dof == SensorSpec.GAUSSIAN;
  }

  public Scales scales() {
    return scales;
  }

  /** The log density of so many components, at a squared Mahalanobis distance. */
  double logDensity(double squares, int components) {
    return logPeak[components]
        - 0.5 * (isGaussian() ? squares : (dof + components) * StrictMath.log1p(squares / dof));
  }

  /** Adds to {@code sum} the log density of these residuals, in sigmas, and {@code shift}. */
  void addLogDensity(Workspace work, float[] sum, float[][] residuals, double shift) {
    double peak = logPeak[residuals.length] + shift;
    if (isGaussian()) {
      addSquares(work, sum, sum, residuals, -0.5, peak);
      return;
    }
    float[] base = addSquares(work, work.take(), work.ones(), residuals, 1 / dof, 0);
    work.combine(sum, sum, 1, work.log(base, base), -0.5 * (dof + residuals.length), peak);
  }

  private static float[] addSquares(
      Workspace work, float[] out, float[] base, float[][] terms, double scale, double shift) {
    for (int c = 0; c < terms.length; c += 2) {
      float[] second = c + 1 < terms.length ? terms[c + 1] : work.zeros();
      work.addSquares(out, c == 0 ? base : out, terms[c], second, scale, c == 0 ? shift : 0);
    }
    return out;
  }

  /** Each value is the geometric mean of its slice of the inverse-gamma distribution. */
  private static Scales discretize(double dof) {
    int points = 1000;
    double widest = 20 / dof + 8 / Math.sqrt(dof);
    double narrowest = -StrictMath.log1p(widest);
    double[] logVariance = new double[points];
    double[] mass = new double[points];
    double total = 0;
    for (int i = 0; i < points; i++) {
      logVariance[i] = narrowest + (widest - narrowest) * (i + 0.5) / points;
      mass[i] = StrictMath.exp(-dof / 2 * (logVariance[i] + StrictMath.expm1(-logVariance[i])));
      total += mass[i];
    }
    int steps = QUANTILES.length;
    float[] variances = new float[steps + 1];
    float[] probabilities = new float[steps + 1];
    for (int step = 0; step < steps; step++) {
      double low = step == 0 ? 0 : QUANTILES[step - 1];
      double high = QUANTILES[step];
      double sum = 0;
      double below = 0;
      for (int i = 0; i < points; i++) {
        double above = below + mass[i] / total;
        sum += logVariance[i] * Math.max(0, Math.min(high, above) - Math.max(low, below));
        below = above;
      }
      variances[step] = (float) Math.min(1e12, StrictMath.exp(sum / (high - low)));
      probabilities[step] = (float) ((high - low) * (1 - GROSS_SHARE));
    }
    variances[steps] = (float) Math.max(GROSS_VARIANCE, variances[steps - 1]);
    probabilities[steps] = (float) GROSS_SHARE;
    return new Scales(variances, probabilities);
  }

  /** Stirling's series; the library versions use {@code Math.log}, which differs between JVMs. */
  private static double logGamma(double x) {
    if (x < 10) {
      return logGamma(x + 1) - StrictMath.log(x);
    }
    double series = (1 - (1 - 2 / (7 * x * x)) / (30 * x * x)) / (12 * x);
    return (x - 0.5) * StrictMath.log(x) - x + 0.5 * StrictMath.log(2 * Math.PI) + series;
  }
}
