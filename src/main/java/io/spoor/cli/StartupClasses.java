package io.spoor.cli;

import io.spoor.config.Settings;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.regex.Pattern;
import org.apache.kafka.clients.KafkaClient;

/**
 * Loads the classes that {@code replay} and {@code run} start with, so that the launcher can put
 * them in a class-data archive. It connects to nothing. The argument is a directory for its files.
 */
public final class StartupClasses {
  /** Without a broker these cannot be reached by running them, so they are loaded by name. */
  private static final Pattern LOADED_BY_NAME =
      Pattern.compile(
          "(io/spoor/(kafka|web|format/message)"
              + "|org/apache/kafka/clients(/(consumer|producer)(/internals)?|/admin)?"
              + "|org/apache/kafka/common(/(message|requests|record|protocol|network|metrics|utils)"
              + "(/\\w+)?)?)/(?!\\w*(Share|Streams|JsonConverter))[\\w$]+\\.class");

  private StartupClasses() {}

  public static void main(String[] args) throws IOException, URISyntaxException {
    Main.setUp();
    Path directory = Path.of(args[0]);
    StringBuilder csv = new StringBuilder("id,time,lat,lon\n");
    StringBuilder json = new StringBuilder();
    for (int second = 10; second < 30; second++) {
      csv.append("a,2024-01-01T00:00:%s,50.000%s,1.0\n".formatted(second, second));
      json.append("{\"id\":\"a\",\"time\":%s,\"x\":%s,\"y\":0}\n".formatted(second, second));
    }
    Path config = Files.writeString(directory.resolve("tracker.yaml"), "motion: {q: 1}\n");
    Main.run("replay", Files.writeString(directory.resolve("in.csv"), csv).toString());
    Main.run(
        "replay",
        Files.writeString(directory.resolve("in.jsonl"), json).toString(),
        "--config=" + config);
    new TrackerInstance(Settings.DEFAULT).close();
    loadFromJarOf(Main.class);
    loadFromJarOf(KafkaClient.class);
    System.exit(0);
  }

  private static void loadFromJarOf(Class<?> member) throws IOException, URISyntaxException {
    Path path = Path.of(member.getProtectionDomain().getCodeSource().getLocation().toURI());
    try (JarFile jar = new JarFile(path.toFile())) {
      jar.stream()
          .map(JarEntry::getName)
          .filter(LOADED_BY_NAME.asMatchPredicate())
          .forEach(file -> load(file.replace(".class", "").replace('/', '.')));
    }
  }

  private static void load(String name) {
    try {
      Class.forName(name, false, StartupClasses.class.getClassLoader());
    } catch (ClassNotFoundException | LinkageError e) {
      // It needs an optional library, so no start loads it either.
    }
  }
}
