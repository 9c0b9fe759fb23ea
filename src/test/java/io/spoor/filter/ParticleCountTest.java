package io.spoor.filter;

import static org.assertj.core.api.Assertions.assertThat;

import io.spoor.config.Settings;
import io.spoor.model.Observation;
import io.spoor.track.Estimate;
import io.spoor.track.Track;
import io.spoor.track.TrackFactory;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ParticleCountTest {
  private static final String RANGES =
      "{motion: {model: constant-velocity, q: 0.01, initial-speed: 0.5},"
          + " sensors: {uwb: {type: range, sigma: 0.2}}}";

  private static TrackFactory factory(String yaml, String... overrides) {
    return new TrackFactory(Settings.parse(yaml, overrides).track());
  }

  /** Ranges to an object at (10, 20), five a second, from so many corners of a 40 m square. */
  private static List<Estimate> range(Track track, int from, int to, int anchors) {
    Random random = new Random(from);
    return IntStream.range(from, to)
        .mapToObj(
            step -> {
              double x = step % anchors % 2 * 40;
              double y = step % anchors < 2 ? 0 : 40;
              return (Estimate)
                  track.accept(
                      Observation.builder("tag", step * 200_000L)
                          .set("range", Math.hypot(10 - x, 20 - y) + 0.2 * random.nextGaussian())
                          .set("sensor_x", x)
                          .set("sensor_y", y)
                          .build());
            })
        .toList();
  }

  private static Estimate last(List<Estimate> estimates) {
    return estimates.get(estimates.size() - 1);
  }

  @Test
  void aRingHasManyParticlesAndALocatedObjectFew() {
    Track track = factory(RANGES).newTrack("tag");
    assertThat(range(track, 0, 50, 1)).allMatch(estimate -> estimate.particles() == 256);
    assertThat(last(range(track, 50, 150, 4)).particles()).isLessThanOrEqualTo(64);
    assertThat(last(range(track, 150, 400, 1)).particles()).isGreaterThanOrEqualTo(128);
  }

  @Test
  void aManoeuvreHasMoreParticlesThanASteadyCourse() {
    Track track = factory("{}").newTrack("ship");
    Random random = new Random(1);
    List<Integer> counts =
        IntStream.range(0, 66)
            .mapToObj(
                step ->
                    Observation.builder("ship", step * 10_000_000L)
                        .set("x", 50 * step + 10 * random.nextGaussian())
                        .set("y", 100 * Math.max(0, step - 60) + 10 * random.nextGaussian())
                        .build())
            .map(fix -> ((Estimate) track.accept(fix)).particles())
            .toList();
    assertThat(counts.get(60)).isEqualTo(48);
    assertThat(counts.subList(61, 66)).contains(64);
  }

  @ParameterizedTest
  @ValueSource(strings = {"filter.particles=256", "filter.resample-below=0"})
  void aStatedCountStaysAndSoDoesOneThatIsNeverResampled(String setting) {
    Track track = factory(RANGES, setting).newTrack("tag");
    assertThat(range(track, 0, 100, 4)).allMatch(estimate -> estimate.particles() == 256);
  }

  @Test
  void resampledStillSaysWhetherTheEffectiveSampleSizeWasLow() {
    assertThat(range(factory(RANGES).newTrack("tag"), 0, 200, 4))
        .allMatch(estimate -> estimate.resampled() == estimate.ess() < estimate.particles() / 2.0);
  }

  @Test
  void aStoredTrackGoesOnWithTheSameBitsWhateverItsCountIs() {
    TrackFactory factory = factory(RANGES);
    Track track = factory.newTrack("tag");
    for (int step = 0; step < 60; step += 5) {
      Track restored = factory.restore("tag", track.save());
      assertThat(range(restored, step, step + 5, 4)).isEqualTo(range(track, step, step + 5, 4));
    }
    assertThat(last(range(track, 60, 61, 4)).particles()).isLessThan(256);
  }

  @Test
  void aTrackThatWasStoredWithMoreThanTheLargestCountGoesOnWithoutARestart() {
    Track stored = factory(RANGES, "filter.particles=1000").newTrack("tag");
    range(stored, 0, 20, 4);
    List<Estimate> next = range(factory(RANGES).restore("tag", stored.save()), 20, 22, 4);
    assertThat(next).allMatch(estimate -> estimate.status() == Estimate.Status.UPDATED);
    assertThat(next).extracting(Estimate::particles).containsExactly(1000, 256);
  }
}
