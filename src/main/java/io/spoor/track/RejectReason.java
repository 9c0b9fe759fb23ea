package io.spoor.track;

import io.spoor.model.KebabCase;

/** The {@code reason} of a rejection. */
public enum RejectReason {
  MALFORMED,
  MISSING_FIELD,
  OUT_OF_RANGE,
  TOO_LARGE,
  UNKNOWN_SENSOR,
  WRONG_FRAME,
  DUPLICATE,
  TOO_LATE,
  UNKEYED,
  TOO_MANY_TRACKS,
  MODEL_FAILED,
  BEFORE_FIRST_FIX;

  private final String code = KebabCase.of(this);

  /** The name in messages and metrics. */
  public String code() {
    return code;
  }
}
