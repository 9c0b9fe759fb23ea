package io.spoor.pipeline.engine;

import io.spoor.pipeline.engine.ClockState.InputIndex;
import io.spoor.pipeline.engine.StateChange.Checkpoint;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * The event time of a stream, whatever single devices claim. The stream is cut into blocks of
 * observations, and a block's time is the median, over the ids in it, of each id's last time. So no
 * single device moves the clock, however much it sends. Unlike a watermark, the clock can go back.
 *
 * <p>A stream of scenes often has too few ids for a median. There a block also ends when one
 * scene's time passes a tick in an ordinary step, and it takes the time before that step. A wrong
 * timestamp is thus never a block's time unless the scene's next record follows on from it.
 *
 * <p>Each track points to the block of its last observation. A restore rebuilds those pointers from
 * the checkpoints, the replayed observations and the times of the blocks among them.
 */
final class EventTimeClock {
  private static final int MIN_IDS = 3;
  private static final int MIN_BLOCK_LENGTH = 64;
  private static final int LONG_BLOCK_LENGTH = 1024;

  /** As many as the blocks that a jump needs, so that one scene takes a timeout to prove one. */
  private static final int TICKS_PER_TIMEOUT = TimeJumpDetector.MIN_BLOCKS;

  /** A run of consecutive observations. */
  static final class Block {
    /** Its time, or {@link Checkpoint#UNSTAMPED} while it is open. */
    long micros;

    /** How many tracks had their last observation in it, counting any evicted since. */
    private int tracks;

    private Block(long micros) {
      this.micros = micros;
    }
  }

  private final boolean isSaved;
  private final double maxStepMicros;
  private Block open = new Block(Checkpoint.UNSTAMPED);
  private long openLength;
  private final List<TrackEntry> openTracks = new ArrayList<>();

  /** The ids in the open block that were refused a track. Hashes keep the saved state small. */
  private final Map<Integer, Long> untrackedTimes = new HashMap<>();

  /** The closed blocks that a restore may need, by the observation that closed each. */
  private final NavigableMap<InputIndex, Block> closed = new TreeMap<>();

  private long micros;
  private int idCount;
  private long closedLength;

  /** The previous time of the id that was just added, and the time that it has now. */
  private long stepFromMicros;

  private long stepToMicros;

  /**
   * A clock that remembers its closed blocks only if it is to be saved.
   *
   * @param maxStepMicros the longest step by which one id may tell the time; 0 if none may
   */
  EventTimeClock(boolean isSaved, double maxStepMicros) {
    this.isSaved = isSaved;
    this.maxStepMicros = maxStepMicros;
  }

  /** The time of the last closed block. */
  long micros() {
    return micros;
  }

  /** How many ids the last closed block held. */
  int idCount() {
    return idCount;
  }

  /** How many observations the last closed block held. */
  long closedLength() {
    return closedLength;
  }

  /** Notes that a track's last observation is in the open block. */
  void addToOpenBlock(TrackEntry entry, long previousMicros) {
    stepFromMicros = previousMicros;
    stepToMicros = entry.lastMicros;
    if (!untrackedTimes.isEmpty()) {
      untrackedTimes.remove(entry.key.hashCode());
    }
    move(entry, open);
  }

  void addUntracked(String id, long timeMicros) {
    Long previous = untrackedTimes.put(id.hashCode(), timeMicros);
    stepFromMicros = previous == null ? timeMicros : previous;
    stepToMicros = timeMicros;
  }

  /** Notes that a restored track's last observation is in the block that holds {@code at}. */
  void addReplayed(TrackEntry entry, InputIndex at) {
    Map.Entry<InputIndex, Block> block = closed.ceilingEntry(at);
    move(entry, block == null ? open : block.getValue());
  }

  /** Notes the block that a restored track's checkpoint names. */
  void addRestored(TrackEntry entry, Checkpoint checkpoint) {
    if (checkpoint.stampMicros() == Checkpoint.UNSTAMPED) {
      addReplayed(entry, new InputIndex(checkpoint.from(), 0));
    } else {
      move(entry, new Block(checkpoint.stampMicros()));
    }
  }

  private void move(TrackEntry entry, Block to) {
    Block from = entry.block;
    if (from != to) {
      if (from != null) {
        from.tracks--;
      }
      to.tracks++;
      entry.block = to;
      if (to == open) {
        openTracks.add(entry);
      }
    }
  }

  /**
   * Counts the observation that was just added to the open block.
   *
   * @return whether it closed the block
   */
  boolean advance(long offset, int index, int liveTracks) {
    int ids = openTracks.size() + untrackedTimes.size();
    if (++openLength < blockLength(liveTracks) || (ids < MIN_IDS && !hasPassedTick())) {
      return false;
    }
    micros = ids < MIN_IDS ? stepFromMicros : medianTime(ids);
    idCount = ids;
    closedLength = openLength;

    open.micros = micros;
    if (isSaved) {
      closed.put(new InputIndex(offset, index), open);
    }
    clearOpenBlock();
    return true;
  }

  private boolean hasPassedTick() {
    double tick = maxStepMicros / TICKS_PER_TIMEOUT;
    return stepToMicros > stepFromMicros
        && (double) stepToMicros - (double) stepFromMicros <= maxStepMicros
        && Math.floor(stepToMicros / tick) > Math.floor(stepFromMicros / tick);
  }

  private long medianTime(int ids) {
    long[] times = new long[ids];
    int count = 0;
    for (TrackEntry entry : openTracks) {
      times[count++] = entry.lastMicros;
    }
    for (long time : untrackedTimes.values()) {
      times[count++] = time;
    }
    Arrays.sort(times);
    return times[(ids - 1) / 2];
  }

  /**
   * More tracks make the blocks longer, so that a burst from a few devices stays a minority. The
   * last term bounds the number of blocks in one checkpoint cycle, and so the saved state.
   */
  private static int blockLength(int liveTracks) {
    int forFleet = Math.min(LONG_BLOCK_LENGTH, liveTracks / 4);
    return Math.max(MIN_BLOCK_LENGTH, Math.max(forFleet, liveTracks / 256));
  }

  void clearOpenBlock() {
    open = new Block(Checkpoint.UNSTAMPED);
    openLength = 0;
    openTracks.clear();
    untrackedTimes.clear();
  }

  long openLength() {
    return openLength;
  }

  Map<Integer, Long> untrackedTimes() {
    return new TreeMap<>(untrackedTimes);
  }

  /**
   * Forgets the blocks that no restore will need, and returns the times of the others. Do not call
   * it during a replay, when tracks have yet to reach their blocks.
   */
  Map<InputIndex, Long> blockTimesFrom(long replayStart) {
    closed.headMap(new InputIndex(replayStart, 0)).clear();
    closed.values().removeIf(block -> block.tracks == 0);
    Map<InputIndex, Long> times = new TreeMap<>();
    closed.forEach((at, block) -> times.put(at, block.micros));
    return times;
  }

  void restore(ClockState state) {
    openLength = state.openLength();
    untrackedTimes.putAll(state.untrackedTimes());
    state.blockTimes().forEach((at, time) -> closed.put(at, new Block(time)));
  }
}
