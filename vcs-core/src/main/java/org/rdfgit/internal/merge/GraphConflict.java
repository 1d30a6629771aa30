package org.rdfgit.internal.merge;

import java.util.List;
import org.rdfgit.Conflict;

/**
 * A conflict in the graph. No statement is in two.
 *
 * @param resource the term that it is about; empty for none
 */
public record GraphConflict(
    Conflict.Kind kind, String reason, String resource, DisputedStatements states) {
  /** Returns what stays the same when terms of their side are renumbered. */
  public List<?> identity() {
    return states.base().isEmpty() && states.ours().isEmpty()
        ? List.of(resource, states.theirs())
        : List.of(resource, states.base(), states.ours());
  }
}
