package io.spoor.model.sensor;

import io.spoor.geo.Frame;
import io.spoor.geo.FrameKind;
import io.spoor.geo.Position;
import io.spoor.geo.Vector3;
import io.spoor.geo.map.SignalMap;
import io.spoor.kernel.Workspace;
import io.spoor.model.Field;
import io.spoor.model.Observation;
import io.spoor.model.ParticleTile;
import io.spoor.model.motion.MotionSpec;
import io.spoor.model.sensor.UnusableObservationException.Fault;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * An rssi sensor with a surveyed signal map. Away from the survey its path-loss formula applies.
 */
final class FingerprintSensor extends Sensor {
  private final SignalMap map;
  private final MeasurementNoise noise;
  private final double sigma;

  FingerprintSensor(SensorSpec spec, MotionSpec motion, FrameKind frame, SignalMap map) {
    super(spec, motion, frame);
    this.map = map;
    noise = new MeasurementNoise(spec.dof());
    sigma = Objects.requireNonNull(spec.sigma().get(Field.RSSI), "an rssi sensor's sigma");
  }

  @Override
  Position locate(Observation observation) {
    if (!observation.has(Field.RSSI)) {
      throw new UnusableObservationException(
          Fault.MISSING_FIELD,
          "This sensor reads rssi; if that has another name, set input.fields.");
    }
    Position given = sensorPosition(observation);
    return given != null ? given : map.receiver(motion.height());
  }

  @Override
  public Measurement read(Observation observation, Frame trackFrame) {
    Position receiver = locate(observation);
    double ownSigma = valueOr(observation, Field.SIGMA, sigma);
    PolarOrigin origin =
        PolarOrigin.ofSignal(
                motion.dimensions(),
                trackFrame.poseOf(receiver).at(),
                ownSigma / spec.signalSlope())
            .limitedTo(map.resolution());
    double rssi = observation.get(Field.RSSI);
    MeasurementComponent formula =
        new DistanceComponents.Signal(origin, spec.rssiAt1m() - rssi, spec.signalSlope(), ownSigma);
    MeasurementComponent component = new SurveyedSignal(map, formula, rssi, ownSigma);
    Vector3 centre = trackFrame.poseOf(map.centre(receiver.z())).at();
    double radius = map.radius() / 2;
    InverseSensorModel inverse =
        new SampledInverseModel(component, centre, radius, maxRange(radius));
    return new Measurement.Components(List.of(component), 0, inverse, noise, origin);
  }

  /** A measured signal strength, against the blend of the map and the formula. */
  record SurveyedSignal(SignalMap map, MeasurementComponent formula, double rssi, double sigma)
      implements MeasurementComponent {
    @Override
    public Field field() {
      return Field.RSSI;
    }

    @Override
    public boolean surveyed() {
      return true;
    }

    @Override
    public float[] residual(ParticleTile state) {
      float[] expected = blend(state).rssi();
      return state.work().affine(expected, expected, -1 / sigma, rssi / sigma);
    }

    @Override
    public float[] @Nullable [] gradient(ParticleTile state) {
      Workspace work = state.work();
      SignalMap.Blend blend = blend(state);
      float[] @Nullable [] ofFormula = formula.gradient(state);
      float[] @Nullable [] gradient = new float[state.size()][];
      for (int axis = 0; axis < state.dimensions(); axis++) {
        float[] sum =
            work.multiply(
                work.take(), Objects.requireNonNull(ofFormula[axis]), blend.formulaShare());
        float[] slope = axis == 0 ? blend.slopeX() : axis == 1 ? blend.slopeY() : work.zeros();
        gradient[axis] = work.addScaled(sum, sum, slope, 1 / sigma);
      }
      return gradient;
    }

    private SignalMap.Blend blend(ParticleTile state) {
      Workspace work = state.work();
      float[] expected = formula.residual(state);
      work.affine(expected, expected, -sigma, rssi);
      return map.blend(work, state.frame(), state.position(0), state.position(1), expected);
    }
  }
}
