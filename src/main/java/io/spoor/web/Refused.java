package io.spoor.web;

/** Ends a request with a status and a sentence for whoever sent it. */
final class Refused extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final int status;

  Refused(int status, String sentence) {
    super(sentence, null, false, false);
    this.status = status;
  }

  static Refused busy() {
    return new Refused(503, "Too many requests are waiting; try again in a second.");
  }

  Reply reply() {
    return Reply.error(status, String.valueOf(getMessage()));
  }
}
