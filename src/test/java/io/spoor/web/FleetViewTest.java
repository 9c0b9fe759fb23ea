package io.spoor.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import io.spoor.config.Settings;
import io.spoor.event.TrackEvent;
import io.spoor.format.output.JsonEncoder;
import io.spoor.kafka.KafkaFixture;
import io.spoor.kafka.client.KafkaClients;
import io.spoor.kafka.dev.EmbeddedBroker;
import io.spoor.kafka.view.OutputListener;
import io.spoor.kafka.view.OutputReader;
import io.spoor.pipeline.engine.Pipeline;
import io.spoor.shipping.Program;
import io.spoor.track.Estimate;
import java.io.IOException;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.FutureTask;
import java.util.stream.IntStream;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** What {@code spoor view} serves, with a real broker and a real browser. */
@Tag("system")
class FleetViewTest {
  private static EmbeddedBroker broker;

  @BeforeAll
  static void startBroker() throws IOException {
    broker = EmbeddedBroker.start(0, null);
  }

  @AfterAll
  static void stopBroker() throws IOException {
    broker.close();
  }

  @Test
  void itFindsSilentTracksWithoutReadingTheWholeTopicAndWritesNothing() throws Exception {
    try (KafkaFixture kafka =
        new KafkaFixture(broker.bootstrapServers(), 2, "tracks.timeout=2h").withTopics()) {
      List<ProducerRecord<byte[], byte[]>> records = new ArrayList<>();
      // It would count as live if it were read, so its absence shows that it was not.
      records.add(record(kafka, 0, "unread", 19_999));
      for (int second = 0; second < 20_000; second++) {
        for (String id : List.of("a", "b", "c", "d")) {
          records.add(record(kafka, 0, id, second));
        }
        if (second == 11_000 || second == 14_000) {
          records.add(record(kafka, 0, second == 11_000 ? "timed-out" : "silent", second));
        }
      }
      records.add(new ProducerRecord<>(kafka.settings.kafka().estimates(), 1, null, new byte[1]));
      records.add(record(kafka, 1, "elsewhere", 19_999));
      kafka.write(records);
      var topics = KafkaClients.get(kafka.admin.listTopics().names());

      try (Viewer viewer = new Viewer(kafka.settings("http.port=0"))) {
        viewer.awaitReady();

        await().atMost(WebFixture.TIMEOUT).until(() -> viewer.ids().contains("silent"));
        assertThat(viewer.ids()).containsExactly("a", "b", "c", "d", "elsewhere", "silent");
        assertThat(viewer.get("api/tracks").body()).contains("\"partitions\":[0,1]");
        assertThat(viewer.get("api/tracks/a").body().getBytes(UTF_8))
            .isEqualTo(record(kafka, 0, "a", 19_999).value());
        assertThat(viewer.get("api/tracks/a/risk?zone=any").body()).contains("spoor run");
      }
      assertThat(KafkaClients.get(kafka.admin.listGroups().all())).isEmpty();
      assertThat(KafkaClients.get(kafka.admin.listTopics().names())).isEqualTo(topics);
    }
  }

  @Test
  void itShowsTheNewestEstimatesAndIsReadyBeforeItReadsOlderOnes() throws Exception {
    try (KafkaFixture kafka = new KafkaFixture(broker.bootstrapServers(), 1).withTopics()) {
      kafka.write(
          IntStream.range(0, 20_000).mapToObj(i -> record(kafka, 0, "v" + i, i / 100)).toList());
      OutputReader reader = new OutputReader(kafka.settings);
      List<String> beforeReady = new ArrayList<>();
      reader.run(
          new OutputListener() {
            @Override
            public void published(Estimate estimate, byte[] message) {
              if (!reader.isReady()) {
                beforeReady.add(estimate.id());
              }
              if (estimate.id().equals("v0")) {
                reader.stop();
              }
            }

            @Override
            public void event(TrackEvent event) {}

            @Override
            public void ended(String id) {}
          });

      assertThat(beforeReady).hasSizeLessThanOrEqualTo(1024).endsWith("v19999");
    }
  }

  @Test
  void itWaitsForItsTopicAndShowsOnlyWhatWasCommitted() throws Exception {
    try (KafkaFixture kafka = new KafkaFixture(broker.bootstrapServers(), 1);
        Viewer viewer = new Viewer(kafka.settings("http.port=0"))) {
      assertThat(viewer.get("health/ready").statusCode()).isEqualTo(503);
      kafka.withTopics();
      viewer.awaitReady();

      try (Producer<byte[], byte[]> producer =
          kafka.transactional("kafka.properties.transaction.timeout.ms=60000")) {
        producer.beginTransaction();
        KafkaClients.get(producer.send(record(kafka, 0, "aborted", 0)));
        producer.abortTransaction();
        producer.beginTransaction();
        KafkaClients.get(producer.send(record(kafka, 0, "committed", 0)));
        producer.commitTransaction();
      }

      await().atMost(WebFixture.TIMEOUT).until(() -> viewer.ids().contains("committed"));
      assertThat(viewer.ids()).containsExactly("committed");
    }
  }

