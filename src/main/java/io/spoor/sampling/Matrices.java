package io.spoor.sampling;

/** Arithmetic on the small dense matrices of one Gaussian state. Every result is a new array. */
public final class Matrices {
  /** A pivot below this share of its diagonal element is rounding error. */
  private static final double MIN_PIVOT = 1e-11;

  private Matrices() {}

  /** As {@code new double[rows][columns]}, which the JVM allocates several times as slowly. */
  public static double[][] zeros(int rows, int columns) {
    double[][] matrix = new double[rows][];
    for (int i = 0; i < rows; i++) {
      matrix[i] = new double[columns];
    }
    return matrix;
  }

  public static double[][] identity(int size) {
    double[][] identity = zeros(size, size);
    for (int i = 0; i < size; i++) {
      identity[i][i] = 1;
    }
    return identity;
  }

  /** Returns b + scale A x. */
  public static double[] addProduct(double[] b, double scale, double[][] a, double[] x) {
    double[] result = new double[b.length];
    for (int i = 0; i < b.length; i++) {
      result[i] = b[i] + scale * dot(a[i], x);
    }
    return result;
  }

  /** Returns A + scale B. */
  public static double[][] add(double[][] a, double scale, double[][] b) {
    double[][] sum = zeros(a.length, a[0].length);
    for (int i = 0; i < sum.length; i++) {
      for (int j = 0; j < sum[i].length; j++) {
        sum[i][j] = a[i][j] + scale * b[i][j];
      }
    }
    return sum;
  }

  /** Returns A B. */
  public static double[][] product(double[][] a, double[][] b) {
    double[][] product = zeros(a.length, b[0].length);
    for (int i = 0; i < a.length; i++) {
      for (int k = 0; k < b.length; k++) {
        for (int j = 0; j < b[k].length; j++) {
          product[i][j] += a[i][k] * b[k][j];
        }
      }
    }
    return product;
  }

  /** Returns A B'. */
  public static double[][] productTransposed(double[][] a, double[][] b) {
    double[][] product = zeros(a.length, b.length);
    for (int i = 0; i < a.length; i++) {
      for (int j = 0; j < b.length; j++) {
        product[i][j] = dot(a[i], b[j]);
      }
    }
    return product;
  }

  /** Returns A P A' + Q, exactly symmetric: the covariance of A x plus independent noise. */
  public static double[][] propagate(double[][] a, double[][] p, double[][] q) {
    double[][] left = product(a, p);
    double[][] result = zeros(a.length, a.length);
    for (int i = 0; i < a.length; i++) {
      for (int j = 0; j <= i; j++) {
        result[i][j] = dot(left[i], a[j]) + q[i][j];
        result[j][i] = result[i][j];
      }
    }
    return result;
  }

  /**
   * Returns the coefficients C P^-1 of a linear regression, by Gaussian elimination. P may be
   * singular: a variable that the earlier ones determine gets the coefficient 0.
   *
   * @param cross C, the covariance of the responses (rows) with the variables (columns)
   * @param covariance P, the covariance of the variables
   */
  public static double[][] regress(double[][] cross, double[][] covariance) {
    int size = covariance.length;
    double[][] p = add(covariance, 0, covariance);
    double[][] c = add(cross, 0, cross);
    boolean[] used = new boolean[size];
    for (int k = 0; k < size; k++) {
      used[k] = p[k][k] > MIN_PIVOT * covariance[k][k];
      for (int i = k + 1; used[k] && i < size; i++) {
        double factor = p[i][k] / p[k][k];
        for (int j = k; j < size; j++) {
          p[i][j] -= factor * p[k][j];
        }
        for (double[] row : c) {
          row[i] -= factor * row[k];
        }
      }
    }
    for (double[] row : c) {
      for (int k = size - 1; k >= 0; k--) {
        for (int j = k + 1; j < size; j++) {
          row[k] -= p[k][j] * row[j];
        }
        row[k] = used[k] ? row[k] / p[k][k] : 0;
      }
    }
    return c;
  }

  public static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }
}
