package io.spoor.pipeline.engine;

import io.micrometer.core.instrument.MeterRegistry;
import io.spoor.track.Track;
import io.spoor.track.TrackFactory;
import java.util.List;
import java.util.function.Supplier;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/**
 * The Reactor chain from records to outputs, which keep the order of the records. A batch passes
 * three stages:
 *
 * <ol>
 *   <li>Any shard decodes it.
 *   <li>The {@link Router} assigns its observations to tracks.
 *   <li>All shards at once filter their own tracks and encode the outputs: see {@link ShardRun}.
 * </ol>
 *
 * <p>Each stage holds only a few batches, so a slow subscriber slows the source. A pipeline needs
 * no closing.
 */
public final class Pipeline {
  private static final int MAX_BATCH_SIZE = 2048;
  private static final long CLOUD_BYTES_PER_BATCH = 48 << 20;
  private static final int BATCHES_PER_SHARD = 2;
  private static final int MAX_WINDOW = 64;
  private static final long RESERVED_HEAP_BYTES = 32 << 20;
  private static final double HEAP_SHARE = 0.7;
  private static final int BOOKKEEPING_BYTES = 400;

  /** A record in flight takes about 1 KB, and all of them may have a sixteenth of the heap. */
  private static final int HEAP_PER_RECORD_IN_FLIGHT = 16 << 10;

  private final TrackFactory tracks;
  private final KeyedState.Factory states;
  private final PipelineThreads threads;
  private final PipelineMetrics metrics;
  private final Router router;
  private final int maxTracks;
  private volatile TrackListener listener = TrackListener.NONE;

  /** A pipeline that keeps one track for each id, and gives only estimates and rejections. */
  public Pipeline(TrackFactory tracks, int maxTracks, int shards, MeterRegistry registry) {
    this(tracks, ExtraOutputs.NONE.states(tracks), maxTracks, shards, registry);
  }

  /**
   * A pipeline with no tracks yet.
   *
   * @param maxTracks the limit for all its tables together; 0 for what the heap can hold
   * @param shards the number of threads that filter; 0 for one for each processor
   * @param registry an empty {@code CompositeMeterRegistry} measures nothing
   */
  public Pipeline(
      TrackFactory tracks,
      KeyedState.Factory states,
      int maxTracks,
      int shards,
      MeterRegistry registry) {
    Runtime runtime = Runtime.getRuntime();
    this.tracks = tracks;
    this.maxTracks = maxTracks > 0 ? maxTracks : tracksThatFit(runtime.maxMemory(), tracks);
    threads = new PipelineThreads(shards > 0 ? shards : runtime.availableProcessors());
    metrics = new PipelineMetrics(registry);
    this.states = states.in(engine());
    router =
        new Router(
            this.states, metrics, threads.shardCount(), this.maxTracks, tracks.bytesPerTrack());
  }

  private Pipeline(Pipeline shared, KeyedState.Factory states) {
    tracks = shared.tracks;
    maxTracks = shared.maxTracks;
    threads = shared.threads;
    metrics = shared.metrics;
    this.states = states.in(engine());
    router =
        new Router(this.states, metrics, threads.shardCount(), maxTracks, tracks.bytesPerTrack());
  }

  private KeyedState.Engine engine() {
    return new KeyedState.Engine(maxTracks, threads.shardCount(), metrics::addSceneTracks);
  }

  /** A pipeline of other states, which shares this one's threads, metrics and limit of tracks. */
  public Pipeline withStates(KeyedState.Factory other) {
    return new Pipeline(this, other);
  }

  static int tracksThatFit(long heapBytes, TrackFactory tracks) {
    double room = HEAP_SHARE * Math.max(heapBytes - RESERVED_HEAP_BYTES, heapBytes / 4);
    return (int) Math.max(1, room / (double) (tracks.bytesPerTrack() + BOOKKEEPING_BYTES));
  }

  /**
   * The outputs of each record, in order. Each subscription has a table of tracks of its own.
   *
   * <p>The source and the subscriber may both block. If the source or a stage fails, the outputs of
   * all earlier records come before the error.
   */
  public <I, O> Flux<O> run(Flux<I> source, Codec<I, O> codec) {
    // Threads change by the batch. concatMapIterable would let an error overtake the batch in hand.
    return runInBatches(source, codec)
        .publishOn(PipelineThreads.BLOCKING, 2)
        .concatMapDelayError(Flux::fromIterable, 1)
        .subscribeOn(PipelineThreads.BLOCKING);
  }

  /**
   * As {@link #run}, a list at a time, on a thread that must not be blocked. Note that {@code
   * toStream} and {@code toIterable} drop what they hold when an error arrives.
   */
  public <I, O> Flux<List<O>> runInBatches(Flux<I> source, Codec<I, O> codec) {
    return Flux.using(
            () -> new TrackTable("the input", tracks.spec(), null),
            table ->
                untilFailure(
                    stages(Batcher.batches(source, table, batchSize(), codec), codec),
                    /* keepPartialResult= */ true),
            this::close)
        .doOnNext(result -> published(result.metrics()))
        .map(BatchResult::outputs);
  }

  /**
   * The chain itself, for a caller that makes its own batches and tables. A batch that fails gives
   * no result, since its offsets must not be committed.
   */
  public <I, O> Flux<BatchResult<O>> process(Flux<Batch<I>> batches, Codec<I, O> codec) {
    return untilFailure(stages(batches, codec), /* keepPartialResult= */ false);
  }

