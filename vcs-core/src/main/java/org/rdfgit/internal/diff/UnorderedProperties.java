package org.rdfgit.internal.diff;

import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.rdfgit.internal.archive.Dictionary;
import org.rdfgit.internal.term.Terms;
import org.rdfgit.internal.term.Vocabulary;

/** The properties whose statements mean the same in another direction or order. */
public final class UnorderedProperties {
  private static final String INVERSE_OF = "<" + Vocabulary.OWL_NS + "inverseOf>";

  /**
   * SKOS's symmetric properties are not here. No editor turns them round, and most programs that
   * read SKOS infer nothing, so they see the direction.
   */
  private static final Set<String> SYMMETRIC =
      terms(
              Vocabulary.OWL_NS,
              "disjointWith equivalentClass equivalentProperty propertyDisjointWith sameAs"
                  + " differentFrom")
          .collect(Collectors.toUnmodifiableSet());

  private static final Set<String> SET_VALUED =
      Stream.concat(
              terms(
                  Vocabulary.OWL_NS,
                  "unionOf intersectionOf oneOf members distinctMembers disjointUnionOf hasKey"
                      + " withRestrictions"),
              terms(Vocabulary.SHACL_NS, "or and xone in ignoredProperties alternativePath"))
          .collect(Collectors.toUnmodifiableSet());

  private UnorderedProperties() {}

  private static Stream<String> terms(String namespace, String names) {
    return Stream.of(names.split(" ")).map(name -> Terms.iri(namespace + name));
  }

  /**
   * Tells whether a statement means the same with its ends swapped.
   *
   * @param ground whether neither end is a blank node. On one, {@code owl:inverseOf} builds a
   *     property expression and is no axiom.
   */
  public static boolean isSymmetric(String predicate, boolean ground) {
    return SYMMETRIC.contains(predicate) || (ground && predicate.equals(INVERSE_OF));
  }

  /** Tells whether a property's value is a list whose order means nothing. */
  public static boolean takesSet(String predicate) {
    return SET_VALUED.contains(predicate);
  }

  /** Returns the ids of the properties of either kind. */
  static IntSet ids(Dictionary dictionary) {
    return IntOpenHashSet.toSet(
        Stream.of(SYMMETRIC, SET_VALUED, Set.of(INVERSE_OF))
            .flatMap(Set::stream)
            .mapToInt(dictionary::find));
  }

  /** Tells whether a term is a property of either kind. */
  static boolean contains(String term) {
    return isSymmetric(term, true) || takesSet(term);
  }
}
