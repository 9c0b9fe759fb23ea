package io.spoor.filter;

/**
 * What one observation did to a cloud.
 *
 * @param timeMicros the time that the summary refers to
 * @param logLikelihood the observation's log predictive density; NaN for a cloud's first
 */
public record UpdateResult(
    long timeMicros,
    PosteriorSummary summary,
    double logLikelihood,
    GateResult gate,
    boolean resampled) {
  UpdateResult withSummary(PosteriorSummary other) {
    return new UpdateResult(timeMicros, other, logLikelihood, gate, resampled);
  }
}
