package io.spoor.kernel;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.jspecify.annotations.Nullable;

/**
 * One thread's kernel, random numbers and scratch arrays, for a run of particles of known length.
 * The arithmetic is {@link Kernel}'s; each method returns the array that it wrote.
 */
public final class Workspace {
  private final Kernel kernel = Kernels.create();

  private final float[] ones;
  private final float[] zeros;
  private final RandomStreams streams;
  private UniformRandomProvider random = new SplitMix64(0L);
  private float @Nullable [] spareNormals;
  private float[][] scratch = {};
  private boolean streamsSeeded = true;
  private int used;
  private int count;

  /** A workspace for runs of up to {@code capacity} particles. */
  public Workspace(int capacity) {
    zeros = new float[Kernel.padded(capacity)];
    ones = zeros.clone();
    Arrays.fill(ones, 1);
    streams = new RandomStreams(kernel, random);
    count = capacity;
  }

  public Kernel kernel() {
    return kernel;
  }

  /** Makes every later draw depend on this seed alone. */
  public void reseed(long seed) {
    random = new SplitMix64(seed);
    streamsSeeded = false;
    spareNormals = null;
  }

  /** The generator for single draws. */
  public UniformRandomProvider random() {
    return random;
  }

  /** Starts on a run of particles, and takes back every scratch array. */
  public void begin(int particles) {
    count = particles;
    release(0);
  }

  public int count() {
    return count;
  }

  /** A scratch array with arbitrary contents. */
  public float[] take() {
    if (used == scratch.length) {
      grow();
    }
    return scratch[used++];
  }

  private void grow() {
    scratch = Arrays.copyOf(scratch, used + 16);
    for (int i = used; i < scratch.length; i++) {
      scratch[i] = new float[ones.length];
    }
  }

  /** The state to {@link #release} back to. Reusing few arrays keeps them in the nearest cache. */
  public int mark() {
    return used;
  }

  /** Takes back the arrays handed out since the mark. */
  public void release(int mark) {
    used = mark;
    spareNormals = null;
  }

  /** Shared: never write to it. */
  public float[] ones() {
    return ones;
  }

  /** Shared: never write to it. */
  public float[] zeros() {
    return zeros;
  }

  public float[] uniforms() {
    float[] out = take();
    seededStreams().uniforms(out, count);
    return out;
  }

  /**
   * Uniform draws with which neighbouring particles make their choices in nearly the exact
   * proportions. Over several calls they are a Latin hypercube sample (McKay, Beckman and Conover
   * 1979) in each group of 16. The order must be new at each call: with a fixed one, as in a
   * shifted lattice, a particle's choices go together and the error stops falling with the particle
   * count.
   */
  public float[] stratifiedUniforms() {
    float[] out = take();
    streams.stratifiedUniforms(out, random, count);
    return out;
  }

  public float[] normals() {
    float[] out = spareNormals;
    spareNormals = null;
    if (out == null) {
      out = take();
      spareNormals = take();
      seededStreams().normals(out, spareNormals, count);
    }
    return out;
  }

  /** Seeds the streams at their first use, since most steps of Kalman particles have none. */
  private RandomStreams seededStreams() {
    if (!streamsSeeded) {
      streams.reseed(random);
      streamsSeeded = true;
    }
    return streams;
  }

  public float[] fill(float[] out, double value) {
    return affine(out, zeros, 0, value);
  }

  public float[] copy(float[] out, float[] a) {
    System.arraycopy(a, 0, out, 0, count);
    return out;
  }

  public float[] affine(float[] out, float[] a, double scale, double shift) {
    kernel.affine(out, a, (float) scale, (float) shift, count);
    return out;
  }

  public float[] addScaled(float[] out, float[] a, float[] b, double scale) {
    kernel.addScaled(out, a, b, (float) scale, count);
    return out;
  }

  public float[] addProduct(float[] out, float[] a, float[] b, float[] c, double scale) {
    kernel.addProduct(out, a, b, c, (float) scale, count);
    return out;
  }

  public float[] multiply(float[] out, float[] a, float[] b) {
    kernel.multiply(out, a, b, count);
    return out;
  }

  public float[] divide(float[] out, float[] a, float[] b) {
    kernel.divide(out, a, b, count);
    return out;
  }

