package io.spoor.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.spoor.config.Settings;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** {@code simulate}, {@code evaluate} and {@code fit}, as a user strings them together. */
class AnalysisCommandsTest {
  private static final String MODELS =
      """
      motion: {model: constant-velocity, q: 0.5, initial-speed: 10}
      sensors: {gps: {sigma: {position: 5, speed: 0.5, course: 3}, noise: gaussian}}
      """;

  @TempDir Path directory;
  private String stdout = "";
  private String stderr = "";

  /** At a q of 0.5 an object strays by 14 m in 10 s, and by 0.4 m in 1 s. */
  @ParameterizedTest
  @CsvSource({"10s, 0s, true", "1s, 0s, false", "10s, 10s, false"})
  void aLongLatencyThatNotAllSensorsShareGetsAWarning(String own, String other, boolean warns)
      throws IOException {
    Files.writeString(file("fixes.csv"), "id,time,sensor,x,y\na,1,gps,0,0\n");
    Files.writeString(
        file("latency.yaml"),
        """
        motion: {model: constant-velocity, q: 0.5}
        sensors: {gps: {sigma: 5, latency: %s}, other: {sigma: 5, latency: %s}}
        """
            .formatted(own, other));
    assertThat(run("replay @fixes.csv -c @latency.yaml --smooth")).isZero();
    assertThat(stderr.contains("During the latency of sensor 'gps'")).isEqualTo(warns);
  }

  /** Words that start with {@code @} are files in the test's directory. */
  private int run(String line) {
    PrintStream realOut = System.out;
    PrintStream realErr = System.err;
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    System.setOut(new PrintStream(out, true, UTF_8));
    System.setErr(new PrintStream(err, true, UTF_8));
    try {
      return Main.run(
          Arrays.stream(line.split(" "))
              .map(word -> word.startsWith("@") ? file(word.substring(1)).toString() : word)
              .toArray(String[]::new));
    } finally {
      System.setOut(realOut);
      System.setErr(realErr);
      stdout = out.toString(UTF_8);
      stderr = err.toString(UTF_8);
      assertThat(stderr).doesNotContain("Exception");
    }
  }

  private Path file(String name) {
    return directory.resolve(name);
  }

  private JsonNode roundTrip(String yaml, String ending) throws IOException {
    Files.writeString(file("c.yaml"), yaml);
    for (String line :
        List.of(
            "simulate -c @c.yaml --objects 20 --steps 30 --interval 1500ms -o @o.% --truth @t.%",
            "replay -c @c.yaml @o.% -o @e.%", "evaluate @e.% --truth @t.% --report @r.html")) {
      assertThat(run(line.replace("%", ending))).as(() -> stderr).isZero();
      assertThat(stderr).doesNotContainPattern("[1-9]\\d* rejected");
    }
    return new JsonMapper().readTree(stdout);
  }

