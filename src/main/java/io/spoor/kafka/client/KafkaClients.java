package io.spoor.kafka.client;

import io.spoor.config.ConfigException;
import io.spoor.config.KafkaSettings;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.function.Supplier;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.CooperativeStickyAssignor;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;

/**
 * Makes Kafka's clients: Spoor's defaults, then {@code kafka.properties}, then what exactly-once
 * depends on. Also describes their failures for the operator, without the secrets among the
 * properties.
 */
public final class KafkaClients {
  /** Room for the largest record that Spoor reads, with its key and headers. */
  public static final int MAX_MESSAGE_BYTES = 4 << 20;

  /** A broker looks for expired transactions every 10 s, and a takeover waits for both. */
  private static final Duration TRANSACTION_TIMEOUT = Duration.ofSeconds(6);

  private static final Map<String, Object> FIXED_FOR_CONSUMERS =
      Map.of(
          "enable.auto.commit",
          false,
          "isolation.level",
          "read_committed",
          "allow.auto.create.topics",
          false);

  private static final Map<String, Object> FIXED_FOR_PRODUCERS =
      Map.of("acks", "all", "enable.idempotence", true);

  private final KafkaSettings settings;

  public KafkaClients(KafkaSettings settings) {
    this.settings = settings;
  }

  /** Whether Spoor sets this property itself, whatever {@code kafka.properties} says. */
  static boolean overrides(String key) {
    return key.equals("bootstrap.servers")
        || key.equals("group.id")
        || FIXED_FOR_CONSUMERS.containsKey(key)
        || FIXED_FOR_PRODUCERS.containsKey(key);
  }

  /**
   * Creates the client that a command uses first.
   *
   * @throws FatalKafkaException if the brokers expect TLS and the properties set none
   */
  public Admin admin(Duration timeout) {
    diagnosis().requireNoUnexpectedTls();
    Map<String, Object> all = properties("admin", Map.of());
    all.put("default.api.timeout.ms", (int) timeout.toMillis());
    all.put("request.timeout.ms", (int) timeout.toMillis());
    return make(() -> Admin.create(all));
  }

  /** A member of the group. */
  public Consumer<byte[], byte[]> member(String group) {
    boolean classic = !"consumer".equalsIgnoreCase(settings.properties().get("group.protocol"));
    return consumer(group, memberProperties(group, classic));
  }

  /** A member of a group in which one member reads every partition, and the others stand by. */
  public Consumer<byte[], byte[]> soleReader(String group) {
    Map<String, Object> all = memberProperties(group, true);
    all.put("group.protocol", "classic"); // Only this protocol lets a client assign partitions.
    all.remove("group.remote.assignor");
    all.put("partition.assignment.strategy", SingleOwnerAssignor.class.getName());
    return consumer(group, all);
  }

  private Map<String, Object> memberProperties(String group, boolean classic) {
    Map<String, Object> defaults = new HashMap<>();
    defaults.put("max.poll.records", 2048);
    defaults.put("fetch.max.wait.ms", 100); // A partition that is resumed waits this long.
    defaults.put("fetch.max.bytes", 16 << 20);
    defaults.put("receive.buffer.bytes", -1);
    if (classic) {
      defaults.put("group.protocol", "classic");
      defaults.put("session.timeout.ms", 8000);
      defaults.put("heartbeat.interval.ms", 500);
      defaults.put("partition.assignment.strategy", CooperativeStickyAssignor.class.getName());
    }
    return properties(group, defaults);
  }

  /** Reads the group's offsets and its state topic, without joining it. */
  public Consumer<byte[], byte[]> restorer(String group) {
    Map<String, Object> all = properties(group + "-restore", Map.of("receive.buffer.bytes", -1));
    all.keySet().removeIf(key -> key.matches("(group|session|heartbeat)\\..*"));
    all.put("group.protocol", "classic");
    all.put("fetch.max.wait.ms", 10);
    all.put("max.partition.fetch.bytes", 4 << 20);
    return consumer(group, all);
  }

  /** Reads topics outside any group, so that it needs only the permission to read them. */
  public Consumer<byte[], byte[]> viewer(String role) {
    diagnosis().requireNoUnexpectedTls();
    Map<String, Object> all =
        properties(
            role,
            Map.of(
                "receive.buffer.bytes",
                -1,
                "fetch.max.bytes",
                4 << 20,
                "fetch.max.wait.ms",
                100,
                "metadata.max.age.ms",
                10_000,
                "default.api.timeout.ms",
                10_000));
    all.keySet().removeIf(key -> key.matches("(group|session|heartbeat)\\..*"));
    return consumer(all);
  }

  private Consumer<byte[], byte[]> consumer(String group, Map<String, Object> all) {
    all.put("group.id", group);
    return consumer(all);
  }

