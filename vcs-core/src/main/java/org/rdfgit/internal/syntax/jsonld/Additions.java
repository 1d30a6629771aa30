package org.rdfgit.internal.syntax.jsonld;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.rdfgit.internal.term.Statement;
import org.rdfgit.internal.term.Terms;
import org.rdfgit.internal.term.Vocabulary;

/** The statements that are still to be written, by subject, and how their blank nodes can be. */
final class Additions {
  /** Starts the term of a blank node that the text does not have yet. */
  static final String NEW = "_:+";

  /** A subject in a graph. */
  record Subject(String term, String graph) {}

  private final Map<Subject, List<Statement>> pending = new LinkedHashMap<>();
  private final Map<String, Set<String>> graphs = new HashMap<>();
  private final Map<String, Integer> references = new HashMap<>();

  Additions(Collection<Statement> statements) {
    for (Statement one : statements) {
      pending
          .computeIfAbsent(new Subject(one.subject(), one.graph()), unused -> new ArrayList<>())
          .add(one);
      for (String blank : one.blanks()) {
        graphs.computeIfAbsent(blank, unused -> new HashSet<>()).add(one.graph());
      }
      if (Terms.isBlank(one.object())) {
        references.merge(one.object(), 1, Integer::sum);
      }
      // The name of a graph always needs a label.
      references.put(one.graph(), 2);
    }
  }

  /** Returns the subjects. Those that can be embedded come last, and are left only in a circle. */
  List<Subject> subjects() {
    List<Subject> subjects = new ArrayList<>(pending.keySet());
    subjects.sort((a, b) -> Boolean.compare(canEmbed(a.term()), canEmbed(b.term())));
    return subjects;
  }

  /** Returns the statements of a subject, its types first. They are then no longer pending. */
  List<Statement> take(Subject subject) {
    List<Statement> taken = new ArrayList<>(pending.getOrDefault(subject, List.of()));
    pending.remove(subject);
    taken.sort((a, b) -> Boolean.compare(isType(b), isType(a)));
    return taken;
  }

  private static boolean isType(Statement statement) {
    return statement.predicate().equals(Vocabulary.TYPE);
  }

  /** Tells whether a term is a new blank node that one value alone refers to. */
  boolean canEmbed(String term) {
    return isUsed(term, 1);
  }

  /** Tells whether a term is a new blank node that nothing refers to. */
  boolean isUnreferenced(String term) {
    return isUsed(term, 0);
  }

  private boolean isUsed(String term, int times) {
    return term.startsWith(NEW)
        && references.getOrDefault(term, 0) == times
        && graphs.getOrDefault(term, Set.of()).size() == 1;
  }

  /** Has a node written with a label, and never embedded. */
  void keepApart(String term) {
    references.put(term, 2);
  }

  /** Returns the items of the list that starts at a term, if it can be written as one. */
  Optional<List<String>> items(String head, String graph) {
    List<String> items = new ArrayList<>();
    for (String cell = head; !cell.equals(Vocabulary.NIL); ) {
      Map<String, String> parts = new HashMap<>();
      List<Statement> about = pending.getOrDefault(new Subject(cell, graph), List.of());
      about.forEach(statement -> parts.put(statement.predicate(), statement.object()));
      String first = parts.get(Vocabulary.FIRST);
      String rest = parts.get(Vocabulary.REST);
      if (!canEmbed(cell) || about.size() != 2 || first == null || rest == null) {
        return Optional.empty();
      }
      items.add(first);
      cell = rest;
    }
    return Optional.of(items);
  }

  /** Takes the cells of a list that has {@link #items}, but not those of lists in it. */
  void takeList(String head, String graph) {
    for (String cell = head; !cell.equals(Vocabulary.NIL); ) {
      cell =
          take(new Subject(cell, graph)).stream()
              .filter(statement -> statement.predicate().equals(Vocabulary.REST))
              .findFirst()
              .orElseThrow()
              .object();
    }
  }
}
