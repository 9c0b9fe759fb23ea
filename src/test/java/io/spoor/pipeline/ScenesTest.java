package io.spoor.pipeline;

import static io.spoor.event.TrackEvent.Type.ENDED;
import static io.spoor.event.TrackEvent.Type.ENTERED;
import static io.spoor.event.TrackEvent.Type.LEFT;
import static io.spoor.event.TrackEvent.Type.STARTED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.spoor.event.TrackEvent;
import io.spoor.model.Detection;
import io.spoor.model.Scan;
import io.spoor.track.Estimate;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import reactor.core.publisher.Flux;

class ScenesTest {
  private static final String YAML =
      """
      motion: {initial-speed: 5}
      sensors: {lidar: {sigma: 1, anonymous: true}}
      zones: {gate: {circle: {x: 30, y: 0, radius: 10}}}
      smoothing: {lag: 3s}
      tracks: {timeout: 100s}
      """;

  private static Scan scan(String scene, int second, boolean detected) {
    Scan.Builder scan = Scan.builder(scene, Instant.ofEpochSecond(second));
    return (detected ? scan.add(Detection.at(2 * second, 0)) : scan).build();
  }

  @Test
  void aTrackOfASceneHasZonesEventsAndSmoothedEstimates() {
    List<TrackEvent> events = new ArrayList<>();
    List<Estimate> smoothed = new ArrayList<>();
    List<Estimate> estimates =
        Spoor.fromYaml(YAML)
            .build()
            .trackScenes(
                Flux.range(0, 120).map(t -> scan("dock", t, t < 30)),
                Spoor.Callbacks.NONE.onEvent(events::add).onSmoothed(smoothed::add))
            .toStream()
            .toList();

    assertThat(events).extracting(TrackEvent::type).containsExactly(STARTED, ENTERED, LEFT, ENDED);
    assertThat(smoothed)
        .extracting(Estimate::timeMicros)
        .isEqualTo(estimates.stream().map(Estimate::timeMicros).toList());
    assertThat(smoothed.get(10).cov().xx()).isLessThan(estimates.get(10).cov().xx());
    assertThat(smoothed).allMatch(e -> Objects.requireNonNull(e.scene()).name().equals("dock"));
  }

  @Test
  void aSilentSceneIsEvictedAndItsIdsAreNotUsedAgain() {
    SimpleMeterRegistry registry = new SimpleMeterRegistry();
    List<TrackEvent> events = new ArrayList<>();
    Flux<Scan> scans =
        Flux.range(0, 500)
            .concatMap(
                t ->
                    Flux.just("busy", "quiet")
                        .filter(name -> !name.equals("quiet") || t < 10 || t >= 490)
                        .map(name -> scan(name, t, name.equals("quiet"))));
    List<String> ids =
        Spoor.fromYaml(YAML)
            .meters(registry)
            .build()
            .trackScenes(scans, Spoor.Callbacks.NONE.onEvent(events::add))
            .map(Estimate::id)
            .distinct()
            .toStream()
            .toList();

    assertThat(ids).containsExactly("quiet:0:1", "quiet:490000:1");
    assertThat(events).extracting(TrackEvent::type).containsExactly(STARTED, ENDED, STARTED);
    assertThat(registry.get("spoor.tracks.active").gauge().value()).isZero();
  }

  @Test
  void eachKindOfConfigurationRefusesTheOtherKindOfInput() {
    assertThatThrownBy(() -> Spoor.fromYaml(YAML).build().track(Flux.empty()))
        .hasMessageContaining("trackScenes");
    assertThatThrownBy(() -> Spoor.fromYaml("").build().trackScenes(Flux.empty()))
        .hasMessageContaining("anonymous");
  }
}
