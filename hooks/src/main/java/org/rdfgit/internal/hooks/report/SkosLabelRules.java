package org.rdfgit.internal.hooks.report;

import static org.rdfgit.internal.quads.IdPattern.ANY;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.rdfgit.internal.quads.IdQuad;
import org.rdfgit.internal.term.Literal;

/**
 * The conditions on labels (S13, S14). Those of SKOS-XL count by their literal forms (S55 to S57).
 */
final class SkosLabelRules {
  private static final String XL_NS = "http://www.w3.org/2008/05/skos-xl#";
  private static final String LITERAL_FORM = "<" + XL_NS + "literalForm>";
  private static final List<String> KINDS = List.of("prefLabel", "altLabel", "hiddenLabel");

  /** A literal that a resource has as a label of some kind, and the statement that says so. */
  private record Label(String kind, int text, IdQuad statement) {}

  /** A property that gives labels of some kind, as literals or as resources of SKOS-XL. */
  private record LabelProperty(String kind, int id, boolean isXl) {}

  private SkosLabelRules() {}

  static void overlapping(Thesaurus thesaurus, Findings findings) {
    UnionGraph graph = thesaurus.graph();
    eachResource(
        thesaurus,
        KINDS,
        labels -> {
          Map<Integer, Label> first = new HashMap<>();
          for (Label label : labels) {
            Label earlier = first.putIfAbsent(label.text(), label);
            if (earlier != null && !earlier.kind().equals(label.kind())) {
              String kinds = "skos:" + earlier.kind() + " and as skos:" + label.kind();
              add(label, "has " + graph.show(label.text()) + " both as " + kinds, findings);
            }
          }
        });
  }

  static void severalPreferred(Thesaurus thesaurus, Findings findings) {
    UnionGraph graph = thesaurus.graph();
    eachResource(
        thesaurus,
        KINDS.subList(0, 1),
        labels -> {
          Map<String, Map<Integer, Label>> byLanguage = new HashMap<>();
          for (Label label : labels) {
            Literal literal = graph.literal(label.text());
            if (literal != null) {
              byLanguage
                  .computeIfAbsent(literal.language(), unused -> new HashMap<>())
                  .putIfAbsent(label.text(), label);
            }
          }
          byLanguage.forEach(
              (language, same) -> {
                String which = language.isEmpty() ? "without a language" : "in " + language;
                if (same.size() > 1) {
                  for (Label label : same.values()) {
                    add(
                        label,
                        "has more than one preferred label "
                            + which
                            + ": "
                            + graph.show(label.text()),
                        findings);
                  }
                }
              });
        });
  }

  private static void add(Label label, String message, Findings findings) {
    IdQuad statement = label.statement();
    findings.add(statement.s(), statement.p(), label.text(), message, statement);
  }

  /** Visits the labels of each resource, in the order of their kinds. */
  private static void eachResource(
      Thesaurus thesaurus, List<String> kinds, Consumer<List<Label>> action) {
    UnionGraph graph = thesaurus.graph();
    List<LabelProperty> properties = new ArrayList<>();
    for (String kind : kinds) {
      for (int id : thesaurus.properties(Thesaurus.skos(kind))) {
        properties.add(new LabelProperty(kind, id, false));
      }
      for (int id : thesaurus.properties('<' + XL_NS + kind + '>')) {
        properties.add(new LabelProperty(kind, id, true));
      }
    }
    BitSet labelled = new BitSet();
    properties.forEach(
        property -> graph.find(ANY, property.id(), ANY).forEach(label -> labelled.set(label.s())));
    labelled.stream().forEach(resource -> action.accept(labels(graph, resource, properties)));
  }

  private static List<Label> labels(
      UnionGraph graph, int resource, List<LabelProperty> properties) {
    List<Label> labels = new ArrayList<>();
    for (LabelProperty property : properties) {
      for (IdQuad statement : graph.find(resource, property.id(), ANY)) {
        Iterable<IdQuad> forms =
            property.isXl()
                ? graph.find(statement.o(), graph.id(LITERAL_FORM), ANY)
                : List.of(statement);
        forms.forEach(form -> labels.add(new Label(property.kind(), form.o(), statement)));
      }
    }
    return labels;
  }
}
