package io.spoor.cli;

import io.spoor.config.Settings;
import io.spoor.config.ZoneReader;
import io.spoor.filter.FilterSpec;
import io.spoor.format.Input;
import io.spoor.format.RejectedRecord;
import io.spoor.format.Text;
import io.spoor.format.file.ObservationFile;
import io.spoor.risk.RiskEstimator;
import io.spoor.risk.RiskForecast;
import io.spoor.track.Estimate;
import io.spoor.track.Outcome;
import io.spoor.track.RejectCause;
import io.spoor.track.Track;
import io.spoor.track.TrackFactory;
import io.spoor.zone.Zones;
import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code spoor risk}. */
@Command(
    name = "risk",
    description = "Gives the probability that an object is in a zone at a horizon, and within it.",
    footer = {"  spoor risk fixes.csv -c tracker.yaml --id ferry-7 --zone berth --horizon 2m"})
final class RiskCommand implements Callable<Integer> {
  private static final int IDS_SHOWN = 5;
  private static final double MAX_RELATIVE_ERROR = 0.3;

  @Mixin private InputOptions input = new InputOptions();
  @Mixin private ConfigOptions config = new ConfigOptions();

  @Option(names = "--id", required = true, paramLabel = "ID", description = "The object.")
  private String id = "";

  @Option(
      names = "--zone",
      required = true,
      paramLabel = "NAME",
      description = "One of the configuration's zones.")
  private String zone = "";

  @Option(
      names = "--horizon",
      paramLabel = "TIME",
      description = "How far to look ahead from the object's last record. Default: 60s.")
  private Duration horizon = Duration.ofSeconds(60);

  @Override
  public Integer call() {
    Settings settings = config.settings();
    if (settings.track().inScenes()) {
      throw CommandFailure.usage(
          "risk follows the observations of one id, and an anonymous sensor's have none. For a track in a scene, ask a running tracker at /api/tracks/ID/risk");
    }
    Zones zones = ZoneReader.read(settings);
    // A rare event lies in the tail, so the cloud keeps the largest count that it would adapt to.
    int largest = ConfigOptions.trackFactory(settings, zones).filter().particles();
    FilterSpec fixedCount = settings.track().filter().withParticles(largest);
    TrackFactory factory = new TrackFactory(settings.track().withFilter(fixedCount), zones);
    RiskEstimator risk = new RiskEstimator(factory, zones);
    try {
      risk.check(zone, horizon);
    } catch (IllegalArgumentException e) {
      throw CommandFailure.usage(String.valueOf(e.getMessage()));
    }
    Track track = factory.newTrack(id);
    try (ObservationFile file = input.open(settings.input())) {
      System.err.println(factory.describe());
      follow(file, track);
    }
    RiskForecast forecast;
    try {
      forecast = risk.assess(track, zone, horizon);
    } catch (IllegalArgumentException e) {
      throw CommandFailure.usage(String.valueOf(e.getMessage()));
    }
    System.out.println(forecast.toJson());
    if (isImprecise(forecast.at()) || isImprecise(forecast.within())) {
      System.err.println(
          "This is near the limit of what the particles can resolve, and may be too low;"
              + " more filter.particles would help.");
    }
    return 0;
  }

  private static boolean isImprecise(Estimate.Probability probability) {
    return probability.se() > MAX_RELATIVE_ERROR * probability.p();
  }

  /** Filters the chosen object's records, and skips all others. */
  private void follow(ObservationFile file, Track track) {
    RunSummary summary = new RunSummary();
    Set<String> others = new LinkedHashSet<>();
    while (file.hasNext()) {
      Input next = file.next();
      if (!(next instanceof Input.Parsed record)) {
        summary.add((RejectedRecord) next);
      } else if (record.observation().id().equals(id)) {
        Outcome outcome = track.accept(record.observation());
        if (outcome instanceof Estimate estimate) {
          summary.add(estimate.status());
        } else {
          summary.add(record.reject((RejectCause) outcome));
        }
      } else if (others.size() < IDS_SHOWN) {
        others.add(Text.quote(record.observation().id()));
      }
    }
    file.warnings().forEach(System.err::println);
    if (track.isEmpty() && !others.isEmpty()) {
      throw CommandFailure.failed(
          "no usable record has the id %s; the file's ids include %s"
              .formatted(Text.quote(id), String.join(", ", others)));
    }
    summary.finish("estimates");
  }
}
