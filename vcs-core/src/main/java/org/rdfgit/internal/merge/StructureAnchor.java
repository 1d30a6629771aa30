package org.rdfgit.internal.merge;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.rdfgit.internal.term.Statement;
import org.rdfgit.internal.term.Terms;
import org.rdfgit.internal.term.Vocabulary;

/**
 * Where a structure hangs. Only structures with one anchor can be versions of each other.
 *
 * @param resource the term that it says something about; empty for none
 * @param key the subject and predicate, the statement that it annotates, or else its types
 * @param annotates whether it hangs from a statement
 */
record StructureAnchor(String resource, String key, boolean annotates) {
  private static final Set<String> SOURCES =
      Set.of(Vocabulary.ANNOTATED_SOURCE, Vocabulary.SUBJECT);
  private static final Set<String> PARTS =
      Set.of(
          Vocabulary.ANNOTATED_SOURCE,
          Vocabulary.ANNOTATED_PROPERTY,
          Vocabulary.ANNOTATED_TARGET,
          Vocabulary.SUBJECT,
          Vocabulary.PREDICATE,
          Vocabulary.OBJECT,
          Vocabulary.REIFIES);

  static StructureAnchor of(List<Statement> structure) {
    Optional<Statement> link =
        structure.stream()
            .filter(statement -> !Terms.isBlank(statement.subject()))
            .min(Comparator.comparing(StructureAnchor::slot));
    if (link.isPresent()) {
      return new StructureAnchor(link.get().subject(), slot(link.get()), false);
    }
    String graph = Terms.mapBlanks(structure.get(0).graph(), blank -> "_");
    List<Statement> parts =
        structure.stream().filter(statement -> PARTS.contains(statement.predicate())).toList();
    if (!parts.isEmpty()) {
      String resource =
          parts.stream()
              .map(StructureAnchor::annotated)
              .filter(Terms::isIri)
              .min(Comparator.naturalOrder())
              .orElse("");
      // A target that is a structure has no name, so those are told apart by their likeness.
      return new StructureAnchor(
          resource,
          graph + joined(parts.stream()),
          parts.stream().noneMatch(part -> Terms.holdsBlank(part.object())));
    }
    Set<String> objects = structure.stream().map(Statement::object).collect(Collectors.toSet());
    Stream<Statement> rootTypes =
        structure.stream()
            .filter(s -> s.predicate().equals(Vocabulary.TYPE) && !objects.contains(s.subject()));
    return new StructureAnchor("", graph + joined(rootTypes), false);
  }

  private static String slot(Statement statement) {
    return Terms.mapBlanks(statement.graph(), blank -> "_")
        + statement.subject()
        + statement.predicate();
  }

  private static String annotated(Statement part) {
    if (part.predicate().equals(Vocabulary.REIFIES) && Terms.isTriple(part.object())) {
      return Terms.tripleOf(part.object()).subject();
    }
    return SOURCES.contains(part.predicate()) ? part.object() : "";
  }

  private static String joined(Stream<Statement> statements) {
    return statements.map(StructureAnchor::pair).sorted().collect(Collectors.joining(" "));
  }

  private static String pair(Statement statement) {
    return statement.predicate() + Terms.mapBlanks(statement.object(), blank -> "_");
  }

  private static boolean isDistinctive(Statement statement) {
    return !Terms.isBlank(statement.object())
        && !Set.of(Vocabulary.TYPE, Vocabulary.REST).contains(statement.predicate());
  }

  /** Returns the predicate-value pairs by which two structures at this anchor are compared. */
  Set<String> pairs(List<Statement> structure) {
    // Without a resource to share, types and links between blank nodes would make all look alike.
    return structure.stream()
        .filter(statement -> Terms.isBlank(statement.subject()))
        .filter(statement -> !resource.isEmpty() || isDistinctive(statement))
        .map(StructureAnchor::pair)
        .collect(Collectors.toSet());
  }
}
