package io.spoor.kafka;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.spoor.kafka.client.KafkaClients;
import io.spoor.kafka.dev.EmbeddedBroker;
import io.spoor.pipeline.engine.Fleet;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.kafka.clients.consumer.ConsumerInterceptor;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.ProducerInterceptor;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("system")
class OutageTest {
  /** Holds a client's sends while it is shut, and counts what the client has read. */
  public static final class Gate
      implements ProducerInterceptor<byte[], byte[]>, ConsumerInterceptor<byte[], byte[]> {
    static final CompletableFuture<Void> OPEN = new CompletableFuture<>();
    static final AtomicInteger ALLOWED = new AtomicInteger(Integer.MAX_VALUE);
    static final AtomicInteger READ = new AtomicInteger();

    @Override
    public ProducerRecord<byte[], byte[]> onSend(ProducerRecord<byte[], byte[]> record) {
      if (ALLOWED.decrementAndGet() < 0) {
        OPEN.join();
      }
      return record;
    }

    @Override
    public ConsumerRecords<byte[], byte[]> onConsume(ConsumerRecords<byte[], byte[]> records) {
      READ.addAndGet(records.count());
      return records;
    }

    @Override
    public void onCommit(Map<TopicPartition, OffsetAndMetadata> offsets) {}

    @Override
    public void configure(Map<String, ?> configs) {}

    @Override
    public void close() {}
  }

  @Test
  void aStalledOutputStopsTheReadingKeepsTheMembershipAndRollsTheTracksBack() {
    try (KafkaFixture kafka = KafkaFixture.open(1)) {
      Instance instance =
          kafka
              .start(
                  "kafka.properties.interceptor.classes=" + Gate.class.getName(),
                  "kafka.properties.max.poll.records=20",
                  "kafka.properties.max.poll.interval.ms=2500",
                  "kafka.properties.transaction.timeout.ms=2000")
              .ready();
      List<String> members = members(kafka);
      Gate.ALLOWED.set(10); // So that it stalls inside a transaction, which then times out.
      kafka.send(Fleet.fixes(50, 0, 200));
      try {
        KafkaFixture.until(() -> !instance.service.isReady());

        assertThat(Gate.READ).hasValueBetween(20, 2500);
        assertThat(instance.service.isLive()).isTrue();
      } finally {
        Gate.OPEN.complete(null);
      }
      kafka.assertUndisturbed();
      assertThat(instance.warnings("aborted-transaction")).isPositive();
      assertThat(members(kafka)).isEqualTo(members).hasSize(1);
    }
  }

  @Test
  void aBrokerThatIsDownAtTheStartOrGoesAwayIsWaitedFor(@TempDir Path dir) throws IOException {
    int port = Processes.freePort();
    try (KafkaFixture kafka = new KafkaFixture("127.0.0.1:" + port, 2)) {
      Instance instance = kafka.start();
      StageSession.sleep(Duration.ofMillis(200));
      assertThat(instance.service.isReady()).isFalse();

      try (EmbeddedBroker unused = EmbeddedBroker.start(port, dir)) {
        assertThatThrownBy(() -> EmbeddedBroker.start(port, null)).hasMessageContaining("--port");
        assertThatThrownBy(() -> EmbeddedBroker.start(0, dir))
            .hasMessageContaining("another broker");
        instance.ready();
        kafka.send(Fleet.fixes(50, 0, 20));
      }
      KafkaFixture.until(() -> !instance.service.isReady());
      assertThat(instance.service.isLive()).isTrue();

      try (EmbeddedBroker unused = EmbeddedBroker.start(port, dir)) {
        kafka.send(Fleet.fixes(50, 20, 40));
        kafka.assertUndisturbed();
        instance.ready().close();
      }
    }
  }

  private static List<String> members(KafkaFixture kafka) {
    String group = kafka.settings.kafka().group();
    return KafkaClients.get(kafka.admin.describeConsumerGroups(List.of(group)).all())
        .get(group)
        .members()
        .stream()
        .map(member -> member.consumerId())
        .toList();
  }
}
