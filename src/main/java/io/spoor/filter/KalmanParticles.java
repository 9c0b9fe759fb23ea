package io.spoor.filter;

import io.spoor.kernel.Workspace;
import io.spoor.model.ParticleTile;
import io.spoor.model.motion.TransitionMatrix;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A tile of particles that are each a Kalman filter. Covariances are kept as U D U', with U unit
 * upper triangular (Bierman 1977), because in single precision the plain form loses a 10 m fix
 * against the 100 km of a long gap and turns negative.
 *
 * <p>Vectors here hold an array for each component, where null is zero.
 */
record KalmanParticles(StateLayout layout, ParticleTile state) {
  /** Stands for a variance of zero, so that nothing is divided by it. */
  private static final float MIN_VARIANCE = 1e-20f;

  Workspace work() {
    return state.work();
  }

  float[] diagonal(int j) {
    return state.row(layout.diagonal(j));
  }

  /** Element (i, j) of U. */
  float @Nullable [] factor(int i, int j) {
    int row = layout.upper(i, j);
    return row >= 0 ? state.row(row) : i == j ? work().ones() : null;
  }

  private float[] upper(int i, int j) {
    return state.row(layout.upper(i, j));
  }

  private float[] mean(int i) {
    return state.row(layout.meanRow(i));
  }

  /** A vector with the components of odometry, which are zero if it has only kinematic ones. */
  private float[] @Nullable [] full(float[] @Nullable [] vector) {
    return vector.length == layout.fullSize ? vector : Arrays.copyOf(vector, layout.fullSize);
  }

  void clearCovariance() {
    for (int j = 0; j < layout.fullSize; j++) {
      clearColumn(j);
    }
  }

  /** Sets column j of U and element j of D to zero. */
  void clearColumn(int j) {
    work().fill(diagonal(j), MIN_VARIANCE);
    for (int i : layout.above(j)) {
      work().fill(upper(i, j), 0);
    }
  }

  /**
   * Carries means and covariances through a transition, which rotates the velocity if {@code
   * turns}.
   */
  void transform(TransitionMatrix transition, boolean turns) {
    Workspace work = work();
    int mark = work.mark();
    transition.apply(state.rows());
    int firstUnturned = layout.dimensions + (turns ? 2 : 0);
    for (int j = firstUnturned; j < layout.size; j++) {
      transition.apply(column(j));
    }
    if (turns) {
      // A turn takes the columns of vx and vy out of the triangle, so they are removed
      // and added back as rank-one updates.
      float[] @Nullable [][] columns = new float[2][][];
      float[][] variances = new float[2][];
      for (int k = 0; k < 2; k++) {
        int j = layout.dimensions + k;
        columns[k] = copyOfColumn(j);
        for (int i = j + 1; i < firstUnturned; i++) {
          columns[k][i] = work.fill(work.take(), 0);
        }
        transition.apply(columns[k]);
        variances[k] = work.copy(work.take(), diagonal(j));
        clearColumn(j);
      }
      addRankOne(columns[1], variances[1]);
      addRankOne(columns[0], variances[0]);
    }
    work.release(mark);
  }

  /**
   * Carries covariances through any linear map, and adds a diagonal. U D U' is the sum of d_j u_j
   * u_j', so each column u_j is mapped and added back as a rank-one update.
   *
   * @param readsKinematics false if the map reads only the components of odometry. The kinematic
   *     columns are then first merged into theirs, which leaves fewer to map.
   */
  void transformCovariance(
      TransitionMatrix matrix, double[] addedVariances, boolean readsKinematics) {
    Workspace work = work();
    int mark = work.mark();
    int first = readsKinematics ? 0 : layout.size;
    for (int j = 0; j < first; j++) {
      float[] @Nullable [] column = new float[layout.fullSize][];
      for (int i = first; i < layout.fullSize; i++) {
        column[i] = upper(i, j);
      }
      addRankOne(column, diagonal(j));
    }
    float[] @Nullable [][] columns = new float[layout.fullSize][][];
    float[][] variances = new float[layout.fullSize][];
    for (int j = 0; j < layout.fullSize; j++) {
      if (j >= first) {
        columns[j] = copyOfColumn(j);
        variances[j] = work.copy(work.take(), diagonal(j));
      }
      clearColumn(j);
      work.fill(diagonal(j), MIN_VARIANCE + addedVariances[j]);
    }
    int copiesEnd = work.mark();
    for (int j = first; j < layout.fullSize; j++) {
      matrix.apply(columns[j]);
      addRankOne(columns[j], variances[j]);
      work.release(copiesEnd);
    }
    work.release(mark);
  }

  private float[] @Nullable [] copyOfColumn(int j) {
    float[] @Nullable [] column = new float[layout.fullSize][];
    for (int i : layout.above(j)) {
      column[i] = work().copy(work().take(), upper(i, j));
    }
    column[j] = work().fill(work().take(), 1);
    return column;
  }

