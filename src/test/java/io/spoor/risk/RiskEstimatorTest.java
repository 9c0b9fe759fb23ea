package io.spoor.risk;

import static io.spoor.risk.RiskCase.CONSTANT_VELOCITY;
import static io.spoor.risk.RiskCase.FIVE_SIGMA;
import static io.spoor.risk.RiskCase.SIGMA;
import static io.spoor.risk.RiskCase.eastOf;
import static io.spoor.zone.Tracked.box;
import static io.spoor.zone.Tracked.tail;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.spoor.filter.Posterior;
import io.spoor.geo.shape.LocalProjection;
import io.spoor.geo.shape.Shape;
import io.spoor.model.MotionModel;
import io.spoor.model.Observation;
import io.spoor.model.Particles;
import io.spoor.model.motion.LinearMotion;
import io.spoor.model.motion.ModeMarkovChain;
import io.spoor.track.Estimate.Probability;
import io.spoor.zone.Tracked;
import java.time.Duration;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Objects;
import net.sf.geographiclib.Geodesic;
import net.sf.geographiclib.GeodesicData;
import org.apache.commons.rng.simple.RandomSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

public class RiskEstimatorTest {
  /** Within 4.5 standard errors, a false alarm once in 100,000 times; and those under 10%. */
  private static void assertNear(Probability found, double exact) {
    assertThat(found.p()).isCloseTo(exact, within(4.5 * found.se()));
    assertThat(found.se()).isLessThan(0.1 * exact);
  }

  @ParameterizedTest
  @ValueSource(strings = {"bootstrap", "guided", "rao-blackwell"})
  void aFiveSigmaEventHasTheGaussianTail(String method) {
    RiskForecast forecast = RiskCase.TAIL.forecast("filter.method=" + method);
    assertNear(forecast.at(), FIVE_SIGMA);
    // A path that gets so far has almost never turned back.
    assertNear(forecast.within(), FIVE_SIGMA);
    assertThat(forecast.within().p()).isGreaterThanOrEqualTo(forecast.at().p());
  }

  @Test
  void aTailOfThePosteriorItselfIsFoundWithNoHorizon() {
    RiskCase riskCase = new RiskCase("switching", eastOf(50), 0);
    RiskForecast forecast = RiskCase.forecast(riskCase.follow(riskCase.configured()), 0);
    assertNear(forecast.at(), FIVE_SIGMA);
    assertThat(forecast.within()).isEqualTo(forecast.at());
  }