  @Test
  void thePageShowsTheFleetOnADesktopAndOnAPhone() throws Exception {
    try (KafkaFixture kafka =
            new KafkaFixture(broker.bootstrapServers(), 2, "kafka.events=events").withTopics();
        Viewer viewer = new Viewer(kafka.settings("http.port=0"));
        Browser browser = new Browser()) {
      for (int second = 0; second < 20; second++) {
        kafka.write(
            List.of(record(kafka, 0, Browser.MARKUP, second), record(kafka, 1, "boat", second)));
      }
      kafka.write(
          List.of(
              record(kafka, 0, "gone", 0),
              event("gone", TrackEvent.Type.ENDED, null),
              event(Browser.MARKUP, TrackEvent.Type.ENTERED, "<img src=y>")));
      for (int width : new int[] {1280, 360}) {
        browser.open(viewer.server.url(), width, 800);
        browser.awaitText("event-list", Browser.MARKUP + "entered <img src=y>");
        browser.awaitText("event-list", "goneended");
        browser.awaitText("tracks", "2");
        browser.awaitPixels("#map > canvas", "estimate", 250, pixels -> pixels.count() > 10);
        browser.enter("find", Browser.MARKUP);
        browser.awaitText("name", Browser.MARKUP);
        browser.awaitPixels("#closeup", "estimate", 100, pixels -> pixels.count() > 100);

        assertThat(browser.text("partitions")).contains("all instances");
        assertThat(browser.text("latency")).isEmpty();
        browser.assertFitsAndHasNoInjectedMarkup();
        browser.screenshot("view-" + width);
        assertThat(browser.leave()).isEmpty();
      }
    }
  }

  private static ProducerRecord<byte[], byte[]> record(
      KafkaFixture kafka, int partition, String id, int second) {
    Estimate estimate =
        new Estimate(
            id,
            second * 1_000_000L,
            Estimate.Status.UPDATED,
            false,
            second,
            20 * partition,
            Double.NaN,
            1,
            0,
            Double.NaN,
            new Estimate.Covariance(4, 1, 2),
            80,
            96,
            false,
            -3,
            0.1,
            Map.of());
    return new ProducerRecord<>(
        kafka.settings.kafka().estimates(),
        partition,
        id.getBytes(UTF_8),
        JsonEncoder.estimate(estimate, true));
  }

  private static ProducerRecord<byte[], byte[]> event(
      String id, TrackEvent.Type type, String zone) {
    TrackEvent event = new TrackEvent(id, 9_000_000, type, zone, 0.9, false, 0, 0, Double.NaN);
    return new ProducerRecord<>("events", id.getBytes(UTF_8), JsonEncoder.event(event));
  }

  /** The reader and the server, joined as the command joins them. */
  private static final class Viewer implements InstanceStatus, AutoCloseable {
    private final Settings settings;
    private final OutputReader reader;
    private final WebServer server;
    private final FutureTask<Void> reading;

    Viewer(Settings settings) throws IOException {
      this.settings = settings;
      reader = new OutputReader(settings);
      server = WebServer.start(this, GroundTruth.NONE);
      reading =
          new FutureTask<>(
              () -> {
                reader.run(server.outputListener());
                return null;
              });
      new Thread(reading).start();
    }

    HttpResponse<String> get(String path) throws IOException {
      return Program.call(HttpRequest.newBuilder(), server.url() + path);
    }

    void awaitReady() {
      await().atMost(WebFixture.TIMEOUT).until(() -> get("health/ready").statusCode() == 200);
    }

    List<String> ids() throws IOException {
      JsonNode list = JsonMapper.shared().readTree(get("api/tracks").body());
      return list.path("tracks").findValuesAsString("id");
    }

    @Override
    public Settings settings() {
      return settings;
    }

    @Override
    public List<Pipeline> pipelines() {
      return List.of();
    }

    @Override
    public PrometheusMeterRegistry registry() {
      return new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
    }

    @Override
    public boolean isLive() {
      return true;
    }

    @Override
    public boolean isReady() {
      return reader.isReady();
    }

    @Override
    public List<Integer> partitions() {
      return reader.partitions();
    }

    @Override
    public void close() {
      reader.stop();
      server.close();
      KafkaClients.get(reading);
    }
  }
}
