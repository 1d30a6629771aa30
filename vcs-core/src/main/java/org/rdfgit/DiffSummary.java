package org.rdfgit;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;

/**
 * A diff as the terms that changed, by kind of change. A term is an IRI that is the subject of a
 * statement, in any graph. Each term that changed is under at least one kind.
 */
public interface DiffSummary {
  /** What happened to a term. Later releases may add kinds. */
  enum Kind {
    /** Nothing is said about it any more, and it was not obsolete. It is under no other kind. */
    REMOVED,
    /** It was obsolete, and is gone now. It is under no other kind. */
    REMOVED_OBSOLETE,
    /** It has another IRI. The entry has the old one as {@code before}. */
    RENAMED,
    /** It is deprecated now. The entry has what to use in its place as {@code after}. */
    OBSOLETED,
    /** It is no longer deprecated. */
    RESTORED,
    /** Nothing was said about it before. It is under no other kind. */
    NEW,
    /** A label was replaced or removed. */
    RELABELLED,
    /** It lost or gained a parent in the hierarchy. */
    MOVED,
    /** A definition was replaced or removed. */
    REDEFINED,
    /** It lost or gained a synonym. */
    SYNONYMS,
    /** It lost or gained a mapping or a cross-reference. */
    MAPPINGS,
    /** Its axioms changed, other than those that give it a named parent or type. */
    LOGIC,
    /** It lost or gained a type. */
    RETYPED,
    /** It gained a label, perhaps in another language, and lost none. */
    LABELLED,
    /** It gained a definition, perhaps in another language, and lost none. */
    DEFINED,
    /** Something changed that no other kind covers. */
    OTHER,
    /** A text has the same words, but another language tag or other white space. */
    REFORMATTED,
    /** Its statements use the new IRIs of renamed terms, and that is all. */
    FOLLOWS_RENAME,
    /** A statement about it left or entered a graph, and is in the dataset before and after. */
    GRAPHS,
    /** It belongs to another ontology, and only its declaration here came or went. */
    DECLARED,
    /** It is an ontology. The entry has its old and its new version, if that changed. */
    HEADER,
    /** An axiom about it was turned round, or the members of a set were put in another order. */
    SAME_MEANING
  }

  /**
   * One term under one kind.
   *
   * @param term its IRI; the new one, if it was renamed
   * @param properties those that the change is in; {@code owl:Axiom} stands for the annotations of
   *     statements
   * @param before the values that it lost, such as labels or parents, without blank nodes. Empty
   *     for {@code LOGIC} and {@code OTHER}.
   * @param after likewise, those that it gained
   */
  record Entry(Node term, List<Node> properties, List<Node> before, List<Node> after) {}

  /**
   * One rule that explains many renames.
   *
   * @param from how the old IRIs start
   * @param to how the new ones start
   * @param terms how many renames it explains
   */
  record NamespaceMove(String from, String to, long terms) {}

  /** Returns how many terms changed. One that was renamed counts once. */
  long terms();

  /** Returns how many terms are under a kind. */
  long count(Kind kind);

  /** Counts the terms of a kind by their main type, such as {@code owl:Class}, if they have one. */
  Map<Node, Long> countByType(Kind kind);

  /** Counts the terms of a kind by each of the properties of their entries. */
  Map<Node, Long> countByProperty(Kind kind);

  /**
   * Returns the terms of a kind. Those with a label come first, and among them classes, properties
   * and concepts; then the order is by the number of changed terms in their namespace, and by IRI.
   * Renames that a namespace move explains are last.
   */
  Stream<Entry> entries(Kind kind);

  /** Returns the namespace moves, the largest first. */
  List<NamespaceMove> namespaceMoves();

  /** Returns how many structures of blank nodes came and went that belong to no term. */
  Counts structures();

  /** Returns how many more that belong to no term changed only in direction or order. */
  default long structuresWithSameMeaning() {
    return 0;
  }
}