  @Test
  void accelerationAndHeightAreAllowedFor() {
    double sigma = Math.sqrt(100 + 3600 + Math.pow(0.1 * 1800, 2) + 1e-3 * Math.pow(60, 5) / 20);
    RiskCase riskCase =
        new RiskCase("constant-acceleration, q: 0.001, initial-speed: 1", eastOf(5 * sigma), 0);
    Tracked tracked = riskCase.configured("motion.dimensions=3");
    tracked.track().accept(Observation.builder("a", 0).set("x", 0).set("y", 0).set("z", 9).build());
    RiskForecast forecast = RiskCase.forecast(tracked, 60);
    assertNear(forecast.at(), FIVE_SIGMA);
    assertNear(forecast.within(), FIVE_SIGMA);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 5})
  void aRandomWalkObeysTheReflectionPrinciple(double sigmas) {
    RiskForecast forecast =
        new RiskCase("random-walk, q: 1000", eastOf(sigmas * Math.sqrt(60_100)), 0).forecast();
    assertNear(forecast.at(), tail(sigmas));
    assertNear(forecast.within(), 2 * tail(sigmas));
  }

  @Test
  void bothBanksOfAChannelCount() {
    String banks =
        "{polygon: [[A, -1e5], [1e5, -1e5], [1e5, 2e5], [-1e5, 2e5], [-1e5, -1e5], [B, -1e5], [B, 1e5], [A, 1e5]]}"
            .replace("A", Double.toString(5 * SIGMA))
            .replace("B", Double.toString(-5.1 * SIGMA));
    RiskForecast forecast = new RiskCase(CONSTANT_VELOCITY, banks, 0).forecast();
    assertNear(forecast.at(), tail(5) + tail(5.1));
    assertNear(forecast.within(), tail(5) + tail(5.1));
  }

  @Test
  void aSmallFarZoneHasTheDensityTimesItsArea() {
    double density = Math.exp(-1e6 / (2 * SIGMA * SIGMA)) / (2 * Math.PI * SIGMA * SIGMA);
    assertNear(RiskCase.BUOY.forecast().at(), density * Math.PI * 25);
  }

  @Test
  void narrowComponentsChangeTheErrorAndNotTheExpectation() {
    RiskCase riskCase = new RiskCase(CONSTANT_VELOCITY, "{circle: {x: 1000, y: 0, radius: 30}}", 0);
    Tracked tracked = riskCase.follow(riskCase.configured());
    RiskQuery narrow = RiskCase.query(tracked, EnumSet.allOf(VarianceReduction.class), 1);
    RiskQuery wide =
        RiskCase.query(
            tracked, EnumSet.complementOf(EnumSet.of(VarianceReduction.NARROW_COMPONENTS)), 2);
    BatchEstimate with = narrow.run(narrow.importanceSampler(ZoneEvent.WITHIN_HORIZON), 16_000);
    BatchEstimate without = wide.run(wide.importanceSampler(ZoneEvent.WITHIN_HORIZON), 16_000);
    assertThat(with.samplingError()).isLessThan(without.samplingError());
    double error = Math.hypot(with.samplingError(), without.samplingError());
    assertThat(with.probability().p()).isCloseTo(without.probability().p(), within(4.5 * error));
  }

  @Test
  void aThinWallIsNotSteppedOver() {
    RiskForecast forecast =
        new RiskCase(
                "constant-velocity, q: 0.01, initial-speed: 300", box(5000, -1e4, 5001, 1e4), 250)
            .forecast();
    assertThat(forecast.at()).isEqualTo(new Probability(0, 0));
    assertThat(forecast.within().p()).isEqualTo(1);
  }

  @Test
  void aFastObjectsRareGrazeOfASmallZoneIsFound() {
    String motion = "constant-velocity, q: 0.01, initial-speed: 300";
    RiskCase probe = new RiskCase(motion, eastOf(0), 250);
    Posterior now = probe.follow(probe.configured()).track().posterior();
    double t = 40;
    double sigma =
        Math.sqrt(
            now.covariance(0, 1, 1)
                + 2 * t * now.covariance(0, 1, 3)
                + t * t * now.covariance(0, 3, 3)
                + 0.01 * t * t * t / 3);
    String buoy = "{circle: {x: %s, y: %s, radius: 10}}".formatted(250 * t, 5 * sigma + 10);
    assertNear(new RiskCase(motion, buoy, 250).forecast().within(), tail(5) - tail(5 + 20 / sigma));
  }

  @ParameterizedTest
  @CsvSource({"50, -1", "-20, 179.995", "89.995, 10"})
  void theGeodeticFrameGivesTheSameTail(double lat, double lon) {
    GeodesicData centre = Geodesic.WGS84.Direct(lat, lon, 80, 5 * SIGMA + 5e5);
    String circle = "{circle: {lat: %s, lon: %s, radius: 5e5}}".formatted(centre.lat2, centre.lon2);
    Tracked tracked = new RiskCase(CONSTANT_VELOCITY, circle, 0).configured();
    tracked.fixOnGlobe(0, lat, lon);
    assertNear(RiskCase.forecast(tracked, 60).at(), FIVE_SIGMA);
  }

  @Test
  void aLongEdgeFollowsItsParallelAcrossTheDateLine() {
    double south = Geodesic.WGS84.Direct(60, 180, 0, 5 * SIGMA).lat2;
    Tracked tracked = new RiskCase(CONSTANT_VELOCITY, box(150, south, -160, 70), 0).configured();
    tracked.fixOnGlobe(0, 60, 180);
    RiskForecast forecast = RiskCase.forecast(tracked, 60);
    assertNear(forecast.at(), FIVE_SIGMA);
    assertNear(forecast.within(), FIVE_SIGMA);
  }

  /**
   * The filter's own prediction, by crude Monte Carlo, shares no code with the importance sampler.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          switching, q: 1, initial-speed: 5                 | 150
          turn, q: 0.1, initial-speed: 5, turn-rate: 3      | 270
          constant-acceleration, q: 0.001, initial-speed: 5 | 650
          """)
  void agreesWithTheFiltersOwnMotion(String motion, double north) {
    RiskCase riskCase = new RiskCase(motion, box(-1e5, north, 1e5, north + 200), 5);
    Tracked tracked = riskCase.follow(riskCase.configured("filter.method=bootstrap"));
    Posterior posterior = tracked.track().posterior();
    Shape shape = Objects.requireNonNull(tracked.zones().shapes(false).get("z"));
    LocalProjection all = new LocalProjection(posterior.frame(), 1e6);
    ParticleSampler particles =
        new ParticleSampler(posterior, RandomSource.SPLIT_MIX_64.create(1L));
    RiskQuery query = RiskCase.query(tracked, EnumSet.allOf(VarianceReduction.class), 1);
    for (ZoneEvent event : ZoneEvent.values()) {
      EventSampler own =
          new SimulatedPathSampler(
              tracked.tracker().motion(),
              posterior,
              particles,
              RiskCase.HORIZON,
              shape.interior(all),
              event == ZoneEvent.WITHIN_HORIZON ? shape.boundary(all) : null,
              1);
      BatchEstimate plain = BatchEstimate.of(own, particles.batches(), 60_000, false);
      BatchEstimate weighted = query.run(query.importanceSampler(event), 24_000);
      double error = Math.hypot(plain.samplingError(), weighted.samplingError());
      assertThat(weighted.probability().p())
          .isCloseTo(plain.probability().p(), within(4.5 * error));
      assertThat(error).isLessThan(0.1 * plain.probability().p());
    }
  }

  /**
   * Given the variance that its modes add, a trajectory has a Gaussian tail. The cloud keeps its
   * largest count, as it does in the risk command.
   */
  @Test
  void aRareSwitchToAModeWithHighProcessNoiseIsFound() {
    Tracked tracked = RiskCase.SWITCH.follow(RiskCase.SWITCH.configured("filter.particles=64"));
    ModeMarkovChain modes =
        Objects.requireNonNull(((LinearMotion) tracked.tracker().motion()).modes());
    double binWidth = modes.intensity(modes.count() - 1) * 72_000 / 1000;
    double[][] added = new double[modes.count()][];
    Arrays.setAll(added, mode -> addedVariance(modes, mode, binWidth));
    Posterior now = tracked.track().posterior();
    double sum = 0;
    for (int i = 0; i < now.count(); i++) {
      double[] probabilities = added[(int) now.mean(i, now.size())];
      double gap = 7000 - now.frame().origin(0) - now.mean(i, 0) - 60 * now.mean(i, 2);
      double variance =
          now.covariance(i, 0, 0) + 120 * now.covariance(i, 0, 2) + 3600 * now.covariance(i, 2, 2);
      for (int bin = 0; bin < probabilities.length; bin++) {
        sum +=
            now.weight(i) * probabilities[bin] * tail(gap / Math.sqrt(variance + bin * binWidth));
      }
    }
    RiskQuery query = RiskCase.query(tracked, EnumSet.allOf(VarianceReduction.class), 1);
    BatchEstimate found = query.run(query.importanceSampler(ZoneEvent.AT_HORIZON), 32_000);
    assertNear(new Probability(found.probability().p(), found.samplingError()), sum);
  }

  /** The distribution of the variance that a minute adds, by recursion over half seconds. */
  private static double[] addedVariance(ModeMarkovChain modes, int start, double binWidth) {
    int bins = 1200;
    double[][] probabilities = new double[modes.count()][bins];
    probabilities[start][0] = 1;
    for (int step = 0; step < 120; step++) {
      float[][] switches = modes.probabilities(step == 0 ? 0.25 : 0.5);
      double lever = (Math.pow(60 - step / 2.0, 3) - Math.pow(59.5 - step / 2.0, 3)) / 3;
      double[][] next = new double[modes.count()][bins];
      for (int to = 0; to < modes.count(); to++) {
        double shift = modes.intensity(to) * lever / binWidth;
        int whole = (int) shift;
        for (int from = 0; from < modes.count(); from++) {
          for (int bin = 0; bin + whole + 1 < bins; bin++) {
            double probability = probabilities[from][bin] * switches[to][from];
            next[to][bin + whole] += probability * (1 - shift + whole);
            next[to][bin + whole + 1] += probability * (shift - whole);
          }
        }
      }
      probabilities = next;
    }
    double[] total = new double[bins];
    for (double[] ofMode : probabilities) {
      Arrays.setAll(total, bin -> total[bin] + ofMode[bin]);
    }
    return total;
  }

  /** A random walk that drifts east at 10 m/s. */
  public static final class Drift implements MotionModel {
    @Override
    public void initialize(Particles particles) {}

    @Override
    public void predict(Particles particles, double time, double seconds) {
      float[] noise = particles.normals();
      for (int i = 0; i < particles.count(); i++) {
        particles.position(0)[i] += (float) (10 * seconds + 5 * Math.sqrt(seconds) * noise[i]);
      }
    }
  }

  @Test
  void aUsersMotionIsSampled() {
    RiskForecast far = new RiskCase(Drift.class.getName(), eastOf(640), 0).forecast();
    assertNear(far.at(), tail(1));
    RiskForecast wall = new RiskCase(Drift.class.getName(), box(300, -1e4, 301, 1e4), 0).forecast();
    assertThat(wall.within().p()).isEqualTo(1);
    assertThat(wall.at().p()).isZero();
    assertThat(wall.at().se()).isPositive();
  }

  @ParameterizedTest
  @ValueSource(strings = {"bootstrap", "rao-blackwell"})
  void aForecastIsRepeatableAndLeavesTheTrackUnchanged(String method) {
    RiskCase riskCase = new RiskCase("switching, initial-speed: 5", eastOf(250), 5);
    Tracked asked = riskCase.follow(riskCase.configured("filter.method=" + method));
    Tracked left = riskCase.follow(riskCase.configured("filter.method=" + method));
    assertThat(RiskCase.forecast(asked, 60)).isEqualTo(RiskCase.forecast(asked, 60));
    assertThat(asked.fix(101, 5, 0)).isEqualTo(left.fix(101, 5, 0));
    assertThat(asked.track().save()).isEqualTo(left.track().save());
  }

  @Test
  void anUnknownZoneOrAnImpossibleHorizonIsExplained() {
    Tracked tracked = RiskCase.BUOY.configured();
    RiskEstimator risk = new RiskEstimator(tracked.tracker(), tracked.zones());
    assertThatThrownBy(() -> risk.check("shoal", Duration.ZERO))
        .hasMessageContainingAll("shoal", "the zones are z");
    assertThatThrownBy(() -> risk.check("z", Duration.ofSeconds(-1))).hasMessageContaining("24h");
    assertThatThrownBy(() -> risk.check("z", Duration.ofHours(25))).hasMessageContaining("24h");
    tracked.fixOnGlobe(0, 0, 0);
    assertThatThrownBy(() -> RiskCase.forecast(tracked, 1))
        .hasMessageContaining("zones.z is in x and y");
  }
}
