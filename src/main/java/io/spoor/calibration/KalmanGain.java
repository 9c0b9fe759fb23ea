package io.spoor.calibration;

import io.spoor.sampling.Matrices;
import java.util.function.IntFunction;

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
   * @param covarianceColumn gives a column of P
   * @param share how much of its full effect the measurement had
   */
  public static KalmanGain of(
      double[][] gradients, IntFunction<double[]> covarianceColumn, double share) {
    int size = gradients[0].length;
    double[][] gains = zeros(gradients.length, size);
    double[] variances = new double[size];
    for (int j = 0; j < size; j++) {
      if (isMeasured(gradients, j)) {
        double[] column = covarianceColumn.apply(j);
        variances[j] = column[j];
        for (int c = 0; c < gradients.length; c++) {
          for (int i = 0; i < size; i++) {
            gains[c][i] += column[i] * gradients[c][j];
          }
        }
      }
    }
    for (int c = 0; c < gradients.length; c++) {
      double scale = share / Math.max(1, Matrices.dot(gains[c], gradients[c]));
      for (int i = 0; i < size; i++) {
        gains[c][i] *= scale;
      }
    }
    return new KalmanGain(gradients, gains, variances);
  }

  /** As {@code new double[rows][columns]}, which the JVM allocates several times as slowly. */
  public static double[][] zeros(int rows, int columns) {
    double[][] matrix = new double[rows][];
    for (int i = 0; i < rows; i++) {
      matrix[i] = new double[columns];
    }
    return matrix;
  }

  private static boolean isMeasured(double[][] gradients, int component) {
    for (double[] gradient : gradients) {
      if (gradient[component] != 0) {
        return true;
      }
    }
    return false;
  }
}
