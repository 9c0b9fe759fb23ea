package io.spoor.kafka;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toList;
import static org.assertj.core.api.Assertions.assertThat;

import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.spoor.format.Input;
import io.spoor.kafka.client.FatalKafkaException;
import io.spoor.kafka.client.KafkaClients;
import io.spoor.kafka.state.Manifest;
import io.spoor.kafka.state.ManifestFormat;
import io.spoor.kafka.state.StateFormat;
import io.spoor.kafka.state.StateFormat.PieceKey;
import io.spoor.model.Observation;
import io.spoor.pipeline.engine.Codec;
import io.spoor.pipeline.engine.Fleet;
import io.spoor.pipeline.engine.Pipeline;
import io.spoor.track.Estimate;
import io.spoor.track.TrackFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import reactor.core.publisher.Flux;

@Tag("system")
class RestorerTest {
  /** Tracks those fixes, and dies on the next ones. */
  static void crash(KafkaFixture kafka, List<Observation> before, List<Observation> during) {
    Instance instance = kafka.start();
    kafka.send(before);
    kafka.caughtUp();
    instance.crashAtNextEstimate();
    kafka.send(during);
    assertThat(instance.failure()).hasMessageContaining("simulated crash");
  }

  @Test
  void afterACrashTracksGoOnFromCheckpointsAndReplay() {
    try (KafkaFixture kafka = KafkaFixture.open(2)) {
      // First with most tracks never saved, then with all of them saved at different offsets.
      crash(kafka, Fleet.fixes(100, 0, 5), Fleet.fixes(100, 5, 6));
      crash(kafka, Fleet.fixes(100, 6, 60), Fleet.fixes(100, 60, 61));
      kafka.start();

      kafka.assertUndisturbed();
    }
  }

  @Test
  void whatARestoreReadsAndReplaysDoesNotGrowWithTheStream() {
    try (KafkaFixture kafka = KafkaFixture.open(1)) {
      kafka.start();
      kafka.send(
          List.of(Fleet.fix(999, 0))); // It stays silent, and must not hold the replay start back.
      // In small transactions, since the oldest checkpoint's offset may lag by one, and a backlog
      // saves less.
      for (int second = 0; second < 400; second += 25) {
        kafka.send(Fleet.fixes(40, second, second + 25));
        long sent = 1 + 40L * (second + 25);
        KafkaFixture.until(() -> kafka.committed() == sent);
      }
      kafka.caughtUp();

      List<ConsumerRecord<byte[], byte[]>> state = kafka.read(kafka.state(), 1);
      Manifest manifest =
          ManifestFormat.read(ManifestFormat.key(), state.get(state.size() - 1).value());
      assertThat(manifest.next()).isEqualTo(16_001);
      assertThat(manifest.next() - manifest.replayStart()).isLessThan(2 * 41 * 32);
      assertThat(state).hasSizeGreaterThan(400);
      assertThat(state)
          .filteredOn(
              r -> r.offset() >= manifest.oldestCheckpoint() && PieceKey.of(r.key()) != null)
          .hasSizeBetween(41, 82);
    }
  }

  @Test
  void stateFollowsTheInputsPartitionWhateverHashedTheKey() {
    try (KafkaFixture kafka = KafkaFixture.open(3)) {
      List<Observation> fixes = Fleet.fixes(12, 0, 4);
      for (List<Observation> half : List.of(fixes.subList(0, 24), fixes.subList(24, 48))) {
        kafka.write(half.stream().map(fix -> kafka.record(2, fix.id(), fix)).toList());
        try (Instance instance = kafka.start()) {
          KafkaFixture.until(() -> instance.count("spoor.observations") == 24);
        }
      }

      assertThat(kafka.estimates(48))
          .isEqualTo(Fleet.undisturbed(new TrackFactory(kafka.settings.track()), fixes));
    }
  }

