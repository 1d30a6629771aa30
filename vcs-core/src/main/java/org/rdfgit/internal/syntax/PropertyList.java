package org.rdfgit.internal.syntax;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.rdfgit.Edit;
import org.rdfgit.internal.diff.Value;
import org.rdfgit.internal.term.Statement;

/** What one place in a file says about one subject. A subclass knows how to edit it. */
public class PropertyList {
  /**
   * A value of another file, with the comments that explain it there.
   *
   * @param text that file
   * @param aboveProperty those above its predicate, where that stands apart
   * @param trailing starts with the white space before the comment
   */
  public record Copy(
      PropertyValue item, EditBuffer text, String aboveProperty, String above, String trailing) {}

  public final String subject;
  public final String graph;
  public final List<PropertyValue> items = new ArrayList<>();

  /** Whether the subject is a blank node without a label, which only this place can describe. */
  public final boolean anonymous;

  /** Whether {@link #edit} can add values here. */
  public boolean open;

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
    List<Value> values = items.stream().map(PropertyValue::value).sorted(Value.ORDER).toList();
    return Value.nested(predicate, Edit.Form.STRUCTURE, values);
  }

  /** Says which value each new one follows: the last with its predicate, else the last of all. */
  protected static Map<PropertyValue, List<Value>> followers(
      List<? extends PropertyValue> kept, List<Value> added) {
    Map<String, PropertyValue> last = new HashMap<>();
    kept.forEach(item -> last.put(item.predicate, item));
    PropertyValue end = kept.get(kept.size() - 1);
    return added.stream()
        .collect(Collectors.groupingBy(v -> last.getOrDefault(v.predicate(), end)));
  }

  /** Returns the items whose text could stand in another list. */
  protected List<? extends PropertyValue> separateItems() {
    return items;
  }

  /** Returns where an item's predicate starts, which others may share; -1 if the item holds it. */
  protected int startOfProperty(PropertyValue item) {
    return -1;
  }

  /** Returns the position that the comment on an item's line follows. */
  protected int endOf(PropertyValue item) {
    return item.span.end();
  }

  /** Returns an item's predicate as the file sorts it. */
  protected String nameOf(PropertyValue item) {
    return item.predicate;
  }

  /**
   * Puts in values from another file of this syntax.
   *
   * @param first those that precede all items
   * @param commented the items whose line ends in a comment
   */
  protected void insert(
      List<Copy> first, Map<PropertyValue, List<Copy>> following, Set<PropertyValue> commented) {
    throw UneditableException.unusualSyntax();
  }

  /** Takes items out and puts values in. At the top level, something must be left. */
  protected void edit(Set<PropertyValue> removed, List<Value> added) {
    throw UneditableException.unusualSyntax();
  }
}
