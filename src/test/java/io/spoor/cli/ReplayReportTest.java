package io.spoor.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.spoor.web.Browser;
import io.spoor.web.Browser.Pixels;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

class ReplayReportTest {
  private static final String MAP = "#map > canvas";
  private static final String[] ZONE = {
    "--set", "zones={'<img src=y>': {circle: {x: 300, y: 0, radius: 80}}}"
  };

  @TempDir Path directory;

  /** Two objects go east for a minute. One has an outlier and a duplicate, and the other jumps. */
  private static String twoObjects() {
    Random random = new Random(1);
    StringBuilder csv = new StringBuilder("id,time,x,y\n");
    for (int second = 0; second < 60; second++) {
      String row = "%s," + (1_700_000_000 + second) + ",%s,%s\n";
      String first =
          row.formatted(
              Browser.MARKUP,
              10 * second + random.nextInt(9),
              second == 20 ? -300 : random.nextInt(9));
      csv.append(first.repeat(second == 40 ? 2 : 1));
      csv.append(row.formatted("boat", 10 * second, second < 30 ? 150 : 650));
    }
    return csv + "boat,noon,0,0\n";
  }

  private Path report(int status, String csv, String... more) throws IOException {
    Path input = Files.writeString(directory.resolve("in.csv"), csv);
    Path report = directory.resolve("report.html");
    List<String> args =
        new ArrayList<>(List.of("replay", input.toString(), "--report", report.toString()));
    args.addAll(List.of("-o", directory.resolve("out.jsonl").toString()));
    args.addAll(List.of(more));
    assertThat(Main.run(args.toArray(String[]::new))).isEqualTo(status);
    return report;
  }

  private static JsonNode data(Path report) throws IOException {
    String html = Files.readString(report);
    int start = html.indexOf("id=\"data\">") + "id=\"data\">".length();
    return JsonMapper.shared().readTree(html.substring(start, html.indexOf("</script>", start)));
  }

  private static List<String> events(JsonNode data, String kind) {
    return data.path("events")
        .valueStream()
        .filter(event -> event.path("kind").asString().equals(kind))
        .map(event -> event.path("time").asLong() / 1000 % 100 + " s at " + event.path("at"))
        .toList();
  }

  @Test
  void itMarksWhatHappenedWhereItHappenedAndSaysWhatWasRead() throws IOException {
    JsonNode data = data(report(0, twoObjects(), ZONE));

    assertThat(data.at("/totals/estimates").asInt()).isEqualTo(120);
    assertThat(data.at("/tracks/0/0").asString()).isEqualTo(Browser.MARKUP);
    assertThat(data.at("/tracks/0/1")).hasSize(60);
    assertThat(events(data, "outlier").get(0)).matches("20 s at \\[20\\d.0,-300.0]");
    assertThat(events(data, "restarted"))
        .singleElement()
        .asString()
        .matches("3\\d s at \\[3.*,6[45].*");
    assertThat(events(data, "rejected"))
        .hasSize(2)
        .endsWith("59 s at null")
        .first()
        .asString()
        .startsWith("40 s at [40");
    assertThat(events(data, "entered")).singleElement().asString().matches("2[23] s at .*");
    assertThat(events(data, "left")).hasSize(1);
    assertThat(data.path("input").toString()).contains("as CSV");
    assertThat(data.path("warnings").toString()).contains("1 duplicate, first at line 83");
    assertThat(data.path("thinning")).isEmpty();
  }

  @Test
  void itIsOneFileWithTheSameBytesOnAnyNumberOfThreadsAndChangesNoEstimate() throws IOException {
    String html = Files.readString(report(0, twoObjects(), "--threads", "1"));
    Path plain = directory.resolve("plain.jsonl");
    Main.run("replay", directory.resolve("in.csv").toString(), "-o", plain.toString());

    assertThat(report(0, twoObjects(), "--threads", "3")).hasContent(html);
    assertThat(plain).hasSameBinaryContentAs(directory.resolve("out.jsonl"));
    assertThat(html).doesNotContainPattern("(src|href)=\"(?!data:)").doesNotContain("<img src=x");
  }

