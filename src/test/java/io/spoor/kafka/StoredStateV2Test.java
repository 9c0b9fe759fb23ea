package io.spoor.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.spoor.config.Settings;
import io.spoor.kafka.client.TopicIdentity;
import io.spoor.kafka.state.Manifest;
import io.spoor.kafka.state.ManifestFormat;
import io.spoor.kafka.state.StateFormat;
import io.spoor.kafka.state.StateFormat.PieceKey;
import io.spoor.pipeline.engine.Batch;
import io.spoor.pipeline.engine.CheckpointScheduler;
import io.spoor.pipeline.engine.StateChange.Checkpoint;
import io.spoor.pipeline.engine.TrackTable;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.Uuid;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import reactor.core.publisher.Flux;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/**
 * Every release must open {@code state-v2.bin}, which version 2 wrote to a real state topic. For
 * each case in turn it holds a count, and that many keys and values, each after its length.
 *
 * <p>{@link #main} wrote it: run it on the test class path, with the file's name as its argument. A
 * later format version needs a file of its own, and leaves this one as it is.
 */
class StoredStateV2Test {
  private static final String KEY = "a";
  private static final int STORED_SECONDS = 40;
  private static final int ALL_SECONDS = 50;

  /** Between them they have every section. Each key sends one record a second. */
  enum Case {
    CALIBRATION("sensors={gps: {type: position, sigma: 1, slow-error: 5}}"),
    ODOMETRY("sensors={gps: {type: position, sigma: 1}, wheels: {type: odometry}}"),
    SCENE(Scans.SENSORS),
    LEARNT(
        "sensors={gps: {type: position, sigma: 1}, uwb: {type: range, sigma: 1, at: {x: -50, y: 0}}}");

    private final String sensors;

    Case(String sensors) {
      this.sensors = sensors;
    }

    String[] settings() {
      return new String[] {
        Scans.FRAME,
        sensors,
        "smoothing.lag=3s",
        "zones.yard={circle: {x: 0, y: 0, radius: 250}}",
        "kafka.events=NAME.events",
        "kafka.smoothed=NAME.smoothed"
      };
    }

    byte[] value(int second) {
      String fields =
          this == ODOMETRY && second % 5 > 0
              ? "\"sensor\":\"wheels\",\"speed\":2,\"turn_rate\":0"
              : String.format(
                  Locale.ROOT,
                  "\"sensor\":\"gps\",\"x\":%.2f,\"y\":%.2f",
                  2 * second + StrictMath.sin(second),
                  StrictMath.cos(3 * second));
      if (this == LEARNT && second % 2 == 1) {
        fields = "\"sensor\":\"uwb\",\"range\":" + (2 * second + 51);
      }
      String observation = "{\"time\":" + (1_700_000_000 + second) + "," + fields + "}";
      return (this == SCENE ? Scans.json(KEY, second) : observation).getBytes(UTF_8);
    }
  }

  @ParameterizedTest
  @EnumSource
  void everySectionOpensAndTheOutputsGoOnAsIfUninterrupted(Case stored) throws IOException {
    Map<String, byte[]> records = read(stored);
    Manifest manifest = ManifestFormat.read(ManifestFormat.key(), records.get("manifest"));
    assertThat(manifest.next()).isEqualTo(STORED_SECONDS);
    assertThat(manifest.inputName()).endsWith(".observations");
    assertThat(manifest.clock().openLength()).isEqualTo(STORED_SECONDS);
    Checkpoint checkpoint = StateFormat.readCheckpoint(KEY, List.of(records.get(KEY)));

    Instance instance = new Instance(Settings.parse("", stored.settings()));
    TrackTable restored = table(instance, STORED_SECONDS);
    restored.restore(manifest.clock());
    restored.restore(
        checkpoint, instance.pipeline.states().restore(KEY, checkpoint.saved(), false));
    List<JsonNode> actual = track(stored, instance, restored, STORED_SECONDS, ALL_SECONDS);

    instance.pipeline.close(restored);
    TrackTable uninterrupted = table(instance, 0);
    track(stored, instance, uninterrupted, 0, STORED_SECONDS);
    List<JsonNode> expected = track(stored, instance, uninterrupted, STORED_SECONDS, ALL_SECONDS);
    // A lost smoother would give fewer outputs, and lost zone states a second "entered".
    assertThat(actual).hasSameSizeAs(expected).hasSizeGreaterThanOrEqualTo(20);
    for (int i = 0; i < expected.size(); i++) {
      assertAlike(actual.get(i), expected.get(i));
    }
  }

