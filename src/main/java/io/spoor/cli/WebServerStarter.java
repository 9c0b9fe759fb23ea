package io.spoor.cli;

import io.spoor.web.GroundTruth;
import io.spoor.web.InstanceStatus;
import io.spoor.web.WebServer;
import java.io.IOException;

/** Starts the HTTP server of a command. */
final class WebServerStarter {
  static final String CHANGE_KEYS = "choose another with http.port or http.host";

  private WebServerStarter() {}

  /**
   * Starts the server, or fails the command.
   *
   * @param remedy how the user chooses another port
   */
  static WebServer start(InstanceStatus instance, GroundTruth groundTruth, String remedy) {
    try {
      return WebServer.start(instance, groundTruth);
    } catch (IOException e) {
      throw CommandFailure.failed(e.getMessage() + "; " + remedy);
    }
  }
}
