package org.rdfgit.internal.cli.render;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.rdfgit.Commit;
import org.rdfgit.Counts;
import org.rdfgit.Presence;
import org.rdfgit.Signature;

/** Small pieces of text that several commands print alike. */
public final class Phrases {
  private static final int SHORT_ID = 7;

  private Phrases() {}

  public static String plural(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }

  /** Returns a constant as the command line writes it, such as {@code fast-forward}. */
  public static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  public static String counts(Counts counts) {
    return plural(counts.added(), "statement") + " added, " + counts.removed() + " removed";
  }

  public static String signed(Counts counts) {
    return "+" + counts.added() + " -" + counts.removed();
  }

  public static String shortId(String id) {
    return id.substring(0, SHORT_ID);
  }

  public static String commit(Commit commit) {
    return shortId(commit.id()) + ' ' + commit.subject();
  }

  public static String person(Signature person) {
    return person.name() + " <" + person.email() + '>';
  }

  /** Returns positions as in {@code 0-4,9}. */
  public static String ranges(List<Presence.Range> ranges) {
    return ranges.stream()
        .map(range -> range.first() + (range.first() == range.last() ? "" : "-" + range.last()))
        .collect(Collectors.joining(","));
  }
}
