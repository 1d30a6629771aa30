package org.rdfgit.internal.hooks.report;

import static org.rdfgit.internal.hooks.report.OboTerms.ALL_VALUES_FROM;
import static org.rdfgit.internal.hooks.report.OboTerms.DEPRECATED;
import static org.rdfgit.internal.hooks.report.OboTerms.DIFFERENT_FROM;
import static org.rdfgit.internal.hooks.report.OboTerms.DISJOINT_WITH;
import static org.rdfgit.internal.hooks.report.OboTerms.EQUIVALENT_CLASS;
import static org.rdfgit.internal.hooks.report.OboTerms.EQUIVALENT_PROPERTY;
import static org.rdfgit.internal.hooks.report.OboTerms.INTERSECTION_OF;
import static org.rdfgit.internal.hooks.report.OboTerms.INVERSE_OF;
import static org.rdfgit.internal.hooks.report.OboTerms.SAME_AS;
import static org.rdfgit.internal.hooks.report.OboTerms.SOME_VALUES_FROM;
import static org.rdfgit.internal.hooks.report.OboTerms.SUB_CLASS_OF;
import static org.rdfgit.internal.hooks.report.OboTerms.THING;
import static org.rdfgit.internal.hooks.report.OboTerms.UNION_OF;
import static org.rdfgit.internal.hooks.report.OboTerms.owl;
import static org.rdfgit.internal.hooks.report.OboTerms.rdfs;
import static org.rdfgit.internal.quads.IdPattern.ANY;
import static org.rdfgit.internal.term.Vocabulary.TYPE;

import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.BitSet;
import java.util.List;
import org.rdfgit.internal.base.Cursor;
import org.rdfgit.internal.quads.IdQuad;
import org.rdfgit.internal.term.Literal;
import org.rdfgit.internal.term.Terms;
import org.rdfgit.internal.term.Vocabulary;

/**
 * What kind of thing each term of an ontology is. As in OWL's tools, a term that is not declared
 * gets its kind from how it is used.
 */
final class Ontology {
  /** These only declare a term, or tie it to one that another ontology describes. */
  private static final List<String> MENTIONS =
      List.of(
          TYPE,
          EQUIVALENT_CLASS,
          DISJOINT_WITH,
          EQUIVALENT_PROPERTY,
          INVERSE_OF,
          SAME_AS,
          DIFFERENT_FROM);

  private final UnionGraph graph;
  private final BitSet subjects = new BitSet();
  private final BitSet described = new BitSet();
  private final BitSet predicates = new BitSet();
  private final BitSet deprecated = new BitSet();
  private final BitSet annotationProperties;
  private final BitSet objectProperties;
  private final BitSet dataProperties;
  private final BitSet classes;
  private final BitSet individuals;

  Ontology(UnionGraph graph) {
    this.graph = graph;
    IntSet mentions = new IntOpenHashSet();
    MENTIONS.forEach(property -> mentions.add(graph.id(property)));
    for (IdQuad statement : graph.find(ANY, ANY, ANY)) {
      predicates.set(statement.p());
      if (isNamed(statement.s())) {
        subjects.set(statement.s());
        if (!mentions.contains(statement.p())) {
          described.set(statement.s());
        }
      }
    }
    for (IdQuad statement : graph.with(DEPRECATED)) {
      Literal value = graph.literal(statement.o());
      if (value != null && isBoolean(value) && List.of("true", "1").contains(value.lexical())) {
        deprecated.set(statement.s());
      }
    }
    annotationProperties = graph.subjectsWith(TYPE, owl("AnnotationProperty"));
    objectProperties = graph.subjectsWith(TYPE, owl("ObjectProperty"));
    dataProperties = graph.subjectsWith(TYPE, owl("DatatypeProperty"));
    classes = graph.subjectsWith(TYPE, owl("Class"));
    classes.or(graph.subjectsWith(TYPE, rdfs("Class")));
    individuals = graph.subjectsWith(TYPE, owl("NamedIndividual"));
    addUndeclaredClasses();
    addUndeclaredIndividuals();
  }

