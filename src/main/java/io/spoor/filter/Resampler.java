package io.spoor.filter;

/** The configuration's {@code filter.resampler}. */
public enum Resampler {
  SYSTEMATIC,
  STRATIFIED,
  RESIDUAL,
  MULTINOMIAL
}
