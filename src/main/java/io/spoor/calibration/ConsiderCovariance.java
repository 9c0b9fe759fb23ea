package io.spoor.calibration;

import io.spoor.sampling.Matrices;
import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * The covariance B of the part of a filter's error that comes from slow errors which it does not
 * estimate: a consider covariance analysis (Tapley, Schutz and Born 2004). Immutable.
 *
 * <p>Source j has a slow error a_j b_j, where b_j is a first-order Gauss-Markov process of unit
 * variance. Column j of C is the covariance of the state's error e with b_j as it was when the
 * source was last heard, so (e, b) has the covariance S = [B C; C' I]. A measurement from source i,
 * with the gradient h and the gain k, takes k (h' e - a_i b_i) from e. With w = (h, -a_i at b_i),
 * and k extended by zeros:
 *
 * <pre>
 * predict:  B = F B F'     C = F C
 * update:   C_i = exp(-elapsed / correlation time) C_i     S = (I - k w') S (I - k w')'
 * </pre>
 */
final class ConsiderCovariance {
  /** Below this share of the filter's own variances, B is not worth keeping. */
  private static final double NEGLIGIBLE = 1e-3;

  /** A ratio that sets no limit on the next. */
  private static final double NOT_MEASURED = Double.POSITIVE_INFINITY;

  private final int dimensions;
  private final int kinematic;
  private final int size;

  /** The rows of B, followed by C_j for each source. */
  private final double[] vectors;

  /**
   * The largest ratio of a variance in B to the filter's own, after the last update. It is kept
   * only while P could collapse, which takes means that are spread, or while B may become
   * negligible.
   */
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
    return Double.isFinite(get(0, 0) + get(1, 1));
  }

  /** F moves each derivative on in a straight line, which also stands in for a turn. */
  ConsiderCovariance predicted(double seconds) {
    return movedCopy(seconds, vectors.length);
  }

  private ConsiderCovariance movedCopy(double seconds, int length) {
    double[] moved = Arrays.copyOf(vectors, length);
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
   * Predicts by so many seconds, and applies one measurement. With K and W for the k and the w' of
   * all its components, S loses the sum over them of d k' + k d', where d = (I - K W / 2) S w.
   *
   * @param errors one for each of its components
   * @param sources how many sources there are now
   */
  ConsiderCovariance updated(double seconds, KalmanGain gain, SlowError[] errors, int sources) {
    ConsiderCovariance next = movedCopy(seconds, (size + sources) * size);
    next.update(gain, errors, sources);
    return next;
  }

  private void update(KalmanGain gain, SlowError[] errors, int sources) {
    double amplitudes = 0;
    for (SlowError error : errors) {
      for (int i = 0; i < size; i++) {
        vectors[(size + error.source) * size + i] *= error.correlation;
      }
      amplitudes += error.amplitude;
    }
    double[][] changes = new double[errors.length][];
    for (int c = 0; c < errors.length; c++) {
      double[] product = times(gain.gradients()[c], errors[c], sources);
      double[] d = errors.length == 1 ? product : product.clone();
      for (int other = 0; other < errors.length; other++) {
        double slow = errors[other].amplitude * product[size + errors[other].source];
        double half = (Matrices.dot(gain.gradients()[other], product) - slow) / 2;
        double[] k = gain.gains()[other];
        for (int i = 0; i < k.length; i++) {
          d[i] -= half * k[i];
        }
      }
      changes[c] = d;
    }
    for (int c = 0; c < errors.length; c++) {
      subtractSymmetric(changes[c], gain.gains()[c]);
    }
    boolean needsRatio = gain.meansAreSpread() || amplitudes == 0;
    if (needsRatio || ratio != NOT_MEASURED) {
      limitGrowth(gain, amplitudes);
    }
    ratio = needsRatio ? ratio : NOT_MEASURED;
  }

  /** S w. */
  private double[] times(double[] h, SlowError error, int sources) {
    double[] product = new double[size + sources];
    int own = size + error.source;
    for (int i = 0; i < h.length; i++) {
      if (h[i] != 0) {
        for (int v = 0; v < product.length; v++) {
          product[v] += h[i] * vectors[v * size + i];
        }
      }
      product[i] -= error.amplitude * vectors[own * size + i];
    }
    product[own] -= error.amplitude;
    return product;
  }

  /** S -= d k' + k d'. */
  private void subtractSymmetric(double[] d, double[] k) {
    for (int i = 0; i < size; i++) {
      double ki = k[i];
      double di = d[i];
      int at = i;
      int v = 0;
      for (; v < size; v++, at += size) {
        vectors[at] -= ki * d[v] + di * k[v];
      }
      for (; at < vectors.length; v++, at += size) {
        vectors[at] -= ki * d[v];
      }
    }
  }

  /**
   * When a ring or a pair of peaks collapses, P falls far faster than the linear model says, and B
   * must fall with it. In a linear model, B &lt;= r P before an update gives B &lt;= (sqrt(r) +
   * a)^2 P after it. The ratio here is taken from the diagonals alone, so it is allowed twice that.
   */
  private void limitGrowth(KalmanGain gain, double amplitudes) {
    double limit = Math.sqrt(2) * (Math.sqrt(ratio) + amplitudes);
    ratio = 0;
    for (int i = 0; i < size; i++) {
      double variance = gain.variance(i);
      if (variance > 0) {
        ratio = Math.max(ratio, get(i, i) / variance);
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