  /** With tolerances, so that a later release may change the filter slightly. */
  private static void assertAlike(JsonNode actual, JsonNode expected) {
    for (String field : List.of("id", "time", "status", "event")) {
      assertThat(actual.path(field).toString()).isEqualTo(expected.path(field).toString());
    }
    assertThat(actual.get("x").asDouble()).isCloseTo(expected.get("x").asDouble(), within(0.5));
    if (!expected.has("event")) {
      double variance = expected.at("/cov/0/0").asDouble();
      assertThat(actual.at("/cov/0/0").asDouble())
          .isPositive()
          .isCloseTo(variance, within(0.25 * variance));
    }
  }

  private static TrackTable table(Instance instance, long next) {
    return new TrackTable(
        "test", instance.pipeline.trackFactory().spec(), new CheckpointScheduler(next, 32));
  }

  private static List<JsonNode> track(
      Case stored, Instance instance, TrackTable table, int from, int to) {
    Stage stage = Stages.tracking(Settings.parse("", stored.settings()), instance.pipeline);
    String topic = stage.inputs().get(0);
    List<ConsumerRecord<byte[], byte[]>> records =
        IntStream.range(from, to)
            .mapToObj(i -> new ConsumerRecord<>(topic, 0, i, KEY.getBytes(UTF_8), stored.value(i)))
            .toList();
    return stage
        .flow()
        .apply(
            Map.of(topic, new TopicIdentity(Uuid.ZERO_UUID, 1)),
            Flux.just(new Batch<>(table, records, to, 0, 0)))
        .blockLast()
        .outputs()
        .stream()
        .map(output -> JsonMapper.shared().readTree(output.value()))
        .toList();
  }

  private static Map<String, byte[]> read(Case wanted) throws IOException {
    try (var in =
        new DataInputStream(StoredStateV2Test.class.getResourceAsStream("state-v2.bin"))) {
      Map<String, byte[]> records = new LinkedHashMap<>();
      for (Case unused : EnumSet.range(Case.CALIBRATION, wanted)) {
        records.clear();
        for (int count = in.readInt(); count > 0; count--) {
          PieceKey key = PieceKey.of(in.readNBytes(in.readInt()));
          records.put(key == null ? "manifest" : key.id(), in.readNBytes(in.readInt()));
        }
      }
      return records;
    }
  }

  /** Runs each case against a broker, and writes what compaction would leave to the named file. */
  public static void main(String[] args) throws IOException {
    try (var out = new DataOutputStream(Files.newOutputStream(Path.of(args[0])))) {
      for (Case stored : Case.values()) {
        Map<ByteBuffer, ConsumerRecord<byte[], byte[]>> latest = new LinkedHashMap<>();
        storedState(stored).forEach(record -> latest.put(ByteBuffer.wrap(record.key()), record));
        out.writeInt(latest.size());
        for (ConsumerRecord<byte[], byte[]> record : latest.values()) {
          for (byte[] bytes : List.of(record.key(), record.value())) {
            out.writeInt(bytes.length);
            out.write(bytes);
          }
        }
      }
    }
    System.exit(0); // Ends the shared broker.
  }

  private static List<ConsumerRecord<byte[], byte[]>> storedState(Case stored) {
    try (KafkaFixture kafka = KafkaFixture.open(1, stored.settings())) {
      kafka.write(
          IntStream.range(0, STORED_SECONDS)
              .mapToObj(
                  i -> new ProducerRecord<>(kafka.input(), KEY.getBytes(UTF_8), stored.value(i)))
              .toList());
      try (Instance unused = kafka.start()) {
        KafkaFixture.until(() -> kafka.committed() == STORED_SECONDS);
      }
      return kafka.read(kafka.state(), 2);
    }
  }
}
