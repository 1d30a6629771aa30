package org.rdfgit.internal.syntax;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import org.apache.jena.riot.RiotException;
import org.rdfgit.RdfGitException;
import org.rdfgit.internal.spill.Spool;
import org.rdfgit.internal.term.Statement;

/**
 * A file with the settings that it is read under.
 *
 * @param graph the graph that its default graph stands for
 */
public record RdfFile(
    Document document, SyntaxHandler syntax, String base, String graph, Contexts contexts) {
  public SourceText text() {
    return new SourceText(document);
  }

  public RdfFile withBytes(Spool bytes) {
    return new RdfFile(new Document(document.name(), bytes::open), syntax, base, graph, contexts);
  }

  /**
   * Scans a file that parses, and returns each statement's line from 1. One with blank nodes has
   * that of the first like it. The line is 0 where a file is too large or unusual to scan.
   */
  public ToLongFunction<Statement> lineNumbers() {
    try {
      Map<String, Long> lines = lineNumbers(syntax.scan(text().readAll(), this));
      return statement -> lines.getOrDefault(key(statement), 0L);
    } catch (UneditableException | RdfGitException | RiotException | StackOverflowError e) {
      return statement -> 0;
    }
  }

  /** Returns the comments of a file that parses; none if it is too large or unusual to scan. */
  public List<String> comments() {
    try {
      SourceMap map = syntax.scan(text().readAll(), this);
      return map.comments.stream().map(map.text::slice).toList();
    } catch (UneditableException | RdfGitException | RiotException | StackOverflowError e) {
      return List.of();
    }
  }

  private static Map<String, Long> lineNumbers(SourceMap map) {
    Map<String, Long> lines = new HashMap<>();
    int[] breaks = IntStream.range(0, map.text.chars.length()).filter(map::isLineBreak).toArray();
    map.forEachStatement(
        (statement, position) -> {
          long found = Arrays.binarySearch(breaks, position);
          lines.putIfAbsent(key(statement), found < 0 ? -found : found + 1);
        });
    return lines;
  }

  private static String key(Statement statement) {
    return statement.inGraph(Statement.DEFAULT_GRAPH).mapBlanks(blank -> "_:b").toRecord();
  }
}
