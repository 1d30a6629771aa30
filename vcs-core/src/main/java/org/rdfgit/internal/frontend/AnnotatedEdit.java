package org.rdfgit.internal.frontend;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.rdfgit.Edit;
import org.rdfgit.internal.diff.EditFinder;
import org.rdfgit.internal.diff.Likeness;
import org.rdfgit.internal.diff.Value;
import org.rdfgit.internal.term.Nodes;

/**
 * The edit of a statement, with the annotations that it had and has: one list for each axiom that
 * changed. The edit is {@code KEPT} if only they changed.
 */
record AnnotatedEdit(Edit edit, List<List<Value>> before, List<List<Value>> after) {
  static AnnotatedEdit plain(Edit edit) {
    return new AnnotatedEdit(edit, List.of(), List.of());
  }

  /** Joins the edits of one resource's axioms with those of the statements that they are about. */
  static List<AnnotatedEdit> of(List<Edit> edits, AxiomText axioms) {
    if (edits.stream().allMatch(edit -> edit.predicate() != null)) {
      return edits.stream().map(AnnotatedEdit::plain).toList();
    }
    Side old = new Side();
    Side now = new Side();
    List<AnnotatedEdit> statements = new ArrayList<>();
    for (Edit edit : edits) {
      if (!split(edit, axioms, old, now)) {
        statements.add(plain(edit));
      }
    }
    statements.addAll(compare(old.asserted, now.asserted, axioms));
    List<AnnotatedEdit> joined = new ArrayList<>();
    for (AnnotatedEdit statement : statements) {
      Edit edit = statement.edit();
      joined.add(
          new AnnotatedEdit(
              edit,
              edit.kind() == Edit.Kind.ADDED
                  ? List.of()
                  : old.take(Value.before(edit), statement.before()),
              edit.kind() == Edit.Kind.REMOVED
                  ? List.of()
                  : now.take(Value.after(edit), statement.after())));
    }
    List<Value> unchanged =
        Stream.concat(old.annotations.keySet().stream(), now.annotations.keySet().stream())
            .distinct()
            .toList();
    for (Value statement : unchanged) {
      joined.add(
          new AnnotatedEdit(
              EditFinder.whole(Edit.Kind.KEPT, statement),
              old.take(statement, List.of()),
              now.take(statement, List.of())));
    }
    joined.sort(Comparator.comparing(AnnotatedEdit::property, Value::comparePredicates));
    return joined;
  }

  private String property() {
    Node predicate = edit.predicate();
    return predicate == null ? "" : Nodes.encode(predicate);
  }

  /**
   * Gives an axiom's old and new form to their sides, to be paired again by what they say. Returns
   * false for any other edit.
   */
  private static boolean split(Edit edit, AxiomText axioms, Side old, Side now) {
    if (edit.predicate() != null || edit.form() != Edit.Form.STRUCTURE) {
      return false;
    }
    boolean was = edit.kind() != Edit.Kind.ADDED;
    boolean is = edit.kind() != Edit.Kind.REMOVED;
    Optional<Axiom> before = was ? Axiom.of(Value.before(edit), axioms) : Optional.empty();
    Optional<Axiom> after = is ? Axiom.of(Value.after(edit), axioms) : Optional.empty();
    if (before.isPresent() != was || after.isPresent() != is) {
      return false;
    }
    before.ifPresent(old::add);
    after.ifPresent(now::add);
    return true;
  }

  private static List<AnnotatedEdit> compare(List<Axiom> old, List<Axiom> now, AxiomText axioms) {
    List<AnnotatedEdit> edits = new ArrayList<>();
    Map<String, Deque<Axiom>> waiting = new LinkedHashMap<>();
    now.forEach(
        axiom ->
            waiting.computeIfAbsent(axiom.statement().key(), key -> new ArrayDeque<>()).add(axiom));
    List<Axiom> removed = new ArrayList<>();
    for (Axiom axiom : old) {
      Deque<Axiom> same = waiting.get(axiom.statement().key());
      if (same == null || same.isEmpty()) {
        removed.add(axiom);
      } else {
        Edit kept = EditFinder.whole(Edit.Kind.KEPT, axiom.statement());
        edits.add(new AnnotatedEdit(kept, own(axiom), own(same.remove())));
      }
    }
    List<Axiom> added = waiting.values().stream().flatMap(Deque::stream).toList();
    int[] partners = Likeness.pair(termsOf(removed, axioms), termsOf(added, axioms));
    BitSet taken = new BitSet();
    for (int i = 0; i < partners.length; i++) {
      Axiom axiom = removed.get(i);
      if (partners[i] < 0) {
        Edit gone = EditFinder.whole(Edit.Kind.REMOVED, axiom.statement());
        edits.add(new AnnotatedEdit(gone, own(axiom), List.of()));
      } else {
        Axiom partner = added.get(partners[i]);
        Edit edited = EditFinder.edited(axiom.statement(), partner.statement());
        edits.add(new AnnotatedEdit(edited, own(axiom), own(partner)));
        taken.set(partners[i]);
      }
    }
    for (int j = taken.nextClearBit(0); j < added.size(); j = taken.nextClearBit(j + 1)) {
      Edit fresh = EditFinder.whole(Edit.Kind.ADDED, added.get(j).statement());
      edits.add(new AnnotatedEdit(fresh, List.of(), own(added.get(j))));
    }
    return edits;
  }

  private static List<Set<String>> termsOf(List<Axiom> all, AxiomText axioms) {
    return all.stream()
        .map(
            axiom ->
                axioms.read(axiom.statement()).orElseThrow().spans().stream()
                    .filter(span -> span.term() != null)
                    .map(TextSpan::text)
                    .collect(Collectors.toSet()))
        .toList();
  }

  private static List<List<Value>> own(Axiom axiom) {
    return Stream.ofNullable(axiom.annotations()).toList();
  }

  /** The changed axioms of the old dataset, or of the new. */
  private static final class Side {
    private final List<Axiom> asserted = new ArrayList<>();
    private final Map<Value, List<List<Value>>> annotations = new LinkedHashMap<>();

    void add(Axiom axiom) {
      if (axiom.asserts()) {
        asserted.add(axiom);
      } else {
        annotations.computeIfAbsent(axiom.statement(), key -> new ArrayList<>()).addAll(own(axiom));
      }
    }

    /** Returns a statement's own annotations and those that refer to it, the latter only once. */
    List<List<Value>> take(Value statement, List<List<Value>> own) {
      List<List<Value>> found = annotations.remove(statement);
      return found == null ? own : Stream.concat(own.stream(), found.stream()).toList();
    }
  }
}
