package io.spoor.calibration;

import java.nio.ByteBuffer;
import java.util.Arrays;

/** The sources that a track has heard lately, and the correlation of their residuals. */
final class ErrorSources {
  /** Beyond this many, a new source replaces the one that was heard longest ago. */
  private static final int MAX_SOURCES = 32;

  /** A sensor that is heard from this many positions, and from none of them twice, is moving. */
  private static final int MOVING_AFTER = 8;

  /** Residuals are compared if they lie within this many of a source's intervals of each other. */
  private static final int INTERVALS_COMPARED = 8;

  private ErrorSource[] sources;
  private ResidualCorrelation correlation;

  ErrorSources(ErrorSource[] sources, ResidualCorrelation correlation) {
    this.sources = sources;
    this.correlation = correlation;
  }

  /**
   * A source that was just heard.
   *
   * @param elapsed the time since it was last heard, in correlation times; infinite for a new one
   */
  record Heard(int index, double elapsed) {
    /** exp(-elapsed). Its Pade approximant is far faster, and within 2e-8 where it is used. */
    double correlation() {
      double even = 12 + elapsed * elapsed;
      return elapsed < 0.1 ? (even - 6 * elapsed) / (even + 6 * elapsed) : StrictMath.exp(-elapsed);
    }
  }

  ErrorSources copy() {
    return new ErrorSources(sources.clone(), correlation);
  }

  int count() {
    return sources.length;
  }

  /** See {@link ResidualCorrelation#amplitude}. */
  double learntAmplitude(boolean surveyed) {
    return surveyed ? correlation.surveyedAmplitude(count()) : correlation.amplitude();
  }

  /** Records one component of a measurement; see {@link ErrorSource} for the arguments. */
  Heard hear(
      int channel, long position, long timeMicros, Residual residual, double correlationSeconds) {
    int index = find(channel, position);
    if (index < 0) {
      return new Heard(
          add(new ErrorSource(channel, position, false, timeMicros, residual)),
          Double.POSITIVE_INFINITY);
    }
    ErrorSource last = sources[index];
    sources[index] =
        new ErrorSource(channel, position, last.position() == position, timeMicros, residual);
    return new Heard(index, Math.abs(timeMicros - last.timeMicros()) / (1e6 * correlationSeconds));
  }

  /**
   * Learns from a source's new residual and its last one.
   *
   * @param before the sources as they were before this measurement
   */
  void learn(Heard heard, ErrorSources before) {
    if (heard.elapsed < 1) {
      ErrorSource now = sources[heard.index];
      double parity = before.parityResidual(heard.index, now.timeMicros());
      if (Double.isFinite(parity) && now.residual().isTaken()) {
        float last = before.sources[heard.index].residual().value();
        correlation = correlation.plus(last, parity, now.residual().value());
      }
    }
  }

  private double parityResidual(int index, long nowMicros) {
    long thenMicros = sources[index].timeMicros();
    long window = INTERVALS_COMPARED * Math.abs(nowMicros - thenMicros);
    ParityResidual parity = new ParityResidual();
    for (ErrorSource source : sources) {
      if (Math.abs(source.timeMicros() - thenMicros) <= window && source.residual().isTaken()) {
        parity.add(source.residual());
      }
    }
    return parity.of(sources[index].residual());
  }

  /** The index of the source at that position or of the moving one; -1 for a new source. */
  private int find(int channel, long position) {
    int heardOnce = 0;
    int newest = -1;
    for (int j = 0; j < sources.length; j++) {
      ErrorSource source = sources[j];
      if (source.channel() == channel && source.position() == position) {
        return j;
      }
      if (source.channel() == channel && !source.fixed()) {
        heardOnce++;
        newest = newest < 0 || source.timeMicros() >= sources[newest].timeMicros() ? j : newest;
      }
    }
    return heardOnce >= MOVING_AFTER ? newest : -1;
  }

  private int add(ErrorSource source) {
    if (sources.length < MAX_SOURCES) {
      sources = Arrays.copyOf(sources, sources.length + 1);
      sources[sources.length - 1] = source;
      return sources.length - 1;
    }
    int oldest = 0;
    for (int j = 1; j < sources.length; j++) {
      oldest = sources[j].timeMicros() < sources[oldest].timeMicros() ? j : oldest;
    }
    sources[oldest] = source;
    return oldest;
  }

  int bytes() {
    return 1
        + Arrays.stream(sources).mapToInt(ErrorSource::bytes).sum()
        + ResidualCorrelation.BYTES;
  }

  void write(ByteBuffer out) {
    out.put((byte) sources.length);
    Arrays.stream(sources).forEach(source -> source.write(out));
    correlation.write(out);
  }

  static ErrorSources read(ByteBuffer in) {
    ErrorSource[] sources = new ErrorSource[Byte.toUnsignedInt(in.get())];
    Arrays.setAll(sources, j -> ErrorSource.read(in));
    return new ErrorSources(sources, ResidualCorrelation.read(in));
  }
}
