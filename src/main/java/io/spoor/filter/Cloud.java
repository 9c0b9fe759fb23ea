package io.spoor.filter;

import io.spoor.calibration.Calibration;
import io.spoor.geo.Frame;
import io.spoor.geo.Vector3;
import io.spoor.kernel.Kernel;
import io.spoor.model.ParticleTile;
import io.spoor.model.odometry.OdometryHistory;
import io.spoor.sampling.PortableSamplers;
import io.spoor.sampling.Resampler;
import io.spoor.sampling.Weights;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One object's weighted particles: an array for each component, as offsets in the track's frame. It
 * holds no generator: each step is seeded from the track's seed and the step's number.
 */
public final class Cloud {
  private static final int GEODETIC_NUMBERS = 7;

  final StateLayout layout;
  int count;
  final float[][] rows;
  final long seed;
  long timeMicros;
  long steps;
  Calibration calibration = Calibration.NONE;
  OdometryHistory odometry = OdometryHistory.EMPTY;

  /** What odometry did to the state in the latest step, if that had any. It is not stored. */
  @Nullable LinearGaussian odometryStep;

  /**
   * The frame, as numbers, so that a step stores no reference in a long-lived object. With many
   * tracks, scanning such references costs the garbage collector 40% of the processor.
   */
  private final double[] frame;

  /** Work on one tile, whose first particle is {@code from} in the cloud. */
  interface Pass {
    void run(ParticleTile tile, int from);
  }

  Cloud(StateLayout layout, int count, long seed, Frame frame, long timeMicros) {
    this.layout = layout;
    this.count = count;
    this.seed = seed;
    this.frame = new double[frame.geodetic() ? GEODETIC_NUMBERS : 3];
    moveTo(frame);
    this.timeMicros = timeMicros;
    rows = new float[layout.rows][Kernel.padded(count)];
  }

  /** A cloud that goes on independently of this one, with the same random numbers. */
  public Cloud copy() {
    Cloud copy = new Cloud(layout, count, seed, frame(), timeMicros);
    copy.steps = steps;
    copy.calibration = calibration;
    copy.odometry = odometry;
    copyRows(rows, copy.rows);
    return copy;
  }

  /** What slow sensor errors add to the covariance of the particles. */
  public Calibration calibration() {
    return calibration;
  }

  public Frame frame() {
    return Frame.of(frame);
  }

  public boolean isGeodetic() {
    return frame.length == GEODETIC_NUMBERS;
  }

  /** Takes another frame of the same kind, and leaves the particles as they are. */
  void moveTo(Frame other) {
    other.store(frame);
  }

  /** The time that the state refers to. */
  public long timeMicros() {
    return timeMicros;
  }

  /**
   * Moves the cloud's time and calibration on, and returns how many seconds the particles must now
   * be moved.
   */
  double advanceTo(long newTimeMicros) {
    double seconds = (newTimeMicros - timeMicros) / 1e6;
    timeMicros = newTimeMicros;
    if (calibration.widens()) {
      calibration = calibration.predicted(seconds);
    }
    return seconds;
  }

  /** A copy of the cloud's state, valid until its thread takes the next one. */
  final class Snapshot {
    private final Frame savedFrame = frame();
    private final long savedTimeMicros = timeMicros;
    private final int savedCount = count;
    private final long savedSteps = steps;
    private final Calibration savedCalibration = calibration;
    private final OdometryHistory savedOdometry = odometry;
    private final float[][] savedRows;

    private Snapshot(float[][] buffer) {
      savedRows = buffer;
      copyRows(rows, savedRows);
    }

    long timeMicros() {
      return savedTimeMicros;
    }

    float[] row(int index) {
      return savedRows[index];
    }

    void restore() {
      for (int row = 0; row < rows.length; row++) {
        System.arraycopy(savedRows[row], 0, rowFor(row, savedCount), 0, savedCount);
      }
      count = savedCount;
      moveTo(savedFrame);
      timeMicros = savedTimeMicros;
      steps = savedSteps;
      calibration = savedCalibration;
      odometry = savedOdometry;
    }
  }

  Snapshot snapshot(ScratchBuffers scratch) {
    return new Snapshot(scratch.snapshot);
  }

  /** Counts a new step, and seeds the thread's random numbers for it. */
  void beginStep(ScratchBuffers scratch) {
    steps++;
    odometryStep = null;
    scratch.work.reseed(stepSeed());
  }

  long stepSeed() {
    return PortableSamplers.mix(seed + steps);
  }

  ScratchBuffers scratch() {
    return ScratchBuffers.get(count, layout.rows);
  }

  float[] logWeights() {
    return rows[layout.logWeight()];
  }

  /** Runs a pass that changes the particles. */
  void updateParticles(ScratchBuffers scratch, Pass pass) {
    visit(scratch, pass, 0);
  }

  /** Runs a pass that changes only the log-weights. */
  void updateWeights(ScratchBuffers scratch, Pass pass) {
    visit(scratch, pass, layout.logWeight());
  }

  /** Runs a pass that changes nothing. */
  void readParticles(ScratchBuffers scratch, Pass pass) {
    visit(scratch, pass, layout.rows);
  }

