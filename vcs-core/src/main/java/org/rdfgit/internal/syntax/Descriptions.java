package org.rdfgit.internal.syntax;

import java.util.List;
import java.util.function.Consumer;
import org.rdfgit.RdfGitException;
import org.rdfgit.internal.base.Cursor;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.spill.Scratch;
import org.rdfgit.internal.spill.TextSorter;
import org.rdfgit.internal.term.Statement;

/** Sorts statements by graph and subject, for the writers that describe one subject at a time. */
final class Descriptions {
  private Descriptions() {}

  /** Shows every statement to {@code check} before it returns. */
  static Cursor<List<Statement>> of(
      Cursor<Statement> statements, Consumer<Statement> check, Scratch scratch) {
    TextSorter sorter = new TextSorter(scratch);
    statements.forEach(
        statement -> {
          check.accept(statement);
          sorter.add(statement.toRecord());
        });
    return sorter
        .sorted()
        .map(Statement::fromRecord)
        .groups((a, b) -> a.subject().equals(b.subject()) && a.graph().equals(b.graph()));
  }

  static RdfGitException cannotWrite(String syntax, String what, Statement statement) {
    return Errors.badInput(
        syntax
            + " cannot hold "
            + what
            + ", which "
            + statement.subject()
            + " has under "
            + statement.predicate(),
        "Turtle, TriG and N-Quads hold every statement.");
  }
}
