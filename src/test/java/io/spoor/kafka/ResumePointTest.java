package io.spoor.kafka;

import static org.assertj.core.api.Assertions.assertThat;

import io.spoor.kafka.client.FatalKafkaException;
import io.spoor.kafka.client.KafkaClients;
import io.spoor.kafka.state.Manifest;
import io.spoor.kafka.state.ManifestFormat;
import io.spoor.pipeline.engine.Fleet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.clients.admin.NewPartitions;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Each test begins with one track of four fixes, stopped cleanly. */
@Tag("system")
class ResumePointTest {
  private static final String RESUME = "kafka.on-gap=resume";

  private KafkaFixture kafka;
  private String group;
  private TopicPartition partition;

  @BeforeEach
  void trackAndStop() {
    kafka = KafkaFixture.open(1);
    group = kafka.settings.kafka().group();
    partition = new TopicPartition(kafka.input(), 0);
    kafka.send(Fleet.fixes(1, 0, 4));
    try (Instance unused = kafka.start()) {
      kafka.caughtUp();
    }
  }

  @AfterEach
  void close() {
    kafka.close();
  }

  @Test
  void resetOffsetsStopItAndFreshStartsAgainFromThere() {
    KafkaClients.get(
        kafka
            .admin
            .alterConsumerGroupOffsets(group, Map.of(partition, new OffsetAndMetadata(2)))
            .all());
    assertStops("reset to 2", "offset 4");

    kafka.start("kafka.on-gap=fresh");

    List<String> track = kafka.estimates(6).get("vessel-0");
    assertThat(track).hasSize(6);
    assertThat(track.get(4)).contains("\"started\"", ":22");
  }

  @Test
  void expiredOffsetsStopItAndResumeLosesNothingAndIsNeededOnlyOnce() {
    KafkaClients.get(kafka.admin.deleteConsumerGroupOffsets(group, Set.of(partition)).all());
    assertStops("expired");

    try (Instance resumed = kafka.start(RESUME).ready()) {
      assertThat(resumed.warnings("gap")).isEqualTo(1);
    }
    kafka.send(Fleet.fixes(1, 4, 6));
    kafka.start();

    kafka.assertUndisturbed();
  }

  @Test
  void inputDeletedBeforeItWasReadStopsItAndResumeKeepsTheTrack() {
    kafka.send(Fleet.fixes(1, 4, 8));
    deleteBefore(6);
    assertStops("retention deleted offsets 4 to 5");

    kafka.start(RESUME);

    assertThat(kafka.estimates(6).get("vessel-0").get(4)).contains("\"updated\"", ":26");
  }

  @Test
  void deletedInputStopsItOnlyIfARestoreMustReplayIt() {
    deleteBefore(4);
    RestorerTest.crash(kafka, Fleet.fixes(1, 4, 8), Fleet.fixes(1, 8, 9));
    deleteBefore(6);
    assertStops("offsets 4 to 5", "checkpoints");

    kafka.start(RESUME);

    assertThat(kafka.caughtUp().get("vessel-0"))
        .hasSize(9)
        .last()
        .asString()
        .contains("\"updated\"");
  }

  @Test
  void partitionsAddedWhileItRunsStopItAndResumeTakesThemOn() {
    Instance running = kafka.start().ready();
    KafkaClients.get(
        kafka.admin.createPartitions(Map.of(kafka.input(), NewPartitions.increaseTo(2))).all());
    assertThat(running.failure()).hasMessageContainingAll("from 1 to 2", RESUME);

    Instance resumed = kafka.start(RESUME).ready();

    assertThat(resumed.service.partitions()).containsExactly(0, 1);
    assertThat(resumed.pipeline.liveTracks()).isEqualTo(1);
  }

  @Test
  void aTopicCreatedAgainStopsItAndResumedTracksSurviveACrashInTheNewOffsets() {
    recreate(kafka.input());
    kafka.send(Fleet.fixes(1, 4, 10));
    assertStops("another topic");

    Instance resumed = kafka.start(RESUME);
    kafka.caughtUp();
    resumed.crashAtNextEstimate();
    kafka.send(Fleet.fixes(1, 10, 12));
    resumed.failure();
    kafka.start();

    kafka.assertUndisturbed();
  }

  @Test
  void aDeletedStateTopicStopsIt() {
    recreate(kafka.state());
    assertStops("state topic is empty");
  }

  @Test
  void aStateTopicCreatedAgainWhileItRunsStopsIt() {
    Instance running = kafka.start().ready();
    recreate(kafka.state());

    assertThat(running.failure())
        .isInstanceOf(FatalKafkaException.class)
        .hasMessageContaining("state topic");
  }

  @Test
  void aManifestThatPointsIntoAnEarlierStateTopicStopsIt() {
    var state = kafka.read(kafka.state(), 1);
    Manifest was = ManifestFormat.read(ManifestFormat.key(), state.get(state.size() - 1).value());
    recreate(kafka.state());
    byte[] manifest =
        ManifestFormat.write(
            ManifestFormat.key(),
            new Manifest(4, 4, 100, 1, was.input(), was.layout(), null, null));
    kafka.write(List.of(new ProducerRecord<>(kafka.state(), 0, ManifestFormat.key(), manifest)));

    assertStops("manifest");
  }

  @Test
  void aDamagedManifestStopsItAndResumeGoesOnFromTheCheckpoints() {
    kafka.write(List.of(new ProducerRecord<>(kafka.state(), 0, ManifestFormat.key(), new byte[9])));
    assertStops("manifest", "damaged");

    kafka.send(Fleet.fixes(1, 4, 6));
    kafka.start(RESUME);

    kafka.assertUndisturbed();
  }

  private void assertStops(String... words) {
    assertThat(kafka.start().failure())
        .isInstanceOf(FatalKafkaException.class)
        .hasMessageContainingAll(words)
        .hasMessageContainingAll(kafka.input(), RESUME, "kafka.on-gap=fresh");
  }

  private void deleteBefore(long offset) {
    KafkaClients.get(
        kafka.admin.deleteRecords(Map.of(partition, RecordsToDelete.beforeOffset(offset))).all());
  }

  private void recreate(String topic) {
    KafkaClients.get(kafka.admin.deleteTopics(List.of(topic)).all());
    KafkaFixture.until(() -> !KafkaClients.get(kafka.admin.listTopics().names()).contains(topic));
    kafka.withTopics();
  }
}
