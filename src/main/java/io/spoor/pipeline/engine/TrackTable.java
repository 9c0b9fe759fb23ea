package io.spoor.pipeline.engine;

import io.spoor.pipeline.engine.ClockState.InputIndex;
import io.spoor.pipeline.engine.StateChange.Checkpoint;
import io.spoor.track.TrackSpec;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The live tracks of one ordered stream: a file, a subscription or a partition. Its creator may
 * restore tracks into it; from its first batch on, only the router changes it.
 *
 * <p>A track is evicted when the stream's {@link EventTimeClock} has moved by more than the timeout
 * plus the allowed lateness since the track's last observation.
 */
public final class TrackTable {
  /** See {@link #evictSilent}. */
  private static final int MAX_TRACKS_SWEPT_PER_OBSERVATION = 4;

  private static final int MIN_SWEEPS_PER_TIMEOUT = 16;

  private final String name;
  private final double maxSilenceMicros;
  private final @Nullable CheckpointScheduler checkpoints;
  private final EventTimeClock clock;
  private final Map<String, TrackEntry> entries = new LinkedHashMap<>();
  private final TimeJumpDetector jumps = new TimeJumpDetector();

  /** The latest event time that the jump detector accepted. */
  private long acceptedMicros = Checkpoint.UNSTAMPED;

  private boolean hasRestoredClock;
  private long sweptMicros;
  private long sinceSweep;

  /** The time that the last observation stated. It matters only at the end of a file. */
  private long lastMicros;

  // Bounds on the times of all tracks' last observations. A sweep makes them exact.
  private long earliestMicros = Long.MAX_VALUE;
  private long latestMicros = Long.MIN_VALUE;

  private volatile boolean closed;

  /**
   * An empty table.
   *
   * @param name what the log calls the stream
   * @param checkpoints present if the tracks are to be checkpointed
   */
  public TrackTable(String name, TrackSpec spec, @Nullable CheckpointScheduler checkpoints) {
    this.name = name;
    this.checkpoints = checkpoints;
    maxSilenceMicros =
        (double) TimeUnit.MICROSECONDS.convert(spec.timeout())
            + (double) TimeUnit.MICROSECONDS.convert(spec.maxLateness());
    clock = new EventTimeClock(checkpoints != null, spec.inScenes() ? maxSilenceMicros : 0);
  }

  /** Sets the clock as a transaction stored it. Call it before restoring any track. */
  public void restore(ClockState state) {
    clock.restore(state);
    jumps.restore(state);
    acceptedMicros = state.acceptedMicros();
    sweptMicros = state.sweptMicros();
    sinceSweep = state.sinceSweep();
    hasRestoredClock = true;
  }

  /** Adds a state that was opened from a checkpoint. */
  public void restore(Checkpoint checkpoint, KeyedState state) {
    TrackEntry entry = new TrackEntry(checkpoint.id(), state, checkpoint.lastMicros());
    entry.replayFrom = checkpoint.from();
    entries.put(entry.key, entry);
    extendBounds(entry);
    clock.addRestored(entry, checkpoint);
  }

  /** The clock as of now, for a restore that replays from {@code replayStart}. */
  ClockState saveClock(long replayStart) {
    return new ClockState(
        clock.openLength(),
        clock.untrackedTimes(),
        clock.blockTimesFrom(replayStart),
        acceptedMicros,
        jumps.idsNeeded(),
        jumps.evidence(),
        sweptMicros,
        sinceSweep);
  }

  int size() {
    return entries.size();
  }

  /** Prepares the restored tracks for the first batch. */
  void start() {
    List<TrackEntry> restored = new ArrayList<>(entries.values());
    if (!hasRestoredClock && !restored.isEmpty()) { // The first block may already be a jump.
      long[] times = restored.stream().mapToLong(entry -> entry.lastMicros).sorted().toArray();
      acceptedMicros = times[times.length / 2];
    }
    if (checkpoints != null) {
      checkpoints.start(restored);
    }
  }

  @Nullable TrackEntry find(String key) {
    return entries.get(key);
  }

  TrackEntry add(String key, KeyedState state, long timeMicros, int shard) {
    TrackEntry entry = new TrackEntry(key, state, timeMicros);
    entry.shard = shard;
    entries.put(key, entry);
    extendBounds(entry);
    return entry;
  }

