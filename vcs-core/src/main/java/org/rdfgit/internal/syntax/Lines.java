package org.rdfgit.internal.syntax;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.rdfgit.RdfGitException;
import org.rdfgit.Syntax;
import org.rdfgit.internal.term.Statement;

/** The lines on which the statements of a file stand. */
public final class Lines {
  private final Map<String, Long> lines = new HashMap<>();

  /** Scans a file that parses. JSON-LD, and what is too large or unusual to scan, has no lines. */
  public Lines(SourceText file, Source source) {
    try {
      if (source.isLineBased()) {
        Fragments fragments = new Fragments(source.path(), source.base());
        long[] line = {1};
        file.read(Editor.LARGEST_TEXT).stream()
            .flatMap(String::lines)
            .forEach(
                text -> {
                  fragments
                      .line(text.replace("\uFEFF", ""))
                      .ifPresent(statement -> note(statement, line[0]));
                  line[0]++;
                });
      } else if (source.syntax() != Syntax.JSONLD) {
        file.read(Editor.LARGEST_TEXT).ifPresent(text -> scan(SourceMap.scan(text, source)));
      }
    } catch (UneditableException
        | RdfGitException
        | org.apache.jena.riot.RiotException
        | StackOverflowError e) {
      lines.clear();
    }
  }

  private void scan(SourceMap markup) {
    String chars = markup.text.chars;
    int[] breaks =
        IntStream.range(0, chars.length()).filter(at -> chars.charAt(at) == '\n').toArray();
    for (Description description : markup.descriptions) {
      for (Item item : description.items) {
        int found = Arrays.binarySearch(breaks, item.span.start());
        if (item.span.end() > 0) {
          note(description.statement(item), found < 0 ? -found : found + 1);
        }
      }
    }
  }

  private void note(Statement statement, long line) {
    lines.putIfAbsent(key(statement), line);
  }

  private static String key(Statement statement) {
    return statement.inGraph(Statement.DEFAULT_GRAPH).mapBlanks(blank -> "_:b").toRecord();
  }

  /**
   * Returns a statement's line from 1, or 0. One with a structure has that of the first like it.
   */
  public long of(Statement statement) {
    return lines.getOrDefault(key(statement), 0L);
  }
}
