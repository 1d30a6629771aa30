package org.rdfgit.internal.syntax;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rdfgit.Syntax;
import org.rdfgit.internal.diff.Value;
import org.rdfgit.internal.term.Statement;
import org.rdfgit.internal.term.Terms;
import org.rdfgit.internal.term.Vocabulary;

/** A file that has been scanned for the places of its statements. */
abstract class SourceMap {
  /**
   * A piece of the top level.
   *
   * @param key what it is about; the same in another version of the file
   */
  record Block(Kind kind, String key, Span span) {}

  enum Kind {
    DIRECTIVE,
    STATEMENTS,
    OTHER
  }

  final Text text;

  /** The descriptions that no item has as its {@code nested}. */
  final List<Description> descriptions = new ArrayList<>();

  /** The statements with blank nodes. */
  final List<Statement> structures = new ArrayList<>();

  final List<Block> blocks = new ArrayList<>();
  final List<Span> comments = new ArrayList<>();

  /** The graph that the file's default graph stands for. */
  final String ownGraph;

  SourceMap(String chars, Source source) {
    text = new Text(chars);
    ownGraph = source.graph();
  }

  static SourceMap scan(String chars, Source source) {
    return source.syntax() == Syntax.RDFXML
        ? new XmlMarkup(chars, source)
        : new TurtleMarkup(chars, source);
  }

  void note(Statement statement) {
    if (statement.hasBlank()) {
      structures.add(statement);
    }
  }

  /** Notes the cells of a list that has members, and returns the first. */
  String noteList(List<Item> members, String graph, Fragments fragments) {
    String rest = Vocabulary.NIL;
    for (int i = members.size() - 1; i >= 0; i--) {
      String cell = fragments.newBlank();
      note(new Statement(cell, Vocabulary.FIRST, members.get(i).object, graph));
      note(new Statement(cell, Vocabulary.REST, rest, graph));
      rest = cell;
    }
    return rest;
  }

  void addTopLevel(Description description, Span span) {
    description.block = span;
    descriptions.add(description);
    String key =
        Terms.isBlank(description.subject) ? description.value("").key() : description.subject;
    blocks.add(new Block(Kind.STATEMENTS, description.graph + key, span));
  }

  /** Returns the end of a position's line if no more than a comment follows on it. */
  abstract int afterTrailingComment(int position);

  /**
   * Adds a top-level description.
   *
   * @param subject empty for a blank node that needs no label
   * @param after one in the same graph for it to follow, if there is one
   */
  abstract void add(String graph, String subject, List<Value> values, @Nullable Description after);
}