  /** Notes a track's new observation. */
  void touch(TrackEntry entry, long timeMicros) {
    lastMicros = timeMicros;
    long previousMicros = entry.lastMicros;
    entry.lastMicros = timeMicros;
    extendBounds(entry);
    clock.addToOpenBlock(entry, previousMicros);
  }

  /** Notes an observation that was refused a track, but still tells the time. */
  void touchUntracked(String key, long timeMicros) {
    lastMicros = timeMicros;
    clock.addUntracked(key, timeMicros);
  }

  /** Notes a replayed observation, which the restored clock has already counted. */
  void touchReplayed(TrackEntry entry, long timeMicros, InputIndex at) {
    entry.lastMicros = timeMicros;
    extendBounds(entry);
    clock.addReplayed(entry, at);
  }

  private void extendBounds(TrackEntry entry) {
    earliestMicros = Math.min(earliestMicros, entry.lastMicros);
    latestMicros = Math.max(latestMicros, entry.lastMicros);
  }

  /**
   * Counts the observation that was just noted, and removes the tracks that have been silent for
   * too long, in the order of their keys.
   */
  List<TrackEntry> advanceClock(long offset, int index) {
    if (!clock.advance(offset, index, entries.size())) {
      return List.of();
    }
    sinceSweep += clock.closedLength();
    long now = clock.micros();
    boolean jumped = acceptedMicros != Checkpoint.UNSTAMPED && !isNear(acceptedMicros, now);
    if (!jumps.accepts(jumped, clock.idCount(), entries.size())) {
      return List.of();
    }
    acceptedMicros = now;
    return evictSilent(now);
  }

  /**
   * Looks at every track, so the result depends on no order that a restore would lose. To bound the
   * cost, a large table is swept only after enough observations, or once time has moved on.
   */
  private List<TrackEntry> evictSilent(long now) {
    double movedMicros = Math.abs((double) now - (double) sweptMicros);
    if (sinceSweep < entries.size() / MAX_TRACKS_SWEPT_PER_OBSERVATION
        && movedMicros < maxSilenceMicros / MIN_SWEEPS_PER_TIMEOUT) {
      return List.of();
    }
    sinceSweep = 0;
    sweptMicros = now;
    if (isNear(earliestMicros, now) && isNear(latestMicros, now)) {
      return List.of();
    }
    earliestMicros = Long.MAX_VALUE;
    latestMicros = Long.MIN_VALUE;
    List<TrackEntry> silent = new ArrayList<>();
    for (TrackEntry entry : entries.values()) {
      // Its own time may be wrong, and its block may have spanned a long time, so both must be far.
      if (!isNear(entry.lastMicros, now) && !isNear(entry.stampMicros(), now)) {
        silent.add(entry);
      } else {
        extendBounds(entry);
      }
    }
    silent.sort(Comparator.comparing(entry -> entry.key));
    silent.forEach(entry -> entries.remove(entry.key));
    return silent;
  }

  /**
   * Removes every track, at the end of the input. With each it says whether the track had timed out
   * by the time of the last observation.
   */
  void endInput(BiConsumer<TrackEntry, Boolean> ended) {
    List<TrackEntry> held = clear();
    for (TrackEntry entry : held) {
      ended.accept(entry, (double) lastMicros - (double) entry.lastMicros > maxSilenceMicros);
    }
  }

  private boolean isNear(long micros, long otherMicros) {
    return Math.abs((double) micros - (double) otherMicros) <= maxSilenceMicros;
  }

  Collection<TrackEntry> entries() {
    return entries.values();
  }

  /** Drops the tracks at once, since batches in flight may keep the table itself reachable. */
  List<TrackEntry> clear() {
    List<TrackEntry> held = new ArrayList<>(entries.values());
    clock.clearOpenBlock();
    entries.clear();
    if (checkpoints != null) {
      held.forEach(checkpoints::remove);
    }
    return held;
  }

  @Nullable CheckpointScheduler checkpoints() {
    return checkpoints;
  }

  void close() {
    closed = true;
  }

  /** Whether the table was given up, so that nothing more of it may be published. */
  public boolean isClosed() {
    return closed;
  }

  @Override
  public String toString() {
    return name;
  }
}
