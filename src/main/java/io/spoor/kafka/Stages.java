package io.spoor.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.spoor.config.KafkaSettings;
import io.spoor.config.Settings;
import io.spoor.event.TrackEvent;
import io.spoor.format.Input;
import io.spoor.format.RejectedRecord;
import io.spoor.format.output.JsonEncoder;
import io.spoor.pipeline.engine.BatchMetrics;
import io.spoor.pipeline.engine.BatchResult;
import io.spoor.pipeline.engine.Codec;
import io.spoor.pipeline.engine.Pipeline;
import io.spoor.track.Estimate;
import io.spoor.track.RejectReason;
import java.util.List;
import java.util.Objects;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import reactor.core.publisher.Flux;
import reactor.core.scheduler.Schedulers;

/** The stages of one instance: tracking, and with {@code kafka.rekey} rekeying before it. */
final class Stages {
  private Stages() {}

  static Stage tracking(Settings settings, Pipeline pipeline) {
    KafkaSettings kafka = settings.kafka();
    ObservationRecords observations = new ObservationRecords(kafka);
    boolean hasZones = !settings.zones().isEmpty();
    return new Stage(
        kafka.group(),
        List.of(Topics.tracked(kafka)),
        (topics, batches) -> {
          int partitions = Objects.requireNonNull(topics.get(Topics.tracked(kafka))).partitions();
          return Flux.using(
              () ->
                  new InputLog(
                      LoggerFactory.getLogger(InputLog.class)::warn, Schedulers.parallel()),
              log ->
                  pipeline.process(
                      batches, new Records(kafka, observations, log, hasZones, partitions > 1)),
              InputLog::close);
        },
        observations::isReady,
        null);
  }

  static Stage rekeying(Settings settings) {
    KafkaSettings kafka = settings.kafka();
    ObservationRecords observations = new ObservationRecords(kafka);
    String to = Topics.rekeyed(kafka);
    return new Stage(
        Topics.rekeyGroup(kafka),
        kafka.inputNames(),
        (topics, batches) ->
            batches
                .publishOn(Schedulers.boundedElastic())
                .map(
                    batch ->
                        new BatchResult<>(
                            batch.table(),
                            batch.inputs().stream()
                                .flatMap(r -> observations.rekey(r, to).stream())
                                .toList(),
                            List.of(),
                            batch.next(),
                            batch.next(),
                            null,
                            BatchMetrics.NONE)),
        observations::isReady,
        record ->
            observations.decode(record).get(0) instanceof Input.Parsed parsed
                ? parsed.observation().timeMicros()
                : PartitionMerger.NO_TIME);
  }

  private record Records(
      KafkaSettings topics,
      ObservationRecords observations,
      InputLog log,
      boolean hasZones,
      boolean needsKeys)
      implements Codec<ConsumerRecord<byte[], byte[]>, ProducerRecord<byte[], byte[]>> {

    @Override
    public List<Input> decode(ConsumerRecord<byte[], byte[]> record) {
      List<Input> inputs = observations.decode(record);
      for (Input input : inputs) {
        if (input instanceof Input.Parsed parsed) {
          log.add(parsed.observation());
        }
      }
      return needsKeys && record.key() == null
          ? inputs.stream().map(Records::rejectAsUnkeyed).toList()
          : inputs;
    }

    private static Input rejectAsUnkeyed(Input input) {
      if (input instanceof Input.Parsed parsed) {
        return parsed
            .origin()
            .reject(
                RejectReason.UNKEYED,
                "The topic has several partitions and the record has no key, so its track's"
                    + " records could be anywhere; key it by id, or set kafka.rekey: true.");
      }
      return input;
    }

    @Override
    public ProducerRecord<byte[], byte[]> estimate(Estimate estimate) {
      log.add(estimate);
      return keyed(topics.estimates(), estimate.id(), JsonEncoder.estimate(estimate, hasZones));
    }

    @Override
    public @Nullable ProducerRecord<byte[], byte[]> smoothed(Estimate estimate) {
      String topic = topics.smoothed();
      return topic == null
          ? null
          : keyed(topic, estimate.id(), JsonEncoder.estimate(estimate, hasZones));
    }

    @Override
    public @Nullable ProducerRecord<byte[], byte[]> event(TrackEvent event) {
      String topic = topics.events();
      return topic == null ? null : keyed(topic, event.id(), JsonEncoder.event(event));
    }

    private static ProducerRecord<byte[], byte[]> keyed(String topic, String id, byte[] value) {
      return new ProducerRecord<>(topic, id.getBytes(UTF_8), value);
    }

    @Override
    public ProducerRecord<byte[], byte[]> reject(
        ConsumerRecord<byte[], byte[]> record, RejectedRecord reject) {
      log.add(reject);
      return new ProducerRecord<>(
          topics.rejects(), ObservationRecords.key(record), JsonEncoder.reject(reject));
    }

    @Override
    public long position(ConsumerRecord<byte[], byte[]> record) {
      return record.offset();
    }
  }
}
