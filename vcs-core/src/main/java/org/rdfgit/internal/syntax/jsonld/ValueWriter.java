package org.rdfgit.internal.syntax.jsonld;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.rdfgit.internal.settings.Settings;
import org.rdfgit.internal.syntax.jsonld.JsonLdMap.Node;
import org.rdfgit.internal.syntax.jsonld.JsonLdMap.Occurrence;
import org.rdfgit.internal.term.Iris;
import org.rdfgit.internal.term.Literal;
import org.rdfgit.internal.term.Terms;
import org.rdfgit.internal.term.Vocabulary;

/** Spells terms as JSON-LD values, as shortly as the context and the file's style allow. */
final class ValueWriter {
  private final Map<String, String> labels = new HashMap<>();
  private final Map<String, Node> unlabelled = new HashMap<>();
  private final Set<String> used = new HashSet<>();
  private final boolean hasRelativeIris;

  /** Whether the file has every value as an object in an array. */
  final boolean isExpanded;

  ValueWriter(JsonLdMap map) {
    map.statements().keySet().forEach(statement -> used.addAll(statement.blanks()));
    boolean relative = false;
    for (Node node : map.nodes.values()) {
      used.add(node.term());
      if (node.term().startsWith(JsonLdMap.UNLABELLED)) {
        unlabelled.put(node.term(), node);
      }
      String id = node.context().find(node.json(), "@id").map(JsonText::string).orElse(":");
      relative |= !id.contains(":");
    }
    hasRelativeIris = relative;
    List<Occurrence> values =
        map.occurrences.stream()
            .filter(one -> !one.statement().predicate().equals(Vocabulary.TYPE))
            .toList();
    isExpanded =
        !values.isEmpty()
            && values.stream()
                .allMatch(one -> one.member().isArray() && one.value().json().isObject())
            && values.stream().anyMatch(one -> Terms.isLiteral(one.value().term()));
  }

  /** Returns the string for an IRI or a blank node. A node object that lacks a label gets one. */
  JsonText name(String term, TermContext context, boolean isVocabulary) {
    if (Terms.isBlank(term)) {
      return JsonText.of(label(term));
    }
    String iri = Terms.iriOf(term);
    String name = context.compact(iri, isVocabulary);
    String expanded = context.expand(name, isVocabulary, false);
    boolean isRelative = expanded == null || !Iris.hasScheme(expanded);
    boolean climbs = name.startsWith("../") || name.startsWith("/");
    boolean wantsRelative = (hasRelativeIris && !climbs) || iri.startsWith(Settings.DEFAULT_BASE);
    return JsonText.of(isRelative && !wantsRelative ? iri : name);
  }

  private String label(String blank) {
    if (!blank.startsWith(JsonLdMap.UNLABELLED) && !blank.startsWith(Additions.NEW)) {
      return blank;
    }
    String label = labels.get(blank);
    if (label == null) {
      int number = labels.size();
      do {
        label = "_:b" + number++;
      } while (!used.add(label));
      labels.put(blank, label);
      Node node = unlabelled.get(blank);
      if (node != null) {
        identify(node, JsonText.of(label));
      }
    }
    return label;
  }

  /** Gives a node object an {@code @id}, after its context. */
  static void identify(Node node, JsonText id) {
    JsonText json = node.json();
    int index = json.get("@context").map(context -> json.children.indexOf(context) + 1).orElse(0);
    json.insert(index, JsonText.of(node.context().alias("@id")), id);
  }

  /** Tells whether a key can have a term as a string, a number or a boolean. */
  boolean fitsScalar(String term, String key, TermContext context) {
    TermContext inner = context.forValue(key);
    return Terms.isLiteral(term)
        ? scalar(term, key, inner).isPresent()
        : List.of("@id", "@vocab").contains(inner.typeOf(key));
  }

  /** Returns a term as a value of a key in some context. */
  JsonText value(String term, String key, TermContext context) {
    TermContext inner = context.forValue(key);
    if (Terms.isLiteral(term)) {
      return scalar(term, key, inner)
          .filter(unused -> !isExpanded)
          .orElseGet(() -> valueObject(Literal.parse(term), inner));
    }
    return fitsScalar(term, key, context)
        ? name(term, inner, inner.typeOf(key).equals("@vocab"))
        : JsonText.object().put(inner.alias("@id"), name(term, inner, false));
  }

  private static Optional<JsonText> scalar(String term, String key, TermContext context) {
    String lexical = Literal.parse(term).lexical();
    Stream.Builder<JsonText> spellings = Stream.builder();
    if (!List.of("@id", "@vocab").contains(context.typeOf(key))) {
      spellings.add(JsonText.of(lexical));
    }
    if (lexical.matches("true|false|-?(?:0|[1-9]\\d{0,14})")) {
      spellings.add(new JsonText(lexical, null));
    } else if (lexical.matches("-?\\d\\.\\d{1,16}E-?\\d")) {
      spellings.add(new JsonText(new BigDecimal(lexical).toPlainString(), null));
    }
    return spellings
        .build()
        .filter(json -> JsonLiterals.of(json, key, context).equals(term))
        .findFirst();
  }

  private JsonText valueObject(Literal literal, TermContext context) {
    JsonText json = JsonText.object().put(context.alias("@value"), JsonText.of(literal.lexical()));
    if (!literal.language().isEmpty()) {
      json.put(context.alias("@language"), JsonText.of(literal.language()));
    }
    if (!literal.direction().isEmpty()) {
      json.put(context.alias("@direction"), JsonText.of(literal.direction()));
    }
    if (!literal.datatype().isEmpty()) {
      json.put(context.alias("@type"), name(Terms.iri(literal.datatype()), context, true));
    }
    return json;
  }
}
