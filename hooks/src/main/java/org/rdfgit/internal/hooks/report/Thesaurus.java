package org.rdfgit.internal.hooks.report;

import static org.rdfgit.internal.hooks.report.OboTerms.SUB_CLASS_OF;
import static org.rdfgit.internal.hooks.report.OboTerms.SUB_PROPERTY_OF;
import static org.rdfgit.internal.quads.IdPattern.ANY;
import static org.rdfgit.internal.term.Vocabulary.TYPE;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.rdfgit.internal.base.Lazy;
import org.rdfgit.internal.quads.IdQuad;
import org.rdfgit.internal.term.Vocabulary;

/**
 * A graph with what SKOS entails from it. The graph's own subclasses and subproperties of the terms
 * of SKOS count as those terms.
 */
final class Thesaurus {
  static final List<String> BROADER = List.of("broader", "broaderTransitive", "broadMatch");
  static final List<String> NARROWER = List.of("narrower", "narrowerTransitive", "narrowMatch");
  static final List<String> RELATED = List.of("related", "relatedMatch");

  /** Both ends of these are concepts (S19 to S22, S39 to S42). */
  private static final List<String> RELATIONS =
      Stream.of(
              BROADER,
              NARROWER,
              RELATED,
              List.of("semanticRelation", "mappingRelation", "closeMatch", "exactMatch"))
          .flatMap(List::stream)
          .toList();

  /** A class, with its subclasses and the properties whose domain or range it is. */
  @SuppressWarnings("ImmutableEnumChecker") // The lists are unmodifiable.
  enum SkosClass {
    CONCEPT(List.of("Concept"), plus(RELATIONS, "topConceptOf"), plus(RELATIONS, "hasTopConcept")),
    SCHEME(List.of("ConceptScheme"), List.of("hasTopConcept"), List.of("inScheme", "topConceptOf")),
    COLLECTION(
        List.of("Collection", "OrderedCollection"), List.of("member", "memberList"), List.of());

    private final List<String> types;
    private final List<String> domainOf;
    private final List<String> rangeOf;

    SkosClass(List<String> types, List<String> domainOf, List<String> rangeOf) {
      this.types = types;
      this.domainOf = domainOf;
      this.rangeOf = rangeOf;
    }

    String term() {
      return skos(types.get(0));
    }

    private static List<String> plus(List<String> names, String name) {
      return Stream.concat(names.stream(), Stream.of(name)).toList();
    }
  }

  private final UnionGraph graph;
  private final Map<SkosClass, BitSet> instances = new EnumMap<>(SkosClass.class);
  private final Supplier<Hierarchy> hierarchy = Lazy.of(this::readHierarchy);

  Thesaurus(UnionGraph graph) {
    this.graph = graph;
  }

  static String skos(String name) {
    return '<' + Vocabulary.SKOS_NS + name + '>';
  }

  UnionGraph graph() {
    return graph;
  }

  /** Returns a term and those below it by a property, at any depth. */
  private int[] withDescendants(Stream<String> terms, String property) {
    IntSet seen = new IntOpenHashSet();
    IntArrayList found = new IntArrayList();
    terms.mapToInt(graph::id).filter(seen::add).forEach(found::add);
    for (int next = 0; next < found.size(); next++) {
      for (IdQuad below : graph.find(ANY, graph.id(property), found.getInt(next))) {
        if (seen.add(below.s())) {
          found.add(below.s());
        }
      }
    }
    return found.toIntArray();
  }

  /** Returns a property and its subproperties. */
  int[] properties(String property) {
    return withDescendants(Stream.of(property), SUB_PROPERTY_OF);
  }

  /** Visits the statements of the properties of SKOS that have some local names. */
  void each(List<String> names, Consumer<IdQuad> action) {
    for (int property : withDescendants(names.stream().map(Thesaurus::skos), SUB_PROPERTY_OF)) {
      graph.find(ANY, property, ANY).forEach(action);
    }
  }

  /** Visits the statements that give a resource a class in so many words. */
  void eachDeclaration(SkosClass type, Consumer<IdQuad> action) {
    for (int subclass : withDescendants(type.types.stream().map(Thesaurus::skos), SUB_CLASS_OF)) {
      graph.find(ANY, graph.id(TYPE), subclass).forEach(action);
    }
  }

  /** Visits each statement from which it follows that a resource has a class, with the resource. */
  void eachReason(SkosClass type, ObjIntConsumer<IdQuad> action) {
    eachDeclaration(type, statement -> action.accept(statement, statement.s()));
    each(type.domainOf, statement -> action.accept(statement, statement.s()));
    each(type.rangeOf, statement -> action.accept(statement, statement.o()));
  }

  /** Returns a new set. */
  BitSet instances(SkosClass type) {
    BitSet found = instances.get(type);
    if (found == null) {
      BitSet members = new BitSet();
      eachReason(type, (statement, resource) -> members.set(resource));
      instances.put(type, members);
      found = members;
    }
    return (BitSet) found.clone();
  }

  Hierarchy hierarchy() {
    return hierarchy.get();
  }

  private Hierarchy readHierarchy() {
    Hierarchy links = new Hierarchy();
    each(BROADER, link -> links.add(link.s(), link.o()));
    each(NARROWER, link -> links.add(link.o(), link.s()));
    return links;
  }

  /** Returns a statement for a message. */
  String show(IdQuad statement) {
    return graph.show(statement.s())
        + ' '
        + graph.show(statement.p())
        + ' '
        + graph.show(statement.o());
  }
}
