package io.spoor.association;

import static io.spoor.association.SceneRun.scan;
import static org.assertj.core.api.Assertions.assertThat;

import io.spoor.model.Detection;
import io.spoor.model.Scan;
import io.spoor.track.Estimate;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** False detections that are not spread evenly, in space or in time. */
class FalseTrackTest {
  private static final String LIDAR =
      "{motion: {q: 0.05, initial-speed: 3}, sensors: {lidar: {sigma: 1, anonymous: true, coverage: {box: [-999, -999, 999, 999]}}}}";

  private final Random random = new Random(1);

  private Detection near(double x, double y, double sigma) {
    return Detection.at(x + sigma * random.nextGaussian(), y + sigma * random.nextGaussian());
  }

  /** An object moves along y = 0, one stands at y = 100, and something shows at y = 200. */
  private List<Estimate> afterScan100(
      SceneRun run, IntPredicate objectShows, IntPredicate echoShows) {
    for (int t = 0; t < 300; t++) {
      Scan.Builder scan = scan(t);
      if (objectShows.test(t)) {
        scan.add(near(2 * t, 0, 1)).add(near(0, 100, 1));
      }
      run.send(echoShows.test(t) ? scan.add(near(0, 200, 1)) : scan);
      run.restore();
    }
    return run.estimates.stream().filter(e -> e.timeMicros() >= 100e6).toList();
  }

  /** In the last case each pause outlasts the echo's track. */
  @ParameterizedTest
  @CsvSource({"1, 3", "5, 12", "8, 70"})
  void anEchoThatComesAndGoesHasNoEstimatesButAnObjectThatStandsStillHas(int shows, int inEvery) {
    List<Estimate> estimates =
        afterScan100(new SceneRun(LIDAR), t -> t % 10 != 9, t -> t % inEvery < shows);

    assertThat(estimates).noneMatch(e -> e.y() > 150);
    assertThat(estimates).filteredOn(e -> e.y() > 50).hasSize(200);
  }

  @Test
  void aSensorThatOftenMissesEveryObjectKeepsThoseThatStandStill() {
    List<Estimate> estimates = afterScan100(new SceneRun(LIDAR), t -> t % 2 == 0, t -> false);

    assertThat(estimates).filteredOn(e -> e.y() > 50).hasSize(200);
  }

  @Test
  void clutterThatIsDenseInOnePlaceFromTheFirstScanLeavesNoLastingTracks() {
    SceneRun run = new SceneRun(LIDAR);
    for (int t = 0; t < 20; t++) {
      Scan.Builder scan = scan(t, near(2 * t, 0, 1));
      for (int i = 0; i < 25; i++) {
        scan.add(near(0, 500, 25));
      }
      run.send(scan);
    }
    // Fewer than two false tracks in the average scan, and none at the end.
    assertThat(run.estimates.stream().filter(e -> e.y() > 50).count()).isLessThan(40);
    assertThat(run.at(19)).singleElement().matches(e -> Math.abs(e.y()) < 5);
  }
}
