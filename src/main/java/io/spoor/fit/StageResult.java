package io.spoor.fit;

import io.spoor.track.TrackSpec;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What one stage of a fit found: estimates of some parameters, and sentences for the user. */
record StageResult(List<ParameterEstimate> estimates, List<String> remarks) {
  static final StageResult NONE = new StageResult(List.of(), List.of());

  /** This result and that of a stage that estimated other parameters. */
  StageResult plus(StageResult other) {
    return new StageResult(
        Stream.concat(estimates.stream(), other.estimates.stream()).toList(),
        Stream.concat(remarks.stream(), other.remarks.stream()).toList());
  }

  boolean covers(Parameter parameter) {
    return estimates.stream().anyMatch(estimate -> estimate.parameter().equals(parameter));
  }

  TrackSpec applyTo(TrackSpec spec) {
    return ParameterValues.apply(
        spec,
        estimates.stream()
            .filter(ParameterEstimate::changes)
            .collect(Collectors.toMap(ParameterEstimate::parameter, ParameterEstimate::value)));
  }
}