  public float[] sqrt(float[] out, float[] a) {
    kernel.sqrt(out, a, count);
    return out;
  }

  public float[] clamp(float[] out, float[] a, double low, double high) {
    kernel.clamp(out, a, (float) low, (float) high, count);
    return out;
  }

  public float[] atLeast(float[] out, float[] a, double low) {
    return clamp(out, a, low, Float.MAX_VALUE);
  }

  /** Rounds to the nearest whole number, for values below 2^22 in size. */
  public float[] round(float[] out, float[] a) {
    return affine(out, affine(out, a, 1, KernelConstants.ROUNDER), 1, -KernelConstants.ROUNDER);
  }

  public float[] countBelow(float[] out, float[] a, float[] b) {
    kernel.countBelow(out, a, b, count);
    return out;
  }

  public float[] exp(float[] out, float[] a) {
    kernel.exp(out, a, 0, count);
    return out;
  }

  public float[] log(float[] out, float[] a) {
    kernel.log(out, a, count);
    return out;
  }

  public float[] angle(
      float[] out,
      float[] x,
      float[] y,
      double cos,
      double sin,
      double x0,
      double y0,
      double scale) {
    kernel.angle(out, x, y, (float) cos, (float) sin, (float) x0, (float) y0, (float) scale, count);
    return out;
  }

  public void cosAndSin(float[] cos, float[] sin, float[] turns) {
    kernel.polar(cos, sin, ones, 1, turns, count);
  }

  public double max(float[] a) {
    return kernel.max(a, count);
  }

  public double dot(float[] a, float[] b) {
    return kernel.dot(a, b, 0, count);
  }

  public double mean(float[] a) {
    return kernel.sum(a, count) / count;
  }

  public void rankOnePivot(
      float[] d, float[] remaining, float[] pivot, float[] gain, float[] kept) {
    kernel.rankOnePivot(d, remaining, pivot, gain, kept, count);
  }

  public void rankOneRow(float[] u, float[] a, float[] pivot, float[] gain, float[] kept) {
    kernel.rankOneRow(u, a, pivot, gain, kept, count);
  }

  public void updatePivot(float[] d, float[] variance, float[] f, float[] weighted, float[] ratio) {
    kernel.updatePivot(d, variance, f, weighted, ratio, count);
  }

  public void updateRow(float[] u, float[] gain, float[] weighted, float[] ratio) {
    kernel.updateRow(u, gain, weighted, ratio, count);
  }

  public float[] combine(
      float[] out, float[] a, double aScale, float[] b, double bScale, double shift) {
    kernel.combine(out, a, (float) aScale, b, (float) bScale, (float) shift, count);
    return out;
  }

  public float[] addTwo(
      float[] out, float[] a, float[] b, double bScale, float[] c, double cScale) {
    kernel.addTwo(out, a, b, (float) bScale, c, (float) cScale, count);
    return out;
  }

  public float[] addSquares(
      float[] out, float[] a, float[] b, float[] c, double scale, double shift) {
    kernel.addSquares(out, a, b, c, (float) scale, (float) shift, count);
    return out;
  }

  public void drift(
      float[] x,
      float[] v,
      double seconds,
      float[] e,
      double xByE,
      float[] f,
      double xByF,
      double vByF) {
    kernel.drift(x, v, (float) seconds, e, (float) xByE, f, (float) xByF, (float) vByF, count);
  }

  public float[] distance(
      float[] out,
      float[] x,
      double x0,
      float[] y,
      double y0,
      double more,
      double scale,
      double shift) {
    kernel.distance(
        out, x, (float) x0, y, (float) y0, (float) more, (float) scale, (float) shift, count);
    return out;
  }

  public float[] lookUp(float[] out, float[] table, float[] index) {
    kernel.lookUp(out, table, index, count);
    return out;
  }

  public float[] addTriple(float[] out, float[] a, float[] b, float[] c, float[] d) {
    kernel.addTriple(out, a, b, c, d, count);
    return out;
  }

  public float[] density(
      float[] out, Innovation a, Innovation b, double extraScale, float[] noises, float[] shares) {
    kernel.density(out, a, b, (float) extraScale, noises, shares, count);
    return out;
  }

  public void choose(float[] index, float[] uniform, float[][] priors, float[][] likelihoods) {
    kernel.choose(index, uniform, priors, likelihoods, count);
  }
}
