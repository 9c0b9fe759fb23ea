package io.spoor.kernel;

import org.jspecify.annotations.Nullable;

/**
 * Arithmetic over particle arrays. Both implementations give the same bits on every machine: they
 * use only correctly rounded operations (add, multiply, divide, square root) in the same order, and
 * add up into {@link #SLOTS} fixed slots whatever the vector width.
 *
 * <p>Element-wise methods work on {@link #padded padded(n)} elements, so every array must be that
 * long and the elements past {@code n} mean nothing. An output may be one of the inputs. An
 * instance belongs to one thread.
 */
public interface Kernel {
  int SLOTS = 16;

  /** How many zeros {@link #runningMax} needs before its input. */
  int LEAD = SLOTS - 1;

  /** The least result of {@link #density}, so that underflow makes no hypothesis impossible. */
  float MIN_DENSITY = 1e-30f;

  /** The array length that {@code n} particles need. */
  static int padded(int n) {
    return (n + SLOTS - 1) & -SLOTS;
  }

  /** out = a * scale + shift. */
  void affine(float[] out, float[] a, float scale, float shift, int n);

  /** out = a + b * scale. */
  void addScaled(float[] out, float[] a, float[] b, float scale, int n);

  /** out = a + b * c * scale. */
  void addProduct(float[] out, float[] a, float[] b, float[] c, float scale, int n);

  /** out = a + b * c * d. */
  void addTriple(float[] out, float[] a, float[] b, float[] c, float[] d, int n);

  /** out = a * b. */
  void multiply(float[] out, float[] a, float[] b, int n);

  /** out = a / b. */
  void divide(float[] out, float[] a, float[] b, int n);

  /** out = sqrt(a). */
  void sqrt(float[] out, float[] a, int n);

  /** Clamps a between the bounds; NaN becomes the lower one. */
  void clamp(float[] out, float[] a, float low, float high, int n);

  /** Adds 1 to count where a is below b. */
  void countBelow(float[] count, float[] a, float[] b, int n);

  /** out = exp(a + shift), for exponents up to 80; those below -40, and NaN, give exactly 0. */
  void exp(float[] out, float[] a, float shift, int n);

  /** out = log(a) for a above 1e-37; 0 gives about -88, and NaN and infinity give NaN. */
  void log(float[] out, float[] a, int n);

  /**
   * out = scale times the angle of a point, in radians from the x axis. The point is (x, y) turned
   * clockwise by the angle that has this cosine and sine, and then moved by (x0, y0).
   */
  void angle(
      float[] out,
      float[] x,
      float[] y,
      float cos,
      float sin,
      float x0,
      float y0,
      float scale,
      int n);

  /** x = r cos(2 pi turns) and y = r sin(2 pi turns), where r = sqrt(squares * scale). */
  void polar(float[] x, float[] y, float[] squares, float scale, float[] turns, int n);

  /**
   * Random bits. Element i comes from the xoshiro128++ stream i mod {@link #SLOTS}, whose word k is
   * {@code state[k * SLOTS + i % SLOTS]}.
   */
  void randomInts(int[] state, int[] out, int n);

  /** Turns each random word into a draw from (0, 1). */
  void uniforms(float[] out, int[] words, int n);

  /**
   * Turns each random word into two independent standard normals, out to 6.5 standard deviations,
   * by Box-Muller. The word gives the radius, and its product with 2^32 over the golden ratio gives
   * the angle: the 2^32 pairs are a lattice that covers the unit square evenly.
   */
  void normals(float[] x, float[] y, int[] words, int n);

  /**
   * Moves n elements that are not negative, and follow {@link #LEAD} zeros, to the front, raising
   * each to the largest so far. The array needs {@code padded(n) + 2 * SLOTS} elements, and the
   * others are overwritten.
   */
  void runningMax(int[] a, int n);

  /** out = a[index] for the first n elements. The indices rise, and out is not a. */
  void gather(float[] out, float[] a, int[] index, int n);

  /** Moves x and y back by (x0, y0), and sets sums to those of w x x, w x y and w y y. */
  void centre(double[] sums, float[] x, float x0, float[] y, float y0, float[] w, int n);

  /** The largest of the first n elements, NaN aside; negative infinity if there is none. */
  float max(float[] a, int n);

  /** The sum of a * b from one index up to another. */
  double dot(float[] a, float[] b, int from, int to);

