package io.spoor.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.spoor.kafka.client.KafkaClients;
import io.spoor.model.Observation;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.NewPartitions;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("system")
class SeveralTopicsTest {
  @Test
  void backlogsMergeByEventTimeAcrossInstancesAndAnIdleTopicStallsNothing() {
    try (KafkaFixture kafka =
        KafkaFixture.open(
            2,
            TwoTopics.SENSORS,
            TwoTopics.TOPICS,
            "kafka.properties.max.partition.fetch.bytes=1")) {
      String uwb = kafka.settings.kafka().inputNames().get(1);
      kafka.write(List.of(new ProducerRecord<>(uwb, 1, null, "junk".getBytes(UTF_8))));
      TwoTopics.send(kafka, TwoTopics.fixes(10, 0, 800));
      Instance first = kafka.start();
      kafka.start();
      KafkaFixture.until(() -> kafka.committed() > 0);
      first.close();
      kafka.assertUndisturbed();

      TwoTopics.send(kafka, TwoTopics.fixes(10, 800, 801));

      kafka.assertUndisturbed();
      assertThat(kafka.rejects(1)).singleElement().asString().contains(uwb + "-1@0", "junk");
    }
  }

  @Test
  void aRekeyedStreamGoesOnWhenATopicOrPartitionsAreAdded() {
    try (KafkaFixture kafka = KafkaFixture.open(1, TwoTopics.SENSORS, TwoTopics.TOPICS)) {
      String gpsOnly = "kafka.observations=[{topic: " + kafka.input() + ", sensor: gps}]";
      TwoTopics.send(kafka, TwoTopics.fixes(3, 0, 1));
      try (Instance unused = kafka.start(gpsOnly, "kafka.rekey=true")) {
        kafka.caughtUp();
      }
      TwoTopics.send(kafka, TwoTopics.fixes(3, 1, 6));
      Instance both = kafka.start();
      kafka.caughtUp();

      KafkaClients.get(
          kafka.admin.createPartitions(Map.of(kafka.input(), NewPartitions.increaseTo(3))).all());
      KafkaFixture.until(() -> kafka.identify(kafka.input()).partitions() == 3);
      Observation moved = TwoTopics.fix(0, 6);
      kafka.expect(List.of(moved));
      try (var producer = kafka.prompt()) {
        KafkaClients.get(producer.send(kafka.record(2, moved.id(), moved)));
      }

      kafka.assertUndisturbed();
      assertThat(both.ready().warnings("gap")).isZero();
    }
  }
}
