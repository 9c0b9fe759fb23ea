package io.spoor.filter;

/**
 * How many particles a cloud has: a fixed number if the bounds are equal, and otherwise as many as
 * keep the Monte Carlo error of the mean position small against the posterior's own spread.
 *
 * <p>The variance of the position is B + W, where B is the variance of the particles' means and W
 * is the mean of their own variances. Only B is sampled, so N particles leave an error of variance
 * about B / N. On a ring or in a manoeuvre B is most of the variance, and on a steady course it is
 * little. This predicts the error, where {@code mc_error} measures it, but is far less noisy.
 */
record ParticleCount(int min, int max) {
  /** The variance aimed for, as a share of B + W. Such an error adds 0.5% to the total error. */
  private static final double TOLERANCE = 0.1 * 0.1;

  /** A cloud shrinks only in one of so many steps, since each resampling adds an error. */
  private static final int STEPS_TO_SHRINK = 8;

  static ParticleCount fixed(int count) {
    return new ParticleCount(count, count);
  }

  /** Whether a stored cloud can go on as it is. An adaptive count corrects itself in one step. */
  boolean allows(int count) {
    return min < max || count == max;
  }

  /**
   * The count for a cloud's next step. It grows at once, and falls by halves.
   *
   * @param sampledShare B / (B + W)
   */
  int next(int count, long step, double sampledShare) {
    double needed = sampledShare / TOLERANCE;
    int next = count;
    while (next < needed && next < max) {
      next *= 2;
    }
    if (step % STEPS_TO_SHRINK == 0 && needed < count / 4.0) {
      next = count / 2;
    }
    return Math.max(min, Math.min(max, next));
  }
}
