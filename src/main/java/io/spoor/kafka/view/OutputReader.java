package io.spoor.kafka.view;

import io.spoor.config.KafkaSettings;
import io.spoor.config.Settings;
import io.spoor.event.TrackEvent;
import io.spoor.format.message.OutputDecoder;
import io.spoor.kafka.client.KafkaClients;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.PartitionInfo;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Follows the committed estimates and events of all partitions. It joins no group, commits no
 * offset and creates no topic. It starts just before the end of each partition, and a {@link
 * Backfill} reads what lies before that.
 */
public final class OutputReader {
  private static final Logger LOG = LoggerFactory.getLogger(OutputReader.class);

  /** Enough estimates to learn a partition's event time from. */
  private static final int TAIL_OFFSETS = 1024;

  private static final Duration POLL_TIMEOUT = Duration.ofMillis(100);
  private static final Duration RETRY_DELAY = Duration.ofMillis(500);
  private static final long CHECK_INTERVAL_NANOS = TimeUnit.SECONDS.toNanos(5);

  private record SentEvent(TrackEvent event, long sentMillis) {}

  private final KafkaSettings kafka;
  private final KafkaClients clients;
  private final Duration trackTimeout;
  private final CountDownLatch stop = new CountDownLatch(1);
  private volatile boolean ready;
  private volatile List<Integer> partitions = List.of();
  private final List<SentEvent> pendingEvents = new ArrayList<>();
  private String lastWarning = "";

  /** Connects to nothing until it is run. */
  public OutputReader(Settings settings) {
    kafka = settings.kafka();
    clients = new KafkaClients(kafka);
    trackTimeout = settings.track().timeout().plus(settings.track().maxLateness());
  }

  /**
   * Reads until {@link #stop}. It waits for a broker or a topic that is not there yet.
   *
   * @throws io.spoor.kafka.client.FatalKafkaException if the operator must act
   */
  public void run(OutputListener listener) throws InterruptedException {
    LiveTracks tracks = new LiveTracks(trackTimeout, listener);
    do {
      try (Consumer<byte[], byte[]> follower = clients.viewer("view");
          Consumer<byte[], byte[]> backfiller = clients.viewer("view-backfill")) {
        follow(follower, new Backfill(backfiller, tracks), tracks);
      } catch (KafkaException e) {
        clients.throwIfFatal(e);
        warn(
            e instanceof TimeoutException
                ? clients.explainTimeout()
                : "Cannot read from Kafka, and will try again: " + clients.describe(e));
      }
      ready = false;
    } while (!stop.await(RETRY_DELAY.toMillis(), TimeUnit.MILLISECONDS));
  }

  /** Returns when stopped, or when the partitions have changed and reading must start again. */
  private void follow(Consumer<byte[], byte[]> consumer, Backfill backfill, LiveTracks tracks) {
    List<TopicPartition> assigned = findPartitions(consumer);
    if (assigned.isEmpty()) {
      return;
    }
    Map<TopicPartition, Long> unreadTails = seekToTails(consumer, assigned, backfill);
    tracks.clear();
    pendingEvents.clear();
    partitions =
        assigned.stream()
            .filter(this::holdsEstimates)
            .map(TopicPartition::partition)
            .sorted()
            .toList();
    lastWarning = "";
    long checkedNanos = System.nanoTime();
    boolean connected = true;
    while (stop.getCount() > 0) {
      // The backfill needs the event times that the tails give.
      boolean backfilling = unreadTails.isEmpty() && !backfill.isDone();
      consumer
          .poll(backfilling ? Duration.ZERO : POLL_TIMEOUT)
          .forEach(record -> accept(record, tracks));
      unreadTails.entrySet().removeIf(tail -> consumer.position(tail.getKey()) >= tail.getValue());
      if (unreadTails.isEmpty()) {
        deliverEvents(tracks);
      }
      if (backfilling) {
        backfill.step();
      }
      if (System.nanoTime() - checkedNanos > CHECK_INTERVAL_NANOS) {
        connected = isConnected(consumer);
        if (connected && findPartitions(consumer).size() != assigned.size()) {
          return;
        }
        checkedNanos = System.nanoTime();
      }
      ready = connected && unreadTails.isEmpty();
    }
  }

  /**
   * Hands the estimates before the tails to the backfill, and returns the offsets at which they
   * end.
   */
  private Map<TopicPartition, Long> seekToTails(
      Consumer<byte[], byte[]> consumer, List<TopicPartition> assigned, Backfill backfill) {
    consumer.assign(assigned);
    Map<TopicPartition, Long> starts = consumer.beginningOffsets(assigned);
    Map<TopicPartition, Long> ends = new HashMap<>(consumer.endOffsets(assigned));
    ends.forEach(
        (partition, end) -> {
          long start = starts.getOrDefault(partition, end);
          long tail = Math.max(start, end - TAIL_OFFSETS);
          consumer.seek(partition, tail);
          if (holdsEstimates(partition)) {
            backfill.add(partition, start, tail);
          }
        });
    return ends;
  }

  private boolean holdsEstimates(TopicPartition partition) {
    return partition.topic().equals(kafka.estimates());
  }

  private void accept(ConsumerRecord<byte[], byte[]> record, LiveTracks tracks) {
    Runnable skip = () -> warn("Skipping records of " + record.topic() + " that cannot be decoded");
    if (record.topic().equals(kafka.estimates())) {
      OutputDecoder.estimate(record.value())
          .ifPresentOrElse(
              estimate -> tracks.addNewest(record.partition(), estimate, record.value()), skip);
    } else {
      OutputDecoder.event(record.value())
          .ifPresentOrElse(
              event -> pendingEvents.add(new SentEvent(event, record.timestamp())), skip);
    }
  }

  /**
   * Partitions are read one after another, so their events are first put in the order of sending.
   */
  private void deliverEvents(LiveTracks tracks) {
    pendingEvents.sort(Comparator.comparingLong(SentEvent::sentMillis));
    pendingEvents.forEach(pending -> tracks.add(pending.event()));
    pendingEvents.clear();
  }

  /** A poll cannot tell a silent topic from a lost broker, so this asks the brokers a question. */
  private boolean isConnected(Consumer<byte[], byte[]> consumer) {
    try {
      consumer.endOffsets(consumer.assignment());
      return true;
    } catch (TimeoutException e) {
      warn(clients.explainTimeout());
      return false;
    }
  }

  /** Those of the estimates topic and the events topic; none while either is missing. */
  private List<TopicPartition> findPartitions(Consumer<byte[], byte[]> consumer) {
    List<TopicPartition> all = new ArrayList<>();
    for (String topic :
        Stream.concat(Stream.of(kafka.estimates()), Stream.ofNullable(kafka.events())).toList()) {
      List<PartitionInfo> found = consumer.partitionsFor(topic);
      if (found.isEmpty()) {
        warn("Waiting for the topic " + topic + ", which spoor run creates");
        return List.of();
      }
      found.forEach(info -> all.add(new TopicPartition(topic, info.partition())));
    }
    return all;
  }

  private void warn(String message) {
    if (!message.equals(lastWarning)) {
      LOG.warn("{}", message);
    }
    lastWarning = message;
  }

  /** Whether the brokers answer and the newest estimates have been read. The backfill may go on. */
  public boolean isReady() {
    return ready;
  }

  /** The partitions of the estimates topic. */
  public List<Integer> partitions() {
    return partitions;
  }

  /** Makes {@link #run} return. Any thread may call it. */
  public void stop() {
    stop.countDown();
  }
}
