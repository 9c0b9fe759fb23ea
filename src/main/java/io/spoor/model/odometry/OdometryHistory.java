package io.spoor.model.odometry;

import io.spoor.model.Field;
import io.spoor.model.Observation;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A track's most recent odometry, in order of time. It turns each new observation into the arc that
 * it adds, and tells a pause in the odometry from its usual interval. Immutable.
 */
public final class OdometryHistory {
  public static final OdometryHistory EMPTY = new OdometryHistory(List.of(), HeadingNoise.USUAL);

  private static final int MAX_ENTRIES = 16;
  public static final int MAX_BYTES = 1 + MAX_ENTRIES * 3 * Long.BYTES + HeadingNoise.BYTES;

  /** Set in the stored count if a {@link HeadingNoise} follows the entries. */
  private static final int HAS_NOISE = 64;

  /** Odometry has stopped after this many of its longest recent intervals, and so many seconds. */
  private static final double GAP_INTERVALS = 3;

  private static final double MIN_GAP_SECONDS = 2;

  /** The longest interval that is accepted before any other is known. */
  private static final double MAX_FIRST_SECONDS = 30;

  /**
   * One observation.
   *
   * @param speed m/s, negative in reverse
   * @param turnRate radians a second, anticlockwise
   */
  public record Entry(long timeMicros, double speed, double turnRate) {
    public static Entry of(Observation odometry) {
      return new Entry(
          odometry.timeMicros(),
          odometry.get(Field.SPEED),
          -Math.toRadians(odometry.get(Field.TURN_RATE)));
    }
  }

  /**
   * A movement in the object's own axes, as they are halfway through it.
   *
   * @param pathVariance of its end point, from not knowing how the rates varied within it
   * @param turnVariance of its turn, from observations that may have been lost
   * @param speed of the newest observation
   * @param turnRate of the newest observation
   */
  public record Arc(
      double seconds,
      double forward,
      double leftward,
      double turn,
      double pathVariance,
      double turnVariance,
      double speed,
      double turnRate,
      double speedChange) {}

  private final List<Entry> entries;
  private final HeadingNoise noise;

  private OdometryHistory(List<Entry> entries, HeadingNoise noise) {
    this.entries = entries;
    this.noise = noise;
  }

  public HeadingNoise noise() {
    return noise;
  }

  public OdometryHistory with(HeadingNoise learnt) {
    return new OdometryHistory(entries, learnt);
  }

  public boolean isEmpty() {
    return entries.isEmpty();
  }

  /** The time of the newest observation of a history that is not empty. */
  public long timeMicros() {
    return newest().timeMicros;
  }

  public Entry newest() {
    return entries.get(entries.size() - 1);
  }

  /** Whether odometry has begun and, by this time, not stopped. */
  public boolean isRunning(long timeMicros) {
    double limit =
        entries.size() > 1
            ? Math.max(MIN_GAP_SECONDS, GAP_INTERVALS * longestInterval())
            : MAX_FIRST_SECONDS;
    return !isEmpty() && (timeMicros - timeMicros()) / 1e6 <= limit;
  }

  private double longestInterval() {
    double longest = 0;
    for (int i = 1; i < entries.size(); i++) {
      longest = Math.max(longest, seconds(entries.get(i - 1), entries.get(i)));
    }
    return longest;
  }

  /** The history with one more observation. After a gap it holds only that one. */
  public OdometryHistory with(Entry entry) {
    if (!isRunning(entry.timeMicros)) {
      return new OdometryHistory(List.of(entry), noise);
    }
    int index = indexAfter(entry);
    if (index == 0) {
      return this;
    }
    List<Entry> more = new ArrayList<>(entries);
    more.add(index, entry);
    return new OdometryHistory(
        List.copyOf(more.subList(more.size() > MAX_ENTRIES ? 1 : 0, more.size())), noise);
  }

