package io.spoor.filter;

import io.spoor.kernel.Kernel;
import io.spoor.kernel.Workspace;
import io.spoor.montecarlo.Resampler;
import io.spoor.montecarlo.Weights;

/**
 * Everything that one thread needs to step clouds of one size, so that a step allocates no array.
 */
final class Desk {
  /** Models see this many particles at a time, so that their scratch arrays stay small. */
  static final int TILE = 16_384;

  private static final ThreadLocal<Desk> CURRENT = new ThreadLocal<>();

  private final int particles;
  final Workspace work;
  final Weights weights;
  final int[] ancestors;

  /** One number for each particle of the whole cloud, for a proposal to keep between its passes. */
  final float[] notes;

  final float[] spare;

  final float[][] backup;

  /** Where the rows of a cloud larger than a tile are copied for the models. */
  final float[][] tile;

  private Desk(int particles, int rows) {
    int padded = Kernel.padded(particles);
    work = new Workspace(Math.min(particles, TILE));
    weights = new Weights(work.kernel());
    this.particles = particles;
    ancestors = Resampler.room(particles);
    notes = new float[padded];
    spare = new float[padded];

    backup = new float[rows][padded];
    tile = new float[rows][particles > TILE ? TILE : 0];
  }

  /** The calling thread's desk. */
  static Desk get(int particles, int rows) {
    Desk desk = CURRENT.get();
    if (desk == null || desk.particles != particles || desk.backup.length != rows) {
      desk = new Desk(particles, rows);
      CURRENT.set(desk);
    }
    return desk;
  }
}
