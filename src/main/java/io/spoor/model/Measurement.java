package io.spoor.model;

import io.spoor.kernel.Workspace;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An observation in one track's frame, ready to weigh its particles. */
public sealed interface Measurement {
  /** Each particle's log density of the reading, in a scratch array. */
  float[] logLikelihood(State state);

  /**
   * A built-in sensor's reading.
   *
   * @param locating how many of the channels, from the first, the locator stands for
   * @param pole null if every channel is linear
   */
  record Channels(
      List<Channel> channels, int locating, Locator locator, Noise noise, @Nullable Pole pole)
      implements Measurement {

    /** The channels that a footprint leaves out. */
    public List<Channel> others() {
      return channels.subList(locating, channels.size());
    }

    @Override
    public float[] logLikelihood(State state) {
      Workspace work = state.work();
      float[] squares = work.take();
      float[] sum = work.zeros();
      int mark = work.mark();
      for (Channel channel : channels) {
        float[] residual = channel.residual(state);
        sum = work.addProduct(squares, sum, residual, residual, 1);
        work.release(mark);
      }
      noise.logDensity(work, squares, channels.size(), -logSigmas(channels));
      return squares;
    }

    /** The log density of a reading that misses by this many square sigmas. */
    public double logDensityAt(double squares) {
      return noise.logDensity(squares, channels.size()) - logSigmas(channels);
    }

    /** The log of the product of the channels' sigmas. */
    public static double logSigmas(List<? extends Channel> channels) {
      double product = 1;
      for (Channel channel : channels) {
        product *= channel.sigma();
      }
      return StrictMath.log(product);
    }
  }

  /** A reading for a user's {@link SensorModel}. */
  record Custom(SensorModel model, Observation observation, Vec sensorAt)
      implements Measurement, Reading {
    @Override
    public float[] logLikelihood(State state) {
      float[] out = state.work().fill(state.scratch(), 0);
      model.logLikelihood(state, this, out);
      return out;
    }

    @Override
    public double get(String name) {
      return observation.get(name);
    }

    @Override
    public double sensor(int axis) {
      return sensorAt.get(axis);
    }
  }
}
