package org.rdfgit.internal.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.rdfgit.Edit;
import org.rdfgit.internal.diff.Value;

/** One value of a property, or one member of a list, where it stands in a file. */
public class PropertyValue {
  /** Empty for a member of a list. */
  public final String predicate;

  public String object;

  /** Empty if it is not known. */
  public Span span;

  /** The description of the object, if that is a blank node without a label. */
  public @Nullable PropertyList nested;

  /** The members of the object, if that is a list in the syntax's short form. */
  public final List<PropertyValue> members = new ArrayList<>();

  /** Gives the text that would stand for another value in this place, or null if none can. */
  public Function<Value, @Nullable String> textFor = other -> null;

  private @Nullable Value value;

  public PropertyValue(String predicate, String object, Span span) {
    this.predicate = predicate;
    this.object = object;
    this.span = span;
  }

  Value value() {
    if (value == null && !members.isEmpty()) {
      List<Value> values = members.stream().map(PropertyValue::value).toList();
      value = Value.nested(predicate, Edit.Form.LIST, values);
    } else if (value == null) {
      value = nested != null ? nested.value(predicate) : Value.term(predicate, object);
    }
    return value;
  }
}
