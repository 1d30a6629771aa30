package org.rdfgit.internal.hooks.reasoner;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.rdfgit.internal.term.Statement;
import org.rdfgit.internal.term.Terms;
import org.rdfgit.internal.term.Vocabulary;

/** The statements of a dataset or of an imported file, as one graph. */
final class OwlGraph {
  /** The predicates that make up expressions and lists. */
  private static final List<String> STRUCTURAL =
      Stream.concat(
              Stream.of(Vocabulary.FIRST, Vocabulary.REST),
              Stream.of(
                      "intersectionOf",
                      "unionOf",
                      "complementOf",
                      "oneOf",
                      "onProperty",
                      "onProperties",
                      "someValuesFrom",
                      "allValuesFrom",
                      "hasValue",
                      "hasSelf",
                      "cardinality",
                      "minCardinality",
                      "maxCardinality",
                      "qualifiedCardinality",
                      "minQualifiedCardinality",
                      "maxQualifiedCardinality",
                      "members",
                      "distinctMembers")
                  .map(Owl::owl))
          .toList();

  private final Function<String, Stream<Statement>> source;
  private final Map<String, List<Statement>> byPredicate = new HashMap<>();
  private final Map<String, List<Statement>> parts = new HashMap<>();

  /** Takes what finds the statements with a predicate. */
  OwlGraph(Function<String, Stream<Statement>> source) {
    this.source = source;
    for (String predicate : STRUCTURAL) {
      for (Statement part : with(predicate)) {
        parts.computeIfAbsent(part.subject(), subject -> new ArrayList<>(2)).add(part);
      }
    }
  }

  /** Returns the statements with a predicate, each once. */
  List<Statement> with(String predicate) {
    return byPredicate.computeIfAbsent(
        predicate,
        key ->
            source
                .apply(key)
                .map(statement -> statement.inGraph(Statement.DEFAULT_GRAPH))
                .distinct()
                .toList());
  }

  /** Returns the statements that make a node an expression or a cell of a list. */
  List<Statement> partsOf(String node) {
    return parts.getOrDefault(node, List.of());
  }

  /** Returns the value of such a statement, if there is exactly one. */
  Optional<String> part(String node, String predicate) {
    List<Statement> found =
        partsOf(node).stream().filter(part -> part.predicate().equals(predicate)).toList();
    return found.size() == 1 ? Optional.of(found.get(0).object()) : Optional.empty();
  }

  /** Returns the members of a list, unless it forks, breaks off or runs in a circle. */
  Optional<List<String>> list(String head) {
    List<String> members = new ArrayList<>();
    for (String cell = head; !cell.equals(Vocabulary.NIL); ) {
      Optional<String> first = part(cell, Vocabulary.FIRST);
      Optional<String> rest = part(cell, Vocabulary.REST);
      if (first.isEmpty() || rest.isEmpty() || members.size() > parts.size()) {
        return Optional.empty();
      }
      members.add(first.get());
      cell = rest.get();
    }
    return Optional.of(members);
  }

  /** Returns the main statement of an axiom, and then those of its expressions and lists. */
  List<Statement> structureOf(Statement main) {
    Set<Statement> all = new LinkedHashSet<>(List.of(main));
    Deque<String> open = new ArrayDeque<>(List.of(main.subject(), main.object()));
    while (!open.isEmpty()) {
      String node = open.remove();
      if (Terms.isBlank(node)) {
        partsOf(node).stream().filter(all::add).forEach(part -> open.add(part.object()));
      }
    }
    return List.copyOf(all);
  }
}
