package io.spoor.filter;

import io.spoor.model.Frame;
import io.spoor.model.GlobeFrame;
import io.spoor.model.LocalFrame;
import io.spoor.model.Vec;
import java.nio.ByteBuffer;

/**
 * Clouds and moments as stored in a track's checkpoint. Every later release must read these bytes.
 * Bytes that end early raise {@link java.nio.BufferUnderflowException}.
 */
public final class CloudFormat {
  private static final int HEADER_BYTES = 128;

  private CloudFormat() {}

  /** A stored cloud, and whether it had to be rebuilt from its mean and covariance. */
  public record Opened(Cloud cloud, boolean rebuilt) {}

  /** At least as many bytes as {@link #write} takes for this cloud and for its moments. */
  public static int bound(Cloud cloud) {
    int mostMoments = 9 * 10 * Double.BYTES;
    return 2 * HEADER_BYTES + mostMoments + cloud.layout.rows * cloud.count * Float.BYTES;
  }

  public static void write(ByteBuffer out, Cloud cloud, Plan plan) {
    Layout layout = cloud.layout;
    out.putInt(plan.motion().signature().hashCode());
    out.put((byte) layout.dimensions).put((byte) layout.order).putInt(layout.extras);
    out.put((byte) layout.spread.name().charAt(0)).putInt(cloud.count);
    out.putLong(cloud.seed).putLong(cloud.steps).putLong(cloud.timeMicros);
    write(out, cloud.frame());
    for (float[] row : cloud.rows) {
      out.asFloatBuffer().put(row, 0, cloud.count);
      out.position(out.position() + cloud.count * Float.BYTES);
    }
  }

  public static Opened readCloud(ByteBuffer in, ParticleFilter filter) {
    Plan plan = filter.plan();
    boolean sameMotion = in.getInt() == plan.motion().signature().hashCode();
    int dimensions = within(in.get(), 2, 3);
    int order = within(in.get(), 1, 3);
    int extras = within(in.getInt(), 0, in.remaining() / Float.BYTES);
    Layout.Spread spread =
        switch (in.get()) {
          case 'N' -> Layout.Spread.NONE;
          case 'B' -> Layout.Spread.BY_AXIS;
          case 'F' -> Layout.Spread.FULL;
          default -> throw new IllegalArgumentException("unknown kind of particle");
        };
    Layout wanted = plan.layout();
    boolean sameLayout =
        dimensions == wanted.dimensions
            && order == wanted.order
            && extras == wanted.extras
            && spread == wanted.spread;
    Layout layout = sameLayout ? wanted : new Layout(dimensions, order, extras, spread);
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
    if (sameMotion && sameLayout && count == plan.spec().particles()) {
      cloud.moveTo(filter.levelled(cloud.frame()));
      return new Opened(cloud, false);
    }
    return new Opened(filter.revive(cloud.stepSeed(), Moments.of(cloud)), true);
  }

  public static void write(ByteBuffer out, Moments moments) {
    out.put((byte) moments.dimensions).put((byte) moments.means.length).putLong(moments.timeMicros);
    write(out, moments.frame);
    for (int j = 0; j < moments.means.length; j++) {
      out.putDouble(moments.means[j]);
      for (int i = 0; i <= j; i++) {
        out.putDouble(moments.covariance[i][j]);
      }
    }
  }

  public static Moments readMoments(ByteBuffer in) {
    int dimensions = within(in.get(), 2, 3);
    int size = within(in.get(), dimensions, 3 * dimensions);
    long timeMicros = in.getLong();
    Moments moments = new Moments(readFrame(in), timeMicros, dimensions, size);
    for (int j = 0; j < size; j++) {
      moments.means[j] = in.getDouble();
      for (int i = 0; i <= j; i++) {
        moments.covariance[i][j] = in.getDouble();
        moments.covariance[j][i] = moments.covariance[i][j];
      }
    }
    return moments;
  }

  private static void write(ByteBuffer out, Frame frame) {
    out.put((byte) (frame.geodetic() ? 'G' : 'L'));
    if (frame instanceof GlobeFrame globe) {
      write(out, globe.up());
      out.putDouble(globe.height());
      write(out, globe.east());
    } else {
      write(out, ((LocalFrame) frame).at());
    }
  }

  private static Frame readFrame(ByteBuffer in) {
    return switch (in.get()) {
      case 'G' -> new GlobeFrame(readVec(in), in.getDouble(), readVec(in));
      case 'L' -> new LocalFrame(readVec(in));
      default -> throw new IllegalArgumentException("unknown kind of frame");
    };
  }

  private static void write(ByteBuffer out, Vec vec) {
    out.putDouble(vec.x()).putDouble(vec.y()).putDouble(vec.z());
  }

  private static Vec readVec(ByteBuffer in) {
    return new Vec(in.getDouble(), in.getDouble(), in.getDouble());
  }

  /** The value, if it is possible. */
  public static int within(int value, int least, int most) {
    if (value < least || value > most) {
      throw new IllegalArgumentException("a size of " + value + " is impossible");
    }
    return value;
  }
}
