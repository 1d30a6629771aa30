package org.rdfgit.internal.term;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HexFormat;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.rdfgit.internal.base.Errors;

/** The little that rdfgit asks of an IRI, and reference resolution. */
public final class Iris {
  private static final boolean[] FORBIDDEN = new boolean[128];
  private static final String SAFE_IN_PATH = "/-._~!$&'()*+,;=:@";

  /** Authority, path, query and fragment. */
  private static final Pattern PARTS =
      Pattern.compile("(//[^/?#]*)?([^?#]*)(\\?[^#]*)?(.*)", Pattern.DOTALL);

  static {
    Arrays.fill(FORBIDDEN, 0, ' ' + 1, true);
    "<>\"{}|^`\\".chars().forEach(c -> FORBIDDEN[c] = true);
  }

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
      if (c < FORBIDDEN.length && FORBIDDEN[c]) {
        return c;
      }
    }
    return -1;
  }

  /** Percent-encodes each character that N-Triples cannot write in an IRI. */
  public static String encodeForbidden(String iri) {
    StringBuilder out = new StringBuilder();
    for (int i = 0; i < iri.length(); i++) {
      char c = iri.charAt(i);
      out.append(c < FORBIDDEN.length && FORBIDDEN[c] ? encodePath(String.valueOf(c)) : c);
    }
    return out.toString();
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

  /** Resolves a reference that has no scheme by RFC 3986, whatever characters it holds. */
  public static String resolve(String base, String reference) {
    Matcher b = parts(base.substring(base.indexOf(':') + 1));
    Matcher r = parts(reference);
    String scheme = base.substring(0, base.indexOf(':') + 1);
    String authority = Objects.requireNonNullElse(r.group(1) == null ? b.group(1) : r.group(1), "");
    String path = r.group(2);
    String query = r.group(3);
    if (r.group(1) == null && path.isEmpty()) {
      path = b.group(2);
      query = query == null ? b.group(3) : query;
    } else if (r.group(1) == null && !path.startsWith("/")) {
      String folder =
          b.group(2).isEmpty() && !authority.isEmpty()
              ? "/"
              : b.group(2).substring(0, b.group(2).lastIndexOf('/') + 1);
      path = withoutDots(folder + path);
    } else {
      path = withoutDots(path);
    }
    return scheme + authority + path + Objects.requireNonNullElse(query, "") + r.group(4);
  }

  private static Matcher parts(String reference) {
    Matcher parts = PARTS.matcher(reference);
    if (!parts.matches()) {
      throw new AssertionError("every text matches");
    }
    return parts;
  }

  private static String withoutDots(String path) {
    boolean rooted = path.startsWith("/");
    Deque<String> kept = new ArrayDeque<>();
    String[] segments = path.substring(rooted ? 1 : 0).split("/", -1);
    for (int i = 0; i < segments.length; i++) {
      if (segments[i].equals("..")) {
        kept.pollLast();
      }
      boolean dots = segments[i].equals(".") || segments[i].equals("..");
      if (!dots || i == segments.length - 1) {
        kept.add(dots ? "" : segments[i]);
      }
    }
    return (rooted ? "/" : "") + String.join("/", kept);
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
