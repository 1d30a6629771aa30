package org.rdfgit.internal.syntax.manchester;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rdfgit.internal.syntax.Span;
import org.rdfgit.internal.syntax.owl.EntityKinds;
import org.semanticweb.owlapi.model.EntityType;

/**
 * A frame, or another piece of the top level: a prefix, the ontology's name, an import, the
 * ontology's annotations, or an axiom that stands alone.
 *
 * @param keyword as the standard spells it, without the colon
 * @param head the keyword and all up to the first section; empty for the ontology's annotations
 * @param name the end of {@code head}, after the keyword and any annotations
 */
record Frame(String keyword, List<Token> head, List<Token> name, List<Section> sections) {
  static final String PREFIX = "Prefix";
  static final String ONTOLOGY = "Ontology";
  static final String IMPORT = "Import";
  static final String ANNOTATIONS = "Annotations";

  /** The keywords of the frames about an entity, in the order in which editors write them. */
  static final List<String> ENTITIES =
      List.of(
          "AnnotationProperty",
          "Datatype",
          "ObjectProperty",
          "DataProperty",
          "Class",
          "Individual");

  /** The keywords of the axioms that stand alone, in the order in which editors write them. */
  static final List<String> ALONE =
      List.of(
          "DisjointClasses",
          "EquivalentClasses",
          "DisjointProperties",
          "EquivalentProperties",
          "DifferentIndividuals",
          "SameIndividual",
          "Rule",
          "ValuePartition");

  /** A keyword and its items. */
  record Section(String name, Token keyword, List<Item> items) {}

  /** What one axiom is written as, and the comma after it. */
  record Item(List<Token> tokens, @Nullable Token comma) {
    Span span() {
      return Token.span(tokens);
    }
  }

  Span headSpan() {
    int start = head.isEmpty() ? sections.get(0).keyword().start() : head.get(0).start();
    return head.isEmpty() ? new Span(start, start) : Token.span(head);
  }

  Span span() {
    List<Item> items = sections.isEmpty() ? List.of() : sections.get(sections.size() - 1).items();
    return new Span(
        headSpan().start(),
        (items.isEmpty() ? headSpan() : items.get(items.size() - 1).span()).end());
  }

  boolean isHeader() {
    return !ENTITIES.contains(keyword) && !ALONE.contains(keyword);
  }

  /** Returns a text by which editors sort it. */
  String rank() {
    return rank(keyword, name.size() == 1 ? name.get(0).text() : "");
  }

  /** The name is empty for an expression. */
  static String rank(String keyword, String name) {
    if (ALONE.contains(keyword)) {
      return "7" + ALONE.indexOf(keyword);
    }
    return !ENTITIES.contains(keyword)
        ? ""
        : name.isEmpty() ? "8" : name.startsWith("_:") ? "6" : ENTITIES.indexOf(keyword) + name;
  }

  static EntityType<?> kind(String keyword) {
    return EntityKinds.ALL.stream()
        .filter(kind -> keyword(kind).equals(keyword))
        .findFirst()
        .orElseThrow();
  }

  static String keyword(EntityType<?> kind) {
    return kind.getName().replace("NamedIndividual", "Individual");
  }
}
