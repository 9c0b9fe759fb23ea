package io.spoor.filter;

import io.spoor.calibration.Calibration;
import io.spoor.geo.Frame;
import io.spoor.geo.GeodeticFrame;
import io.spoor.geo.LocalFrame;
import io.spoor.geo.Vector3;
import io.spoor.model.odometry.OdometryHistory;
import java.nio.ByteBuffer;

/**
 * Clouds and Gaussian states as stored in a track's checkpoint. Every later release must read these
 * bytes. Bytes that end early raise {@link java.nio.BufferUnderflowException}.
 */
public final class CloudFormat {
  private static final int HEADER_BYTES = 128;

  // Flags in the byte that holds the order.
  private static final int HAS_ODOMETRY = 16;
  private static final int HAS_AREA = 32;

  private CloudFormat() {}

  /** A stored cloud, and whether it had to be rebuilt from its mean and covariance. */
  public record Restored(Cloud cloud, boolean rebuilt) {}

  /** At least as many bytes as {@link #write} takes for this cloud and for one Gaussian state. */
  public static int maxBytes(Cloud cloud) {
    int maxGaussianBytes = 9 * 10 * Double.BYTES;
    return 2 * HEADER_BYTES
        + OdometryHistory.MAX_BYTES
        + maxGaussianBytes
        + cloud.layout.rows * cloud.count * Float.BYTES;
  }

  public static void write(ByteBuffer out, Cloud cloud, FilterPlan plan) {
    StateLayout layout = cloud.layout;
    out.putInt(plan.motion().signature().hashCode());
    int flags = (layout.hasOdometry() ? HAS_ODOMETRY : 0) | (layout.hasArea ? HAS_AREA : 0);
    out.put((byte) layout.dimensions).put((byte) (layout.order | flags)).putInt(layout.extras);
    out.put((byte) layout.covarianceForm.code).putInt(cloud.count);
    out.putLong(cloud.seed).putLong(cloud.steps).putLong(cloud.timeMicros);
    write(out, cloud.frame());
    for (float[] row : cloud.rows) {
      out.asFloatBuffer().put(row, 0, cloud.count);
      out.position(out.position() + cloud.count * Float.BYTES);
    }
    if (layout.hasOdometry()) {
      cloud.odometry.write(out);
    }
  }

  public static Restored readCloud(ByteBuffer in, ParticleFilter filter) {
    FilterPlan plan = filter.plan();
    boolean sameMotion = in.getInt() == plan.motion().signature().hashCode();
    int dimensions = within(in.get(), 2, 3);
    int flagged = in.get();
    int order = within(flagged & ~(HAS_ODOMETRY | HAS_AREA), 1, 3);
    boolean odometry = (flagged & HAS_ODOMETRY) != 0;
    boolean area = (flagged & HAS_AREA) != 0;
    int extras = within(in.getInt(), 0, in.remaining() / Float.BYTES);
    StateLayout.CovarianceForm form = StateLayout.CovarianceForm.withCode(in.get());
    StateLayout wanted = plan.layout();
    boolean sameLayout =
        dimensions == wanted.dimensions
            && order == wanted.order
            && extras == wanted.extras
            && odometry == wanted.hasOdometry()
            && area == wanted.hasArea
            && form == wanted.covarianceForm;
    StateLayout layout =
        sameLayout ? wanted : new StateLayout(dimensions, order, extras, form, odometry, area);
    int count = within(in.getInt(), 1, in.remaining() / Float.BYTES / layout.rows);
    long seed = in.getLong();
    long steps = in.getLong();
    long timeMicros = in.getLong();
    Cloud cloud = new Cloud(layout, count, seed, readFrame(in), timeMicros);
    cloud.steps = steps;
    for (float[] row : cloud.rows) {
      in.asFloatBuffer().get(row, 0, count);
      in.position(in.position() + count * Float.BYTES);
    }
    if (odometry) {
      cloud.odometry = OdometryHistory.read(in);
    }
    boolean sameCount = plan.count().allows(count);
    if (!sameMotion || !sameLayout || !(sameCount || plan.countIsDefault())) {
      return new Restored(filter.cloudFrom(cloud.stepSeed(), GaussianState.of(cloud)), true);
    }
    if (!sameCount) {
      // A release that changes a default count must not restart the tracks stored before it.
      ScratchBuffers scratch = ScratchBuffers.get(Math.max(count, plan.count().max()), layout.rows);
      scratch.work.reseed(cloud.stepSeed());
      cloud.resample(scratch, cloud.weights(scratch), plan.spec().resampler(), plan.count().max());
    }
    cloud.moveTo(filter.atConfiguredHeight(cloud.frame()));
    return new Restored(cloud, false);
  }

  /** Gives a restored cloud the calibration that {@link Calibration#write} stored. */
  public static void readCalibration(ByteBuffer in, Cloud cloud) {
    cloud.calibration = Calibration.read(in, cloud.layout.dimensions, cloud.layout.fullSize);
  }

  public static void write(ByteBuffer out, GaussianState state) {
    out.put((byte) state.dimensions).put((byte) state.means.length).putLong(state.timeMicros);
    write(out, state.frame);
    for (int j = 0; j < state.means.length; j++) {
      out.putDouble(state.means[j]);
      for (int i = 0; i <= j; i++) {
        out.putDouble(state.covariance[i][j]);
      }
    }
  }

  public static GaussianState readGaussian(ByteBuffer in) {
    int dimensions = within(in.get(), 2, 3);
    int size = within(in.get(), dimensions, 3 * dimensions);
    long timeMicros = in.getLong();
    GaussianState state = new GaussianState(readFrame(in), timeMicros, dimensions, size);
    for (int j = 0; j < size; j++) {
      state.means[j] = in.getDouble();
      for (int i = 0; i <= j; i++) {
        state.covariance[i][j] = in.getDouble();
        state.covariance[j][i] = state.covariance[i][j];
      }
    }
    return state;
  }

  public static void write(ByteBuffer out, Frame frame) {
    out.put((byte) (frame.geodetic() ? 'G' : 'L'));
    if (frame instanceof GeodeticFrame geodetic) {
      write(out, geodetic.up());
      out.putDouble(geodetic.height());
      write(out, geodetic.east());
    } else {
      write(out, ((LocalFrame) frame).at());
    }
  }

  public static Frame readFrame(ByteBuffer in) {
    return switch (in.get()) {
      case 'G' -> new GeodeticFrame(readVector(in), in.getDouble(), readVector(in));
      case 'L' -> new LocalFrame(readVector(in));
      default -> throw new IllegalArgumentException("unknown kind of frame");
    };
  }

  private static void write(ByteBuffer out, Vector3 vector) {
    out.putDouble(vector.x()).putDouble(vector.y()).putDouble(vector.z());
  }

  private static Vector3 readVector(ByteBuffer in) {
    return new Vector3(in.getDouble(), in.getDouble(), in.getDouble());
  }

  /** Returns a stored size, or throws IllegalArgumentException if it is out of bounds. */
  public static int within(int value, int min, int max) {
    if (value < min || value > max) {
      throw new IllegalArgumentException("a size of " + value + " is impossible");
    }
    return value;
  }
}