  @Test
  void aCloudLargerThanAMessageIsRestoredAndLeavesNoPiecesWhenItShrinks() {
    try (KafkaFixture kafka =
        KafkaFixture.open(1, "filter.method=bootstrap", "filter.particles=100000")) {
      for (int second = 0; second < 4; second += 2) {
        kafka.send(Fleet.fixes(2, second, second + 2));
        try (Instance unused = kafka.start()) {
          kafka.assertUndisturbed();
        }
      }
      assertThat(livePieces(kafka).values().stream().mapToInt(v -> v.length).sum())
          .isGreaterThan(2 << 20);

      kafka.send(Fleet.fixes(2, 4, 5));
      try (Instance unused = kafka.start("filter.particles=100")) {
        kafka.caughtUp();
      }
      assertThat(livePieces(kafka)).hasSize(2);
    }
  }

  @Test
  void aDamagedCheckpointCostsThatTrackAloneAndIsCounted() {
    try (KafkaFixture kafka = KafkaFixture.open(1)) {
      kafka.send(Fleet.fixes(5, 0, 3));
      try (Instance unused = kafka.start()) {
        kafka.caughtUp();
      }
      PieceKey key = new PieceKey("vessel-2", 0);
      byte[] value = livePieces(kafka).get(key);
      value[value.length / 2] ^= 1;
      kafka.write(List.of(new ProducerRecord<>(kafka.state(), 0, key.toBytes(), value)));
      kafka.send(Fleet.fixes(5, 3, 5));
      Instance instance = kafka.start();

      Map<String, List<String>> estimates = kafka.caughtUp();
      assertThat(estimates.remove("vessel-2").get(3)).contains("\"started\"");
      assertThat(kafka.expected()).containsAllEntriesOf(estimates).hasSize(estimates.size() + 1);
      assertThat(instance.warnings("damaged-checkpoint")).isEqualTo(1);
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aChangedLayoutMarksEachTrackRestartedOnce(boolean crashed) {
    try (KafkaFixture kafka = KafkaFixture.open(1)) {
      kafka.send(Fleet.fixes(3, 0, 3));
      try (Instance unused = kafka.start()) {
        kafka.caughtUp();
      }
      if (crashed) {
        crash(kafka, Fleet.fixes(3, 3, 5), Fleet.fixes(3, 5, 8));
      } else {
        kafka.send(Fleet.fixes(3, 3, 8));
      }
      kafka.start("filter.method=bootstrap", "filter.particles=500");

      assertThat(kafka.caughtUp().values())
          .allSatisfy(
              track -> {
                assertThat(track.get(crashed ? 5 : 3))
                    .contains("\"restarted\"", "\"particles\":500");
                assertThat(track).filteredOn(e -> e.contains("started\"")).hasSize(2);
              });
    }
  }

  @Test
  void replayNeitherRevivesAnEvictedTrackNorAdmitsARejectedOne() {
    try (KafkaFixture kafka =
        KafkaFixture.open(
            1, "tracks.timeout=10s", "tracks.max-lateness=0s", "tracks.max-count=60")) {
      List<Observation> fixes = new ArrayList<>(Fleet.fixes(61, 0, 1));
      fixes.addAll(Fleet.fixes(50, 1, 20));
      kafka.write(fixes.stream().map(fix -> kafka.record(null, fix.id(), fix)).toList());
      Instance first = kafka.start();
      kafka.estimates(fixes.size() - 1);
      assertThat(kafka.rejects(1)).singleElement().asString().contains("too-many-tracks");
      first.crashAtNextEstimate();
      kafka.send(List.of(Fleet.fix(0, 20)));
      first.failure();

      Instance second = kafka.start("tracks.max-count=100").ready();

      assertThat(second.pipeline.liveTracks()).isEqualTo(50);
      assertThat(livePieces(kafka)).hasSize(50);
    }
  }

  /** Each straggler falls silent for a different time, and then goes on from its last fix. */
  @Test
  void crashesChangeNoEstimateThatEvictionDecides() {
    try (KafkaFixture kafka =
        KafkaFixture.open(1, "tracks.timeout=20s", "tracks.max-lateness=0s")) {
      List<Observation> fixes = new ArrayList<>();
      for (int second = 0; second < 120; second++) {
        fixes.addAll(Fleet.fixes(15, second, second + 1));
        fixes.add(Fleet.fix(100 + second, second));
        for (int born = 0; born < second; born++) {
          if (second == born + 21 + born % 7) {
            fixes.add(Fleet.fix(100 + born, born + 1));
          }
        }
      }
      for (int from = 0; from < 1500; from += 500) {
        crash(kafka, fixes.subList(from, from + 499), fixes.subList(from + 499, from + 500));
      }
      kafka.send(fixes.subList(1500, fixes.size()));
      kafka.start();

      Pipeline undisturbed =
          new Pipeline(new TrackFactory(kafka.settings.track()), 0, 1, new SimpleMeterRegistry());
      Map<String, List<String>> expected =
          undisturbed
              .run(
                  Flux.fromIterable(fixes).map(Input::of),
                  Codec.<Estimate>of(e -> e, reject -> null))
              .collect(groupingBy(Estimate::id, mapping(Fleet::message, toList())))
              .block();
      assertThat(KafkaFixture.differences(kafka.caughtUp(), expected)).isEmpty();
      assertThat(expected).as("eviction decided some").isNotEqualTo(kafka.expected());
    }
  }

  @Test
  void aNewerTrackFormatStopsItAndDeletesNothing() {
    try (KafkaFixture kafka = KafkaFixture.open(1)) {
      kafka.send(Fleet.fixes(1, 0, 3));
      try (Instance unused = kafka.start()) {
        kafka.caughtUp();
      }
      PieceKey key = new PieceKey("vessel-0", 0);
      var stored = StateFormat.readCheckpoint(key.id(), List.of(livePieces(kafka).get(key)));
      stored.saved()[0] = 99;
      byte[] newer = StateFormat.write(stored).get(0);
      kafka.write(List.of(new ProducerRecord<>(kafka.state(), 0, key.toBytes(), newer)));

      assertThat(kafka.start().failure())
          .isInstanceOf(FatalKafkaException.class)
          .hasMessageContainingAll("newer release", "track format 99");
      assertThat(livePieces(kafka).get(key)).isEqualTo(newer);
    }
  }

  @Test
  void aHangingTransactionHoldsUpOnlyItsOwnPartition() {
    try (KafkaFixture kafka = KafkaFixture.open(3);
        var zombie = kafka.transactional("kafka.properties.transaction.timeout.ms=600000")) {
      zombie.beginTransaction();
      for (int partition : List.of(0, 2)) { // One of them is restored first, in either order.
        byte[] key = new PieceKey("other", 0).toBytes();
        KafkaClients.get(zombie.send(new ProducerRecord<>(kafka.state(), partition, key, null)));
      }
      kafka.write(List.of(kafka.record(1, "vessel-0", Fleet.fix(0, 0))));
      Instance instance = kafka.start();

      assertThat(kafka.estimates(1)).containsOnlyKeys("vessel-0");
      assertThat(instance.service.isReady()).isFalse();
      zombie.abortTransaction();
      instance.ready();
    }
  }

  /** What compaction would leave. */
  private static Map<PieceKey, byte[]> livePieces(KafkaFixture kafka) {
    Map<PieceKey, byte[]> pieces = new HashMap<>();
    for (ConsumerRecord<byte[], byte[]> record : kafka.read(kafka.state(), 1)) {
      if (!Arrays.equals(record.key(), ManifestFormat.key())) {
        pieces.compute(PieceKey.of(record.key()), (key, old) -> record.value());
      }
    }
    return pieces;
  }
}
