package io.spoor.kafka;

/** Trouble that waiting will not mend. The message is for the operator, and holds no secret. */
public final class Halt extends RuntimeException {
  private static final long serialVersionUID = 1;

  Halt(String message) {
    super(message);
  }
}
