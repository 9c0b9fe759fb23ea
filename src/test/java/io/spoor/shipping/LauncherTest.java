package io.spoor.shipping;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The script's own logic, in a checkout whose Maven and Java only say what they were asked. */
@Tag("system")
class LauncherTest {
  private static final String TOOLS =
      "sh sed find head ln rm mv cp cat mkdir mktemp chmod readlink sleep cksum";

  @TempDir Path root;
  private Path checkout;
  private Path bin;

  @BeforeEach
  void layOut() throws IOException {
    checkout = root.toRealPath().resolve("a checkout");
    bin = Files.createDirectory(root.resolve("bin"));
    Files.createDirectories(checkout.resolve("src/main"));
    Files.writeString(checkout.resolve("pom.xml"), "");
    Files.writeString(checkout.resolve("src/main/code"), "first");
    Program.succeed(Path.of("."), "cp", "spoor", checkout.toString());
    Program.succeed(
        bin, "sh", "-c", "for t in " + TOOLS + "; do ln -s \"$(command -v $t)\" .; done");
    Files.createSymbolicLink(bin.resolve("link"), Path.of("../a checkout/spoor"));
    java("17.0.2");
    maven("3.9.9", "mkdir -p target/lib; : >target/lib/a.jar; cp src/main/code target/spoor-1.jar");
  }

  private void java(String version) throws IOException {
    script(
        "java",
        "[ \"$1\" != -version ] || { echo 'openjdk version \"%s\"' >&2; exit; }\n"
                .formatted(version)
            + "printf '%s\\n' $$ \"$@\"");
  }

  private void maven(String version, String build) throws IOException {
    script(
        "mvn",
        "[ \"$2\" != -v ] || { echo Apache Maven %s; exit; }\n".formatted(version)
            + "printf '\\033[0m'; echo build >>../builds; while [ -e ../hold ]; do sleep 0.1; done\n"
            + build);
  }

  private void script(String name, String body) throws IOException {
    Files.writeString(bin.resolve(name), "#!/bin/sh\n" + body + "\n");
    Files.setPosixFilePermissions(bin.resolve(name), PosixFilePermissions.fromString("rwxr-xr-x"));
  }

  private Program start() throws IOException {
    Map<String, String> environment =
        Map.of("PATH", bin.toString(), "JAVA_HOME", "", "SPOOR_JAVA_OPTS", "-Xmx1g -Dx=*");
    return new Program(root, environment, bin.resolve("link").toString(), "a b", "*");
  }

  /** Runs the launcher, and returns the jar that Java was given. */
  private Path jar() throws IOException {
    try (Program spoor = start()) {
      List<String> words = spoor.result().lines().toList();
      return Path.of(words.get(words.indexOf("-cp") + 1)).resolveSibling("spoor.jar");
    }
  }

  private String failure() throws IOException {
    try (Program spoor = start()) {
      assertThat(spoor.status()).isEqualTo(1);
      assertThat(spoor.out()).isEmpty();
      return spoor.err();
    }
  }

  @Test
  void itBuildsOnceAndBecomesJava() throws IOException {
    for (String said : List.of("Building Spoor...\n", "")) {
      try (Program spoor = start()) {
        assertThat(spoor.result().lines())
            .startsWith(Long.toString(spoor.pid()), "--add-modules=jdk.incubator.vector")
            .containsSequence("-Xmx1g", "-Dx=*", "-cp")
            .endsWith("io.spoor.cli.Main", "a b", "*");
        assertThat(spoor.err()).isEqualTo(said);
      }
    }
  }

  @Test
  void aRebuildLeavesTheJarsOfARunningSpoorAlone() throws IOException {
    Path running = jar();
    Files.writeString(checkout.resolve("src/main/code"), "second");
    Files.setLastModifiedTime(checkout.resolve("target/launcher/current"), FileTime.fromMillis(0));

    assertThat(jar()).hasContent("second");
    assertThat(running).hasContent("first");
  }

  @Test
  void twoThatStartAtOnceShareOneBuild() throws IOException {
    Path hold = Files.createFile(root.resolve("hold"));
    try (Program first = start()) {
      await().atMost(Program.TIMEOUT).until(() -> Files.exists(root.resolve("builds")));
      try (Program second = start()) {
        second.awaitOutput("(Waiting for another build)");
        Files.delete(hold);

        assertThat(List.of(first.result(), second.result())).allMatch(out -> out.contains("Main"));
        assertThat(root.resolve("builds")).hasContent("build");
      }
    }
  }

  @Test
  void theLockOfAKilledBuildIsBroken() throws IOException {
    Path builds = Files.createDirectories(checkout.resolve("target/launcher"));
    String dead = Program.succeed(root, "sh", "-c", "printf $$");
    Files.createSymbolicLink(builds.resolve("lock"), Path.of(dead));

    assertThat(jar()).hasContent("first");
  }

  @Test
  void aFailedBuildIsShownWithoutColourAndTriedAgain() throws IOException {
    maven("3.9.9", "echo cannot find symbol; exit 1");

    for (int i = 0; i < 2; i++) {
      assertThat(failure())
          .contains("cannot find symbol", "build failed")
          .doesNotContain("\033", "Waiting");
    }
  }

  @Test
  void whatIsMissingOrTooOldIsNamed() throws IOException {
    maven("3.5.4", "");
    assertThat(failure()).isEqualTo("spoor: Maven is 3.5.4; install 3.6.3 or newer\n");
    Files.delete(bin.resolve("mvn"));
    assertThat(failure()).startsWith("spoor: Maven was not found");
    java("1.8.0_402");
    assertThat(failure()).contains("is Java 8; install 17 or newer");
    Files.delete(bin.resolve("java"));
    assertThat(failure()).startsWith("spoor: Java was not found");
  }
}
