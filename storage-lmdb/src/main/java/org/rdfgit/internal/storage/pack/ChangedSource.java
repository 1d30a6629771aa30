package org.rdfgit.internal.storage.pack;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import it.unimi.dsi.fastutil.ints.IntSortedSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rdfgit.internal.base.Cursor;
import org.rdfgit.internal.base.Lookahead;
import org.rdfgit.internal.quads.IdChange;
import org.rdfgit.internal.quads.IdPattern;
import org.rdfgit.internal.quads.IdQuad;
import org.rdfgit.internal.quads.QuadSource;
import org.rdfgit.internal.quads.Rotation;
import org.rdfgit.internal.quads.SortedQuads;

/** A dataset that is stored as another, its start, and the changes to that. */
public abstract class ChangedSource implements QuadSource {
  protected abstract QuadSource start();

  /** Tells whether it is known at no cost that there are no changes. */
  protected abstract boolean isUnchanged();

  /** Returns the net changes that match a pattern, in the order of its rotation. */
  protected abstract Cursor<IdChange> changes(IdPattern pattern);

  @Override
  public Cursor<IdQuad> find(IdPattern pattern) {
    Cursor<IdQuad> base = start().find(pattern);
    if (isUnchanged()) {
      return base;
    }
    // Most lookups meet no change, and are spared the merge.
    Lookahead<IdChange> changes = new Lookahead<>(changes(pattern));
    return changes.peek() == null
        ? base
        : SortedQuads.apply(
            base, () -> changes.peek() == null ? null : changes.take(), pattern.rotation());
  }

  /**
   * Jumps in the start by the offset less the changes that can lie before it, which is never too
   * far, and walks only the rest.
   */
  @Override
  public Cursor<IdQuad> find(IdPattern pattern, long offset) {
    if (isUnchanged() || offset == 0) {
      return offset == 0 ? find(pattern) : start().find(pattern, offset);
    }
    long additions = changes(pattern).filter(IdChange::added).count();
    long jump = Math.min(offset - additions, start().count(pattern) - 1);
    if (jump <= 0) {
      return find(pattern).skip(offset);
    }
    IdQuad target = requireNonNull(start().find(pattern, jump).next());
    Rotation order = pattern.rotation();
    Stream<IdChange> delta = changes(pattern).stream();
    long shift = growth(delta.takeWhile(change -> order.compare(change.quad(), target) < 0));
    Cursor<IdChange> rest =
        changes(pattern).filter(change -> order.compare(change.quad(), target) >= 0);
    return SortedQuads.apply(start().find(pattern, jump), rest, order).skip(offset - jump - shift);
  }

  /** An offset has the changes read up to four times. */
  @Override
  public long offsetCost(IdPattern pattern) {
    long cost = start().offsetCost(pattern);
    return isUnchanged() || cost == Long.MAX_VALUE ? cost : cost + 4 * changes(pattern).count();
  }

  protected static long growth(Stream<IdChange> changes) {
    return changes.mapToLong(change -> change.added() ? 1 : -1).sum();
  }

  @Override
  public IntSortedSet predicates() {
    IntSortedSet all = start().predicates();
    if (!isUnchanged()) {
      changes(IdPattern.ALL).forEach(change -> all.add(change.quad().p()));
    }
    return all;
  }

  @Override
  public List<Integer> namedGraphs() {
    IntSet touched = new IntOpenHashSet();
    changes(IdPattern.ALL).forEach(change -> touched.add(change.quad().g()));
    touched.remove(IdQuad.DEFAULT_GRAPH);
    IntStream untouched =
        start().namedGraphs().stream().mapToInt(graph -> graph).filter(g -> !touched.contains(g));
    IntStream filled = touched.intStream().filter(graph -> contains(IdPattern.graph(graph)));
    return IntArrayList.toList(IntStream.concat(untouched, filled).sorted());
  }
}
