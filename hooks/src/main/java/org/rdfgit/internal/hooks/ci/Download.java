package org.rdfgit.internal.hooks.ci;

import java.net.URI;
import java.net.URISyntaxException;
import java.util.Locale;
import org.rdfgit.internal.base.Errors;

/** Where CI gets the distribution, and the SHA-256 that it must have. */
public final class Download {
  private final String url;
  private final String sha256;

  /** Refuses what CI could not download or verify. */
  public Download(String url, String sha256) {
    this.url = checked(url);
    if (!sha256.matches("[0-9a-fA-F]{64}")) {
      throw Errors.badInput(
          "a SHA-256 has 64 hexadecimal digits, which '" + sha256 + "' has not",
          "It is the first word that sha256sum prints for the .tar.gz.");
    }
    this.sha256 = sha256.toLowerCase(Locale.ROOT);
  }

  /** A URI has no space, brace or line break, and so no expression of GitHub's. */
  private static String checked(String url) {
    URI uri;
    try {
      uri = new URI(url);
    } catch (URISyntaxException e) {
      throw Errors.causedBy(e, Errors.badInput("'" + url + "' is not a URL: " + e.getReason()));
    }
    if (!url.matches("(?i)https?://[^/?#:].*|file:///.+")) {
      throw Errors.badInput("'" + url + "' is not an https, http or file URL");
    }
    if (String.valueOf(uri.getRawAuthority()).contains("@")) {
      throw Errors.badInput(
          "the URL holds a user or a password, which all who read the repository would see");
    }
    if (url.contains("$[[")) {
      throw Errors.badInput("'" + url + "' holds an expression of GitLab's", "Write $ as %24.");
    }
    if (String.valueOf(uri.getPath()).endsWith(".zip")) {
      throw Errors.badInput("CI unpacks the distribution's .tar.gz, and '" + url + "' is a .zip");
    }
    return uri.toASCIIString();
  }

  String url() {
    return url;
  }

  String sha256() {
    return sha256;
  }
}
