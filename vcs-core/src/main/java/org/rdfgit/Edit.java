package org.rdfgit;

import java.util.List;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;

/**
 * One line of a diff: a value of a property, a member of a list, or a structure that annotates a
 * statement or stands alone.
 *
 * @param kind what happened to it
 * @param predicate the property; null for the other two
 * @param form whether it is a term, or has lines of its own
 * @param before the old term; null if it was added, and for any other form
 * @param after the new term; null if it was removed, and for any other form
 * @param inside the properties of a structure or the members of a list, kept ones included
 */
public record Edit(
    Kind kind,
    @Nullable Node predicate,
    Form form,
    @Nullable Node before,
    @Nullable Node after,
    List<Edit> inside) {
  /** What happened to a value. */
  public enum Kind {
    /** It is new. */
    ADDED,
    /** It is gone. */
    REMOVED,
    /** Another term took its place, or something inside it changed. */
    EDITED,
    /** It did not change, and is shown as context. */
    KEPT
  }

  /** The shape of a value. */
  public enum Form {
    /** An IRI, a literal, a triple term, or a blank node that is described elsewhere. */
    TERM,
    /** A blank node with its properties. */
    STRUCTURE,
    /** A well-formed RDF list. */
    LIST
  }
}
