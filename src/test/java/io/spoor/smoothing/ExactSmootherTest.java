package io.spoor.smoothing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.spoor.model.MotionModel;
import io.spoor.model.Observation;
import io.spoor.model.Particles;
import io.spoor.pipeline.Spoor;
import io.spoor.track.Estimate;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Compares the smoother with the textbook Rauch-Tung-Striebel one, on a linear Gaussian model. */
class ExactSmootherTest {
  private static final int STEPS = 40;
  private static final int GATED_OUT = 17;
  private static final double Q = 0.5;
  private static final double SIGMA = 4;
  private static final double SPEED = 5;
  private static final String SENSOR =
      "sensors: {gps: {type: position, sigma: 4, noise: gaussian}}\n";
  private static final String LINEAR =
      SENSOR + "motion: {model: constant-velocity, q: 0.5, initial-speed: 5}\n";

  private final double[] seconds = new double[STEPS];
  private final double[] fixes = new double[STEPS];
  private final List<Observation> observations = new ArrayList<>();

  /** Uneven steps, two fixes at one time, and one wild fix, which the exact answer leaves out. */
  ExactSmootherTest() {
    Random random = new Random(3);
    for (int k = 0; k < STEPS; k++) {
      seconds[k] = k == 0 ? 0 : seconds[k - 1] + (k == 9 ? 0 : 0.5 * (1 + random.nextInt(4)));
      fixes[k] = 2 * seconds[k] + 15 * Math.sin(seconds[k] / 7) + SIGMA * random.nextGaussian();
      observations.add(
          Observation.builder("a", (long) (seconds[k] * 1e6))
              .set("x", k == GATED_OUT ? 1e5 : fixes[k])
              .set("y", 0)
              .build());
    }
  }

  /** A mean and covariance of position and velocity along one axis. */
  private record State(double x, double v, double xx, double xv, double vv) {
    State predicted(double t) {
      return new State(
          x + t * v,
          v,
          xx + 2 * t * xv + t * t * vv + Q * t * t * t / 3,
          xv + t * vv + Q * t * t / 2,
          vv + Q * t);
    }

    State updated(double fix) {
      double s = xx + SIGMA * SIGMA;
      return new State(
          x + xx / s * (fix - x),
          v + xv / s * (fix - x),
          xx - xx * xx / s,
          xv - xx * xv / s,
          vv - xv * xv / s);
    }

    /**
     * With G = P F' inv(predicted P): m + G (later m - predicted m), P + G (later P - predicted P)
     * G'.
     */
    State smoothed(double t, State later) {
      State p = predicted(t);
      double det = p.xx * p.vv - p.xv * p.xv;
      double[] gx = {
        ((xx + t * xv) * p.vv - xv * p.xv) / det, (xv * p.xx - (xx + t * xv) * p.xv) / det
      };
      double[] gv = {
        ((xv + t * vv) * p.vv - vv * p.xv) / det, (vv * p.xx - (xv + t * vv) * p.xv) / det
      };
      State d =
          new State(
              later.x - p.x, later.v - p.v, later.xx - p.xx, later.xv - p.xv, later.vv - p.vv);
      return new State(
          x + gx[0] * d.x + gx[1] * d.v,
          v + gv[0] * d.x + gv[1] * d.v,
          xx + d.between(gx, gx),
          xv + d.between(gx, gv),
          vv + d.between(gv, gv));
    }

    double between(double[] a, double[] b) {
      return a[0] * (xx * b[0] + xv * b[1]) + a[1] * (xv * b[0] + vv * b[1]);
    }
  }

  /** The state at step k, given the fixes up to the first that is at least the lag later. */
  private State exact(int k, double lag) {
    List<State> filtered =
        new ArrayList<>(List.of(new State(fixes[0], 0, SIGMA * SIGMA, 0, SPEED * SPEED)));
    int last = 0;
    while (last < STEPS - 1 && seconds[last] < seconds[k] + lag) {
      last++;
      State predicted = filtered.get(last - 1).predicted(seconds[last] - seconds[last - 1]);
      filtered.add(last == GATED_OUT ? predicted : predicted.updated(fixes[last]));
    }
    State state = filtered.get(last);
    for (int i = last - 1; i >= k; i--) {
      state = filtered.get(i).smoothed(seconds[i + 1] - seconds[i], state);
    }
    return state;
  }

