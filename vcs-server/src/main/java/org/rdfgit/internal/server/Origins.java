package org.rdfgit.internal.server;

import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The origins of web pages (RFC 6454). */
public final class Origins {
  private static final Pattern ORIGIN =
      Pattern.compile("(https?)://([a-z0-9_][a-z0-9_.-]*|\\[[0-9a-f:.]+])(?::([0-9]{1,5}))?/?");

  private Origins() {}

  /** Returns an origin as a browser sends it: in lower case, and without its scheme's own port. */
  public static Optional<String> parse(String text) {
    Matcher origin = ORIGIN.matcher(text.toLowerCase(Locale.ROOT));
    if (!origin.matches()) {
      return Optional.empty();
    }
    int usual = origin.group(1).equals("https") ? 443 : 80;
    int port = origin.group(3) == null ? usual : Integer.parseInt(origin.group(3));
    return port > 0 && port < 1 << 16
        ? Optional.of(origin.group(1) + "://" + origin.group(2) + (port == usual ? "" : ":" + port))
        : Optional.empty();
  }
}
