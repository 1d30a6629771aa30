package org.rdfgit.internal.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.rdfgit.Edit;
import org.rdfgit.internal.diff.Value;
import org.rdfgit.internal.term.Statement;

/** What one place in a file says about one subject. A subclass knows how to edit it. */
public class PropertyList {
  public final String subject;
  public final String graph;
  public final List<PropertyValue> items = new ArrayList<>();

  /** Whether the subject is a blank node without a label, which only this place can describe. */
  public final boolean anonymous;

  /** Where it stands, if that is at the top level. */
  public @Nullable Span block;

  public PropertyList(String subject, String graph, boolean anonymous) {
    this.subject = subject;
    this.graph = graph;
    this.anonymous = anonymous;
  }

  /** Makes one for a statement whose parts have no places of their own. */
  public PropertyList(Statement statement, Span span) {
    this(statement.subject(), statement.graph(), false);
    items.add(new PropertyValue(statement.predicate(), statement.object(), span));
  }

  public Statement statement(PropertyValue item) {
    return new Statement(subject, item.predicate, item.object, graph);
  }

  Value value(String predicate) {
    return Value.nested(
        predicate,
        Edit.Form.STRUCTURE,
        items.stream().map(PropertyValue::value).sorted(Value.ORDER).toList());
  }

  /** Tells whether {@link #edit} can add values here. */
  protected boolean isOpen() {
    return false;
  }

  /** Takes items out and puts values in. At the top level, something must be left. */
  protected void edit(Set<PropertyValue> removed, List<Value> added) {
    throw UneditableException.unusualSyntax();
  }
}
