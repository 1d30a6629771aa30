package org.rdfgit.internal.syntax.owl;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.lang3.StringUtils;
import org.rdfgit.ErrorCode;
import org.rdfgit.Place;
import org.rdfgit.RdfGitException;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.term.Prefixes;
import org.rdfgit.internal.term.Statement;
import org.rdfgit.internal.term.Terms;
import org.rdfgit.internal.term.Vocabulary;

/** Words the errors for what a file cannot hold. */
final class WriteErrors {
  private static final int SHOWN_STATEMENTS = 12;
  private static final int SHOWN_CHARACTERS = 200;

  private static final String EXPRESSION =
      "<" + Pattern.quote(Vocabulary.OWL_NS) + "(?:Restriction|Class)>";

  private final OwlSyntax syntax;

  /** Empty for an export. */
  private final String name;

  WriteErrors(OwlSyntax syntax, OntologyText file) {
    this.syntax = syntax;
    name = file.source.name();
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
    Optional<List<Statement>> respelt =
        wrong.surplus().stream()
            .filter(other -> GraphDifference.terms(other).equals(GraphDifference.terms(unit)))
            .findFirst();
    if (respelt.isEmpty()) {
      return missing(unit);
    }
    String other = inShort(respelt.get());
    return refuse(
        " cannot hold " + show(first(unit)) + " as it is",
        "It would be read back as " + other,
        "OWL puts the members of a set in the order of their IRIs, and types each expression. Write it that way.");
  }

  RdfGitException missing(List<Statement> unit) {
    Statement statement = first(unit);
    boolean isOntology = statement.object().equals(Terms.iri(Vocabulary.OWL_NS + "Ontology"));
    boolean isLoose =
        Terms.isBlank(statement.subject())
            && unit.stream().noneMatch(part -> part.predicate().equals(Vocabulary.ANNOTATED_SOURCE))
            && unit.stream().anyMatch(part -> part.object().matches(EXPRESSION));
    if (isOntology) {
      return refuse(
          " cannot hold " + show(statement),
          "Such a file holds one ontology. To add another file to it, give that the same ontology IRI.");
    }
    return isLoose
        ? refuse(
            " cannot hold an expression that no axiom uses: " + inShort(unit),
            "To remove an axiom, remove the statements of its blank nodes too.")
        : refuse(" cannot hold " + show(statement), syntax.limits());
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
    return new RdfGitException(
        ErrorCode.NOT_EXPRESSIBLE,
        name.isEmpty() ? null : new Place(name, 0, 0),
        syntax.info().name() + reason,
        List.of(hints));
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

  private static String inShort(List<Statement> unit) {
    Prefixes prefixes = Prefixes.NONE.withCommon();
    Map<String, String> labels = new HashMap<>();
    return unit.stream()
        .sorted(Comparator.comparing(statement -> Terms.isBlank(statement.subject())))
        .limit(SHOWN_STATEMENTS)
        .map(
            statement ->
                statement.mapBlanks(
                    blank -> labels.computeIfAbsent(blank, unused -> "_:b" + labels.size())))
        .map(
            statement ->
                prefixes.shorten(statement.subject())
                    + ' '
                    + prefixes.shortenPredicate(statement.predicate())
                    + ' '
                    + StringUtils.abbreviate(
                        prefixes.shorten(statement.object()), SHOWN_CHARACTERS))
        .collect(Collectors.joining(" . ", "", unit.size() > SHOWN_STATEMENTS ? " ..." : ""));
  }
}
