package org.rdfgit.internal.syntax.jsonld;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.rdfgit.internal.syntax.UneditableException;
import org.rdfgit.internal.syntax.jsonld.Additions.Subject;
import org.rdfgit.internal.syntax.jsonld.JsonLdMap.Node;
import org.rdfgit.internal.syntax.jsonld.JsonLdMap.Occurrence;
import org.rdfgit.internal.syntax.jsonld.JsonLdMap.Value;
import org.rdfgit.internal.term.Literal;
import org.rdfgit.internal.term.Statement;
import org.rdfgit.internal.term.Terms;
import org.rdfgit.internal.term.Vocabulary;

/**
 * Adds and replaces the values of node objects. Removals come last, so that a new value can take
 * the place of an old one.
 */
final class NodeEditor {
  /** How many removed values a new one is compared with, to find the one whose place it takes. */
  private static final int MOST_CANDIDATES = 64;

  private final JsonLdMap map;
  private final Additions additions;
  private final ValueWriter writer;
  private final NodeIndex index;

  /** What is still to remove, by its statement without the object. */
  private final Map<Statement, List<Occurrence>> removals = new LinkedHashMap<>();

  /** The values that have left their place. The nodes in them may have more to say. */
  private final List<Value> detached = new ArrayList<>();

  NodeEditor(JsonLdMap map, String defaultGraph, Set<Statement> removed, Additions additions) {
    this.map = map;
    this.additions = additions;
    writer = new ValueWriter(map);
    index = new NodeIndex(map, writer, defaultGraph);
    for (Occurrence one : map.occurrences) {
      if (removed.contains(one.statement())) {
        removals.computeIfAbsent(slot(one.statement()), unused -> new ArrayList<>()).add(one);
      }
    }
  }

  private static Statement slot(Statement statement) {
    return new Statement(statement.subject(), statement.predicate(), "", statement.graph());
  }

  void apply() {
    for (Subject subject : additions.subjects()) {
      boolean isNamed = !additions.isUnreferenced(subject.term());
      additions.keepApart(subject.term());
      Node node = index.find(subject).orElse(null);
      for (Statement statement : additions.take(subject)) {
        if (!replace(statement)) {
          node = node == null ? index.create(subject, isNamed) : node;
          add(statement, node);
        }
      }
    }
    new ValueRemover(map, index, writer.isExpanded)
        .remove(removals.values().stream().flatMap(List::stream).toList(), detached);
  }

  /** Writes a statement over a removed one of the same subject and property, if one fits. */
  private boolean replace(Statement statement) {
    List<Occurrence> candidates = removals.getOrDefault(slot(statement), new ArrayList<>());
    String signature = signature(statement.object(), statement.graph());
    Optional<Occurrence> found =
        candidates.stream()
            .limit(MOST_CANDIDATES)
            .filter(old -> fits(statement, old))
            .min(Comparator.comparingInt(old -> distance(old.value(), signature)));
    if (found.isEmpty()) {
      return false;
    }
    Occurrence old = found.get();
    candidates.remove(old);
    Node node = old.node();
    JsonText json = old.value().json();
    String key = old.member().name();
    String term = statement.object();
    JsonText content = node.context().find(json, "@value").orElse(null);
    if (old.value().items() != null) {
      JsonText array = node.context().find(json, "@list").orElse(json).asArray();
      fill(array, old.value().items(), term, key, node);
    } else if (node.context().expandKey(key).equals("@type")) {
      json.replaceWith(type(term, node));
    } else if (isInLanguageMap(old)) {
      json.replaceWith(JsonText.of(Literal.parse(term).lexical()));
    } else if (content != null && content.string() != null && isLike(term, old.value().term())) {
      content.replaceWith(JsonText.of(Literal.parse(term).lexical()));
    } else {
      json.replaceWith(value(term, key, node));
      detached.add(old.value());
    }
    return true;
  }

  private static int distance(Value old, String signature) {
    return signature(old).equals(signature) ? 0 : isLike(old.term(), signature) ? 1 : 2;
  }

  private boolean fits(Statement statement, Occurrence old) {
    String term = statement.object();
    String key = old.member().name();
    TermContext context = old.node().context();
    boolean isList = additions.items(term, statement.graph()).isPresent();
    if (!old.node().term().equals(statement.subject())) {
      return false;
    } else if (old.value().items() != null || isList) {
      return old.value().items() != null && isList;
    } else if (context.expandKey(key).equals("@type")) {
      return Terms.isIri(term);
    } else if (isInLanguageMap(old)) {
      return isLike(term, old.value().term());
    }
    boolean isIndexed = List.copyOf(context.containers(key)).equals(List.of("@index"));
    return (isIndexed || holdsPlainValues(key, context))
        && (!old.value().json().isScalar()
            || writer.fitsScalar(term, key, context)
            || keys(statement, old.node()).stream().noneMatch(k -> suits(term, k, context)));
  }

  private static boolean isInLanguageMap(Occurrence one) {
    return one.member().isObject()
        && one.node().context().containers(one.member().name()).contains("@language");
  }

  /** Tells whether two terms are literals that differ at most in their lexical forms. */
  private static boolean isLike(String a, String b) {
    return Terms.isLiteral(a)
        && Terms.isLiteral(b)
        && a.substring(a.lastIndexOf('"')).equals(b.substring(b.lastIndexOf('"')));
  }

