package org.rdfgit.internal.git;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.git.setup.GitStep;

/** A path as a user gives it: a file, a folder, or a pattern whose wildcards also match slashes. */
public final class Pathspec implements Predicate<String> {
  private static final Pattern PART = Pattern.compile("(?s)\\[([!^]?)([\\w.-]+)]|\\\\?(.)");

  private final String text;
  private final Pattern pattern;

  public Pathspec(String given) {
    text = given.replaceFirst("^\\./", "");
    String regex = PART.matcher(text).replaceAll(part -> Matcher.quoteReplacement(regexOf(part)));
    try {
      pattern =
          Pattern.compile(
              text.isEmpty() ? ".*" : Pattern.quote(text) + "(?:/.*)?|" + regex, Pattern.DOTALL);
    } catch (PatternSyntaxException e) {
      throw Errors.causedBy(
          e,
          Errors.badInput("the path '" + text + "' has a range of characters that runs backwards"));
    }
  }

  private static String regexOf(MatchResult part) {
    return part.group(2) != null
        ? (part.group(1).isEmpty() ? "[" : "[^") + part.group(2) + ']'
        : part.group().equals("*")
            ? ".*"
            : part.group().equals("?") ? "." : Pattern.quote(part.group(3));
  }

  /**
   * Returns facts for {@link GitStep#WORK_TREE}: the magic words and the classes of characters,
   * which only Git reads.
   */
  static Map<String, String> facts(List<String> pathspecs) {
    return pathspecs.stream()
        .filter(path -> path.startsWith(":") || path.matches("(?s).*\\[:[a-z]+:].*"))
        .findFirst()
        .map(path -> Map.of("pathspec.magic", path))
        .orElse(Map.of());
  }

  /**
   * Returns the candidates that any of the paths matches.
   *
   * @param alsoKnown tells whether a path that matches no candidate is still no mistake
   */
  public static SortedSet<String> select(
      List<String> paths, Collection<String> candidates, Predicate<Pathspec> alsoKnown) {
    SortedSet<String> selected = new TreeSet<>();
    for (String path : paths) {
      Pathspec spec = new Pathspec(path);
      List<String> matches = candidates.stream().filter(spec).toList();
      if (matches.isEmpty() && !path.isEmpty() && !alsoKnown.test(spec)) {
        throw Errors.badInput("the path '" + path + "' matches no file that Git knows");
      }
      selected.addAll(matches);
    }
    return selected;
  }

  public String text() {
    return text;
  }

  @Override
  public boolean test(String path) {
    return pattern.matcher(path).matches();
  }
}
