package org.rdfgit.internal.syntax.owl;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.commons.lang3.StringUtils;
import org.rdfgit.ErrorCode;
import org.rdfgit.RdfGitException;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.term.Statement;
import org.rdfgit.internal.term.Terms;
import org.rdfgit.internal.term.Vocabulary;

/** Words the errors for what a file cannot hold. */
final class WriteErrors {
  private static final int SHOWN_STATEMENTS = 12;
  private static final int SHOWN_CHARACTERS = 200;

  private final OwlSyntax syntax;
  private final String holder;

  WriteErrors(OwlSyntax syntax, OntologyText file) {
    this.syntax = syntax;
    String name = file.source.name();
    holder =
        name.isEmpty() ? syntax.info().name() : name + " is in " + syntax.info().name() + ", which";
  }

  /** Names the first thing that went wrong. */
  RdfGitException of(GraphDifference wrong, Set<Statement> removed) {
    Optional<Statement> staying =
        wrong.surplus().stream()
            .flatMap(List::stream)
            .filter(statement -> !statement.hasBlank() && removed.contains(statement))
            .findFirst();
    if (staying.isPresent() || wrong.missing().isEmpty()) {
      return staying.isPresent()
          ? refuse(
              " cannot keep the annotations of a removed statement: " + show(staying.get()),
              "Remove the owl:Axiom that annotates it too, or give that the new value as its owl:annotatedTarget.")
          : refuse(
              " cannot hold this change without adding " + show(first(wrong.surplus().get(0))),
              syntax.limits());
    }
    List<Statement> unit = wrong.missing().get(0);
    if (wrong.surplus().isEmpty()) {
      return missing(unit);
    }
    String other =
        wrong.surplus().get(0).stream()
            .limit(SHOWN_STATEMENTS)
            .map(WriteErrors::show)
            .collect(Collectors.joining(" . "));
    return refuse(
        " cannot hold " + show(first(unit)) + " as it is",
        "It would be read back as " + other,
        "OWL puts the members of a set in the order of their IRIs, and types each expression. Write it that way.");
  }

  RdfGitException missing(List<Statement> unit) {
    Statement statement = first(unit);
    boolean isOntology = statement.object().equals(Terms.iri(Vocabulary.OWL_NS + "Ontology"));
    return refuse(
        " cannot hold " + show(statement),
        isOntology ? "Such a file holds one ontology." : syntax.limits());
  }

  /** Explains an edited text that does not parse. */
  RdfGitException unreadable(RdfGitException error, String text) {
    long line = error.place().orElseThrow().line();
    String written = text.lines().skip(Math.max(0, line - 1)).findFirst().orElse("").strip();
    return Errors.causedBy(
        error,
        refuse(
            " cannot hold " + StringUtils.abbreviate(written, SHOWN_CHARACTERS), syntax.limits()));
  }

  private RdfGitException refuse(String reason, String... hints) {
    return Errors.of(ErrorCode.NOT_EXPRESSIBLE, holder + reason, hints);
  }

  /** Returns the statement that says best what a structure is about. */
  private static Statement first(List<Statement> unit) {
    return Collections.min(
        unit,
        Comparator.<Statement, Boolean>comparing(statement -> Terms.isBlank(statement.subject()))
            .thenComparing(statement -> !statement.predicate().equals(Vocabulary.ANNOTATED_SOURCE))
            .thenComparing(statement -> Terms.isBlank(statement.object())));
  }

  private static String show(Statement statement) {
    Statement shown = statement.mapBlanks(blank -> "[]");
    return shown.subject()
        + ' '
        + shown.predicate()
        + ' '
        + StringUtils.abbreviate(shown.object(), SHOWN_CHARACTERS);
  }
}
