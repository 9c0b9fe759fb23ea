package io.spoor.pipeline.engine;

import static org.assertj.core.api.Assertions.assertThat;

import io.micrometer.core.instrument.composite.CompositeMeterRegistry;
import io.spoor.config.Settings;
import io.spoor.format.Input;
import io.spoor.format.RejectedRecord;
import io.spoor.model.Observation;
import io.spoor.pipeline.engine.StateChange.Checkpoint;
import io.spoor.track.Estimate;
import io.spoor.track.TrackFactory;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import reactor.core.publisher.Flux;

/** A table that is restored again and again must end each track where an undisturbed one does. */
class ClockStateTest {
  private static final int OBSERVATIONS = 10_000;

  private static final TrackFactory CHEAP =
      new TrackFactory(Settings.parse("motion: {model: constant-velocity}").track());

  private static final TrackFactory SCENES =
      new TrackFactory(Settings.parse("sensors: {lidar: {sigma: 1, anonymous: true}}").track());

  @ParameterizedTest
  @CsvSource({"1, 1, 1000000", "2, 1, 60", "3, 150, 1000000"})
  void restoresChangeNoEviction(long seed, int observationsPerRecord, int maxTracks) {
    List<Observation> stream = stream(seed);
    List<String> undisturbed =
        new Run(CHEAP, stream, observationsPerRecord, maxTracks).decisions(false, true);

    assertThat(undisturbed).filteredOn(change -> change.contains("ended")).hasSizeGreaterThan(100);
    assertThat(new Run(CHEAP, stream, observationsPerRecord, maxTracks).decisions(true, true))
        .isEqualTo(undisturbed);
  }

  @Test
  void restoresChangeNoEvictionOfScenesThatReportTwoAtATime() {
    List<Observation> stream = new ArrayList<>();
    for (int i = 0; i < 3000; i++) {
      String scene = i % 2 == 0 ? "steady" : "passing-" + i / 600;
      if (i % 2 == 0 || i % 600 < 150) {
        stream.add(Observation.builder(scene, i * 20_000_000L).inScene(null).build());
      }
    }
    List<String> undisturbed = new Run(SCENES, stream, 1, 1000).decisions(false, true);

    assertThat(undisturbed).filteredOn(change -> change.contains("ended")).hasSize(5);
    assertThat(new Run(SCENES, stream, 1, 1000).decisions(true, true)).isEqualTo(undisturbed);
  }

  @Test
  void withoutTheSavedClockTheyDo() {
    List<Observation> stream = stream(1);

    assertThat(new Run(CHEAP, stream, 1, 1000).decisions(true, false))
        .isNotEqualTo(new Run(CHEAP, stream, 1, 1000).decisions(false, false));
  }

  /** Objects that come and go, some with wrong clocks, in a stream whose time sometimes jumps. */
  private static List<Observation> stream(long seed) {
    Random random = new Random(seed);
    List<Observation> stream = new ArrayList<>();
    long second = 0;
    long jump = 0;
    for (int i = 0; i < OBSERVATIONS; i++) {
      second += random.nextInt(8);
      if (random.nextInt(1500) == 0) {
        jump = jump == 0 ? random.nextInt(200_000) - 100_000 : 0;
      }
      int object = i / 25 + (int) Math.abs(random.nextGaussian() * 30);
      stream.add(Fleet.fix(object, second + jump + (object % 11 == 0 ? 500_000 : 0)));
    }
    return stream;
  }

  /** Feeds a pipeline, and keeps what a state topic would. Its records are their own offsets. */
  private static final class Run implements Codec<Integer, Object> {
    private final TrackFactory tracks;
    private final List<Observation> stream;
    private final int perRecord;
    private final int maxTracks;
    private final Map<String, Checkpoint> stored = new HashMap<>();
    private final List<String> decisions = new ArrayList<>();
    private Pipeline pipeline;
    private TrackTable table;

    Run(TrackFactory tracks, List<Observation> stream, int perRecord, int maxTracks) {
      this.tracks = tracks;
      this.stream = stream;
      this.perRecord = perRecord;
      this.maxTracks = maxTracks;
    }

    /** Which tracks started and ended in each batch. */
    List<String> decisions(boolean restores, boolean savesClock) {
      Random random = new Random(0);
      restore(0, null);
      int end = stream.size() / perRecord;
      for (int next = 0; next < end; ) {
        int from = next;
        next = Math.min(end, from + 1 + random.nextInt(150) / perRecord);
        BatchResult<Object> result = process(from, next);
        if (random.nextInt(5) == 0 && restores) {
          restore(next, savesClock ? result.clock() : null);
          int middle = (int) (result.replayStart() + next) / 2;
          process((int) result.replayStart(), middle);
          process(middle, next);
        }
      }
      return decisions;
    }

    private void restore(long publishedBefore, ClockState clock) {
      pipeline = new Pipeline(tracks, maxTracks, 1, new CompositeMeterRegistry());
      table = new TrackTable("test", tracks.spec(), new CheckpointScheduler(publishedBefore, 8));
      if (clock != null) {
        table.restore(clock);
      }
      stored.forEach((id, saved) -> table.restore(saved, pipeline.states().create(id)));
    }

    private BatchResult<Object> process(int from, int next) {
      List<Integer> records = IntStream.range(from, next).boxed().toList();
      BatchResult<Object> result =
          pipeline.process(Flux.just(new Batch<>(table, records, next, 0, 0)), this).blockLast();
      for (StateChange change : result.changes()) {
        if (!(change instanceof Checkpoint checkpoint)) {
          stored.remove(change.id());
          decisions.add(next + " ended " + change.id());
        } else if (stored.put(change.id(), checkpoint) == null) {
          decisions.add(next + " started " + change.id());
        }
      }
      return result;
    }

    @Override
    public List<Input> decode(Integer record) {
      return stream.subList(record * perRecord, (record + 1) * perRecord).stream()
          .<Input>map(Input::of)
          .toList();
    }

    @Override
    public long position(Integer record) {
      return record;
    }

    @Override
    public Object estimate(Estimate estimate) {
      return null;
    }

    @Override
    public Object reject(Integer record, RejectedRecord rejection) {
      return null;
    }
  }
}
