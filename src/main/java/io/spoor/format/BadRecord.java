package io.spoor.format;

import io.spoor.track.Reason;

/** Why one record cannot be read. It has no stack trace, so a file of bad records stays fast. */
final class BadRecord extends Exception {
  private static final long serialVersionUID = 1;

  private final Reason reason;
  private final String detail;

  BadRecord(Reason reason, String detail) {
    super(detail, null, false, false);
    this.reason = reason;
    this.detail = detail;
  }

  static BadRecord malformed(String detail) {
    return new BadRecord(Reason.MALFORMED, detail);
  }

  static BadRecord tooLong() {
    return new BadRecord(
        Reason.TOO_LARGE, "The record is over the limit of 1 MiB; leave out what is not needed.");
  }

  /** Makes a sentence of a phrase that says what is wrong with a value. */
  BadRecord about(String name, String value) {
    return new BadRecord(reason, name + " is " + Text.quote(value) + ", which " + detail + ".");
  }

  String detail() {
    return detail;
  }

  Reject at(Origin origin) {
    return origin.reject(reason, detail);
  }
}
