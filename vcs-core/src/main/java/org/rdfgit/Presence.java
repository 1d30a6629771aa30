package org.rdfgit;

import java.util.List;
import org.apache.jena.sparql.core.Quad;

/**
 * A statement, and the positions on a first-parent line at which it held.
 *
 * @param quad the statement
 * @param ranges ascending, and never touching each other
 */
public record Presence(Quad quad, List<Range> ranges) {
  /**
   * Consecutive positions.
   *
   * @param first the first of them, counted from 0
   * @param last the last of them, inclusive
   */
  public record Range(int first, int last) {}
}