  /** The kinematic part of column j of U. */
  private float[] @Nullable [] column(int j) {
    float[] @Nullable [] column = new float[layout.size][];
    for (int i = 0; i <= j; i++) {
      column[i] = factor(i, j);
    }
    return column;
  }

  /**
   * Adds variance * a a' to each covariance (Agee and Turner 1972, in Gentleman's form, which does
   * not cancel). Overwrites the vector a.
   */
  void addRankOne(float[] @Nullable [] vector, float[] variance) {
    float[] @Nullable [] a = full(vector);
    Workspace work = work();
    int mark = work.mark();
    float[] remaining = work.copy(work.take(), variance);
    float[] gain = work.take();
    float[] kept = work.take();
    for (int k = layout.fullSize - 1; k >= 0; k--) {
      int j = layout.triangleOrder[k];
      float[] pivot = a[j];
      if (pivot == null) {
        continue;
      }
      work.rankOnePivot(diagonal(j), remaining, pivot, gain, kept);
      for (int i : layout.above(j)) {
        float[] element = a[i];
        a[i] = element = element == null ? work.fill(work.take(), 0) : element;
        work.rankOneRow(upper(i, j), element, pivot, gain, kept);
      }
    }
    work.release(mark);
  }

  /** Adds variance * scale^2 to the variance of component j alone. */
  void addVariance(int j, double scale, float[] variance) {
    Workspace work = work();
    if (layout.above(j).length == 0) {
      work.addScaled(diagonal(j), diagonal(j), variance, scale * scale);
      return;
    }
    int mark = work.mark();
    float[] @Nullable [] vector = new float[layout.fullSize][];
    vector[j] = work.fill(work.take(), scale);
    addRankOne(vector, variance);
    work.release(mark);
  }

  /** U' h for a gradient h, from which both the variance of h x and an update follow. Read-only. */
  float[] @Nullable [] project(float[] @Nullable [] gradient) {
    float[] @Nullable [] h = full(gradient);
    Workspace work = work();
    float[] @Nullable [] f = new float[layout.fullSize][];
    for (int j = 0; j < layout.fullSize; j++) {
      float[] sum = h[j];
      for (int i : layout.above(j)) {
        float[] element = h[i];
        if (element != null) {
          float[] out = sum == null || sum == h[j] ? work.take() : sum;
          sum = work.addProduct(out, sum == null ? work.zeros() : sum, upper(i, j), element, 1);
        }
      }
      f[j] = sum;
    }
    return f;
  }

  /** Each particle's covariance of two linear functions, from their projections. */
  float[] covariance(float[] @Nullable [] f, float[] @Nullable [] g) {
    Workspace work = work();
    float[] out = work.take();
    float[] sum = work.zeros();

    for (int j = 0; j < layout.fullSize; j++) {
      float[] a = f[j];
      float[] b = g[j];
      if (a != null && b != null) {
        sum = work.addTriple(out, sum, diagonal(j), a, b);
      }
    }
    return sum == out ? out : work.fill(out, 0);
  }

  /** The projection of one component: its row of U. */
  float[] @Nullable [] component(int i) {
    float[] @Nullable [] row = new float[layout.fullSize][];
    for (int j = 0; j < layout.fullSize; j++) {
      row[j] = factor(i, j);
    }
    return row;
  }

  /**
   * Bierman's update for one scalar measurement with projection {@code f}. The caller releases the
   * scratch arrays that it takes.
   *
   * @param variance the measurement's noise; on return, the variance of the residual
   * @param step on return, the residual over that variance
   * @return P h for the covariance P before the update, which is the gain times that variance
   */
  float[] @Nullable [] update(
      float[] @Nullable [] f, float[] residual, float[] variance, float[] step) {
    Workspace work = work();
    float[] ratio = work.take();
    float[] @Nullable [] gain = new float[layout.fullSize][];
    for (int j : layout.triangleOrder) {
      float[] fj = f[j];
      if (fj == null) {
        continue;
      }
      float[] weighted = work.take();
      work.updatePivot(diagonal(j), variance, fj, weighted, ratio);
      for (int i : layout.above(j)) {
        float[] element = gain[i];
        gain[i] = element = element == null ? work.fill(work.take(), 0) : element;
        work.updateRow(upper(i, j), element, weighted, ratio);
      }
      gain[j] = weighted;
    }
    work.divide(step, residual, variance);
    for (int i = 0; i < layout.fullSize; i++) {
      float[] element = gain[i];
      if (element != null) {
        work.addProduct(mean(i), mean(i), element, step, 1);
      }
    }
    return gain;
  }

  /** Moves each mean to a draw from its own Gaussian. */
  void draw() {
    Workspace work = work();
    for (int j = 0; j < layout.fullSize; j++) {
      float[] noise = work.sqrt(work.take(), diagonal(j));
      work.multiply(noise, noise, work.normals());
      for (int i = 0; i < layout.fullSize; i++) {
        float[] u = factor(i, j);
        if (u != null) {
          work.addProduct(mean(i), mean(i), u, noise, 1);
        }
      }
    }
  }
}
