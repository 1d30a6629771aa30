package org.rdfgit.internal.server.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.net.URLEncoder;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.jena.graph.Node;
import org.rdfgit.internal.frontend.TermText;

/** Puts text into addresses, and takes it out. */
public final class Urls {
  private static final Pattern NOT_PRINTABLE = Pattern.compile("[^ -~]+");

  private Urls() {}

  /** Leaves only letters, digits and {@code -._*}, so the result is safe in any header or IRI. */
  public static String encode(String text) {
    return URLEncoder.encode(text, UTF_8).replace("+", "%20");
  }

  /** Percent-encodes only what the value of a header cannot hold. */
  static String ascii(String text) {
    return NOT_PRINTABLE.matcher(text).replaceAll(run -> encode(run.group()));
  }

  public static String decode(String path) {
    try {
      return URLDecoder.decode(path.replace("+", "%2B"), UTF_8);
    } catch (IllegalArgumentException e) {
      throw new HttpError(400, "the address has a stray %");
    }
  }

  /** Returns the path of an endpoint at a revision, or on the current branch. */
  public static String at(Optional<String> revision, String endpoint) {
    return revision.map(name -> "/rev/" + encode(name)).orElse("") + '/' + endpoint;
  }

  public static String commit(String id) {
    return "/commit/" + encode(id);
  }

  /** Returns the query that names a resource, which is an IRI or a blank node. */
  public static String about(Node resource) {
    return "?iri=" + encode(resource.isURI() ? resource.getURI() : TermText.full(resource));
  }
}
