package org.rdfgit.internal.syntax;

import org.rdfgit.Syntax;

/**
 * How a file is read.
 *
 * @param graph the graph that its default graph stands for
 */
public record Source(String path, Syntax syntax, String base, String graph) {
  public boolean isLineBased() {
    return syntax == Syntax.NTRIPLES || syntax == Syntax.NQUADS;
  }
}
