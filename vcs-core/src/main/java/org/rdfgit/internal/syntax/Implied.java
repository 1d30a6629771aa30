package org.rdfgit.internal.syntax;

import java.util.Set;
import org.rdfgit.internal.term.Statement;

/**
 * The statements of a file that its syntax gives by itself, such as the id of an OBO stanza. They
 * come and go with the blocks that imply them, and have no blank nodes.
 *
 * @param unwritten those of {@code all} that no block also states
 */
public record Implied(Set<Statement> all, Set<Statement> unwritten) {
  public static final Implied NONE = new Implied(Set.of(), Set.of());
}
