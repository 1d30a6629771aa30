package org.rdfgit.internal.diff;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.codec.digest.DigestUtils;
import org.apache.jena.graph.Node;
import org.eclipse.jgit.diff.HistogramDiff;
import org.eclipse.jgit.diff.Sequence;
import org.eclipse.jgit.diff.SequenceComparator;
import org.rdfgit.Edit;
import org.rdfgit.internal.term.Nodes;
import org.rdfgit.internal.term.Vocabulary;

/**
 * A value as people think of it: a term, a structure with its properties, or a list.
 *
 * @param predicate what it is a value of; empty for a list member and a structure without a parent
 * @param key the term itself, or a hash of everything inside; equal exactly for equal values
 */
public record Value(String predicate, Edit.Form form, String key, List<Value> inside) {
  public static final Comparator<Value> ORDER =
      Comparator.comparing(Value::predicate, Value::comparePredicates).thenComparing(Value::key);

  public static Value term(String predicate, String term) {
    return new Value(predicate, Edit.Form.TERM, term, List.of());
  }

  public static Value nested(String predicate, Edit.Form form, List<Value> inside) {
    String content =
        inside.stream().map(Value::identity).collect(Collectors.joining("\n", form.name(), ""));
    return new Value(predicate, form, "[" + DigestUtils.sha256Hex(content), inside);
  }

  /** Returns the old value of an edit that has one. */
  public static Value before(Edit edit) {
    return side(edit, Edit.Kind.ADDED);
  }

  /** Returns the new value of an edit that has one. */
  public static Value after(Edit edit) {
    return side(edit, Edit.Kind.REMOVED);
  }

  /** Returns the new value of an edit, or else the old. */
  public static Value either(Edit edit) {
    return edit.kind() == Edit.Kind.REMOVED ? before(edit) : after(edit);
  }

  private static Value side(Edit edit, Edit.Kind absent) {
    Node property = edit.predicate();
    String predicate = property == null ? "" : Nodes.encode(property);
    if (edit.form() == Edit.Form.TERM) {
      Node term = absent == Edit.Kind.ADDED ? edit.before() : edit.after();
      return term(predicate, Nodes.encode(requireNonNull(term)));
    }
    Stream<Value> parts =
        edit.inside().stream()
            .filter(part -> part.kind() != absent)
            .map(part -> side(part, absent));
    return nested(
        predicate,
        edit.form(),
        (edit.form() == Edit.Form.LIST ? parts : parts.sorted(ORDER)).toList());
  }

  /** Returns where two lists differ. */
  public static List<org.eclipse.jgit.diff.Edit> hunks(List<Value> before, List<Value> after) {
    return new HistogramDiff().diff(new ByKey(), new Members(before), new Members(after));
  }

  /** Returns the same as a value of another predicate. */
  public Value under(String other) {
    return new Value(other, form, key, inside);
  }

  public String identity() {
    return predicate + ' ' + key;
  }

  /** Types and names lead, as in a hand-written description; annotations close. */
  public static int comparePredicates(String a, String b) {
    int byRank = Integer.compare(rank(a), rank(b));
    return byRank != 0 ? byRank : a.compareTo(b);
  }

  private static int rank(String predicate) {
    return switch (predicate) {
      case Vocabulary.TYPE -> 0;
      case Vocabulary.LABEL, Vocabulary.PREF_LABEL, Vocabulary.ANNOTATED_PROPERTY -> 1;
      case Vocabulary.ANNOTATED_TARGET -> 2;
      case "" -> 4;
      default -> 3;
    };
  }

  private static final class Members extends Sequence {
    private final List<Value> values;

    Members(List<Value> values) {
      this.values = values;
    }

    @Override
    public int size() {
      return values.size();
    }
  }

  private static final class ByKey extends SequenceComparator<Members> {
    @Override
    public boolean equals(Members a, int i, Members b, int j) {
      return a.values.get(i).key().equals(b.values.get(j).key());
    }

    @Override
    public int hash(Members members, int index) {
      return members.values.get(index).key().hashCode();
    }
  }
}