  /** The tolerance is a share of each exact standard deviation, and of the variance. */
  private void assertExact(Smoothing run, double lag, double tolerance) {
    assertThat(run.smoothed()).hasSize(STEPS);
    assertThat(run.smoothed().get(GATED_OUT).status()).isEqualTo(Estimate.Status.OUTLIER);
    for (int k = 0; k < STEPS; k++) {
      State exact = exact(k, lag);
      Estimate estimate = run.smoothed().get(k);
      assertThat(estimate.x())
          .as("x %d", k)
          .isCloseTo(exact.x, within(tolerance * Math.sqrt(exact.xx)));
      assertThat(estimate.vx())
          .as("vx %d", k)
          .isCloseTo(exact.v, within(tolerance * Math.sqrt(exact.vv)));
      assertThat(estimate.cov().xx())
          .as("xx %d", k)
          .isCloseTo(exact.xx, within(tolerance * exact.xx));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 5, 1000})
  void kalmanParticlesGiveTheExactAnswerAtAnyLag(int lag) {
    assertExact(Smoothing.of(LINEAR + "smoothing: {lag: " + lag + "s}", observations), lag, 1e-4);
  }

  /** The state at any time before the last fix, given all the fixes. */
  private State exactAt(double time) {
    int before = 0;
    State filtered = new State(fixes[0], 0, SIGMA * SIGMA, 0, SPEED * SPEED);
    while (seconds[before + 1] < time) {
      before++;
      filtered = filtered.predicted(seconds[before] - seconds[before - 1]);
      filtered = before == GATED_OUT ? filtered : filtered.updated(fixes[before]);
    }
    return filtered
        .predicted(time - seconds[before])
        .smoothed(seconds[before + 1] - time, exact(before + 1, 1000));
  }

  /** The variance between two steps rests on an estimate of q, so it alone is not exact. */
  @ParameterizedTest
  @ValueSource(doubles = {0.2, 1.5, 7.3})
  void withALatencyEachEstimateIsOfItsTimestamp(double latency) {
    String yaml = LINEAR.replace("gaussian", "gaussian, latency: " + latency + "s");
    Smoothing run = Smoothing.of(yaml + Smoothing.WHOLE_TRACK, observations);
    for (int k = 0; k < STEPS; k++) {
      Estimate estimate = run.smoothed().get(k);
      if (seconds[k] + latency > seconds[STEPS - 1]) {
        assertThat(estimate).isEqualTo(run.filtered().get(k));
        continue;
      }
      State exact = exactAt(seconds[k] + latency);
      assertThat(estimate.x()).isCloseTo(exact.x, within(1e-3));
      assertThat(estimate.vx()).isCloseTo(exact.v, within(1e-3));
      assertThat(estimate.cov().xx()).isCloseTo(exact.xx, within(0.01 * exact.xx));
    }
  }

  /** The regression fits 7 variables to 256 draws, so its Monte Carlo error is about 7 / 256. */
  @Test
  void aTurnModelThatHardlyTurnsGivesItToo() {
    String yaml =
        LINEAR.replace("constant-velocity", "turn, turn-rate: 0.001")
            + "filter: {particles: 256}\n"
            + Smoothing.WHOLE_TRACK;

    assertExact(Smoothing.of(yaml, observations), 1000, 0.04);
  }

  @Test
  void pointParticlesOfACustomMotionComeWithinTheirMonteCarloError() {
    String yaml = SENSOR + "filter: {particles: 10000}" + Smoothing.WHOLE_TRACK;

    assertExact(
        Smoothing.of(Spoor.fromYaml(yaml).motion(new ConstantVelocity()), observations), 1000, 0.2);
  }

  private static final class ConstantVelocity implements MotionModel {
    @Override
    public void initialize(Particles particles) {
      for (int axis = 0; axis < 2; axis++) {
        float[] noise = particles.normals();
        for (int i = 0; i < particles.count(); i++) {
          particles.velocity(axis)[i] = (float) (SPEED * noise[i]);
        }
      }
    }

    @Override
    public void predict(Particles particles, double time, double t) {
      for (int axis = 0; axis < 2; axis++) {
        float[] x = particles.position(axis);
        float[] v = particles.velocity(axis);
        float[] first = particles.normals();
        float[] second = particles.normals();
        for (int i = 0; i < particles.count(); i++) {
          double change = Math.sqrt(Q * t) * first[i];
          x[i] += (float) (t * (v[i] + change / 2) + Math.sqrt(Q * t * t * t / 12) * second[i]);
          v[i] += (float) change;
        }
      }
    }
  }
}
