package io.spoor.calibration;

/**
 * The linear model of one update: the state's error e becomes (I - K H) e + K v, where v is the
 * measurement's error in sigmas.
 */
public interface KalmanGain {
  /** The rows of H, one for each component of the measurement. */
  double[][] gradients();

  /** The columns of K. */
  double[][] gains();

  /**
   * Whether much of the covariance lies between the particles' means. If not, the cloud is all but
   * one Kalman filter, and its covariance follows the linear model.
   */
  boolean meansAreSpread();

  /** Element i of the posterior covariance's diagonal; 0 unless H involves that component. */
  double variance(int i);
}
