package org.rdfgit.internal.syntax;

import java.util.List;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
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
    return lineNumbers(blank -> Stream.empty());
  }

  /**
   * Likewise, but tells the statements with blank nodes apart.
   *
   * @param about finds this file's statements about a blank node
   */
  public ToLongFunction<Statement> lineNumbers(Function<String, Stream<Statement>> about) {
    try {
      return new StatementLines(syntax.scan(text().readAll(), this), about);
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
}