  @Test
  void simulatedObjectsAreTrackedWithCalibratedEllipses() throws IOException {
    JsonNode score = roundTrip(MODELS, "csv");
    assertThat(Files.readAllLines(file("t.csv")).get(0)).isEqualTo("id,time,lat,lon,vx,vy");
    assertThat(Files.readAllLines(file("t.csv")).get(21)).startsWith("sim-1,1735689601.5,");
    assertThat(score.get("matched").asInt()).isEqualTo(600);
    // Some 100 independent errors, so three standard deviations.
    assertThat(score.get("coverage").asDouble()).isBetween(0.88, 1.0);
    assertThat(score.get("rmse").asDouble()).isBetween(2.0, 5.0);
    assertThat(file("r.html")).content().contains("e.csv against t.csv");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          csv   | fields: {id: MMSI, lat: N, lon: E, speed: SOG}, units: {speed: knots}
          jsonl | fields: {time: at.time_ms, lat: gps.n, speed: speed_kmh}
          csv   | units: {course: radians-from-x, lat: e7}, decimal-mark: comma
          jsonl | time-format: dd.MM.yyyy HH:mm:ss.SSS, time-zone: Asia/Tokyo, decimal-mark: comma
          csv   | time-format: day-first, fields: {z: altitude, sensor: receiver}
          """)
  void simulateWritesWhatTheSameInputSettingsRead(String ending, String input) throws IOException {
    double plain = roundTrip(MODELS, ending).get("rmse").asDouble();
    JsonNode mapped = roundTrip(MODELS + "input: {" + input + "}", ending);
    assertThat(mapped.get("matched").asInt()).isEqualTo(600);
    assertThat(mapped.get("rmse").asDouble()).isCloseTo(plain, within(1e-4));
  }

  @Test
  void aSceneIsScoredByDistanceAtEveryTimeOfTheTruth() throws IOException {
    Files.writeString(file("t.csv"), "id,time,lat,lon\na,1,50,0\n,2,,\na,3,50,0\n");
    Files.writeString(
        file("e.csv"),
        """
        id,time,status,lat,lon,scene
        p,1,updated,50.0001,0,bay
        p,2,coasting,50.0001,0,bay
        q,3,updated,50.0001,0,bay
        """);
    assertThat(run("evaluate @e.csv --truth @t.csv --cutoff 30")).as(() -> stderr).isZero();
    assertThat(stdout.strip())
        .isEqualTo(
            "{\"gospa\":12.413,\"localisation\":7.413,\"missed\":0,\"false\":5,\"switches\":1,\"times\":3}");
    assertThat(run("evaluate @e.csv --truth @t.csv")).isEqualTo(2);
    assertThat(stderr).contains("give --cutoff");
  }

  @Test
  void fitLearnsALatencyFromTheTruthAndKeepsComments() throws IOException {
    Files.writeString(file("c.yaml"), "# The van.\n" + MODELS);
    assertThat(
            run(
                "simulate -c @c.yaml --set sensors.gps.latency=2s --objects 2 --steps 60 -o @o.csv --truth @t.csv"))
        .isZero();
    assertThat(run("fit @o.csv -c @c.yaml --truth @t.csv -o @f.yaml --time-limit 1ms"))
        .as(() -> stderr)
        .isZero();
    assertThat(file("f.yaml")).content().startsWith("# The van.");
    assertThat(
            Settings.load(file("f.yaml"), List.of())
                .track()
                .sensors()
                .get("gps")
                .systematic()
                .latencySeconds())
        .isCloseTo(2, within(0.2));
  }

  @Test
  void fitKeepsEveryOtherSettingAndReference() throws IOException {
    Files.writeString(
        file("c.yaml"),
        MODELS
            + "kafka: {group: mine, properties: {sasl.jaas.config: '${PATH}'}}\nfilter: {particles: 77}");
    assertThat(run("simulate -c @c.yaml --objects 2 --steps 20 -o @o.csv")).isZero();
    assertThat(
            run(
                "fit @o.csv -c @c.yaml --set motion.q=50 --fix sigma -o @f.yaml --report @f.html --time-limit 1h"))
        .isZero();
    assertThat(stdout)
        .containsPattern("motion.q +50 +\\S+ +\\S+ to .* fitted")
        .contains("held out");
    assertThat(file("f.yaml")).content().contains("${PATH}");
    Settings fitted = Settings.load(file("f.yaml"), List.of());
    assertThat(fitted.track().motion().q()).isBetween(0.1, 2.0);
    assertThat(Settings.load(file("f.yaml"), List.of("motion.q=0.5")))
        .isEqualTo(Settings.load(file("c.yaml"), List.of()));
    assertThat(file("f.html")).content().contains("Traces");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          2 | at least 1      | simulate --objects 0 --steps 1 -o @out
          2 | above zero      | simulate --objects 1 --steps 1 --interval 0s -o @out
          2 | a file each     | simulate --objects 1 --steps 1 -o @out --truth @out
          2 | overwrite       | fit @in.csv -o @in.csv
          2 | motion.q        | fit @in.csv -o @out --fix motion.r
          1 | at least 10     | fit @in.csv -o @out
          2 | overwrite       | evaluate @other.csv --truth @in.csv --report @in.csv
          1 | no estimate has | evaluate @other.csv --truth @in.csv --report @out
          """)
  void aUsageErrorIsExplainedAndWritesNothing(int status, String words, String line)
      throws IOException {
    String text = "id,time,x,y\na,1,0,0\na,2,1,1\n";
    Files.writeString(file("in.csv"), text);
    Files.writeString(file("other.csv"), text.replace("a,", "b,"));
    assertThat(run(line)).isEqualTo(status);
    assertThat(stderr).contains(words);
    assertThat(file("out")).doesNotExist();
    assertThat(file("in.csv")).hasContent(text);
  }
}
