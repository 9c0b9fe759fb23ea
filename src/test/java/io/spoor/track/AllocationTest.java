package io.spoor.track;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import io.spoor.shipping.Program;
import io.spoor.simulation.Simulator.Sample;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The particle loops allocate nothing once they are compiled. A loop that boxes its vectors gives
 * the right bits ten times more slowly, so no other test would notice.
 */
@Tag("system")
public class AllocationTest {
  /** Boxing a single vector in one loop would take 24 KB or more. */
  private static final int MAX_BYTES_A_STEP = 12_000;

  private static final int PARTICLES = 4096;

  public static void main(String[] arguments) {
    long deadline = System.nanoTime() + TimeUnit.MINUTES.toNanos(2);
    long most = 0;
    // Between them, these use every kind of particle and of loop.
    for (SimulatedTracks trial :
        List.of(
            trial("bootstrap", "constant-velocity", "radar"),
            trial("auto", "switching", "position"),
            trial("auto", "turn", "range"))) {
      long bytes;
      do {
        bytes = bytesForAStep(new TrackFactory(trial.spec()), trial.objects().iterator().next());
      } while (bytes > MAX_BYTES_A_STEP && System.nanoTime() < deadline);
      most = Math.max(most, bytes);
    }
    System.out.println("At most " + most + " bytes");
  }

  private static SimulatedTracks trial(String method, String motion, String sensor) {
    String yaml =
        SimulatedTracks.yaml(
            named(SimulatedTracks.MOTIONS, motion),
            named(SimulatedTracks.SENSORS, sensor),
            2,
            "student-t",
            "local");
    return SimulatedTracks.of(
        yaml, 1, 60, "filter.particles=" + PARTICLES, "filter.method=" + method);
  }

  private static String named(List<String> all, String name) {
    return all.stream().filter(text -> text.contains(": " + name + ",")).findFirst().orElseThrow();
  }

  private static long bytesForAStep(TrackFactory factory, List<Sample> samples) {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    Track track = factory.newTrack("a");
    track.accept(samples.get(0).observation());
    long before = threads.getCurrentThreadAllocatedBytes();
    samples.stream().skip(1).forEach(sample -> track.accept(sample.observation()));
    return (threads.getCurrentThreadAllocatedBytes() - before) / (samples.size() - 1);
  }

  @ParameterizedTest
  @CsvSource({
    "java.home, -XX:MaxVectorSize=64",
    "java.home, -XX:UseAVX=2",
    "java.home, -XX:MaxVectorSize=16",
    "spoor.jdk25, -XX:UseAVX=2"
  })
  void aStepAllocatesNothingForItsParticles(String home, String flag) throws IOException {
    String version = home.equals("spoor.jdk25") ? "25" : "" + Runtime.version().feature();
    String launcherFlags = Program.succeed(Path.of("."), ".ci/jvm-flags", "spoor", version);
    List<String> words = new ArrayList<>();
    words.add(Path.of(System.getProperty(home, "set -D" + home), "bin", "java").toString());
    words.addAll(List.of(launcherFlags.strip().split(" ")));
    words.addAll(List.of("-XX:+IgnoreUnrecognizedVMOptions", flag, "-cp"));
    words.addAll(List.of(System.getProperty("java.class.path"), AllocationTest.class.getName()));
    String[] command = words.toArray(String[]::new);
    try (Program program = new Program(Path.of("."), Map.of(), command)) {
      assertThat(Integer.parseInt(program.awaitOutput("At most (\\d+) bytes")))
          .isLessThanOrEqualTo(MAX_BYTES_A_STEP);
    }
  }
}
