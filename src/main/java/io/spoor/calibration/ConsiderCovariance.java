package io.spoor.calibration;

import io.spoor.sampling.Matrices;
import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * The covariance B of the part of a filter's error that comes from slow errors which it does not
 * estimate: a consider covariance analysis (Tapley, Schutz and Born 2004). Immutable.
 *
 * <p>Source j has a slow error a_j b_j, where b_j is a first-order Gauss-Markov process of unit
 * variance. C_j is the covariance of the state's error with b_j as it was when the source was last
 * heard. With A = I - K H, and k the column of K for a measurement from source i:
 *
 * <pre>
 * predict:  B = F B F'     C_j = F C_j
 * update:   B = A B A'     C_j = A C_j     C_i = exp(-elapsed / correlation time) C_i
 *           B += a_i (C_i k' + k C_i') + a_i^2 k k'     C_i += a_i k
 * </pre>
 */
final class ConsiderCovariance {
  /** Below this share of the filter's own variances, B is not worth keeping. */
  private static final double NEGLIGIBLE = 1e-3;

  private final int dimensions;
  private final int kinematic;
  private final int size;

  /** The rows of B, followed by C_j for each source. */
  private final double[] vectors;

  /** The largest ratio of a variance in B to the filter's own, among those last measured. */
  private double ratio;

  /**
   * One component's slow error in an update.
   *
   * @param source its index j
   * @param amplitude its standard deviation a_j, in sigmas
   * @param correlation its correlation with the source's last one; 0 for a new source
   */
  record SlowError(int source, double amplitude, double correlation) {}

  /** B = 0, for a state of positions followed by their derivatives, and then any others. */
  ConsiderCovariance(int dimensions, int kinematic, int size) {
    this(dimensions, kinematic, size, new double[size * size], 0);
  }

  private ConsiderCovariance(
      int dimensions, int kinematic, int size, double[] vectors, double ratio) {
    this.dimensions = dimensions;
    this.kinematic = kinematic;
    this.size = size;
    this.vectors = vectors;
    this.ratio = ratio;
  }

  double get(int i, int j) {
    return i < size && j < size ? vectors[i * size + j] : 0;
  }

  boolean fits(int otherDimensions, int otherSize) {
    return dimensions == otherDimensions && size == otherSize;
  }

  boolean isNegligible() {
    return ratio < NEGLIGIBLE;
  }

  boolean isFinite() {
    return Double.isFinite(ratio);
  }

  /** F moves each derivative on in a straight line, which also stands in for a turn. */
  ConsiderCovariance predicted(double seconds) {
    double[] moved = vectors.clone();
    for (int i = 0; i + dimensions < kinematic; i++) {
      double factor = seconds;
      for (int j = i + dimensions; j < kinematic; j += dimensions, factor *= seconds / 2) {
        addMultiple(moved, i, j, size, moved.length, factor);
        addMultiple(moved, i * size, j * size, 1, (i + 1) * size, factor);
      }
    }
    return new ConsiderCovariance(dimensions, kinematic, size, moved, ratio);
  }

  /** Adds a multiple of one row or column to another, whose indices stop before {@code end}. */
  private static void addMultiple(
      double[] a, int to, int from, int stride, int end, double factor) {
    for (int i = to; i < end; i += stride) {
      a[i] += factor * a[i + from - to];
    }
  }

  /** A prediction by any matrix F. */
  ConsiderCovariance transformed(double[][] matrix) {
    ConsiderCovariance next =
        new ConsiderCovariance(dimensions, kinematic, size, vectors.clone(), ratio);
    next.multiply(matrix, vectors.length);
    next.transposeB();
    next.multiply(matrix, size * size);
    return next;
  }

  private void multiply(double[][] matrix, int end) {
    for (int from = 0; from < end; from += size) {
      double[] vector = Arrays.copyOfRange(vectors, from, from + size);
      for (int i = 0; i < size; i++) {
        vectors[from + i] = Matrices.dot(matrix[i], vector);
      }
    }
  }