  private <I, O> Flux<FinishedBatch<O>> stages(Flux<Batch<I>> batches, Codec<I, O> codec) {
    return batches
        .flatMapSequentialDelayError(batch -> decode(batch, codec), window(), 1)
        .flatMapSequentialDelayError(decoded -> routeAndUpdate(decoded, codec), window(), 1);
  }

  private <I> Mono<DecodedBatch<I>> decode(Batch<I> batch, Codec<I, ?> codec) {
    return Mono.fromCallable(() -> DecodedBatch.of(batch, codec)).subscribeOn(threads.anyShard());
  }

  /**
   * A track gets its observations in order only because batches reach each shard in the order in
   * which they were routed. So {@link #update} must be subscribed to on the router's thread, before
   * the next batch is routed.
   *
   * <p>{@code cache} keeps a cancellation from reaching a batch that is under way. Otherwise the
   * listener might never hear of the tracks that the router has evicted.
   */
  private <I, O> Mono<FinishedBatch<O>> routeAndUpdate(DecodedBatch<I> decoded, Codec<I, O> codec) {
    return Mono.defer(
            () -> orFailure(decoded, () -> update(decoded, router.route(decoded, codec), codec)))
        .subscribeOn(threads.router())
        .cache();
  }

  private <I, O> Mono<FinishedBatch<O>> update(
      DecodedBatch<I> decoded, BatchPlan plan, Codec<I, O> codec) {
    return Flux.range(0, threads.shardCount())
        .filter(shard -> !plan.groupsOf(shard).isEmpty())
        .flatMapSequential(
            shard ->
                Mono.fromCallable(
                        () ->
                            new ShardRun<>(decoded.batch(), codec, listener)
                                .run(plan.groupsOf(shard)))
                    .subscribeOn(threads.shard(shard)),
            threads.shardCount(),
            1)
        .collectList()
        .flatMap(
            shards -> orFailure(decoded, () -> Mono.just(FinishedBatch.of(decoded, plan, shards))));
  }

  private static <O> Mono<FinishedBatch<O>> orFailure(
      DecodedBatch<?> decoded, Supplier<Mono<FinishedBatch<O>>> stage) {
    try {
      return stage.get();
    } catch (RuntimeException | Error e) {
      return Mono.just(FinishedBatch.failed(decoded.batch(), e));
    }
  }

  /** Turns the first failure into the error signal, after every result that came before it. */
  private static <O> Flux<BatchResult<O>> untilFailure(
      Flux<FinishedBatch<O>> batches, boolean keepPartialResult) {
    return batches
        .takeUntil(batch -> batch.failure() != null)
        .concatMapDelayError(
            batch -> {
              Mono<BatchResult<O>> result = Mono.just(batch.result());
              Throwable failure = batch.failure();
              if (failure == null) {
                return result;
              }
              return result.filter(partial -> keepPartialResult).concatWith(Mono.error(failure));
            },
            0);
  }

  /** Gives up a table. The results of its batches in flight must not be used. */
  public void close(TrackTable table) {
    table.close();
    threads.router().schedule(() -> router.detach(table).forEach(this::reportEnded));
  }

  /** On the track's own shard, so that it comes after the track's last estimate. */
  private void reportEnded(TrackEntry entry) {
    TrackListener current = listener;
    String key = entry.key;
    if (current != TrackListener.NONE || tracks.spec().inScenes()) {
      KeyedState state = entry.state;
      threads
          .shard(entry.shard)
          .schedule(
              () -> {
                state.release().forEach(current::ended);
                current.ended(key);
              });
    }
  }

  /** A copy of a live track, made between two of its observations; empty if there is none. */
  public Mono<Track> copyOf(String id) {
    return Mono.fromCallable(() -> router.find(states.keyOfTrack(id)))
        .flatMap(
            entry ->
                Mono.fromCallable(() -> entry.state.copyOf(id))
                    .subscribeOn(threads.shard(entry.shard)))
        .subscribeOn(threads.router());
  }

  /** Replaces the listener. */
  public void listen(TrackListener listener) {
    this.listener = listener;
  }

  /** Counts a result of {@link #process} in the metrics, once it has been committed. */
  public void published(BatchMetrics batch) {
    metrics.count(batch);
  }

  public void count(WarningKind warning) {
    metrics.count(warning);
  }

  /**
   * The most records for one batch. Under a backlog a large batch holds several observations of
   * each track, which then share one fetch of its particles from memory. But no batch may take
   * long, or crowd a small heap.
   */
  public int batchSize() {
    long byTime = CLOUD_BYTES_PER_BATCH / tracks.bytesPerTrack();
    long byHeap = Runtime.getRuntime().maxMemory() / HEAP_PER_RECORD_IN_FLIGHT / (3L * window());
    return (int) Math.max(4, Math.min(MAX_BATCH_SIZE, Math.min(byTime, byHeap)));
  }

  /** How many batches each stage holds. */
  public int window() {
    return Math.min(MAX_WINDOW, BATCHES_PER_SHARD * threads.shardCount());
  }

  public TrackFactory trackFactory() {
    return tracks;
  }

  public KeyedState.Factory states() {
    return states;
  }

  public int maxTracks() {
    return maxTracks;
  }

  public int liveTracks() {
    return metrics.liveTracks();
  }
}
