package org.rdfgit.internal.server;

import java.net.URI;
import java.security.MessageDigest;
import java.util.Locale;
import java.util.Optional;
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

  private final Cors cors;

  AccessControl(ServerOptions options, Cors cors) {
    this.cors = cors;
    this.options = options;
  }

  /** Refuses an unknown Host, against DNS rebinding, and requests from sites that are not named. */
  void admit(Exchange exchange) {
    String name = exchange.hostName().toLowerCase(Locale.ROOT);
    boolean known =
        LOOPBACK.matcher(name).matches()
            || name.equalsIgnoreCase(options.host())
            || name.equalsIgnoreCase(options.origin().map(URI::getHost).orElse(null))
            || (ADDRESS.matcher(name).matches() && !LOOPBACK.matcher(options.host()).matches());
    if (!known) {
      throw new HttpError(
          403, "this server does not answer to that Host; its --url option names one");
    }
    Optional<String> origin = exchange.header("Origin");
    String own = Origins.parse(exchange.origin()).orElse(exchange.origin());
    if (origin.isPresent() && !origin.get().equalsIgnoreCase(own) && !cors.admits(exchange)) {
      throw new HttpError(
          403, "requests from the pages of another Origin are refused, unless --cors names it");
    }
  }

  void requireWriter(Exchange exchange) {
    Optional<String> token = options.token();
    if (token.isEmpty()) {
      throw new HttpError(403, "this server only reads; writes need its --token-file option");
    }
    String header = exchange.header("Authorization").orElse("");
    boolean isBearer = header.regionMatches(true, 0, BEARER, 0, BEARER.length());
    String given = isBearer ? header.substring(BEARER.length()).strip() : "";
    // Hashed, so that the time tells nothing of the length either.
    if (!MessageDigest.isEqual(DigestUtils.sha256(given), DigestUtils.sha256(token.get()))) {
      throw new HttpError(401, "a write needs the server's bearer token")
          .with("WWW-Authenticate", "Bearer");
    }
  }
}
