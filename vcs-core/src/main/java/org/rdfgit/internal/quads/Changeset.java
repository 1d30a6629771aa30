package org.rdfgit.internal.quads;

import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.rdfgit.Counts;
import org.rdfgit.internal.base.Cursor;
import org.rdfgit.internal.spill.Scratch;

/**
 * Two disjoint sets of statements. A changeset is <em>net</em> against a dataset when that dataset
 * has none of {@code added} and all of {@code removed}.
 */
public record Changeset(QuadSet added, QuadSet removed) {
  public static final Changeset EMPTY = new Changeset(QuadSet.EMPTY, QuadSet.EMPTY);

  /** Collects changes that are in natural order. */
  public static Changeset of(Cursor<IdChange> changes, Scratch scratch) {
    QuadSet.Builder added = new QuadSet.Builder(scratch);
    QuadSet.Builder removed = new QuadSet.Builder(scratch);
    changes.forEach(change -> (change.added() ? added : removed).add(change.quad()));
    return new Changeset(added.build(), removed.build());
  }

  /** Compares two datasets that are in natural order. */
  public static Changeset between(Cursor<IdQuad> before, Cursor<IdQuad> after, Scratch scratch) {
    return of(SortedQuads.compare(before, after, Rotation.SPO), scratch);
  }

  /** Compares two sets, and passes quickly over the runs that they share. */
  public static Changeset between(QuadSet before, QuadSet after, Scratch scratch) {
    QuadSet.Builder added = new QuadSet.Builder(scratch);
    QuadSet.Builder removed = new QuadSet.Builder(scratch);
    long i = 0;
    long j = 0;
    while (i < before.size() && j < after.size()) {
      int order = before.get(i).compareTo(after.get(j));
      if (order < 0) {
        removed.add(before.get(i++));
      } else if (order > 0) {
        added.add(after.get(j++));
      } else {
        long run = before.commonRun(i, after, j);
        i += run;
        j += run;
      }
    }
    before.range(i, before.size()).forEach(removed::add);
    after.range(j, after.size()).forEach(added::add);
    return new Changeset(added.build(), removed.build());
  }

  /** Returns the changes after which, of some statements, only the kept ones hold. */
  public static Changeset keeping(Set<IdQuad> kept, Set<IdQuad> all, Scratch scratch) {
    return new Changeset(
        QuadSorter.sort(Cursor.over(kept), scratch),
        QuadSorter.sort(Cursor.over(all).filter(quad -> !kept.contains(quad)), scratch));
  }

  public long size() {
    return added.size() + removed.size();
  }

  public Counts counts() {
    return new Counts(added.size(), removed.size());
  }

  public boolean isEmpty() {
    return size() == 0;
  }

  /** Returns the changes in natural order. */
  public Cursor<IdChange> cursor() {
    return SortedQuads.compare(removed.cursor(), added.cursor(), Rotation.SPO);
  }

  public Changeset inverse() {
    return new Changeset(removed, added);
  }

  public Changeset filter(Predicate<IdQuad> keep, Scratch scratch) {
    return new Changeset(added.filter(keep, scratch), removed.filter(keep, scratch));
  }

  /** Composes two net changesets; what the second undoes is in neither part of the result. */
  public Changeset then(Changeset next, Scratch scratch) {
    return new Changeset(
        join(added.minus(next.removed, scratch), next.added.minus(removed, scratch), scratch),
        join(removed.minus(next.added, scratch), next.removed.minus(added, scratch), scratch));
  }

  /** Composes changesets that need not be net: the later change of each statement wins. */
  public Changeset overriddenBy(Changeset next, Scratch scratch) {
    return new Changeset(
        join(added.minus(next.removed, scratch), next.added, scratch),
        join(removed.minus(next.added, scratch), next.removed, scratch));
  }

  private static QuadSet join(QuadSet a, QuadSet b, Scratch scratch) {
    return QuadSet.union(List.of(a, b), scratch);
  }

  /** Drops the changes that would do nothing to a dataset of {@code size} statements. */
  public Changeset netAgainst(QuadSource dataset, long size, Scratch scratch) {
    // A lookup costs about as much as scanning this many statements.
    int lookupCost = 32;
    if (size == 0) {
      return new Changeset(added, QuadSet.EMPTY);
    }
    if (size() * lookupCost < size) {
      return of(
          cursor().filter(c -> c.added() != dataset.contains(IdPattern.exactly(c.quad()))),
          scratch);
    }
    return between(dataset.find(IdPattern.ALL), applyTo(dataset.find(IdPattern.ALL)), scratch);
  }

  /** Applies the changes to a dataset in natural order. */
  public Cursor<IdQuad> applyTo(Cursor<IdQuad> dataset) {
    return SortedQuads.apply(dataset, cursor(), Rotation.SPO);
  }
}
