package io.spoor.config;

import org.jspecify.annotations.Nullable;

/**
 * The configuration's {@code http}.
 *
 * @param port 0 takes any free one
 * @param token a secret that guards the page and the API
 * @param tiles a URL template for map tiles, which may hold a key
 */
public record HttpSettings(
    String host,
    int port,
    @Nullable String token,
    @Nullable String tiles,
    @Nullable String tilesAttribution) {

  public static final HttpSettings DEFAULT = new HttpSettings("127.0.0.1", 8080, null, null, null);

  @Override
  public String toString() {
    return host + ":" + port + (token == null ? "" : " with a token");
  }
}
