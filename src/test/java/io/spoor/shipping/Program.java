package io.spoor.shipping;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Another process, with its output kept. Closing it ends it and its children. */
public final class Program implements AutoCloseable {
  public static final Duration TIMEOUT = Duration.ofMinutes(4);
  private static final HttpClient HTTP =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  private final Path out = Files.createTempFile("program", ".out");
  private final Path err = Files.createTempFile("program", ".err");
  private final Process process;

  public Program(Path directory, Map<String, String> environment, String... command)
      throws IOException {
    ProcessBuilder builder = new ProcessBuilder(command).directory(directory.toFile());
    builder.environment().putAll(environment);
    process = builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
  }

  /** Runs a command that must succeed, and returns its standard output. */
  public static String succeed(Path directory, String... command) throws IOException {
    try (Program program = new Program(directory, Map.of(), command)) {
      return program.result();
    }
  }

  /** One request to a server that a test has started. */
  public static HttpResponse<String> call(HttpRequest.Builder request, String url)
      throws IOException {
    try {
      return HTTP.send(
          request.uri(URI.create(url)).timeout(TIMEOUT).build(),
          HttpResponse.BodyHandlers.ofString());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IOException(e);
    }
  }

  /** Waits for success, and returns the standard output. */
  String result() throws IOException {
    assertThat(status()).as("%s%s", out(), err()).isZero();
    return out();
  }

  int status() {
    await().atMost(TIMEOUT).pollInterval(Duration.ofMillis(10)).until(() -> !process.isAlive());
    return process.exitValue();
  }

  /** Waits until either stream matches, and returns the pattern's first group. */
  public String awaitOutput(String regex) throws IOException {
    Pattern pattern = Pattern.compile(regex);
    await()
        .atMost(TIMEOUT)
        .until(() -> !process.isAlive() || pattern.matcher(out() + err()).find());
    Matcher found = pattern.matcher(out() + err());
    assertThat(found.find()).as("%s in%n%s%s", regex, out(), err()).isTrue();
    return found.group(1);
  }

  String out() throws IOException {
    return Files.readString(out);
  }

  String err() throws IOException {
    return Files.readString(err);
  }

  long pid() {
    return process.pid();
  }

  void terminate() {
    process.destroy();
  }

  @Override
  public void close() throws IOException {
    List<ProcessHandle> children = process.descendants().toList();
    terminate();
    try {
      status();
    } finally {
      process.destroyForcibly();
      children.forEach(ProcessHandle::destroyForcibly);
      Files.delete(out);
      Files.delete(err);
    }
  }
}
