package io.spoor.analysis;

import io.spoor.model.Field;
import io.spoor.model.Observation;
import io.spoor.model.Place;
import io.spoor.model.Vec;

/**
 * Where an object really was.
 *
 * @param velocity m/s east, north and up
 */
public record Truth(String id, long timeMicros, Place place, Vec velocity) {
  /** The row of a truth file. */
  public Observation toRecord(int dimensions) {
    return Observation.builder(id, timeMicros)
        .set(place.geodetic() ? Field.LON : Field.X, place.x())
        .set(place.geodetic() ? Field.LAT : Field.Y, place.y())
        .set(Field.Z, dimensions == 3 ? place.z() : Double.NaN)
        .set("vx", velocity.x())
        .set("vy", velocity.y())
        .set("vz", dimensions == 3 ? velocity.z() : Double.NaN)
        .build();
  }
}
