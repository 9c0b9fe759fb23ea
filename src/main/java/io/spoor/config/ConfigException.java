package io.spoor.config;

/** The configuration cannot be used. The message is for the user, and holds no secret. */
public final class ConfigException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  public ConfigException(String message) {
    super(message);
  }
}
