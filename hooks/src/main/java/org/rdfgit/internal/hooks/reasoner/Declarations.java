package org.rdfgit.internal.hooks.reasoner;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.rdfgit.internal.term.Statement;
import org.rdfgit.internal.term.Terms;
import org.rdfgit.internal.term.Vocabulary;

/**
 * What kind of thing each IRI is, in an ontology and all its imports. The same statement is another
 * axiom, or only an annotation, for another kind of property.
 */
final class Declarations {
  private static final Set<String> BUILT_IN_DATATYPES =
      Set.of(
          "rdfs:Literal",
          "rdf:PlainLiteral",
          "rdf:XMLLiteral",
          "rdf:langString",
          "rdf:dirLangString",
          "rdf:HTML",
          "rdf:JSON",
          "owl:real",
          "owl:rational");
  private static final Set<String> BUILT_IN_ANNOTATIONS =
      Set.of(
          "rdfs:label",
          "rdfs:comment",
          "rdfs:seeAlso",
          "rdfs:isDefinedBy",
          "owl:deprecated",
          "owl:versionInfo",
          "owl:priorVersion",
          "owl:backwardCompatibleWith",
          "owl:incompatibleWith");

  final Set<String> classes = new HashSet<>();
  final SortedSet<String> objectProperties = new TreeSet<>();
  final SortedSet<String> dataProperties = new TreeSet<>();
  private final Set<String> annotationProperties = new HashSet<>();
  private final Set<String> datatypes = new HashSet<>();
  private final Set<String> individuals = new HashSet<>();

  /** Ontologies, and the nodes that stand for axioms. */
  private final Set<String> annotated = new HashSet<>();

  Declarations(List<OwlGraph> graphs) {
    graphs.forEach(graph -> graph.with(Vocabulary.TYPE).forEach(this::declare));
    graphs.stream().flatMap(this::usedAsObjectProperties).forEach(this::addUndeclared);
    addRelatedProperties(graphs);
  }

  private void declare(Statement type) {
    String subject = type.subject();
    switch (Owl.name(type.object())) {
      case "owl:Class", "rdfs:Class" -> addIri(classes, subject);
      case "owl:ObjectProperty" -> addIri(objectProperties, subject);
      case "owl:DatatypeProperty" -> addIri(dataProperties, subject);
      case "owl:AnnotationProperty" -> annotationProperties.add(subject);
      case "rdfs:Datatype", "owl:DataRange" -> datatypes.add(subject);
      case "owl:NamedIndividual" -> individuals.add(subject);
      case "owl:Ontology", "owl:Axiom", "owl:Annotation" -> annotated.add(subject);
      default -> {}
    }
  }

  private static void addIri(Set<String> set, String term) {
    if (Terms.isIri(term)) {
      set.add(term);
    }
  }

  /** Returns the terms that stand where only an object property can. */
  private Stream<String> usedAsObjectProperties(OwlGraph graph) {
    List<String> used = new ArrayList<>();
    for (Statement on : graph.with(Owl.ON_PROPERTY)) {
      if (graph.partsOf(on.subject()).stream().anyMatch(this::restrictsToObjects)) {
        used.add(on.object());
      }
    }
    for (Statement chain : graph.with(Owl.CHAIN)) {
      used.add(chain.subject());
      graph.list(chain.object()).ifPresent(used::addAll);
    }
    graph.with(Owl.INVERSE).forEach(pair -> used.addAll(List.of(pair.subject(), pair.object())));
    for (Statement type : graph.with(Vocabulary.TYPE)) {
      switch (Owl.name(type.object())) {
        case "owl:TransitiveProperty",
            "owl:ReflexiveProperty",
            "owl:IrreflexiveProperty",
            "owl:SymmetricProperty",
            "owl:AsymmetricProperty",
            "owl:InverseFunctionalProperty" ->
            used.add(type.subject());
        default -> {}
      }
    }
    return used.stream();
  }

  private boolean restrictsToObjects(Statement part) {
    return switch (Owl.name(part.predicate())) {
      case "owl:someValuesFrom", "owl:allValuesFrom" -> !isDatatype(part.object());
      case "owl:hasValue" -> !Terms.isLiteral(part.object());
      case "owl:hasSelf" -> true;
      default -> false;
    };
  }

  private boolean addUndeclared(String property) {
    return Terms.isIri(property)
        && !dataProperties.contains(property)
        && !isAnnotationProperty(property)
        && objectProperties.add(property);
  }

  /** What stands above or below an object property is one too. */
  private void addRelatedProperties(List<OwlGraph> graphs) {
    Map<String, List<String>> related = new HashMap<>();
    for (OwlGraph graph : graphs) {
      for (String predicate : List.of(Owl.SUB_PROPERTY, Owl.EQUIVALENT_PROPERTY)) {
        for (Statement link : graph.with(predicate)) {
          related.computeIfAbsent(link.subject(), key -> new ArrayList<>()).add(link.object());
          related.computeIfAbsent(link.object(), key -> new ArrayList<>()).add(link.subject());
        }
      }
    }
    for (Deque<String> open = new ArrayDeque<>(objectProperties); !open.isEmpty(); ) {
      related.getOrDefault(open.remove(), List.of()).stream()
          .filter(this::addUndeclared)
          .forEach(open::add);
    }
  }

  boolean isDatatype(String term) {
    String name = Owl.name(term);
    return datatypes.contains(term) || name.startsWith("xsd:") || BUILT_IN_DATATYPES.contains(name);
  }

  boolean isAnnotationProperty(String term) {
    return annotationProperties.contains(term) || BUILT_IN_ANNOTATIONS.contains(Owl.name(term));
  }

  /**
   * Tells whether a statement with an object property may be an annotation. OBO's {@code
   * property_value} puts such statements on classes, and reading those as facts about individuals
   * could make up a contradiction.
   */
  boolean mayBeAnnotation(Statement statement) {
    String subject = statement.subject();
    return !individuals.contains(subject)
        && (classes.contains(subject)
            || objectProperties.contains(subject)
            || annotationProperties.contains(subject)
            || annotated.contains(subject)
            || isAnnotationProperty(statement.predicate()));
  }
}
