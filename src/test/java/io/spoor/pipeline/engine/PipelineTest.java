package io.spoor.pipeline.engine;

import static io.spoor.pipeline.engine.Flows.PATIENCE;
import static io.spoor.pipeline.engine.Flows.PLAIN;
import static io.spoor.pipeline.engine.Flows.TRACKS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.spoor.config.Settings;
import io.spoor.format.Input;
import io.spoor.format.Origin;
import io.spoor.format.RejectedRecord;
import io.spoor.model.Field;
import io.spoor.model.Observation;
import io.spoor.track.Estimate;
import io.spoor.track.RejectReason;
import io.spoor.track.Track;
import io.spoor.track.TrackFactory;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import reactor.core.Disposable;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Sinks;
import reactor.test.StepVerifier;

class PipelineTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 7})
  void givesWhatPlainTracksGiveInTheInputsOrderOnAnyThreadCount(int threads) {
    List<Observation> fixes = Fleet.fixes(300, 0, 12);

    List<Object> results = Flows.run(Flows.pipeline(0, threads), fixes);

    assertThat(results.stream().map(result -> ((Estimate) result).id()).toList())
        .isEqualTo(fixes.stream().map(Observation::id).toList());
    assertThat(Flows.byId(results)).isEqualTo(Fleet.undisturbed(TRACKS, fixes));
  }

  @Test
  void aRecordIsAnsweredWithoutWaitingForTheNext() throws InterruptedException {
    Sinks.Many<Input> source = Sinks.many().unicast().onBackpressureBuffer();
    BlockingQueue<Object> results = new LinkedBlockingQueue<>();
    Disposable flow = Flows.pipeline(0, 2).run(source.asFlux(), PLAIN).subscribe(results::add);

    for (int second = 0; second < 20; second++) {
      source.tryEmitNext(Input.of(Fleet.fix(0, second))).orThrow();
      assertThat(results.poll(60, TimeUnit.SECONDS)).isInstanceOf(Estimate.class);
    }
    flow.dispose();
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1_000_000})
  void aSubscriberThatTakesNothingStopsTheSource(int recordBytes) {
    Pipeline pipeline = Flows.pipeline(0, 2);
    int maxRead = 23 * (recordBytes == 0 ? pipeline.batchSize() : 2);
    AtomicInteger read = new AtomicInteger();
    Codec<Integer, Object> sized =
        new Codec<>() {
          @Override
          public List<Input> decode(Integer i) {
            return List.of(Input.of(Fleet.fix(i % 10, i / 10)));
          }

          @Override
          public Object estimate(Estimate estimate) {
            return estimate;
          }

          @Override
          public Object reject(Integer i, RejectedRecord reject) {
            return reject;
          }

          @Override
          public int size(Integer i) {
            return recordBytes;
          }
        };
    Flux<Integer> source = Flux.range(0, 2 * maxRead).doOnNext(i -> read.incrementAndGet());

    StepVerifier.create(pipeline.run(source, sized), 1)
        .expectNextCount(1)
        .expectNoEvent(Duration.ofMillis(500))
        .then(() -> assertThat(read).hasValueLessThan(maxRead))
        .thenRequest(Long.MAX_VALUE)
        .expectNextCount(2L * maxRead - 1)
        .expectComplete()
        .verify(PATIENCE);
  }

  @Test
  void aSourceThatFailsLosesNoResultBeforeItsError() {
    Flux<Input> source =
        Flux.fromIterable(Fleet.fixes(100, 0, 13))
            .<Input>map(Input::of)
            .concatWith(Flux.error(new IllegalStateException("cut short")));

    // The subscriber stalls with one result to go, while the error arrives.
    StepVerifier.create(Flows.pipeline(0, 2).run(source, PLAIN), 1299)
        .expectNextCount(1299)
        .expectNoEvent(Duration.ofMillis(300))
        .thenRequest(1)
        .expectNextCount(1)
        .expectErrorMessage("cut short")
        .verify(PATIENCE);
  }

  @ParameterizedTest
  @ValueSource(strings = {"source", "decoder", "shard"})
  void aFatalErrorEndsTheStreamAfterEveryEarlierResult(String stage) {
    List<Observation> fixes = Fleet.fixes(100, 0, 60);
    Observation fatal = fixes.get(4321);
    BiConsumer<String, Boolean> failIf =
        (here, reached) -> {
          if (reached && here.equals(stage)) {
            throw new OutOfMemoryError("pretended");
          }
        };
    Codec<Observation, String> codec =
        new Codec<>() {
          @Override
          public List<Input> decode(Observation fix) {
            failIf.accept("decoder", fix.equals(fatal));
            return List.of(Input.of(fix));
          }

          @Override
          public String estimate(Estimate e) {
            failIf.accept(
                "shard", e.id().equals(fatal.id()) && e.timeMicros() == fatal.timeMicros());
            return e.id();
          }

          @Override
          public String reject(Observation fix, RejectedRecord rejection) {
            return rejection.detail();
          }
        };
    Flux<Observation> source =
        Flux.fromIterable(fixes).doOnNext(fix -> failIf.accept("source", fix.equals(fatal)));

    StepVerifier.create(Flows.pipeline(0, 3).run(source, codec))
        .expectNextSequence(fixes.stream().limit(4321).map(Observation::id).toList())
        .expectErrorMessage("pretended")
        .verify(PATIENCE);
  }

  @Test
  void aBatchThatFailsGivesNoResultToCommit() {
    Pipeline pipeline = Flows.pipeline(0, 2);
    TrackTable table = new TrackTable("test", TRACKS.spec(), null);
    Codec<Input, Object> failing =
        Codec.of(
            estimate -> {
              assertThat(estimate.id()).isNotEqualTo("vessel-2");
              return estimate;
            },
            rejection -> rejection);
    List<Input> fixes = Fleet.fixes(3, 0, 1).stream().<Input>map(Input::of).toList();
    Flux<Batch<Input>> batches =
        Flux.just(
            new Batch<>(table, fixes.subList(0, 1), 1, 0, 0),
            new Batch<>(table, fixes.subList(1, 3), 3, 0, 0),
            new Batch<>(table, fixes.subList(0, 1), 4, 0, 0));

    StepVerifier.create(pipeline.process(batches, failing).map(BatchResult::next))
        .expectNext(1L)
        .expectError(AssertionError.class)
        .verify(PATIENCE);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 700, 5000})
  void cancellingStopsTheSourceKeepsEachTracksOrderAndEndsEveryTrack(int taken) {
    Pipeline pipeline = Flows.pipeline(0, 3);
    Map<String, Long> shown = new ConcurrentHashMap<>();
    AtomicInteger outOfOrder = new AtomicInteger();
    pipeline.listen(
        new TrackListener() {
          @Override
          public void estimated(Observation observation, Estimate estimate) {
            Long previous = shown.put(estimate.id(), estimate.timeMicros());
            if (previous != null && estimate.timeMicros() != previous + 60 * Fleet.SECOND) {
              outOfOrder.incrementAndGet();
            }
          }

          @Override
          public void ended(String id) {
            shown.remove(id);
          }
        });
    AtomicBoolean cancelled = new AtomicBoolean();
    // Twenty objects at a time, each seen ten times, so that every batch evicts some.
    Flux<Input> source =
        Flux.range(0, Integer.MAX_VALUE)
            .<Input>map(i -> Input.of(Fleet.fix(i / 200 * 20 + i % 20, i / 20 * 60L)))
            .doOnCancel(() -> cancelled.set(true));

    assertThat(pipeline.run(source, PLAIN).take(taken).count().block(PATIENCE)).isEqualTo(taken);

    await()
        .atMost(PATIENCE)
        .until(() -> cancelled.get() && pipeline.liveTracks() == 0 && shown.isEmpty());
    assertThat(outOfOrder).hasValue(0);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 4})
  void pastTheLimitNewIdsAreRejectedAndOldOnesGoOn(int threads) {
    List<Observation> fixes = new ArrayList<>();
    for (int i = 0; i < 5; i++) { // Ids whose every record is rejected take no room.
      fixes.add(Observation.builder("bad-" + i, 0).set(Field.LAT, 99).set(Field.LON, 0).build());
    }
    fixes.addAll(Fleet.fixes(5, 0, 10));

    List<Object> results = Flows.run(Flows.pipeline(3, threads), fixes);

    assertThat(results).filteredOn("out-of-range"::equals).hasSize(5);
    assertThat(results).filteredOn("too-many-tracks"::equals).hasSize(20);
    assertThat(Flows.byId(results)).isEqualTo(Fleet.undisturbed(TRACKS, Fleet.fixes(3, 0, 10)));
  }

  @Test
  void anObservationThatCannotStartATrackTakesNoRoom() {
    TrackFactory tracks =
        new TrackFactory(
            Settings.parse("sensors: {gps: {sigma: {position: 5, speed: 1}}}").track());
    List<Observation> observations =
        List.of(
            Observation.builder("a", 0).sensor("gps").set("speed", 1).build(),
            Observation.builder("b", 0).sensor("gps").set("x", 1).set("y", 0).build());

    List<Object> results =
        Flows.run(new Pipeline(tracks, 1, 2, new SimpleMeterRegistry()), observations);

    assertThat(results.get(0)).isEqualTo("missing-field");
    assertThat(results.get(1)).isInstanceOf(Estimate.class);
  }

  @Test
  void aHundredThousandDefaultTracksAreAllowedInAGibibyte() {
    // The throughput collector reports only eight ninths of -Xmx.
    assertThat(Pipeline.tracksThatFit((1L << 30) * 8 / 9, TRACKS)).isGreaterThan(100_000);
  }

  @Test
  void metersCountEveryRecordAndDoNotGrowWithIds() {
    MeterRegistry registry = new SimpleMeterRegistry();
    Pipeline pipeline = new Pipeline(TRACKS, 1000, 2, registry);
    int meters = registry.getMeters().size();
    Input garbage = Origin.kafka("t", 0, 0, null).reject(RejectReason.MALFORMED, "No value.");
    Flux<Input> source =
        Flux.concat(
            Flux.range(0, 100_000).map(i -> Input.of(Fleet.fix(i, 0))),
            Flux.just(Input.of(Fleet.fix(0, 1)), Input.of(Fleet.fix(0, 1)), garbage));

    pipeline.run(source, PLAIN).blockLast(PATIENCE);

    assertThat(registry.getMeters()).hasSize(meters);
    assertThat(count(registry, "spoor.observations", "status", "started")).isEqualTo(1000);
    assertThat(count(registry, "spoor.observations", "status", "updated")).isEqualTo(1);
    assertThat(count(registry, "spoor.rejects", "reason", "too-many-tracks")).isEqualTo(99_000);
    assertThat(count(registry, "spoor.rejects", "reason", "duplicate")).isEqualTo(1);
    assertThat(count(registry, "spoor.rejects", "reason", "malformed")).isEqualTo(1);
    assertThat(registry.get("spoor.ess.ratio").summary().count()).isEqualTo(1001);
    assertThat(registry.get("spoor.latency").timer().count()).isEqualTo(100_003);
  }

  @Test
  void aListenerSeesTracksComeAndGoAndGetsCopiesThatChangeNothing() throws InterruptedException {
    Pipeline pipeline = Flows.pipeline(0, 2);
    Set<String> shown = ConcurrentHashMap.newKeySet();
    pipeline.listen(
        new TrackListener() {
          @Override
          public void estimated(Observation observation, Estimate estimate) {
            shown.add(observation.id());
          }

          @Override
          public void ended(String id) {
            shown.remove(id);
          }
        });
    Sinks.Many<Input> source = Sinks.many().unicast().onBackpressureBuffer();
    BlockingQueue<Object> results = new LinkedBlockingQueue<>();
    pipeline.run(source.asFlux(), PLAIN).subscribe(results::add);
    source.tryEmitNext(Input.of(Fleet.fix(0, 0))).orThrow();
    results.take();

    Track copy = pipeline.copyOf("vessel-0").block(PATIENCE);
    String fromCopy = Fleet.message((Estimate) copy.accept(Fleet.fix(0, 1)));
    source.tryEmitNext(Input.of(Fleet.fix(0, 1))).orThrow();

    assertThat(Fleet.message((Estimate) results.take())).isEqualTo(fromCopy);
    assertThat(pipeline.copyOf("nobody").blockOptional(PATIENCE)).isEmpty();
    assertThat(shown).containsExactly("vessel-0");
    source.tryEmitComplete().orThrow();
    await().until(() -> shown.isEmpty() && pipeline.liveTracks() == 0);
  }

  private static double count(MeterRegistry registry, String name, String tag, String value) {
    return registry.get(name).tag(tag, value).counter().count();
  }
}
