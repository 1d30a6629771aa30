package org.rdfgit.internal.archive;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import org.rdfgit.internal.quads.IdQuad;
import org.rdfgit.internal.term.Statement;

/**
 * One numbering of canonical terms for a whole archive. Ids are positive, never change, and are odd
 * exactly for the terms that hold a blank node. Thread-safe.
 */
public interface Dictionary {
  /** What {@link #find} returns for an unknown term. No statement has this id. */
  int ABSENT = Integer.MAX_VALUE - 1;

  /** Returns the id of each term, adding those that are new. */
  int[] intern(List<String> terms);

  /** Returns a term's id, or {@link #ABSENT}. */
  int find(String term);

  String term(int id);

  /** Like {@link #term}, for a caller that has a cache of its own. */
  default String termUncached(int id) {
    return term(id);
  }

  /** Returns a term's UTF-8. */
  default byte[] utf8(int id) {
    return term(id).getBytes(UTF_8);
  }

  /** Returns a graph's name, which is empty for the default graph. */
  default String graph(int id) {
    return id == IdQuad.DEFAULT_GRAPH ? Statement.DEFAULT_GRAPH : term(id);
  }

  /** Returns a graph's id, or {@link #ABSENT}. */
  default int findGraph(String name) {
    return name.isEmpty() ? IdQuad.DEFAULT_GRAPH : find(name);
  }

  /** Returns a statement's ids; a term that is unknown gives {@link #ABSENT}. */
  default IdQuad find(Statement statement) {
    return new IdQuad(
        find(statement.subject()),
        find(statement.predicate()),
        find(statement.object()),
        findGraph(statement.graph()));
  }

  default Statement decode(IdQuad quad) {
    return new Statement(term(quad.s()), term(quad.p()), term(quad.o()), graph(quad.g()));
  }

  /** Tells whether new terms stay in this process, so that a small batch costs no write. */
  default boolean isPrivate() {
    return false;
  }
}
