package io.spoor.pipeline.engine;

import static org.assertj.core.api.Assertions.assertThat;

import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.spoor.association.SyntheticScene;
import io.spoor.config.Settings;
import io.spoor.event.EventSpec;
import io.spoor.event.TrackEvent;
import io.spoor.format.Input;
import io.spoor.format.RejectedRecord;
import io.spoor.track.Estimate;
import io.spoor.track.TrackFactory;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import reactor.core.publisher.Flux;

class TrackedSceneTest {
  @Test
  void aLargeSceneGivesTheSameOutputsInTheSameOrderOnSeveralThreads() {
    List<String> onOne = outputs(1);

    for (String kind : List.of("filtered", "event", "smoothed")) {
      assertThat(onOne).filteredOn(output -> output.startsWith(kind)).hasSizeGreaterThan(130);
    }
    assertThat(outputs(2)).isEqualTo(onOne);
  }

  private static List<String> outputs(int threads) {
    SyntheticScene world = new SyntheticScene(170, 20, 1);
    TrackFactory tracks = new TrackFactory(Settings.parse(world.yaml()).track());
    ExtraOutputs extras =
        new ExtraOutputs(ExtraOutputs.NONE.zones(), EventSpec.DEFAULT, true, Duration.ofSeconds(2));
    return new Pipeline(tracks, extras.states(tracks), 1000, threads, new SimpleMeterRegistry())
        .run(Flux.range(0, 7).map(t -> Input.of(world.scan("s", t).toObservation())), new AsText())
        .collectList()
        .block();
  }

  private static final class AsText implements Codec<Input, String> {
    @Override
    public List<Input> decode(Input record) {
      return List.of(record);
    }

    @Override
    public String estimate(Estimate estimate) {
      return "filtered " + estimate.id() + " " + estimate.x();
    }

    @Override
    public String smoothed(Estimate estimate) {
      return "smoothed " + estimate.id() + " " + estimate.x();
    }

    @Override
    public String event(TrackEvent event) {
      return "event " + event;
    }

    @Override
    public String reject(Input record, RejectedRecord rejection) {
      throw new AssertionError(rejection);
    }
  }
}
