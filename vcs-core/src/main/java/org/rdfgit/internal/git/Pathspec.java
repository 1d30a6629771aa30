package org.rdfgit.internal.git;

import java.util.Collection;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.rdfgit.internal.base.Errors;

/** A path as a user gives it: a file, a folder, or a pattern whose wildcards also match slashes. */
public final class Pathspec implements Predicate<String> {
  private final String text;
  private final Pattern pattern;

  public Pathspec(String text) {
    this.text = text;
    StringBuilder regex = new StringBuilder();
    text.codePoints()
        .forEach(
            c ->
                regex.append(
                    c == '*' ? ".*" : c == '?' ? "." : Pattern.quote(Character.toString(c))));
    pattern = Pattern.compile(text.isEmpty() ? ".*" : regex + "(?:/.*)?", Pattern.DOTALL);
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