  private void addUndeclaredClasses() {
    BitSet used = new BitSet();
    for (String property : List.of(SUB_CLASS_OF, EQUIVALENT_CLASS, DISJOINT_WITH)) {
      for (IdQuad axiom : graph.with(property)) {
        used.set(axiom.s());
        used.set(axiom.o());
      }
    }
    for (String property :
        List.of(SOME_VALUES_FROM, ALL_VALUES_FROM, owl("onClass"), owl("complementOf"))) {
      for (IdQuad statement : graph.with(property)) {
        used.set(statement.o());
      }
    }
    for (String property : List.of(rdfs("domain"), rdfs("range"))) {
      for (IdQuad axiom : graph.with(property)) {
        if (objectProperties.get(axiom.s()) || dataProperties.get(axiom.s())) {
          used.set(axiom.o());
        }
      }
    }
    for (String property : List.of(INTERSECTION_OF, UNION_OF, owl("disjointUnionOf"))) {
      for (IdQuad statement : graph.with(property)) {
        addMembers(statement.o(), used);
      }
    }
    used.andNot(graph.subjectsWith(TYPE, rdfs("Datatype")));
    classes.or(used);
  }

  private void addMembers(int list, BitSet members) {
    IntSet seen = new IntOpenHashSet();
    for (int cell = list; seen.add(cell); ) {
      for (IdQuad statement : graph.find(cell, ANY, ANY)) {
        if (statement.p() == graph.id(Vocabulary.FIRST)) {
          members.set(statement.o());
        } else if (statement.p() == graph.id(Vocabulary.REST)) {
          cell = statement.o();
        }
      }
    }
  }

  private void addUndeclaredIndividuals() {
    int type = ANY;
    boolean isClass = false;
    for (IdQuad statement : graph.with(TYPE)) {
      if (statement.o() != type) {
        type = statement.o();
        isClass = type == graph.id(THING) || !isBuiltIn(graph.term(type));
      }
      if (isClass) {
        classes.set(type);
        individuals.set(statement.s());
      }
    }
    for (int property : predicates.stream().toArray()) {
      boolean links =
          objectProperties.get(property)
              || property == graph.id(SAME_AS)
              || property == graph.id(DIFFERENT_FROM);
      if (links || dataProperties.get(property)) {
        for (IdQuad statement : graph.find(ANY, property, ANY)) {
          individuals.set(statement.s());
          individuals.set(links ? statement.o() : statement.s());
        }
      }
    }
  }

  private static boolean isBuiltIn(String term) {
    return term.startsWith(Vocabulary.OWL_NS, 1)
        || term.startsWith(Vocabulary.RDFS_NS, 1)
        || term.startsWith(Vocabulary.RDF_NS, 1);
  }

  static boolean isBoolean(Literal value) {
    return value.datatype().equals(Vocabulary.XSD_NS + "boolean");
  }

  static boolean isNamed(int id) {
    return !IdQuad.holdsBlank(id);
  }

  UnionGraph graph() {
    return graph;
  }

  /** Returns the number of IRIs that are the subject of a statement. */
  long size() {
    return subjects.cardinality();
  }

  /** Returns the statements of a property whose subject is an IRI. */
  Iterable<IdQuad> about(String property) {
    return () ->
        Cursor.over(graph.with(property)).filter(statement -> isNamed(statement.s())).iterator();
  }

  /** Returns a new set of the terms that the ontology describes and has not deprecated. */
  BitSet currentTerms() {
    BitSet terms = (BitSet) described.clone();
    terms.andNot(deprecated);
    terms.andNot(graph.subjectsWith(TYPE, Vocabulary.ONTOLOGY));
    return terms;
  }

  /** Tells whether a term is an IRI that is not deprecated. */
  boolean isCurrent(int term) {
    return isNamed(term) && !deprecated.get(term);
  }

  boolean isDeprecated(int term) {
    return deprecated.get(term);
  }

  boolean isClass(int term) {
    return classes.get(term);
  }

  boolean isIndividual(int term) {
    return individuals.get(term);
  }

  boolean isAnnotationProperty(int term) {
    return annotationProperties.get(term)
        || !(objectProperties.get(term) || dataProperties.get(term) || isBuiltIn(graph.term(term)));
  }

  boolean isDeclaredAnnotationProperty(int term) {
    return annotationProperties.get(term);
  }

  /** Returns the properties that some statement has. */
  int[] predicates() {
    return predicates.stream().toArray();
  }

  /**
   * Turns a statement of a symmetric property as OWL's tools write it, so that it makes no
   * difference on which side a file has it: a name before an expression, and names in their order.
   */
  IdQuad ordered(IdQuad axiom) {
    boolean isReversed =
        isNamed(axiom.o())
            && (!isNamed(axiom.s()) || name(axiom.o()).compareTo(name(axiom.s())) < 0);
    return isReversed ? turned(axiom) : axiom;
  }

  static IdQuad turned(IdQuad axiom) {
    return new IdQuad(axiom.o(), axiom.p(), axiom.s(), axiom.g());
  }

  private String name(int id) {
    return Terms.iriOf(graph.term(id));
  }
}
