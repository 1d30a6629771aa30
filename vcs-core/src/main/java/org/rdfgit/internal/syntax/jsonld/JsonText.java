package org.rdfgit.internal.syntax.jsonld;

import com.apicatalog.jsonld.json.JsonProvider;
import jakarta.json.JsonValue;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.rdfgit.internal.syntax.Span;

/**
 * A JSON value with its spelling and its white space, which can be edited and {@linkplain
 * JsonPrinter printed} again. Two values are equal only if they are the same place of a text.
 */
final class JsonText {
  /** A key, with its place, and its value. */
  record Member(String name, JsonText key, JsonText value) {}

  /** The text of a scalar, or else the opening bracket. */
  final String token;

  /** The values of an object or array, in the order of the text. */
  final List<JsonText> children = new ArrayList<>(0);

  private final @Nullable String string;

  /** Where it stood in the text that it was read from. */
  Span span = Span.NONE;

  @Nullable JsonText parent;
  @Nullable JsonText key;

  /** The white space after the comma before it; null if the printer is to choose. */
  @Nullable String afterComma;

  String beforeComma = "";

  /** What stands between its key and it; null if the printer is to choose. */
  @Nullable String colon;

  /** The white space after its opening bracket; null if the printer is to choose. */
  @Nullable String afterOpening;

  String beforeClosing = "";

  /** Whether its lines are to be indented anew. */
  boolean hasMoved;

  /** Whether a later member of its object has the same key and another value. */
  boolean isOverridden;

  JsonText(String token, @Nullable String string) {
    this.token = token;
    this.string = string;
  }

  static JsonText of(String string) {
    return new JsonText(JsonProvider.instance().createValue(string).toString(), string);
  }

  static JsonText object() {
    return new JsonText("{", null);
  }

  static JsonText array() {
    return new JsonText("[", null);
  }

  Span span() {
    return span;
  }

  /** Returns its content, if it is a string. */
  @Nullable String string() {
    return string;
  }

  /** Returns its key, or the empty string if it is no member of an object. */
  String name() {
    return key == null || key.string == null ? "" : key.string;
  }

  boolean isNull() {
    return token.equals("null");
  }

  boolean isObject() {
    return token.equals("{");
  }

  boolean isArray() {
    return token.equals("[");
  }

  boolean isScalar() {
    return !isObject() && !isArray();
  }

  boolean isMultiline() {
    return afterOpening != null && afterOpening.contains("\n");
  }

  List<Member> members() {
    List<Member> members = new ArrayList<>();
    for (JsonText child : children) {
      if (child.key != null) {
        members.add(new Member(child.name(), child.key, child));
      }
    }
    return members;
  }

  List<JsonText> items() {
    return isArray() ? children : List.of();
  }

  Optional<JsonText> get(String name) {
    return children.stream()
        .filter(child -> isObject() && !child.isOverridden && child.name().equals(name))
        .findFirst();
  }

  /** Gives the {@linkplain #isOverridden overridden} members at any depth. */
  void forEachOverridden(Consumer<JsonText> action) {
    for (JsonText child : children) {
      if (child.isOverridden) {
        action.accept(child);
      } else {
        child.forEachOverridden(action);
      }
    }
  }

  /** Returns the items of an array, or else the value itself. */
  List<JsonText> each() {
    return isArray() ? children : List.of(this);
  }

  /** Returns the strings that a key has, alone or in an array. */
  List<String> strings(String name) {
    return get(name).stream()
        .flatMap(value -> value.each().stream())
        .flatMap(value -> Optional.ofNullable(value.string()).stream())
        .toList();
  }

  /** Returns its text without white space. */
  String compact() {
    if (isScalar()) {
      return token;
    }
    return children.stream()
        .map(child -> (child.key == null ? "" : child.key.token + ':') + child.compact())
        .collect(Collectors.joining(",", token, isObject() ? "}" : "]"));
  }

  JsonValue toValue() {
    return JsonProvider.instance().createReader(new StringReader(compact())).readValue();
  }

  JsonText copy() {
    JsonText copy = new JsonText(token, string);
    copy.colon = colon;
    copy.afterOpening = afterOpening;
    copy.beforeClosing = beforeClosing;
    for (JsonText child : children) {
      JsonText part = child.copy();
      copy.insert(copy.children.size(), child.key, part);
      part.afterComma = child.afterComma;
    }
    return copy;
  }

  /** Adds a member to this object, and returns this object. */
  JsonText put(String name, JsonText value) {
    insert(children.size(), of(name), value);
    return this;
  }

  /** Adds an item to this array, and returns this array. */
  JsonText add(JsonText item) {
    insert(children.size(), null, item);
    return this;
  }

  void insert(int index, @Nullable JsonText name, JsonText value) {
    value.parent = this;
    value.key = name;
    value.afterComma = null;
    value.beforeComma = "";
    children.add(index, value);
  }

  /** Takes this value, with its key, out of what holds it. */
  void remove() {
    if (parent != null) {
      parent.children.remove(this);
      if (parent.children.isEmpty()) {
        parent.afterOpening = null;
        parent.beforeClosing = "";
      }
      parent = null;
    }
  }

  /** Puts another value in this one's place, under the same key. */
  void replaceWith(JsonText other) {
    if (parent != null) {
      parent.children.set(parent.children.indexOf(this), other);
    }
    other.parent = parent;
    other.key = key;
    other.colon = colon;
    other.afterComma = afterComma;
    other.beforeComma = beforeComma;
    parent = null;
  }

  /** Returns this array, or else puts this value into a new one. */
  JsonText asArray() {
    if (isArray()) {
      return this;
    }
    JsonText array = array();
    replaceWith(array);
    return isNull() ? array : array.add(reindented());
  }

  /** Leaves the indentation of this value to the printer, since it moves to another depth. */
  JsonText reindented() {
    if (isMultiline()) {
      hasMoved = true;
      children.forEach(child -> child.afterComma = null);
    }
    children.forEach(JsonText::reindented);
    return this;
  }
}
