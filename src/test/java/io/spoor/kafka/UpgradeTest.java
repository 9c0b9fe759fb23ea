package io.spoor.kafka;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.spoor.geo.Frame;
import io.spoor.geo.Position;
import io.spoor.kafka.Processes.Child;
import io.spoor.pipeline.engine.Fleet;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/**
 * The first release stores tracks, and this build carries them on. The system property {@code
 * spoor.released} names that release's launcher.
 */
@Tag("system")
class UpgradeTest {
  private static final int OBJECTS = 30;

  /** About 0.2 m. A track that lost its history would be metres off, like the observations. */
  private static final double TOLERANCE_DEGREES = 2e-6;

  private static final int STEPS_AFTER_UPGRADE = 5;

  /** An estimate after the upgrade, and that of this build when it has tracked all along. */
  private record Pair(JsonNode got, JsonNode wanted) {
    double difference(String field) {
      return got.get(field).asDouble() - wanted.get(field).asDouble();
    }

    double squaredMetres() {
      return Math.pow(Frame.at(position(wanted)).offsetOf(position(got)).length(), 2);
    }

    private static Position position(JsonNode estimate) {
      return Position.latLon(estimate.get("lat").asDouble(), estimate.get("lon").asDouble(), 0);
    }

    double monteCarloVariance() {
      return Math.pow(got.get("mc_error").asDouble(), 2)
          + Math.pow(wanted.get("mc_error").asDouble(), 2);
    }
  }

  /** The two builds draw different random numbers, so they agree only to Monte Carlo error. */
  @ParameterizedTest
  @CsvSource({"stopped, true", "killed, false"})
  void everyTrackOfTheFirstReleaseGoesOn(String ending, boolean rekey, @TempDir Path dir)
      throws Exception {
    List<Pair> pairs = upgrade(ending, dir, "kafka.rekey=" + rekey);

    double squares = pairs.stream().mapToDouble(Pair::squaredMetres).sum();
    double expected = pairs.stream().mapToDouble(Pair::monteCarloVariance).sum();
    // CalibrationTest allows mc_error the same factor.
    assertThat(Math.sqrt(squares / expected)).isLessThan(2);
  }

  @Test
  void withManyParticlesEachEstimateIsThatOfAnUndisturbedRun(@TempDir Path dir) throws Exception {
    for (Pair pair : upgrade("stopped", dir, "filter.particles=8192")) {
      assertThat(pair.difference("lat")).isCloseTo(0, within(TOLERANCE_DEGREES));
      assertThat(pair.difference("lon")).isCloseTo(0, within(TOLERANCE_DEGREES));
    }
  }

  private static List<Pair> upgrade(String ending, Path dir, String setting) throws Exception {
    String launcher = System.getProperty("spoor.released");
    assertThat(launcher).as("-Dspoor.released, the first release's launcher").isNotBlank();
    try (Processes processes = new Processes(dir, List.of());
        KafkaFixture kafka =
            new KafkaFixture(
                KafkaFixture.sharedBroker(),
                2,
                setting,
                "kafka.properties.session.timeout.ms=3000",
                "kafka.properties.transaction.timeout.ms=3000")) {
      Child released = processes.trackerOf(Path.of(launcher), kafka).await("Took partitions");
      // Enough for every track to have a checkpoint, and observations that came after it.
      kafka.send(Fleet.fixes(OBJECTS, 0, 80));
      kafka.send(List.of(Fleet.fix(OBJECTS, 79))); // This track has only its birth marker.
      kafka.caughtUp();
      if (ending.equals("killed")) {
        released.kill();
      } else {
        released.process().destroy();
        assertThat(released.process().waitFor()).as(released::output).isZero();
      }

      kafka.write(List.of(kafka.record(null, "vessel-0", Fleet.fix(0, 79))));
      kafka.send(Fleet.fixes(OBJECTS + 1, 80, 80 + STEPS_AFTER_UPGRADE));
      Instance today = kafka.start();

      Map<String, List<String>> estimates = kafka.caughtUp();
      assertThat(estimates).hasSize(OBJECTS + 1);
      assertThat(kafka.rejects(1)).singleElement().asString().contains("\"duplicate\"");
      assertThat(today.count("spoor.warnings")).isEqualTo(today.warnings("aborted-transaction"));
      List<Pair> pairs = new ArrayList<>();
      kafka.expected().forEach((id, expected) -> pairs.addAll(paired(estimates.get(id), expected)));
      return pairs;
    }
  }

  /** Checks that a track has every estimate and no restart, and pairs those after the upgrade. */
  private static List<Pair> paired(List<String> actual, List<String> expected) {
    assertThat(actual).hasSameSizeAs(expected).noneMatch(json -> json.contains("\"restarted\""));
    List<Pair> pairs = new ArrayList<>();
    for (int i = 0; i < expected.size(); i++) {
      JsonNode got = JsonMapper.shared().readTree(actual.get(i));
      JsonNode wanted = JsonMapper.shared().readTree(expected.get(i));
      for (String field : List.of("time", "status")) {
        assertThat(got.get(field).asString()).isEqualTo(wanted.get(field).asString());
      }
      pairs.add(new Pair(got, wanted));
    }
    return pairs.subList(pairs.size() - STEPS_AFTER_UPGRADE, pairs.size());
  }
}