  private Consumer<byte[], byte[]> consumer(Map<String, Object> all) {
    all.putAll(FIXED_FOR_CONSUMERS);
    all.put("auto.offset.reset", "none"); // OffsetReset applies the user's choice.
    return make(
        () -> new KafkaConsumer<>(all, new ByteArrayDeserializer(), new ByteArrayDeserializer()));
  }

  public Duration transactionTimeout() {
    String configured = settings.properties().getOrDefault("transaction.timeout.ms", "").strip();
    // The producer reports a value that is no number.
    return configured.matches("\\d{1,10}")
        ? Duration.ofMillis(Long.parseLong(configured))
        : TRANSACTION_TIMEOUT;
  }

  /** Producers of the same group and name share a transactional id. */
  public Producer<byte[], byte[]> transactional(String group, UUID name) {
    Map<String, Object> all = producerProperties(group + "-commit");
    all.put(
        "transactional.id",
        settings.properties().getOrDefault("transactional.id", group) + "-" + name);
    all.putIfAbsent("transaction.timeout.ms", (int) TRANSACTION_TIMEOUT.toMillis());
    return producer(all);
  }

  public Producer<byte[], byte[]> feeder() {
    Map<String, Object> all = producerProperties("feed");
    all.remove("transactional.id");
    // A partition that has just been made may refuse the first batch and accept the second.
    all.put("max.in.flight.requests.per.connection", 1);
    return producer(all);
  }

  private Map<String, Object> producerProperties(String role) {
    return properties(
        role,
        Map.of(
            "linger.ms",
            20,
            "batch.size",
            128 << 10,
            "send.buffer.bytes",
            -1,
            "max.request.size",
            MAX_MESSAGE_BYTES));
  }

  private Producer<byte[], byte[]> producer(Map<String, Object> all) {
    all.putAll(FIXED_FOR_PRODUCERS);
    return make(
        () -> new KafkaProducer<>(all, new ByteArraySerializer(), new ByteArraySerializer()));
  }

  private Map<String, Object> properties(String role, Map<String, Object> defaults) {
    Map<String, Object> all = new HashMap<>(defaults);
    all.put("retry.backoff.ms", 25);
    all.put("retry.backoff.max.ms", 250);
    all.put("reconnect.backoff.max.ms", 500);
    all.put("metric.reporters", ""); // Micrometer has the metrics; JMX would want unique ids.
    all.put("enable.metrics.push", false);
    all.putAll(settings.properties());
    all.put("bootstrap.servers", settings.bootstrapServers());
    // The id labels the clients' metrics, so it must not change when a client is replaced.
    all.merge("client.id", role, (given, suffix) -> given + "-" + suffix);
    return all;
  }

  private <T> T make(Supplier<T> client) {
    try {
      return client.get();
    } catch (KafkaException e) {
      String why = describe(e);
      if (why.contains("No resolvable bootstrap urls")) {
        throw e; // The name may yet appear, as a container's does.
      }
      throw new ConfigException("kafka.bootstrap-servers or kafka.properties: " + why);
    }
  }

  /** Throws if retrying would only repeat the failure. */
  public void throwIfFatal(RuntimeException failure) {
    if (!(failure instanceof KafkaException)) {
      throw failure;
    }
    throwIfFatal(failure, "a request");
  }

  /** Throws if the failure is permanent, saying that Kafka refused {@code what}. */
  public void throwIfFatal(Exception failure, String what) {
    Throwable permanent = KafkaErrors.permanentCause(failure);
    if (permanent instanceof FatalKafkaException fatal) {
      throw fatal;
    }
    if (permanent != null) {
      throw new FatalKafkaException(
          "Kafka at %s refused %s: %s. %s"
              .formatted(
                  settings.bootstrapServers(),
                  what,
                  Secrets.redact(permanent, settings),
                  KafkaErrors.advice(permanent)));
    }
  }

  /** The warning for a request that timed out, with what {@link #diagnose} finds. */
  public String explainTimeout() {
    return "Kafka does not answer, and Spoor waits for it: " + diagnose();
  }

  /**
   * Probes the brokers' addresses, and describes why they do not answer.
   *
   * @throws FatalKafkaException if they expect another {@code security.protocol}
   */
  public String diagnose() {
    try {
      return diagnosis().explain();
    } catch (KafkaException e) {
      return settings.bootstrapServers() + " could not be probed (" + describe(e) + ")";
    }
  }

  private ConnectionDiagnosis diagnosis() {
    return new ConnectionDiagnosis(settings.bootstrapServers(), properties("probe", Map.of()));
  }

  /** The failure's root, on one line. */
  public String describe(Throwable failure) {
    return Secrets.redact(rootCause(failure), settings);
  }

  public static Throwable rootCause(Throwable failure) {
    Throwable cause = failure.getCause();
    return cause == null ? failure : rootCause(cause);
  }

  /** Waits for a result, and throws its failure as it is. */
  public static <T> T get(Future<T> future) {
    try {
      return future.get();
    } catch (InterruptedException e) {
      throw new InterruptException(e);
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : new KafkaException(e);
    }
  }
}