  /**
   * The history for a track that starts at this time: the observations up to then, delayed so that
   * the next one's arc begins at the start. Empty if the odometry had stopped.
   */
  public OdometryHistory endingAt(long timeMicros) {
    OdometryHistory before =
        new OdometryHistory(
            entries.stream().filter(e -> e.timeMicros <= timeMicros).toList(), noise);
    if (!before.isRunning(timeMicros)) {
      return EMPTY;
    }
    long delay = timeMicros - before.timeMicros();
    return new OdometryHistory(
        before.entries.stream()
            .map(e -> new Entry(e.timeMicros + delay, e.speed, e.turnRate))
            .toList(),
        noise);
  }

  /** What an observation adds to the path so far; null if it is the first, or follows a gap. */
  public @Nullable Arc arc(Entry entry) {
    if (!isRunning(entry.timeMicros)) {
      return null;
    }
    int index = indexAfter(entry);
    if (index < entries.size()) {
      return correction(entry, index);
    }
    double seconds = seconds(newest(), entry);
    double distance = entry.speed * seconds;
    double turn = entry.turnRate * seconds;
    double speedChange = entry.speed - newest().speed;
    double rateChange = entry.turnRate - newest().turnRate;
    // A turn rate that changes steadily moves the end sideways, by distance * change in turn / 12.
    double sideways = distance * rateChange * seconds / 12;
    // If observations were lost, the rates in that time lay somewhere between the two known ones.
    double lost = entries.size() > 1 ? Math.max(0, seconds - longestInterval()) : 0;
    return new Arc(
        seconds,
        chord(distance, turn),
        0,
        turn,
        sideways * sideways + square(speedChange * lost) / 3,
        square(rateChange * lost) / 3,
        entry.speed,
        entry.turnRate,
        speedChange);
  }

  /**
   * An observation that was overtaken: its interval has been driven at the next one's rates. The
   * difference in turn also swings the path that was driven since.
   */
  private Arc correction(Entry entry, int index) {
    Entry next = entries.get(index);
    double seconds = index == 0 ? 0 : seconds(entries.get(index - 1), entry);
    double turn = (entry.turnRate - next.turnRate) * seconds;
    double since = entry.speed * seconds / 2 + next.speed * seconds(entry, newest());
    double forward = (entry.speed - next.speed) * seconds;
    return new Arc(0, forward, turn * since, turn, 0, 0, newest().speed, newest().turnRate, 0);
  }

  private int indexAfter(Entry entry) {
    int index = entries.size();
    while (index > 0 && entries.get(index - 1).timeMicros > entry.timeMicros) {
      index--;
    }
    return index;
  }

  /** The chord of a circular arc of this length and angle. */
  static double chord(double length, double angle) {
    return angle == 0 ? length : length * StrictMath.sin(angle / 2) / (angle / 2);
  }

  private static double seconds(Entry from, Entry to) {
    return (to.timeMicros - from.timeMicros) / 1e6;
  }

  private static double square(double value) {
    return value * value;
  }

  public void write(ByteBuffer out) {
    out.put((byte) (entries.size() | HAS_NOISE));
    entries.forEach(e -> out.putLong(e.timeMicros).putDouble(e.speed).putDouble(e.turnRate));
    noise.write(out);
  }

  /**
   * Reads what {@link #write} wrote.
   *
   * @throws IllegalArgumentException if the bytes are damaged
   */
  public static OdometryHistory read(ByteBuffer in) {
    int flagged = in.get();
    int count = flagged & ~HAS_NOISE;
    if (count < 0 || count > MAX_ENTRIES) {
      throw new IllegalArgumentException("an odometry history of " + count + " is impossible");
    }
    List<Entry> entries = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      entries.add(new Entry(in.getLong(), in.getDouble(), in.getDouble()));
    }
    return new OdometryHistory(
        List.copyOf(entries), count == flagged ? HeadingNoise.USUAL : HeadingNoise.read(in));
  }
}
