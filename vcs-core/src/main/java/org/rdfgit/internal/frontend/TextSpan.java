package org.rdfgit.internal.frontend;

import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;

/**
 * A part of a line for people. Its text says everything, so that colours and links are only a help.
 *
 * @param term the term that it names, if it is just that
 */
public record TextSpan(String text, Role role, @Nullable Node term) {
  /** What a part is to its line. */
  public enum Role {
    PLAIN,
    /** The property of the statement that the line shows. */
    PROPERTY,
    /** What left an edited line, between {@code [-} and {@code -]}. */
    REMOVED,
    /** What came into an edited line, between <code>{+</code> and <code>+}</code>. */
    ADDED
  }
}
