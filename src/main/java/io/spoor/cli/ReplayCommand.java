package io.spoor.cli;

import io.micrometer.core.instrument.composite.CompositeMeterRegistry;
import io.spoor.config.Settings;
import io.spoor.config.ZoneReader;
import io.spoor.format.file.ObservationFile;
import io.spoor.format.output.OutputFile;
import io.spoor.format.output.OutputFormat;
import io.spoor.format.output.ResultWriter;
import io.spoor.pipeline.engine.ExtraOutputs;
import io.spoor.pipeline.engine.Pipeline;
import io.spoor.track.TrackFactory;
import io.spoor.web.report.ReplayReport;
import io.spoor.zone.Zones;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code spoor replay}. */
@Command(
    name = "replay",
    description = "Tracks the observations of a file, with no broker.",
    footer = {
      "  spoor replay fixes.csv -o estimates.csv --report report.html",
      "  spoor replay ranges.csv -c tracker.yaml --smooth --events events.jsonl"
    })
final class ReplayCommand implements Callable<Integer> {
  private static final Path STANDARD_STREAM = Path.of("-");
  private static final int MAX_THREADS = 1024;

  @Mixin private InputOptions input = new InputOptions();
  @Mixin private ConfigOptions config = new ConfigOptions();

  @Option(
      names = {"-o", "--output"},
      paramLabel = "OUT",
      description =
          "Where the estimates go: CSV for .csv, GeoJSON for .geojson, else JSON Lines."
              + " Default: standard output.")
  private Path output = STANDARD_STREAM;

  @Option(names = "--rejects", paramLabel = "OUT", description = "Where the rejects go.")
  private @Nullable Path rejects;

  @Option(
      names = "--events",
      paramLabel = "OUT",
      description =
          "Also writes events, as JSON Lines: entered, left, started, restarted and ended.")
  private @Nullable Path events;

  @Option(
      names = "--smooth",
      description =
          "Writes smoothed estimates, which also use later observations: those of the whole track,"
              + " or those within smoothing.lag if that is set.")
  private boolean smooth;

  @Option(
      names = "--report",
      paramLabel = "OUT.html",
      description = "Also writes one page with a map of the observations and the tracks.")
  private @Nullable Path reportFile;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Threads for tracking. Default: one for each processor.")
  private @Nullable Integer threads;

  @Override
  public Integer call() throws IOException {
    if (threads != null && (threads < 1 || threads > MAX_THREADS)) {
      throw CommandFailure.usage("--threads must be from 1 to " + MAX_THREADS);
    }
    if (output.equals(rejects)) {
      throw CommandFailure.usage("estimates and rejects need a file each; see -o and --rejects");
    }
    if (reportFile != null && Arrays.asList(output, rejects).contains(reportFile)) {
      throw CommandFailure.usage("--report needs a file of its own");
    }
    if (events != null && Arrays.asList(output, rejects, reportFile).contains(events)) {
      throw CommandFailure.usage("--events needs a file of its own");
    }
    if (events != null && OutputFormat.of(events) != OutputFormat.JSON_LINES) {
      throw CommandFailure.usage(
          "--events writes JSON Lines; give its file another ending, such as .jsonl");
    }
    Settings settings = config.settings();
    Zones zones = ZoneReader.read(settings);
    TrackFactory factory = ConfigOptions.trackFactory(settings, zones);
    RunSummary summary = new RunSummary();
    ExtraOutputs extras =
        new ExtraOutputs(
            zones,
            events != null || reportFile != null ? settings.eventsOrDefault() : null,
            smooth,
            settings.smoothingLag());
    try (OutputFile estimates = OutputFile.create(output, input.file(), config.file());
        OutputFile rejected = create(rejects, output);
        OutputFile page = create(reportFile, output, rejects);
        OutputFile eventFile = create(events, output, rejects, reportFile);
        ObservationFile file = input.open(settings.input())) {
      System.err.println(factory.describe());
      Pipeline pipeline =
          new Pipeline(
              factory,
              extras.states(factory),
              settings.maxTracks(),
              Objects.requireNonNullElse(threads, 0),
              new CompositeMeterRegistry());
      ReplayReport report = page == null ? null : new ReplayReport(factory, zones);
      Replay replay =
          new Replay(
              file,
              writer(estimates, output, settings),
              writer(rejected, rejects, settings),
              eventFile == null ? null : eventFile.stream(),
              extras,
              factory.particleFilter().plan(),
              summary,
              report);
      boolean dataOnScreen = output.equals(STANDARD_STREAM) && ProgressLine.isTerminal(1);
      try (ProgressLine ignored =
          new ProgressLine(
              () -> ProgressLine.line(summary.records(), "records", file.progress()),
              !dataOnScreen)) {
        replay.run(pipeline, estimates);
      }
      file.warnings().forEach(System.err::println);
      if (page != null && report != null) {
        report.write(notes(file, summary), page.stream());
      }
      // The rejects and the report are kept even when there is nothing else: they say what went
      // wrong.
      for (OutputFile other : Arrays.asList(rejected, page)) {
        if (other != null && (summary.used() > 0 || !other.replacesFile())) {
          other.commit();
        }
      }
      if (summary.used() > 0) {
        estimates.commit();
        if (eventFile != null) {
          eventFile.commit();
        }
      }
      summary.finish("estimates");
    }
    return 0;
  }

  /**
   * Opens an optional output, which must not be the input, the configuration or an earlier output.
   */
  private @Nullable OutputFile create(@Nullable Path file, @Nullable Path... earlier)
      throws IOException {
    List<@Nullable Path> taken = new ArrayList<>(Arrays.asList(earlier));
    taken.removeIf(STANDARD_STREAM::equals);
    taken.add(input.file());
    taken.add(config.file());
    return file == null ? null : OutputFile.create(file, taken.toArray(new Path[0]));
  }

  private ReplayReport.Notes notes(ObservationFile file, RunSummary summary) {
    return new ReplayReport.Notes(
        OutputFile.isStandard(input.file())
            ? "standard input"
            : String.valueOf(input.file().getFileName()),
        file.describe(),
        Stream.concat(file.warnings().stream(), summary.details().stream()).toList());
  }

  private static ResultWriter writer(
      @Nullable OutputFile file, @Nullable Path name, Settings settings) {
    return new ResultWriter(
            file == null ? OutputStream.nullOutputStream() : file.stream(),
            name == null ? OutputFormat.JSON_LINES : OutputFormat.of(name),
            settings.track().motion().dimensions(),
            !settings.zones().isEmpty(),
            settings.track().inScenes())
        .withHeadingColumn(settings.track().hasOdometry())
        .withModesColumn(settings.track().map().area() != null || settings.track().mayHaveModes());
  }
}
