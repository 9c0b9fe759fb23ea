package io.spoor.shipping;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;

/** The checkout that the tests run in, and what {@code mvn package} made in it. */
final class Project {
  private Project() {}

  static String version() throws IOException {
    return Pattern.compile("<version>(.*?)</version>")
        .matcher(Files.readString(Path.of("pom.xml")))
        .results()
        .findFirst()
        .orElseThrow()
        .group(1);
  }

  static Path packaged(String ending) throws IOException {
    Path file = Path.of("target", "spoor-" + version() + ending).toAbsolutePath();
    assertThat(file).as("run mvn package first").exists();
    return file;
  }

  /** Unpacks the archive there, and returns its launcher. */
  static Path unpack(Path directory) throws IOException {
    Program.succeed(directory, "tar", "-xzf", packaged(".tar.gz").toString());
    return directory.resolve("spoor-" + version()).resolve("bin/spoor");
  }
}
