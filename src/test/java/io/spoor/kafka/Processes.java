package io.spoor.kafka;

import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.spoor.config.Settings;
import io.spoor.kafka.dev.EmbeddedBroker;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tools.jackson.databind.json.JsonMapper;

/** Brokers and trackers as real processes on this JVM's class path. Closing ends them all. */
public final class Processes implements AutoCloseable {
  /** A process and the file that takes all its output. */
  public record Child(Process process, Path log) {
    public String output() {
      try {
        return Files.readString(log);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }

    public Child await(String text) {
      KafkaFixture.until(() -> output().contains(text) || !process.isAlive());
      if (!output().contains(text)) {
        throw new AssertionError("it ended without saying '" + text + "':\n" + output());
      }
      return this;
    }

    void assertAlive() {
      if (!process.isAlive()) {
        throw new AssertionError("it has ended:\n" + output());
      }
    }

    /** Sends a signal such as {@code STOP}. */
    public void signal(String name) throws IOException, InterruptedException {
      new ProcessBuilder("sh", "-c", "kill -" + name + " " + process.pid()).start().waitFor();
    }

    public void kill() {
      process.destroyForcibly().onExit().join();
    }
  }

  /** Starts sooner and computes less; not for timing. */
  static final List<String> LIGHT =
      List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-Xmx512m", "-XX:-UsePerfData");

  private static final int FIRST_PORT = 20_000;
  private static final int PORTS = 12_000;
  private static final AtomicInteger NEXT_PORT = new AtomicInteger(new Random().nextInt(PORTS));

  private final Path dir;
  private final List<String> flags;
  private final List<Child> children = new ArrayList<>();

  public Processes(Path dir, List<String> flags) {
    this.dir = dir;
    this.flags = flags;
  }

  /**
   * A different one at each call, and below those that the system gives to outgoing connections.
   */
  public static int freePort() throws IOException {
    for (int attempt = 0; ; attempt++) {
      int port = FIRST_PORT + NEXT_PORT.getAndIncrement() % PORTS;
      try (ServerSocket unused = new ServerSocket(port, 1, InetAddress.getLoopbackAddress())) {
        return port;
      } catch (BindException taken) {
        if (attempt == PORTS) {
          throw taken;
        }
      }
    }
  }

  /** A broker that serves. Started again on the same port, it finds its data. */
  public Child broker(int port, Map<String, String> settings) throws IOException {
    List<String> args =
        new ArrayList<>(List.of("" + port, dir.resolve("broker-" + port).toString()));
    settings.forEach((key, value) -> args.add(key + "=" + value));
    return java(Broker.class.getName(), args).await("ready");
  }

  /** {@code spoor run} with the settings of the fixture. */
  public Child tracker(KafkaFixture kafka, String... moreSettings) throws IOException {
    return java("io.spoor.cli.Main", runArguments(kafka, moreSettings));
  }

  private static List<String> runArguments(KafkaFixture kafka, String... moreSettings) {
    List<String> args = new ArrayList<>(List.of("run", "--set", "http.port=0"));
    Stream.concat(kafka.overrides().stream(), Stream.of(moreSettings))
        .forEach(setting -> args.addAll(List.of("--set", setting)));
    return args;
  }

  /** {@code spoor run} of another build, by its launcher. */
  public Child trackerOf(Path launcher, KafkaFixture kafka) throws IOException {
    List<String> command = new ArrayList<>(List.of(launcher.toString()));
    command.addAll(runArguments(kafka));
    return start(command);
  }

  /** A tracker that reads its checkpoints and ignores them. */
  Child trackerWithoutRestore(KafkaFixture kafka) throws IOException {
    return java(TrackerWithoutRestore.class.getName(), kafka.overrides());
  }

  /** What {@code spoor replay} makes of the file, by id. */
  Map<String, List<String>> replay(KafkaFixture kafka, Path file)
      throws IOException, InterruptedException {
    Path output = dir.resolve("replayed-" + children.size() + ".jsonl");
    Child replay = spoor(kafka, "replay", file.toString(), "-o", output.toString());
    if (replay.process().waitFor() != 0) {
      throw new AssertionError(replay.output());
    }
    return Files.readAllLines(output).stream()
        .collect(
            Collectors.groupingBy(line -> JsonMapper.shared().readTree(line).get("id").asString()));
  }

  /** Any command of {@code spoor}, with the fixture's settings. */
  Child spoor(KafkaFixture kafka, String... command) throws IOException {
    List<String> args = new ArrayList<>(List.of(command));
    kafka.overrides().forEach(setting -> args.addAll(List.of("--set", setting)));
    return java("io.spoor.cli.Main", args);
  }

  Child java(String main, List<String> args) throws IOException {
    return java(System.getProperty("java.class.path"), main, args);
  }

  Child java(String classPath, String main, List<String> args) throws IOException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(flags);
    command.add("-Dorg.slf4j.simpleLogger.log.io.spoor=info");
    command.addAll(List.of("-cp", classPath, main));
    command.addAll(args);
    return start(command);
  }

  Child start(List<String> command) throws IOException {
    Path log = dir.resolve("process-" + children.size() + ".log");
    Process process =
        new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile()).start();
    Child child = new Child(process, log);
    children.add(child);
    return child;
  }

  @Override
  public void close() {
    children.forEach(Child::kill);
  }

  /** The embedded broker with settings of a test's own. It ends when its parent does. */
  static final class Broker {
    private Broker() {}

    public static void main(String[] args) throws IOException {
      Map<String, String> settings = new HashMap<>();
      Stream.of(args)
          .skip(2)
          .map(arg -> arg.split("=", 2))
          .forEach(kv -> settings.put(kv[0], kv[1]));
      EmbeddedBroker.start(Integer.parseInt(args[0]), Path.of(args[1]), settings);
      System.out.println("ready");
      System.in.readAllBytes();
      Runtime.getRuntime().halt(0);
    }
  }

  static final class TrackerWithoutRestore {
    private TrackerWithoutRestore() {}

    public static void main(String[] args) throws InterruptedException {
      KafkaService service =
          new Instance(Settings.parse("", args), new SimpleMeterRegistry(), true, false).service;
      service.start();
      service.await();
    }
  }
}
