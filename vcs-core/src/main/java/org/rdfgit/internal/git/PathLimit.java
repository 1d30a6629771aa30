package org.rdfgit.internal.git;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.jgit.ignore.FastIgnoreRule;
import org.rdfgit.internal.base.Errors;

/**
 * The pathspecs that limit a diff or a log, from the root of the tree. They may have the magic
 * words of gitglossary(7), but for {@code attr}.
 */
public final class PathLimit implements Predicate<String> {
  private static final Pattern MAGIC = Pattern.compile("(?s):(?:\\(([^)]*)\\)|([/!^]*):?)(.*)");

  /** One pathspec, as it was given. */
  public record Spec(String text, Predicate<String> matches) {}

  private final List<Spec> included = new ArrayList<>();
  private final List<Spec> excluded = new ArrayList<>();

  public PathLimit(List<String> pathspecs) {
    pathspecs.forEach(this::add);
  }

  private void add(String given) {
    List<String> words = new ArrayList<>();
    String path = given;
    Matcher magic = MAGIC.matcher(given);
    if (magic.matches()) {
      path = magic.group(3);
      if (magic.group(1) != null) {
        words.addAll(List.of(magic.group(1).split(",")));
      } else if (!magic.group(2).replace("/", "").isEmpty()) {
        words.add("exclude");
      }
    }
    if (!List.of("", "top", "exclude", "icase", "glob", "literal").containsAll(words)
        || path.matches("(?s).*\\[:[a-z]+:].*")) {
      throw Errors.badInput(
          "the path '" + given + "' has magic that rdfgit does not read here",
          "It reads wildcards, and the words top, exclude, icase, glob and literal.");
    }
    boolean anyCase = words.contains("icase");
    String text = path.replaceFirst("^\\.(/|$)", "").replaceFirst("/+$", "");
    Predicate<String> matcher = matcher(anyCase ? text.toLowerCase(Locale.ROOT) : text, words);
    (words.contains("exclude") ? excluded : included)
        .add(
            new Spec(
                given.isEmpty() ? "." : given,
                file -> matcher.test(anyCase ? file.toLowerCase(Locale.ROOT) : file)));
  }

  private static Predicate<String> matcher(String text, List<String> words) {
    Predicate<String> literal =
        file -> text.isEmpty() || file.equals(text) || file.startsWith(text + '/');
    if (words.contains("literal") || text.isEmpty()) {
      return literal;
    }
    if (words.contains("glob")) {
      FastIgnoreRule rule = new FastIgnoreRule('/' + text);
      return literal.or(file -> rule.isMatch(file, false, true));
    }
    return literal.or(new Pathspec(text));
  }

  /** Returns the pathspecs that take files in. With none, all that is not excluded counts. */
  public List<Spec> included() {
    return included;
  }

  /** Tells whether no file of any tree is left out. */
  public boolean takesAll() {
    return excluded.isEmpty()
        && (included.isEmpty() || included.stream().anyMatch(spec -> spec.matches().test("")));
  }

  @Override
  public boolean test(String path) {
    Predicate<Spec> matches = spec -> spec.matches().test(path);
    return (included.isEmpty() || included.stream().anyMatch(matches))
        && excluded.stream().noneMatch(matches);
  }
}
