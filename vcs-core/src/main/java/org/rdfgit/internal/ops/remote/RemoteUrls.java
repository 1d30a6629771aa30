package org.rdfgit.internal.ops.remote;

import java.net.URISyntaxException;
import org.eclipse.jgit.transport.URIish;
import org.rdfgit.internal.base.Errors;

/** Checks URLs, and keeps their credentials out of what is shown. */
final class RemoteUrls {
  private RemoteUrls() {}

  /** Reads a URL, or refuses it. */
  static URIish parse(String text) {
    try {
      return new URIish(text);
    } catch (URISyntaxException e) {
      throw Errors.badInput(
          "'" + withoutCredentials(text) + "' is not the URL or the path of a repository");
    }
  }

  /** Drops the user as well as the password from each URL in a text, since it may be a token. */
  static String withoutCredentials(String text) {
    return text.replaceAll("://[^/\\s]*@", "://");
  }
}
