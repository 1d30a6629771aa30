package org.rdfgit.internal.base;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Keeps what a message quotes from pushing the rest of it off the screen. */
public final class Excerpts {
  /** Longer than the paths and IRIs that people use. */
  private static final int LONGEST_TOKEN = 300;

  private static final int START_OF_TOKEN = 80;
  private static final String CUT = "...";

  /** Something in quotes or brackets, which may lack its end, or a run without spaces. */
  private static final Pattern TOKEN =
      Pattern.compile(
          "\"+(?:[^\"\\\\]++|\\\\.)*+\"*|(?<![^\\s(])'(?:[^']++|'(?=\\w))*+'?|\\[[^\\]]*+\\]?|[^\\s\"\\[]++",
          Pattern.DOTALL);

  private Excerpts() {}

  /** Returns a text, or its start and three dots, in at most so many characters. */
  public static String start(String text, int length) {
    return text.codePointCount(0, text.length()) <= length
        ? text
        : text.substring(0, text.offsetByCodePoints(0, length - CUT.length())) + CUT;
  }

  /** Cuts each huge token in a message to its start. */
  public static String ofTokens(String message) {
    return message.length() <= LONGEST_TOKEN
        ? message
        : TOKEN.matcher(message).replaceAll(token -> Matcher.quoteReplacement(cut(token.group())));
  }

  private static String cut(String token) {
    if (token.length() <= LONGEST_TOKEN) {
      return token;
    }
    int end = token.length();
    while (end > token.length() - 2 && "\"'>]),:;".indexOf(token.charAt(end - 1)) >= 0) {
      end--;
    }
    return start(token, START_OF_TOKEN) + token.substring(end);
  }
}
