package io.spoor.track;

import io.spoor.filter.Cloud;
import io.spoor.geo.Position;
import io.spoor.model.Observation;
import io.spoor.model.sensor.Sensor;
import io.spoor.model.sensor.SensorSpec;
import org.jspecify.annotations.Nullable;

/** The result of the checks on an observation that need no track. */
sealed interface Validation {
  record Failed(RejectCause cause) implements Validation {}

  /**
   * An observation that its sensor can read; {@code position} is the fix or the sensor's, if any.
   */
  record Passed(Observation observation, Sensor sensor, @Nullable Position position)
      implements Validation {
    /** Where a track that begins with this observation is centred; null if none can. */
    @Nullable Position startPosition() {
      return position != null ? position : sensor.home();
    }

    boolean isOdometry() {
      return sensor.spec().type() == SensorSpec.Type.ODOMETRY;
    }

    boolean fitsFrameOf(Cloud cloud) {
      return position == null || position.geodetic() == cloud.isGeodetic();
    }
  }
}
