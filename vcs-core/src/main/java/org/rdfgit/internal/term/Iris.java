package org.rdfgit.internal.term;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HexFormat;
import java.util.Optional;
import org.apache.jena.rfc3986.IRI3986;
import org.apache.jena.rfc3986.IRIParseException;
import org.rdfgit.internal.base.Errors;

/** The little that rdfgit asks of an IRI, and reference resolution. */
public final class Iris {
  private static final String FORBIDDEN = "<>\"{}|^`\\";
  private static final String SAFE_IN_PATH = "/-._~!$&'()*+,;=:@";

  private Iris() {}

  public static boolean hasScheme(String iri) {
    for (int i = 0; i < iri.length(); i++) {
      char c = iri.charAt(i);
      if (c == ':') {
        return i > 0;
      }
      if (!isLetter(c) && (i == 0 || !(isDigit(c) || c == '+' || c == '-' || c == '.'))) {
        return false;
      }
    }
    return false;
  }

  /** Returns the first character that N-Triples cannot write in an IRI, or -1. */
  public static int forbiddenCharacter(String iri) {
    for (int i = 0; i < iri.length(); i++) {
      char c = iri.charAt(i);
      if (c <= ' ' || (!isLetter(c) && FORBIDDEN.indexOf(c) >= 0)) {
        return c;
      }
    }
    return -1;
  }

  public static boolean isAbsolute(String iri) {
    return hasScheme(iri) && forbiddenCharacter(iri) < 0;
  }

  /** Returns an IRI that a user gave, with or without angle brackets, or refuses it. */
  public static String requireAbsolute(String given, String role) {
    String iri = given.startsWith("<") && given.endsWith(">") ? Terms.iriOf(given) : given;
    if (!isAbsolute(iri)) {
      throw Errors.badInput(
          role + " '" + given + "' is not an absolute IRI",
          "Write it in full and without spaces, as in https://example.org/name");
    }
    return iri;
  }

  /** Resolves a relative reference by RFC 3986, or returns nothing if either is malformed. */
  public static Optional<String> resolve(String base, String reference) {
    try {
      return Optional.of(IRI3986.createSyntax(base).resolve(IRI3986.createSyntax(reference)).str());
    } catch (IRIParseException e) {
      return Optional.empty();
    }
  }

  /** Percent-encodes the UTF-8 of a path so that it is a URI's path. */
  public static String encodePath(String path) {
    StringBuilder out = new StringBuilder();
    for (byte b : path.getBytes(UTF_8)) {
      char c = (char) (b & 0xff);
      if (isLetter(c) || isDigit(c) || SAFE_IN_PATH.indexOf(c) >= 0) {
        out.append(c);
      } else {
        out.append('%').append(HexFormat.of().withUpperCase().toHexDigits(b));
      }
    }
    return out.toString();
  }

  private static boolean isLetter(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
  }

  private static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }
}
