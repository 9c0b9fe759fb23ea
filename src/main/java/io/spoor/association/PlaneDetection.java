package io.spoor.association;

import io.spoor.geo.PlaneGaussian;
import io.spoor.model.Observation;

/**
 * An observation, placed in its scene's plane.
 *
 * @param area the square metres that one unit of its horizontal measurement covers: 1 for x and y,
 *     and the length of a degree of arc for range and bearing
 */
record PlaneDetection(Observation observation, PlaneGaussian position, double area) {}