  @Test
  void withSmoothingItShowsTheSmoothedEstimates() throws IOException {
    JsonNode data = data(report(0, twoObjects(), "--smooth"));
    JsonNode written =
        JsonMapper.shared().readTree(Files.readAllLines(directory.resolve("out.jsonl")).get(0));

    assertThat(data.at("/tracks/0/1/0/0/6").asDouble())
        .as("vx at the start")
        .isCloseTo(written.path("vx").asDouble(), within(1e-4))
        .isGreaterThan(5);
  }

  @Test
  void itSaysWhenItIsThinned() throws IOException {
    StringBuilder csv = new StringBuilder("id,time,x,y\n");
    for (int i = 0; i < 3000; i++) {
      csv.append("t" + i + ",0,0,0\n");
    }

    assertThat(data(report(0, csv.toString())).path("thinning").toString())
        .contains("of 3,000 estimates", "about one in 4");
  }

  @Test
  void itOverwritesNoOtherFileOfTheCommand() throws IOException {
    report(2, twoObjects(), "--rejects", directory.resolve("./report.html").toString());
    String input = directory.resolve("in.csv").toString();

    assertThat(Main.run("replay", input, "--report", input)).isEqualTo(2);
    assertThat(Main.run("replay", input, "--report", "-")).isEqualTo(2);
    assertThat(Path.of(input)).hasContent(twoObjects());
  }

  @Test
  @Tag("system")
  void itWorksInABrowserOnADesktopAndOnAPhone() throws IOException {
    String url = report(0, twoObjects(), ZONE).toUri().toString();
    try (Browser browser = new Browser()) {
      for (int width : new int[] {1280, 360}) {
        browser.open(url, width, 800);
        browser.awaitText("time", "2023-11-14 22:14:19");
        for (String colour : List.of("observation", "outlier", "warning", "zone")) {
          browser.awaitPixels(MAP, colour, 100, pixels -> pixels.count() > 0);
        }
        browser.awaitPixels("#ess canvas", "estimate", 100, pixels -> pixels.count() > 100);
        assertThat(browser.text("warning-list")).contains("duplicate");
        assertThat(browser.text("event-list")).contains(Browser.MARKUP + "outlier");

        Pixels atEnd = browser.awaitPixels(MAP, "estimate", 250, pixels -> pixels.count() > 20);
        browser.run("slider.value = 100; slider.dispatchEvent(new Event('input'))");
        browser.awaitText("time", "22:13:25");
        browser.awaitPixels(MAP, "estimate", 250, pixels -> pixels.x() < atEnd.x() - 50);

        browser.run("document.querySelector('#event-list .restarted').click()");
        assertThat(browser.text("name") + " " + browser.text("status")).isEqualTo("boat restarted");
        browser.enter("find", Browser.MARKUP);
        browser.awaitText("name", Browser.MARKUP);
        browser.assertFitsAndHasNoInjectedMarkup();
        browser.screenshot("report-" + width);
        assertThat(browser.leave()).isEmpty();
      }

      // A steady track has fewer than the largest count of 64.
      Files.delete(directory.resolve("report.html"));
      StringBuilder steady = new StringBuilder("id,time,x,y\n");
      for (int second = 0; second < 200; second += 5) {
        steady.append("a,%d,%d,0\n".formatted(second, 3 * second));
      }
      browser.open(report(0, steady.toString()).toUri().toString(), 1280, 800);
      browser.enter("find", "a");
      browser.awaitText("ess-now", " of 48");
      assertThat(browser.leave()).isEmpty();

      Files.delete(directory.resolve("report.html"));
      browser.open(report(1, "id,time,lat,lon\na,0,95,0\n").toUri().toString(), 1280, 800);
      browser.awaitText("warning-list", "out-of-range");
      assertThat(browser.leave()).isEmpty();
    }
  }
}
