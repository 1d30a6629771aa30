package org.rdfgit.internal.layout;

import org.rdfgit.internal.quads.IdQuad;

/** What the syntaxes of a tree's files add to the meaning of its statements. */
public interface SyntaxRules {
  /** Those of a layout whose syntax holds every statement as it is. */
  SyntaxRules NONE = new SyntaxRules() {};

  /** Tells whether a file's syntax gives a statement by itself, as OBO gives a stanza's id. */
  default boolean implies(IdQuad quad) {
    return false;
  }

  /** Tells whether a statement is implied in a file that nowhere states it. */
  default boolean impliesUnwritten(IdQuad quad) {
    return false;
  }

  /** Tells whether a file that describes a subject can hold only one value of a predicate. */
  default boolean hasOneValue(int subject, int predicate) {
    return false;
  }

  /** Tells whether a file is sure to hold a statement, whatever else it has. */
  default boolean canHold(String path, IdQuad quad) {
    return true;
  }

  /** Tells whether some file holds axioms, and so cannot hold every set of statements. */
  default boolean hasOwlFile() {
    return false;
  }
}
