package org.rdfgit.internal.server;


import java.security.MessageDigest;
import java.util.Locale;
import java.util.regex.Pattern;
import org.apache.commons.codec.digest.DigestUtils;
import org.rdfgit.internal.server.http.Exchange;
import org.rdfgit.internal.server.http.HttpError;

/** Decides who may ask, and who may write. */
final class AccessControl {
  private static final Pattern LOOPBACK = Pattern.compile("localhost|127(\\.[0-9]+){3}|\\[?::1]?");
  private static final Pattern ADDRESS = Pattern.compile("[0-9.]+|\\[[0-9a-f:.]+]");
  private static final String BEARER = "Bearer ";

  private final ServerOptions options;

  AccessControl(ServerOptions options) {
    this.options = options;
  }

  /** Refuses a name that a stranger's DNS may have pointed here, and the pages of other sites. */
  void admit(Exchange exchange) {
    String name = exchange.hostName().toLowerCase(Locale.ROOT);
    boolean known =
        LOOPBACK.matcher(name).matches()
            || name.equalsIgnoreCase(options.host())
            || options
                .origin()
                .filter(origin -> name.equalsIgnoreCase(origin.getHost()))
                .isPresent()
            || (ADDRESS.matcher(name).matches() && !LOOPBACK.matcher(options.host()).matches());
    if (!known) {
      throw new HttpError(
          403, "this server does not answer to that Host; its --url option names one");
    }
    if (exchange
        .header("Origin")
        .filter(origin -> !origin.equalsIgnoreCase(exchange.origin()))
        .isPresent()) {
      throw new HttpError(403, "requests from the pages of another Origin are refused");
    }
  }

  void requireWriter(Exchange exchange) {
    String token =
        options
            .token()
            .orElseThrow(
                () ->
                    new HttpError(
                        403, "this server only reads; writes need its --token-file option"));
    String given =
        exchange
            .header("Authorization")
            .filter(value -> value.regionMatches(true, 0, BEARER, 0, BEARER.length()))
            .map(value -> value.substring(BEARER.length()).strip())
            .orElse("");
    // Hashed, so that the time tells nothing of the length either.
    if (!MessageDigest.isEqual(DigestUtils.sha256(given), DigestUtils.sha256(token))) {
      throw new HttpError(401, "a write needs the server's bearer token")
          .with("WWW-Authenticate", "Bearer");
    }
  }
}
