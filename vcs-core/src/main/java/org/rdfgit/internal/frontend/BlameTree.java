package org.rdfgit.internal.frontend;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.core.Quad;
import org.rdfgit.Blame;
import org.rdfgit.Commit;
import org.rdfgit.Edit;
import org.rdfgit.internal.diff.Value;
import org.rdfgit.internal.diff.ValueTrees;
import org.rdfgit.internal.term.Nodes;
import org.rdfgit.internal.term.Vocabulary;

/**
 * A value of a blamed resource, with the commit of each part.
 *
 * @param commit that of the statement which leads to the value
 * @param parts in the order of the value's own
 * @param oneCommit whether all the statements inside are of that commit too
 */
record BlameTree(Value value, Commit commit, List<BlameTree> parts, boolean oneCommit) {

  /** What is said in one graph about the resource, or about a blank node that nests nowhere. */
  record Description(Node graph, Node subject, List<BlameTree> values) {}

  /**
   * Folds rows, each into one place. A structure that annotates the resource is a value of it that
   * has no property. The resource's descriptions come first.
   */
  static List<Description> fold(List<Blame> rows, Node resource) {
    return new Folding(rows, resource).descriptions();
  }

  private record Subject(Node graph, Node node) {}

  private static final class Folding {
    private final Node resource;
    private final Map<Subject, List<Blame>> statements = new LinkedHashMap<>();
    private final Map<Node, Integer> references = new HashMap<>();
    private final Set<Node> subjects = new HashSet<>();
    private final Set<Node> objects = new HashSet<>();
    private final Set<Subject> nested = new HashSet<>();
    private final Set<Subject> headings = new HashSet<>();
    private final Set<Subject> notLists = new HashSet<>();

    Folding(List<Blame> rows, Node resource) {
      this.resource = resource;
      rows.forEach(row -> objects.add(row.quad().getObject()));
      for (Blame row : rows) {
        Quad quad = row.quad();
        subjects.add(quad.getSubject());
        statements
            .computeIfAbsent(
                new Subject(quad.getGraph(), quad.getSubject()), key -> new ArrayList<>())
            .add(row);
        // An axiom only repeats its target, so the target is not shared by that.
        if (!isAnnotation(quad.getSubject()) || !has(row, Vocabulary.ANNOTATED_TARGET)) {
          references.merge(quad.getObject(), 1, Integer::sum);
        }
      }
    }

    private static boolean has(Blame row, String predicate) {
      return Nodes.encode(row.quad().getPredicate()).equals(predicate);
    }

    private boolean isAnnotation(Node subject) {
      return !subject.equals(resource) && !objects.contains(subject);
    }

    List<Description> descriptions() {
      Map<Node, List<BlameTree>> own = new LinkedHashMap<>();
      statements.forEach(
          (subject, rows) -> {
            if (subject.node().equals(resource) || isAnnotation(subject.node())) {
              nested.add(subject);
              List<BlameTree> values = properties(subject, 0);
              own.computeIfAbsent(subject.graph(), key -> new ArrayList<>())
                  .addAll(
                      subject.node().equals(resource)
                          ? values
                          : List.of(tree("", Edit.Form.STRUCTURE, rows.get(0).commit(), values)));
            }
          });
      List<Description> all = new ArrayList<>();
      own.forEach((graph, values) -> all.add(new Description(graph, resource, values)));
      for (Subject subject : statements.keySet()) {
        if (!nested.contains(subject)) {
          headings.add(subject);
          all.add(new Description(subject.graph(), subject.node(), properties(subject, 0)));
        }
      }
      return all;
    }

    private List<BlameTree> properties(Subject subject, int depth) {
      return rows(subject).stream()
          .map(row -> value(Nodes.encode(row.quad().getPredicate()), row, depth))
          .sorted(Comparator.comparing(BlameTree::value, Value.ORDER))
          .toList();
    }

    private List<Blame> rows(Subject subject) {
      return statements.getOrDefault(subject, List.of());
    }

    private static Subject object(Blame row) {
      return new Subject(row.quad().getGraph(), row.quad().getObject());
    }

    private boolean nests(Subject subject) {
      return subject.node().isBlank()
          && !subject.node().equals(resource)
          && !headings.contains(subject)
          && (statements.containsKey(subject) || !subjects.contains(subject.node()))
          && references.getOrDefault(subject.node(), 0) <= 1;
    }

    private BlameTree value(String predicate, Blame row, int depth) {
      Subject object = object(row);
      if (!nests(object) || depth >= ValueTrees.MAX_DEPTH_TO_READ) {
        Value term = Value.term(predicate, Nodes.encode(object.node()));
        return new BlameTree(term, row.commit(), List.of(), true);
      }
      nested.add(object);
      Optional<List<Blame>> members = members(object);
      return members.isEmpty()
          ? tree(predicate, Edit.Form.STRUCTURE, row.commit(), properties(object, depth + 1))
          : tree(
              predicate,
              Edit.Form.LIST,
              row.commit(),
              members.get().stream().map(member -> value("", member, depth + 1)).toList());
    }

    /** Returns the statements that name the members of a well-formed list, if one starts here. */
    private Optional<List<Blame>> members(Subject head) {
      List<Blame> members = new ArrayList<>();
      Set<Subject> cells = new HashSet<>();
      Subject cell = head;
      while (!Nodes.encode(cell.node()).equals(Vocabulary.NIL)) {
        List<Blame> rows = rows(cell);
        Optional<Blame> first = rows.stream().filter(row -> has(row, Vocabulary.FIRST)).findAny();
        Optional<Blame> rest = rows.stream().filter(row -> has(row, Vocabulary.REST)).findAny();
        if (!nests(cell)
            || notLists.contains(cell)
            || !cells.add(cell)
            || rows.size() != 2
            || first.isEmpty()
            || rest.isEmpty()) {
          notLists.addAll(cells);
          return Optional.empty();
        }
        members.add(first.get());
        cell = object(rest.get());
      }
      nested.addAll(cells);
      return Optional.of(members);
    }

    private static BlameTree tree(
        String predicate, Edit.Form form, Commit commit, List<BlameTree> parts) {
      Value value = Value.nested(predicate, form, parts.stream().map(BlameTree::value).toList());
      boolean oneCommit =
          parts.stream().allMatch(part -> part.oneCommit() && part.commit().equals(commit));
      return new BlameTree(value, commit, parts, oneCommit);
    }
  }
}
