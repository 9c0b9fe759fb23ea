package io.spoor.filter;

import io.spoor.kernel.Kernel;
import io.spoor.kernel.Workspace;
import io.spoor.sampling.Resampler;
import io.spoor.sampling.Weights;

/**
 * Everything that one thread needs to step clouds up to one size, so that a step allocates no
 * array.
 */
final class ScratchBuffers {
  /**
   * Models see a tile of at most this many particles at a time, so that their scratch arrays stay
   * small.
   */
  static final int TILE = 16_384;

  private static final ThreadLocal<ScratchBuffers> CURRENT = new ThreadLocal<>();

  private final int particles;
  final Workspace work;
  final Weights weights;
  final int[] ancestors;

  /** Each particle's log-likelihood, which {@link TemperedProposal} applies in stages. */
  final float[] logLikelihoods;

  /** 1 for each Kalman particle that explained the measurement as an outlier, and otherwise 0. */
  final float[] outlierFlags;

  /** One number for each particle, valid only within the method that writes it. */
  final float[] temporary;

  /** The rows of the thread's one {@link Cloud.Snapshot}. */
  final float[][] snapshot;

  /** Where the rows of a cloud larger than a tile are copied for the models. */
  final float[][] tile;

  private ScratchBuffers(int particles, int rows) {
    int padded = Kernel.padded(particles);
    work = new Workspace(Math.min(particles, TILE));
    weights = new Weights(work.kernel());
    this.particles = particles;
    ancestors = Resampler.newAncestorArray(particles);
    logLikelihoods = new float[padded];
    outlierFlags = new float[padded];
    temporary = new float[padded];
    snapshot = new float[rows][padded];
    tile = new float[rows][particles > TILE ? TILE : 0];
  }

  /** The calling thread's buffers, with room for at least so many particles. */
  static ScratchBuffers get(int particles, int rows) {
    ScratchBuffers scratch = CURRENT.get();
    if (scratch == null || scratch.particles < particles || scratch.snapshot.length != rows) {
      scratch = new ScratchBuffers(particles, rows);
      CURRENT.set(scratch);
    }
    return scratch;
  }
}
