package org.rdfgit.internal.diff.summary;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.rdfgit.internal.archive.Dictionary;
import org.rdfgit.internal.base.Cursor;
import org.rdfgit.internal.diff.PropertyRole;
import org.rdfgit.internal.quads.IdQuad;
import org.rdfgit.internal.term.Terms;
import org.rdfgit.internal.term.Vocabulary;

/**
 * What one dataset says about a term, as far as that decides how its changes are sorted.
 *
 * @param type the id of its main type, or {@link Dictionary#ABSENT}
 * @param successors the statements that say what to use in its place, if it is obsolete
 */
record TermState(
    int type,
    Sort sort,
    boolean obsolete,
    boolean hasLabel,
    boolean hasDefinition,
    boolean inNamedGraph,
    List<IdQuad> successors) {

  /** In the order in which terms are listed, and in which one type wins over another. */
  enum Sort {
    /** A class, a property or a concept. */
    VOCABULARY,
    ONTOLOGY,
    INDIVIDUAL,
    OTHER
  }

  /** Reads states. */
  static final class Reader {
    private static final List<String> VOCABULARY_TYPES =
        List.of(
            Vocabulary.OWL_NS + "Class",
            Vocabulary.RDFS_NS + "Class",
            Vocabulary.OWL_NS + "ObjectProperty",
            Vocabulary.OWL_NS + "DatatypeProperty",
            Vocabulary.OWL_NS + "AnnotationProperty",
            Vocabulary.RDF_NS + "Property",
            Vocabulary.SKOS_NS + "Concept");

    private record Type(int id, String term, Sort sort) {}

    private static final Comparator<Type> MAIN_FIRST =
        Comparator.comparing(Type::sort).thenComparing(Type::term);

    private final Dictionary dictionary;
    private final IntFunction<PropertyRole> roles;
    private final Int2ObjectMap<Type> types = new Int2ObjectOpenHashMap<>();
    private final List<Integer> obsoleteParents;
    private final List<Integer> equivalences;
    private final int consider;
    private final int status;

    Reader(Dictionary dictionary, IntFunction<PropertyRole> roles) {
      this.dictionary = dictionary;
      this.roles = roles;
      obsoleteParents = ids(PropertyRole.OBO_IN_OWL_NS, "ObsoleteClass", "ObsoleteProperty");
      equivalences = ids(Vocabulary.OWL_NS, "equivalentClass", "equivalentProperty", "sameAs");
      consider = dictionary.find(Terms.iri(PropertyRole.OBO_IN_OWL_NS + "consider"));
      status = dictionary.find("<http://www.w3.org/2003/06/sw-vocab-status/ns#term_status>");
    }

    private List<Integer> ids(String namespace, String... names) {
      return Stream.of(names).map(name -> dictionary.find(Terms.iri(namespace + name))).toList();
    }

    TermState read(Cursor<IdQuad> statements) {
      Type main = null;
      boolean obsolete = false;
      boolean hasLabel = false;
      boolean hasDefinition = false;
      boolean inNamedGraph = false;
      List<IdQuad> replacements = new ArrayList<>();
      List<IdQuad> equivalents = new ArrayList<>();
      List<IdQuad> suggestions = new ArrayList<>();
      for (IdQuad quad; (quad = statements.next()) != null; ) {
        PropertyRole role = roles.apply(quad.p());
        inNamedGraph |= quad.g() != IdQuad.DEFAULT_GRAPH;
        hasLabel |= role == PropertyRole.LABEL;
        hasDefinition |= role == PropertyRole.DEFINITION;
        if (IdQuad.holdsBlank(quad.o())) {
          continue;
        }
        obsolete |= makesObsolete(quad, role);
        if (role == PropertyRole.TYPE) {
          Type type = type(quad.o());
          main = main == null || MAIN_FIRST.compare(type, main) < 0 ? type : main;
        } else if (role == PropertyRole.REPLACEMENT) {
          replacements.add(quad);
        } else if (quad.p() == consider) {
          suggestions.add(quad);
        } else if (equivalences.contains(quad.p())) {
          equivalents.add(quad);
        }
      }
      return new TermState(
          main == null ? Dictionary.ABSENT : main.id(),
          main == null ? Sort.OTHER : main.sort(),
          obsolete,
          hasLabel,
          hasDefinition,
          inNamedGraph,
          !replacements.isEmpty()
              ? replacements
              : equivalents.isEmpty() ? suggestions : equivalents);
    }

    private boolean makesObsolete(IdQuad quad, PropertyRole role) {
      return switch (role) {
        case REPLACEMENT -> true;
        case TYPE -> Vocabulary.deprecates(Vocabulary.TYPE, type(quad.o()).term());
        case PARENT -> obsoleteParents.contains(quad.o());
        case DEPRECATION -> dictionary.term(quad.o()).matches("\"(true|1)\".*");
        default ->
            quad.p() == status && dictionary.term(quad.o()).matches("\"(deprecated|archaic)\".*");
      };
    }

    private Type type(int type) {
      return types.computeIfAbsent(
          type,
          (int id) -> {
            String term = dictionary.term(id);
            return new Type(id, term, sortOf(term));
          });
    }

    private static Sort sortOf(String type) {
      if (type.equals(Vocabulary.ONTOLOGY)) {
        return Sort.ONTOLOGY;
      }
      if (type.equals(Terms.iri(Vocabulary.OWL_NS + "NamedIndividual"))) {
        return Sort.INDIVIDUAL;
      }
      return VOCABULARY_TYPES.contains(Terms.iriOf(type)) ? Sort.VOCABULARY : Sort.OTHER;
    }
  }
}
