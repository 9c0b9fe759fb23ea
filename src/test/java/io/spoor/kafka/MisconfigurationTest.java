package io.spoor.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.spoor.config.ConfigException;
import io.spoor.config.Settings;
import io.spoor.kafka.client.FatalKafkaException;
import io.spoor.kafka.client.KafkaClients;
import io.spoor.pipeline.engine.Fleet;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A setting that cannot work stops the instance and is named; a risky one gets a warning. */
class MisconfigurationTest {
  @Test
  void aCompactedRejectsTopicStopsItAtARecordWithNoKey() {
    try (KafkaFixture kafka = new KafkaFixture(KafkaFixture.sharedBroker(), 1)) {
      String rejects = kafka.settings.kafka().rejects();
      createCompacted(kafka, rejects);
      byte[] junk = "junk".getBytes(UTF_8);
      kafka
          .withTopics()
          .write(
              List.of(
                  new ProducerRecord<>(kafka.input(), junk, junk),
                  new ProducerRecord<>(kafka.input(), junk)));

      assertThat(kafka.start().failure())
          .isInstanceOf(FatalKafkaException.class)
          .hasMessageContainingAll("the topic " + rejects, "cleanup.policy");
      assertThat(kafka.committed()).isZero();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "kafka.properties.transaction.timeout.ms=1000000, Lower transaction.timeout.ms",
    "kafka.properties.session.timeout.ms=600, session.timeout.ms in kafka.properties",
    "kafka.replication-factor=2, --replication-factor 2"
  })
  void aSettingThatTheBrokerRefusesStopsIt(String setting, String advice) {
    try (KafkaFixture kafka = new KafkaFixture(KafkaFixture.sharedBroker(), 1)) {
      assertThat(kafka.start(setting).failure())
          .isInstanceOf(FatalKafkaException.class)
          .hasMessageContaining(advice);
    }
  }

  @Test
  void aSecondInstanceWithAnotherInputStopsAndNamesTheFirstsTopic() {
    try (KafkaFixture kafka = KafkaFixture.open(1)) {
      String other = "kafka.observations=" + kafka.input() + "-other";
      Instance first = kafka.start().ready();

      // Before it joins the group, and under on-gap after it has.
      for (String more : List.of("kafka.partitions=2", "kafka.rekey=true", "kafka.on-gap=fresh")) {
        assertThat(kafka.start(other, more).failure())
            .isInstanceOf(FatalKafkaException.class)
            .hasMessageContainingAll("reads " + kafka.input() + ",", "kafka.group");
      }
      kafka.send(Fleet.fixes(2, 0, 3));
      kafka.assertUndisturbed();

      first.close();
      assertThat(kafka.start(other).failure()).hasMessageContaining("(" + kafka.input() + ")");
    }
  }

  @Test
  void aCompactedInputAndPropertiesWithoutEffectAreWarnedOf() {
    try (CapturedLog log = new CapturedLog();
        KafkaFixture kafka = new KafkaFixture(KafkaFixture.sharedBroker(), 1)) {
      createCompacted(kafka, kafka.input());
      kafka.withTopics();

      kafka
          .start(
              "kafka.properties.sasl.username=hunter2",
              "kafka.properties.linger.ms=5",
              "kafka.properties.acks=1")
          .ready();

      assertThat(log.await("cleanup.policy=compact")).contains(kafka.input());
      assertThat(log.await("do not know"))
          .contains("sasl.username")
          .doesNotContain("linger", "hunter2");
      assertThat(log.await("Spoor ignores")).contains("acks").doesNotContain("linger");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "kafka.group=my group | kafka.group must fit in a topic's name",
        "kafka.observations=[] | kafka.observations must name at least one topic",
        "kafka.observations=[a, a] | kafka.observations[1] must differ",
        "kafka.observations=[{sensor: gps}] | kafka.observations[0].topic is missing",
        "kafka.observations=[{topic: a, sensor: gsp}] | kafka.observations[0].sensor must be one of",
        "kafka={observations: [a, b], rekey: false} | kafka.rekey cannot be false",
        "kafka.replication-factor=0 | kafka.replication-factor must be",
        "kafka.properties.auto.offset.reset=by_duration:1h | auto.offset.reset needs an ISO 8601"
      })
  void aSettingThatCanNeverWorkIsAConfigurationError(String setting, String message) {
    assertThatThrownBy(() -> new Instance(Settings.parse("", setting)))
        .isInstanceOf(ConfigException.class)
        .hasMessageContaining(message);
  }

  private static void createCompacted(KafkaFixture kafka, String topic) {
    NewTopic compacted =
        new NewTopic(topic, 1, (short) 1).configs(Map.of("cleanup.policy", "compact"));
    KafkaClients.get(kafka.admin.createTopics(List.of(compacted)).all());
  }
}