  private void add(Statement statement, Node node) {
    String term = statement.object();
    TermContext context = node.context();
    if (statement.predicate().equals(Vocabulary.TYPE) && Terms.isIri(term)) {
      String key =
          context.find(node.json(), "@type").map(JsonText::name).orElse(context.alias("@type"));
      append(node.json(), key, type(term, node), context.containers(key).contains("@set"));
      return;
    }
    boolean isList = additions.items(term, node.graph()).isPresent();
    List<String> keys = keys(statement, node);
    for (String key : keys) {
      Collection<String> containers = context.containers(key);
      JsonText present = node.json().get(key).orElse(null);
      if (isList && containers.contains("@list") && present == null) {
        node.json().put(key, fill(JsonText.array(), List.of(), term, key, node));
        return;
      } else if (containers.contains("@language")
          && (present == null || present.isObject())
          && suits(term, key, context)) {
        Literal literal = Literal.parse(term);
        JsonText byLanguage = present == null ? JsonText.object() : present;
        append(
            byLanguage,
            literal.language(),
            JsonText.of(literal.lexical()),
            containers.contains("@set"));
        if (present == null) {
          node.json().put(key, byLanguage);
        }
        return;
      }
    }
    List<String> plain = keys.stream().filter(key -> holdsPlainValues(key, context)).toList();
    String key =
        plain.stream()
            .filter(one -> writer.fitsScalar(term, one, context))
            .filter(one -> context.term(one).isPresent() || one.equals(plain.get(0)))
            .findFirst()
            .or(() -> plain.stream().findFirst())
            .orElseThrow(() -> new UneditableException("its context has no key for a statement"));
    append(node.json(), key, value(term, key, node), context.containers(key).contains("@set"));
  }

  /** Returns the keys for a statement's property: the node's own, terms, and then IRIs. */
  private static List<String> keys(Statement statement, Node node) {
    String iri = Terms.iriOf(statement.predicate());
    TermContext context = node.context();
    Set<String> keys = new LinkedHashSet<>();
    node.json().children.forEach(member -> keys.add(member.name()));
    keys.addAll(context.termsFor(iri));
    keys.add(context.compact(iri, true));
    keys.add(iri);
    keys.removeIf(key -> !context.expandKey(key).equals(iri) || context.isReverse(key));
    return List.copyOf(keys);
  }

  /** Tells whether a key is made for a term, so that it needs no value object. */
  private boolean suits(String term, String key, TermContext context) {
    if (!context.containers(key).contains("@language")) {
      return context.term(key).isPresent()
          && holdsPlainValues(key, context)
          && writer.fitsScalar(term, key, context);
    }
    return Terms.isLiteral(term)
        && !Literal.parse(term).language().isEmpty()
        && Literal.parse(term).direction().equals(context.directionOf(key));
  }

  private static boolean holdsPlainValues(String key, TermContext context) {
    return context.containers(key).stream().allMatch("@set"::equals)
        && !context.typeOf(key).equals("@json");
  }

  private void append(JsonText object, String key, JsonText value, boolean isSet) {
    JsonText present = object.get(key).orElse(null);
    if (present == null) {
      object.put(key, isSet || writer.isExpanded ? JsonText.array().add(value) : value);
    } else if (present.isNull()) {
      present.replaceWith(value);
    } else {
      present.get("@set").orElse(present).asArray().add(value);
    }
  }

  /** A type whose term has a context is written in full, or the keys would change their meaning. */
  private JsonText type(String term, Node node) {
    JsonText name = writer.name(term, node.typeContext(), true);
    TermContext context = node.typeContext();
    boolean isScoped = context.forType(Objects.requireNonNull(name.string()), context) != context;
    return isScoped ? JsonText.of(Terms.iriOf(term)) : name;
  }

  /** Returns a term as a value, with all that is said about it if it is a list or is embedded. */
  private JsonText value(String term, String key, Node holder) {
    if (!additions.canEmbed(term)) {
      return writer.value(term, key, holder.context());
    }
    TermContext context = holder.context().forNode(key);
    JsonText json = JsonText.object();
    if (additions.items(term, holder.graph()).isPresent()) {
      return json.put(context.alias("@list"), fill(JsonText.array(), List.of(), term, key, holder));
    }
    Node node = new Node(json, term, holder.graph(), context, context, context, false);
    additions.take(new Subject(term, holder.graph())).forEach(statement -> add(statement, node));
    return json;
  }

  /** Makes an array hold the items of a new list, with the text of those that it had before. */
  private JsonText fill(JsonText array, List<Value> old, String head, String key, Node node) {
    Map<String, Deque<Value>> spare = new LinkedHashMap<>();
    old.forEach(item -> spare.computeIfAbsent(signature(item), s -> new ArrayDeque<>()).add(item));
    List<String> items = additions.items(head, node.graph()).orElseThrow();
    additions.takeList(head, node.graph());
    List<JsonText> children = new ArrayList<>();
    for (String item : items) {
      Value kept = spare.getOrDefault(signature(item, node.graph()), new ArrayDeque<>()).poll();
      if (kept != null) {
        takeLists(item, node.graph());
      }
      JsonText child = kept == null ? value(item, key, node) : kept.json();
      child.parent = array;
      children.add(child);
    }
    array.children.clear();
    array.children.addAll(children);
    spare.values().forEach(detached::addAll);
    return array;
  }

  private void takeLists(String term, String graph) {
    Optional<List<String>> items = additions.items(term, graph);
    if (items.isPresent()) {
      additions.takeList(term, graph);
      items.get().forEach(item -> takeLists(item, graph));
    }
  }

  /** Returns a term, or the items of a list, since its cells have no names to compare. */
  private static String signature(Value value) {
    return value.items() == null
        ? value.term()
        : value.items().stream().map(NodeEditor::signature).toList().toString();
  }

  private String signature(String term, String graph) {
    return additions
        .items(term, graph)
        .map(items -> items.stream().map(item -> signature(item, graph)).toList().toString())
        .orElse(term);
  }
}
