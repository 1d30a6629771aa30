package org.rdfgit.internal.quads;

import it.unimi.dsi.fastutil.ints.IntAVLTreeSet;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntSortedSet;
import java.util.BitSet;
import java.util.List;
import org.rdfgit.Estimate;
import org.rdfgit.internal.base.Cursor;

/** A dataset that answers patterns. */
@FunctionalInterface
public interface QuadSource {
  QuadSource EMPTY = pattern -> Cursor.empty();

  /** Returns each match once, in the order of the pattern's rotation. */
  Cursor<IdQuad> find(IdPattern pattern);

  /** Returns the matches from an offset on. */
  default Cursor<IdQuad> find(IdPattern pattern, long offset) {
    return find(pattern).skip(offset);
  }

  /**
   * Returns about how many matches could be read in the time that it takes to find one by its
   * offset, or {@link Long#MAX_VALUE} if that reads all before it.
   */
  default long offsetCost(IdPattern pattern) {
    return Long.MAX_VALUE;
  }

  /** Returns the number of matches, as far as it is known without reading them all. */
  default Estimate estimate(IdPattern pattern) {
    return find(pattern).estimate();
  }

  /** Returns the exact number of matches. */
  default long count(IdPattern pattern) {
    return find(pattern).count();
  }

  /** Returns the ids of the named graphs, ascending. */
  default List<Integer> namedGraphs() {
    BitSet found = new BitSet();
    find(IdPattern.ALL).forEach(quad -> found.set(quad.g()));
    return IntArrayList.toList(found.stream().filter(graph -> graph != IdQuad.DEFAULT_GRAPH));
  }

  /** Returns the ids of all predicates, and perhaps of some that only other versions have. */
  default IntSortedSet predicates() {
    IntSortedSet found = new IntAVLTreeSet();
    find(IdPattern.ALL).forEach(quad -> found.add(quad.p()));
    return found;
  }

  default boolean contains(IdPattern pattern) {
    return find(pattern).next() != null;
  }
}