  /**
   * Applies one measurement. All of B's change is a sum of d k' + k d' over the components, where d
   * = (K H B h - 2 B h + a^2 k) / 2 + a C_i.
   *
   * @param errors one for each of its components
   * @param sources how many sources there are now
   */
  ConsiderCovariance updated(KalmanGain gain, SlowError[] errors, int sources) {
    double[] grown = Arrays.copyOf(vectors, (size + sources) * size);
    ConsiderCovariance next = new ConsiderCovariance(dimensions, kinematic, size, grown, ratio);
    double[][] gains = gain.gains();
    double[][] projections = new double[gains.length][];
    for (int c = 0; c < gains.length; c++) {
      projections[c] = next.projected(gain.gradients()[c]);
    }
    double amplitudes = 0;
    for (int c = 0; c < gains.length; c++) {
      next.subtractFromCrossCovariances(gains[c], projections[c]);
    }
    for (int c = 0; c < gains.length; c++) {
      double[] d = new double[size];
      for (int other = 0; other < gains.length; other++) {
        double s = Matrices.dot(gain.gradients()[other], projections[c]) / 2;
        for (int i = 0; i < size; i++) {
          d[i] += s * gains[other][i] - (other == c ? projections[c][i] : 0);
        }
      }
      next.hear(errors[c], gains[c], d);
      amplitudes += errors[c].amplitude;
      next.addSymmetric(d, gains[c]);
    }
    next.limitGrowth(gain.variances(), amplitudes);
    return next;
  }

  /** B h, followed by h' C_j for each source. */
  private double[] projected(double[] gradient) {
    double[] projections = new double[vectors.length / size];
    for (int i = 0; i < size; i++) {
      double h = gradient[i];
      for (int v = 0; h != 0 && v < projections.length; v++) {
        projections[v] += h * vectors[v * size + i];
      }
    }
    return projections;
  }

  private void subtractFromCrossCovariances(double[] k, double[] projections) {
    for (int i = 0; i < size; i++) {
      for (int v = size; v < projections.length; v++) {
        vectors[v * size + i] -= k[i] * projections[v];
      }
    }
  }

  /** Updates the source's C_i, and adds a_i C_i + a_i^2 k / 2 to d. */
  private void hear(SlowError error, double[] k, double[] d) {
    int cross = (size + error.source) * size;
    double a = error.amplitude;
    for (int i = 0; i < size; i++) {
      double kept = vectors[cross + i] * error.correlation;
      d[i] += a * (kept + a * k[i] / 2);
      vectors[cross + i] = kept + a * k[i];
    }
  }

  /** B += d k' + k d'. */
  private void addSymmetric(double[] d, double[] k) {
    for (int i = 0; i < size; i++) {
      double di = d[i];
      double ki = k[i];
      for (int j = 0; j < size; j++) {
        vectors[i * size + j] += di * k[j] + ki * d[j];
      }
    }
  }

  /**
   * When a ring or a pair of peaks collapses, P falls far faster than the linear model says, and B
   * must fall with it. In a linear model, B &lt;= r P before an update gives B &lt;= (sqrt(r) +
   * a)^2 P after it. The ratio here is taken from the diagonals alone, so it is allowed twice that.
   */
  private void limitGrowth(double[] variances, double amplitudes) {
    double limit = Math.sqrt(2) * (Math.sqrt(ratio) + amplitudes);
    ratio = 0;
    for (int i = 0; i < size; i++) {
      if (variances[i] > 0) {
        ratio = Math.max(ratio, vectors[i * size + i] / variances[i]);
      }
    }
    if (ratio > limit * limit) {
      double scale = limit / Math.sqrt(ratio);
      for (int i = 0; i < vectors.length; i++) {
        vectors[i] *= i < size * size ? scale * scale : scale;
      }
      ratio = limit * limit;
    }
  }

  private void transposeB() {
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < i; j++) {
        double swapped = vectors[i * size + j];
        vectors[i * size + j] = vectors[j * size + i];
        vectors[j * size + i] = swapped;
      }
    }
  }

  int bytes() {
    return 3 + (1 + vectors.length) * Double.BYTES;
  }

  void write(ByteBuffer out) {
    out.put((byte) dimensions).put((byte) kinematic).put((byte) size).putDouble(ratio);
    for (double value : vectors) {
      out.putDouble(value);
    }
  }

  static ConsiderCovariance read(ByteBuffer in, int sources) {
    int dimensions = in.get();
    int kinematic = in.get();
    int size = in.get();
    if (dimensions < 2 || kinematic < dimensions || size < kinematic) {
      throw new IllegalArgumentException("a state of " + size + " components is impossible");
    }
    double ratio = in.getDouble();
    double[] vectors = new double[(size + sources) * size];
    Arrays.setAll(vectors, i -> in.getDouble());
    return new ConsiderCovariance(dimensions, kinematic, size, vectors, ratio);
  }
}
