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

  /** Records one component of a measurement. */
  Heard hear(ErrorSource now, double correlationSeconds) {
    int index = find(now.channel(), now.position());
    if (index < 0) {
      return new Heard(add(now.notFixed()), Double.POSITIVE_INFINITY);
    }
    ErrorSource last = sources[index];
    sources[index] = last.position() == now.position() ? now : now.notFixed();
    return new Heard(
        index, Math.abs(now.timeMicros() - last.timeMicros()) / (1e6 * correlationSeconds));
  }

  /**
   * Learns from a source's new residual and its last one.
   *
   * @param before the sources as they were before this measurement
   */
  void learn(Heard heard, ErrorSources before) {
    if (heard.elapsed < 1) {
      ErrorSource now = sources[heard.index];
      ErrorSource last = before.sources[heard.index];
      long window = INTERVALS_COMPARED * Math.abs(now.timeMicros() - last.timeMicros());
      double parity = PositionErrorFit.parityResidual(last, before.sources, window);
      if (Double.isFinite(parity) && now.hasResidual()) {
        correlation = correlation.plus(last.residual(), parity, now.residual());
      }
    }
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