  /**
   * Cuts the first n elements into {@code sums.length / 2} blocks, block k starting at {@code k * n
   * / blocks}, and gives each block's sums of w * a and w * b in turn. If b is null, its sums mean
   * nothing.
   */
  void dots(double[] sums, float[] w, float[] a, float @Nullable [] b, int n);

  /** Adds the sum of w * rows[i] to each sums[i], two rows at a time. A null row is zero. */
  default void addDots(double[] sums, float[] w, float[] @Nullable [] rows, int n) {
    double[] pair = new double[2];
    for (int i = 0; i < rows.length; i++) {
      float[] row = rows[i];
      if (row != null) {
        float[] next = i + 1 < rows.length ? rows[i + 1] : null;
        dots(pair, w, row, next, n);
        sums[i] += pair[0];
        if (next != null) {
          sums[++i] += pair[1];
        }
      }
    }
  }

  /** The sum of the first n elements. */
  double sum(float[] a, int n);

  /**
   * One diagonal element of a rank-one update of U D U': d grows by remaining * pivot^2, kept is
   * the old d over the new, gain is remaining * pivot over the new d, and remaining is multiplied
   * by kept.
   */
  void rankOnePivot(float[] d, float[] remaining, float[] pivot, float[] gain, float[] kept, int n);

  /** One element above that diagonal: u becomes u * kept + a * gain, and a loses pivot * u. */
  void rankOneRow(float[] u, float[] a, float[] pivot, float[] gain, float[] kept, int n);

  /**
   * One diagonal element of Bierman's update: weighted is d * f, ratio is f over the variance, the
   * variance grows by weighted * f, and d shrinks by as large a factor.
   */
  void updatePivot(float[] d, float[] variance, float[] f, float[] weighted, float[] ratio, int n);

  /** One element above that diagonal: u loses gain * ratio, and gain grows by u * weighted. */
  void updateRow(float[] u, float[] gain, float[] weighted, float[] ratio, int n);

  /** out = a * aScale + b * bScale + shift. */
  void combine(float[] out, float[] a, float aScale, float[] b, float bScale, float shift, int n);

  /** out = a + b * bScale + c * cScale. */
  void addTwo(float[] out, float[] a, float[] b, float bScale, float[] c, float cScale, int n);

  /** out = a + (b^2 + c^2) * scale + shift. */
  void addSquares(float[] out, float[] a, float[] b, float[] c, float scale, float shift, int n);

  /** x += v * seconds + e * xByE + f * xByF, and then v += f * vByF. */
  void drift(
      float[] x,
      float[] v,
      float seconds,
      float[] e,
      float xByE,
      float[] f,
      float xByF,
      float vByF,
      int n);

  /** out = sqrt((x - x0)^2 + (y - y0)^2 + more) * scale + shift. */
  void distance(
      float[] out,
      float[] x,
      float x0,
      float[] y,
      float y0,
      float more,
      float scale,
      float shift,
      int n);

  /**
   * Lowers {@code squared} to the squared distance of (x, y) from a segment, where that is less. On
   * the segment, y cos - x sin equals {@code across}, and x cos + y sin runs between the bounds.
   */
  void nearerSegment(
      float[] squared,
      float[] x,
      float[] y,
      float cos,
      float sin,
      float across,
      float from,
      float to,
      int n);

  /**
   * Adds 1 to count where the step from (x0, y0) to (x1, y1) crosses the segment from a to b. A
   * point exactly on a line counts as being on its right, so a step through a corner of a ring
   * keeps the right parity.
   */
  void countCrossings(
      float[] count,
      float[] x0,
      float[] y0,
      float[] x1,
      float[] y1,
      float ax,
      float ay,
      float bx,
      float by,
      int n);

  /** out = table[index], for a short table and whole indices. */
  void lookUp(float[] out, float[] table, float[] index, int n);

  /**
   * out = 2 pi times the density of two independent normal residuals, under a mixture of noise
   * variances with these shares. Rough: the exponential is within 7%, and stops falling at
   * exp(-40). The result is at least {@link #MIN_DENSITY}.
   */
  void density(
      float[] out,
      Innovation a,
      Innovation b,
      float extraScale,
      float[] noises,
      float[] shares,
      int n);

  /**
   * Draws an index in proportion to prior times likelihood. On return {@code uniform} holds the sum
   * of those products over the chosen likelihood.
   */
  void choose(float[] index, float[] uniform, float[][] priors, float[][] likelihoods, int n);
}
