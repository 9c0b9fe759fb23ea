package io.spoor.calibration;

import io.spoor.sampling.Matrices;

/**
 * The linear model of one update: the state's error e becomes (I - K H) e + K v, where v is the
 * measurement's error in sigmas.
 *
 * @param gradients the rows of H, one for each component of the measurement
 * @param gains the columns of K
 * @param variances the diagonal of the posterior covariance P, for the components of the state that
 *     H involves; 0 for the others
 */
@SuppressWarnings("ArrayRecordComponent") // Passed along within one update, never compared.
public record KalmanGain(double[][] gradients, double[][] gains, double[] variances) {
  /**
   * Uses K = P H', which holds for the posterior P at unit noise. H K cannot exceed 1 in a linear
   * Gaussian model, so the gain is limited to that where heavy tails or separate peaks make it.
   *
   * @param products the columns of P H', which are overwritten
   * @param share how much of its full effect the measurement had
   */
  public static KalmanGain of(
      double[][] gradients, double[][] products, double[] variances, double share) {
    for (int c = 0; c < gradients.length; c++) {
      double[] gain = products[c];
      double scale = share / Math.max(1, Matrices.dot(gain, gradients[c]));
      for (int i = 0; scale != 1 && i < gain.length; i++) {
        gain[i] *= scale;
      }
    }
    return new KalmanGain(gradients, products, variances);
  }
}
