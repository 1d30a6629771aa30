package org.rdfgit.internal.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.rdfgit.Edit;
import org.rdfgit.internal.diff.Value;

/** One value of a property, or one member of a list, where it stands in a file. */
abstract class Item {
  /** Empty for a member of a list. */
  final String predicate;

  String object = "";
  Span span = new Span(0, 0);

  /** The description of the object, if that is a blank node without a label. */
  @Nullable Description nested;

  /** The members of the object, if that is a list in the syntax's short form. */
  final List<Item> members = new ArrayList<>();

  private @Nullable Value value;

  Item(String predicate) {
    this.predicate = predicate;
  }

  Value value() {
    if (value == null) {
      value =
          nested != null
              ? nested.value(predicate)
              : members.isEmpty()
                  ? Value.term(predicate, object)
                  : Value.nested(
                      predicate, Edit.Form.LIST, members.stream().map(Item::value).toList());
    }
    return value;
  }

  /** Returns the text that would stand for a value in this item's place, if any can. */
  abstract Optional<String> textFor(Value other);
}
