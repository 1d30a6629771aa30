package org.rdfgit.internal.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.rdfgit.Edit;
import org.rdfgit.internal.diff.Value;
import org.rdfgit.internal.term.Statement;

/** What one place in a file says about one subject. */
abstract class Description {
  final String subject;
  final String graph;
  final List<Item> items = new ArrayList<>();

  /** Whether the subject is a blank node without a label, which only this place can describe. */
  final boolean anonymous;

  /** Where it stands, if that is at the top level. */
  @Nullable Span block;

  Description(String subject, String graph, boolean anonymous) {
    this.subject = subject;
    this.graph = graph;
    this.anonymous = anonymous;
  }

  Statement statement(Item item) {
    return new Statement(subject, item.predicate, item.object, graph);
  }

  Value value(String predicate) {
    return Value.nested(
        predicate,
        Edit.Form.STRUCTURE,
        items.stream().map(Item::value).sorted(Value.ORDER).toList());
  }

  /** Tells whether {@link #edit} can add values here. */
  abstract boolean isOpen();

  /** Takes items out and puts values in. At the top level, something must be left. */
  abstract void edit(Set<Item> removed, List<Value> added);
}
