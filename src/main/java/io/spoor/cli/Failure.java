package io.spoor.cli;

/** Ends a command with a message and an exit status, and no stack trace. */
final class Failure extends RuntimeException {
  static final int FAILED = 1;
  static final int WRONG_CALL = 2;
  private static final long serialVersionUID = 1;

  private final int status;

  private Failure(String message, int status) {
    super(message);
    this.status = status;
  }

  static Failure failed(String message) {
    return new Failure(message, FAILED);
  }

  static Failure wrongCall(String message) {
    return new Failure(message, WRONG_CALL);
  }

  int status() {
    return status;
  }
}
