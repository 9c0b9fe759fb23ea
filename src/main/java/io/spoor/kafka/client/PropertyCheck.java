package io.spoor.kafka.client;

import io.spoor.config.KafkaSettings;
import java.util.Set;
import java.util.TreeSet;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Checks {@code kafka.properties} at the start, before any client exists. */
public final class PropertyCheck {
  private static final Logger LOG = LoggerFactory.getLogger(PropertyCheck.class);

  private PropertyCheck() {}

  /** Warns of properties that have no effect, and throws for an invalid offset reset. */
  public static void run(KafkaSettings settings) {
    OffsetReset.of(settings);
    Set<String> unknown = new TreeSet<>(settings.properties().keySet());
    unknown.removeAll(ConsumerConfig.configNames());
    unknown.removeAll(ProducerConfig.configNames());
    unknown.removeAll(AdminClientConfig.configNames());
    unknown.removeIf(key -> key.startsWith("config.providers"));
    if (!unknown.isEmpty()) {
      LOG.warn(
          "Kafka's Java clients do not know {} in kafka.properties. Unless a plugin reads such a key, it has no effect; check its spelling.",
          String.join(", ", unknown));
    }
    Set<String> ignored = new TreeSet<>(settings.properties().keySet());
    ignored.removeIf(key -> !KafkaClients.overrides(key));
    if (!ignored.isEmpty()) {
      LOG.warn(
          "Spoor ignores {} in kafka.properties and uses its own values. The brokers come from kafka.bootstrap-servers, and the group from kafka.group.",
          String.join(", ", ignored));
    }
  }
}
