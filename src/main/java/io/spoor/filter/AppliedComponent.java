package io.spoor.filter;

import org.jspecify.annotations.Nullable;

/**
 * One component of a measurement, as the Kalman update of each particle applied it. The arrays are
 * scratch arrays, so they are valid only until the next pass over the particles.
 *
 * @param gradient h
 * @param crossCovariance P h, for the covariance P before the update
 * @param noise the variance R that the particle drew for the sensor's noise
 * @param innovationVariance the variance S of the innovation v
 * @param scaledInnovation v / S, whose product with R is the residual after the update
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record AppliedComponent(
    float[] @Nullable [] gradient,
    float[] @Nullable [] crossCovariance,
    float[] noise,
    float[] innovationVariance,
    float[] scaledInnovation) {}