  private void visit(ScratchBuffers scratch, Pass pass, int firstChanged) {
    boolean whole = count <= ScratchBuffers.TILE;
    ParticleTile tile =
        new ParticleTile(
            scratch.work, frame(), layout.dimensions, layout.order, whole ? rows : scratch.tile);
    for (int from = 0; from < count; from += ScratchBuffers.TILE) {
      int length = Math.min(ScratchBuffers.TILE, count - from);
      for (int row = 0; !whole && row < rows.length; row++) {
        System.arraycopy(rows[row], from, scratch.tile[row], 0, length);
      }
      scratch.work.begin(length);
      pass.run(tile, from);
      for (int row = firstChanged; !whole && row < rows.length; row++) {
        System.arraycopy(scratch.tile[row], 0, rows[row], from, length);
      }
    }
  }

  /** The part of a whole-cloud array that belongs to a tile. Read-only. */
  static float[] slice(ParticleTile tile, float[] whole, int from) {
    if (from == 0) {
      return whole;
    }
    float[] part = tile.scratch();
    System.arraycopy(whole, from, part, 0, tile.count());
    return part;
  }

  Weights normalize(ScratchBuffers scratch) {
    return scratch.weights.normalize(logWeights(), count);
  }

  /** The normalised weights, computed without changing the cloud. */
  Weights weights(ScratchBuffers scratch) {
    System.arraycopy(logWeights(), 0, scratch.temporary, 0, count);
    return scratch.weights.normalize(scratch.temporary, count);
  }

  /**
   * Replaces the particles by copies, drawn by these weights. The copies have equal weights, but
   * for those that {@link WallOversampling} keeps.
   */
  void resample(ScratchBuffers scratch, Weights weights, Resampler resampler, int copies) {
    if (layout.hasArea) {
      WallOversampling.resample(
          scratch, this, weights, tilted -> drawCopies(scratch, tilted, resampler, copies));
    } else {
      drawCopies(scratch, weights, resampler, copies);
    }
  }

  private void drawCopies(
      ScratchBuffers scratch, Weights weights, Resampler resampler, int copies) {
    int[] ancestors = scratch.ancestors;
    resampler.ancestors(weights, copies, scratch.work.random(), ancestors);
    for (int row = 0; row < layout.logWeight(); row++) {
      scratch.work.kernel().gather(scratch.temporary, rows[row], ancestors, copies);
      System.arraycopy(scratch.temporary, 0, rowFor(row, copies), 0, copies);
    }
    rowFor(layout.logWeight(), copies);
    count = copies;
    setEqualWeights();
  }

  /**
   * A row with room for so many particles. It is replaced by an empty one if it is too short, or
   * more than twice as long, so that a count that goes back and forth makes no garbage.
   */
  private float[] rowFor(int row, int particles) {
    int length = Kernel.padded(particles);
    if (rows[row].length < length || rows[row].length > 2 * length) {
      rows[row] = new float[length];
    }
    return rows[row];
  }

  void setEqualWeights() {
    Arrays.fill(logWeights(), (float) -StrictMath.log(count));
  }

  /**
   * Moves the frame by an offset and the particles back by as much. Returns the weighted sums of
   * xx, xy and yy after that.
   */
  double[] recentre(ScratchBuffers scratch, Vector3 offset, Weights weights) {
    Kernel kernel = scratch.work.kernel();
    float x = (float) offset.x();
    float y = (float) offset.y();
    float z = (float) offset.z();
    double[] sums = new double[3];
    kernel.centre(sums, rows[0], x, rows[1], y, weights.values(), count);
    if (layout.dimensions == 3) {
      kernel.affine(rows[2], rows[2], 1, -z, count);
    }
    if (layout.hasOdometry()) {
      int last = layout.meanRow(layout.odometryState().lastPosition());
      kernel.affine(rows[last], rows[last], 1, -x, count);
      kernel.affine(rows[last + 1], rows[last + 1], 1, -y, count);
    }
    moveTo(frame().movedBy(new Vector3(x, y, z)));
    return sums;
  }

  /**
   * Overwrites each particle that holds a NaN or an infinity with a finite one of no weight, since
   * even at weight zero it would spoil every sum. Returns false if none is finite.
   */
  boolean replaceNonFiniteParticles() {
    int finite = 0;
    while (finite < count && !isFinite(finite)) {
      finite++;
    }
    for (int i = 0; i < count && finite < count; i++) {
      if (!isFinite(i)) {
        for (float[] row : rows) {
          row[i] = row[finite];
        }
        logWeights()[i] = Float.NEGATIVE_INFINITY;
      }
    }
    return finite < count;
  }

  private boolean isFinite(int particle) {
    for (int row = 0; row < layout.logWeight(); row++) {
      if (!Float.isFinite(rows[row][particle])) {
        return false;
      }
    }
    return true;
  }

  private void copyRows(float[][] from, float[][] to) {
    for (int row = 0; row < from.length; row++) {
      System.arraycopy(from[row], 0, to[row], 0, count);
    }
  }
}
