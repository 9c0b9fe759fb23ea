package io.spoor.filter;

import io.spoor.kernel.Innovation;
import io.spoor.kernel.Workspace;
import io.spoor.model.ParticleTile;
import io.spoor.model.sensor.Measurement;
import io.spoor.model.sensor.MeasurementComponent;
import io.spoor.model.sensor.MeasurementNoise;
import io.spoor.model.sensor.PolarOrigin;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Applies one measurement to a tile of Gaussians, component by component, and weights them by it.
 * For each component with innovation v and innovation variance S, the log-weight gains -(v^2 / S +
 * log(2 pi S)) / 2.
 */
final class KalmanUpdate {
  private static final double LOG_ROOT_TWO_PI = 0.9189385332046728;

  private final KalmanParticles gaussians;
  private final Measurement.Components measurement;
  private final Workspace work;
  private final ParticleTile state;
  private final int particles;
  private final @Nullable ExtraNoise extraNoise;
  private final float[] nis;
  private @Nullable AppliedComponent applied;

  /** Extra noise along a gradient: for a late measurement, the motion since it was made. */
  interface ExtraNoise {
    float[] along(float[] @Nullable [] gradient);
  }

  /** A component linearised at each particle; {@code extraNoise} is noise besides the sensor's. */
  @SuppressWarnings("ArrayRecordComponent") // A view of scratch arrays, never compared.
  private record Linearization(
      float[] residual,
      float[] @Nullable [] gradient,
      float[] @Nullable [] projection,
      float[] extraNoise) {}

  /**
   * The variances that a nonlinear component needs for its second-order terms, see {@link
   * MeasurementComponent#addCurvature}.
   */
  @SuppressWarnings("ArrayRecordComponent")
  private record Curvature(float[] angular, float[] velocity) {}

  KalmanUpdate(
      KalmanParticles gaussians,
      Measurement.Components measurement,
      int particles,
      @Nullable ExtraNoise extraNoise) {
    this.measurement = measurement;
    this.gaussians = gaussians;
    this.particles = particles;
    this.extraNoise = extraNoise;
    work = gaussians.work();
    state = gaussians.state();
    nis = work.fill(work.take(), 0);
  }

  /** The smallest normalised innovation squared of any particle, under the noise that it drew. */
  double minNis() {
    return -work.max(work.affine(work.take(), nis, -1, 0));
  }

  /** The measurement as it was applied, if it has one component and that was applied directly. */
  @Nullable AppliedComponent applied() {
    return applied;
  }

  /** Draws each particle's noise variance given the components, applies them, and returns it. */
  float[] apply(
      List<? extends MeasurementComponent> components,
      @Nullable PolarOrigin origin,
      MeasurementNoise.Scales scales) {
    float[] scale = work.take();
    Curvature curvature = split(origin);
    List<Linearization> linearizations = new ArrayList<>(components.size());
    if (scales.count() == 1) {
      work.fill(scale, 1);
    } else {
      for (MeasurementComponent component : components) {
        linearizations.add(linearize(component, curvature));
      }
      drawScale(components, linearizations, scales, scale);
    }
    // Unless the axes are independent, each component changes what the next one sees.
    boolean independent = gaussians.layout().covarianceForm == StateLayout.CovarianceForm.BY_AXIS;
    update(
        components,
        independent || linearizations.isEmpty() ? linearizations : linearizations.subList(0, 1),
        curvature,
        scale);
    return scale;
  }

  /** Applies further components at a noise variance that is already drawn. */
  void apply(
      List<? extends MeasurementComponent> components,
      @Nullable PolarOrigin origin,
      float[] scale) {
    update(components, List.of(), split(origin), scale);
  }

  private void drawScale(
      List<? extends MeasurementComponent> components,
      List<Linearization> linearizations,
      MeasurementNoise.Scales scales,
      float[] scale) {
    int mark = work.mark();
    Innovation[] innovations = new Innovation[linearizations.size()];
    for (int c = 0; c < innovations.length; c++) {
      Linearization linear = linearizations.get(c);
      float[] variance = gaussians.covariance(linear.projection, linear.projection);
      innovations[c] =
          new Innovation(linear.residual, variance, linear.extraNoise, components.get(c).noisy());
    }
    HypothesisSampler sampler = new HypothesisSampler(work, innovations, scales.count());
    for (int k = 0; k < scales.count(); k++) {
      sampler.add(work.fill(work.take(), scales.probabilities()[k]), scales.variances()[k]);
    }
    sampler.draw(scale, logWeight());
    work.lookUp(scale, scales.variances(), scale);
    work.release(mark);
  }

  private void update(
      List<? extends MeasurementComponent> components,
      List<Linearization> known,
      @Nullable Curvature curvature,
      float[] scale) {
    float[] logWeight = logWeight();
    int mark = work.mark();
    for (int c = 0; c < components.size(); c++) {
      work.release(mark); // The arrays of the last component stay, for applied().
      MeasurementComponent component = components.get(c);
      Linearization linear = c < known.size() ? known.get(c) : linearize(component, curvature);
      float[] variance =
          work.addScaled(
              work.take(), linear.extraNoise, component.noisy() ? scale : work.ones(), 1);
      float[] scaled = work.take(); // v / S
      float[] @Nullable [] cross =
          gaussians.update(linear.projection, linear.residual, variance, scaled);
      work.addProduct(nis, nis, scaled, linear.residual, 1);
      float[] deviance = work.log(work.take(), variance);
      work.addProduct(deviance, deviance, scaled, linear.residual, 1);
      work.addScaled(logWeight, logWeight, deviance, -0.5);
      if (isWhole(components) && components.size() == 1) {
        applied = new AppliedComponent(linear.gradient, cross, scale, variance, scaled);
      }
    }
    double constant = components.size() * LOG_ROOT_TWO_PI + logSigmas(components);
    work.affine(logWeight, logWeight, 1, -constant);
  }

  /** The measurement has this logarithm already, unless only some of its components are applied. */
  private double logSigmas(List<? extends MeasurementComponent> components) {
    return isWhole(components)
        ? measurement.logSigmas()
        : Measurement.Components.logSigmas(components);
  }

  @SuppressWarnings("ReferenceEquality")
  private boolean isWhole(List<? extends MeasurementComponent> components) {
    return components == measurement.components();
  }

  private @Nullable Curvature split(@Nullable PolarOrigin origin) {
    if (origin == null) {
      return null;
    }
    float[] angular = GaussianSplitting.apply(gaussians, origin, particles);
    float[] velocity = work.fill(work.take(), 0);
    for (int axis = 0; axis < state.dimensions() && state.order() > 1; axis++) {
      float[] variance = gaussians.diagonal(state.dimensions() + axis);
      work.addScaled(velocity, velocity, variance, 1.0 / state.dimensions());
    }
    return new Curvature(angular, velocity);
  }

  private Linearization linearize(MeasurementComponent component, @Nullable Curvature curvature) {
    float[] residual = component.residual(state);
    float[] @Nullable [] gradient = component.gradient(state);
    float[] extra = extraNoise != null ? extraNoise.along(gradient) : work.zeros();
    if (curvature != null) {
      extra = work.copy(work.take(), extra);
      component.addCurvature(state, curvature.angular, curvature.velocity, residual, extra);
    }
    return new Linearization(residual, gradient, gaussians.project(gradient), extra);
  }

  private float[] logWeight() {
    return state.row(gaussians.layout().logWeight());
  }
}
