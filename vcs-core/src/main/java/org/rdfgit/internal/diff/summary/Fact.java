package org.rdfgit.internal.diff.summary;

/**
 * Something that one side of a changeset says about a term, in a form that a rename leaves alone.
 *
 * @param property its id after the renames; for an annotation, that of the annotated statement
 * @param value equal for equal values, once renames are followed and blank nodes have no labels
 * @param object the id of the value as this side has it
 * @param annotation whether the value is a structure that annotates a statement about the term
 */
record Fact(int property, long value, int object, int graph, boolean annotation) {
  /** What a fact says, in whichever graph. */
  record Content(int property, long value, boolean annotation) {}

  Content content() {
    return new Content(property, value, annotation);
  }
}
