package io.spoor.shipping;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.UUID;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("system")
class LibraryTest {
  private static final String POM =
      """
      <project>
        <modelVersion>4.0.0</modelVersion>
        <groupId>example</groupId>
        <artifactId>user</artifactId>
        <version>1</version>
        <properties>
          <maven.compiler.source>17</maven.compiler.source>
          <maven.compiler.target>17</maven.compiler.target>
        </properties>
        <dependencies>
          <dependency>
            <groupId>io.spoor</groupId>
            <artifactId>spoor</artifactId>
            <version>%s</version>
          </dependency>
        </dependencies>
      </project>
      """;

  @Test
  void anotherProjectGetsAWorkingLibraryAndNoneOfTheApplication(@TempDir Path project)
      throws IOException {
    // A version of its own, so that no Spoor that is really installed is used or replaced.
    String version = "0-" + UUID.randomUUID();
    Path repository = Path.of(System.getProperty("localRepository"));
    Path installed = Files.createDirectories(repository.resolve("io/spoor/spoor/" + version));
    try {
      Files.copy(Project.packaged(".jar"), installed.resolve("spoor-" + version + ".jar"));
      Files.writeString(
          installed.resolve("spoor-" + version + ".pom"),
          Files.readString(Path.of("pom.xml"))
              .replaceFirst("<version>.*?<", "<version>" + version + "<"));
      Files.writeString(project.resolve("pom.xml"), POM.formatted(version));
      Examples.of(Path.of("docs/library.md")).writeTo(project.resolve("src/main/java"));

      Program.succeed(
          project,
          "mvn",
          "-B",
          "-q",
          "-Dmaven.repo.local=" + repository,
          "-Dmdep.outputFile=classpath",
          "org.apache.maven.plugins:maven-compiler-plugin:3.14.1:compile",
          "org.apache.maven.plugins:maven-dependency-plugin:3.8.1:build-classpath");

      String jars = Files.readString(project.resolve("classpath"));
      assertThat(jars.replace(repository.toString(), ""))
          .contains("reactor-core")
          .doesNotContain(
              "kafka", "scala", "netty", "picocli", "prometheus", "webjars", "slf4j-simple");
      String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
      String path = "target/classes" + File.pathSeparator + jars;
      assertThat(Program.succeed(project, java, "-Duser.language=en", "-cp", path, "Walk"))
          .isEqualTo("1.5 m/s east\n");
      assertThat(
              Program.succeed(
                  project, java, "--add-modules=jdk.incubator.vector", "-cp", path, "Buoy"))
          .isEqualTo("140, -10\n");
    } finally {
      Program.succeed(project, "rm", "-r", installed.toString());
    }
  }
}
