package org.rdfgit.internal.syntax;

import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Replaces the matches of a pattern by plain text, in which no character is special. */
public final class Replacements {
  private Replacements() {}

  /** Replaces each match. The function may read the matcher, but must not move it. */
  public static String all(Pattern pattern, String text, Function<Matcher, String> replacement) {
    StringBuilder result = new StringBuilder(text.length());
    Matcher match = pattern.matcher(text);
    int done = 0;
    while (match.find()) {
      result.append(text, done, match.start()).append(replacement.apply(match));
      done = match.end();
    }
    return result.append(text, done, text.length()).toString();
  }

  /** Replaces each group that takes part in a match. The groups must not be nested. */
  public static String groups(Pattern pattern, String text, UnaryOperator<String> replacement) {
    return all(
        pattern,
        text,
        match -> {
          StringBuilder result = new StringBuilder();
          int done = match.start();
          for (int group = 1; group <= match.groupCount(); group++) {
            if (match.start(group) >= 0) {
              result.append(text, done, match.start(group));
              result.append(replacement.apply(match.group(group)));
              done = match.end(group);
            }
          }
          return result.append(text, done, match.end()).toString();
        });
  }
}
