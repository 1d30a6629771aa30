package org.rdfgit.internal.storage.pack;

import it.unimi.dsi.fastutil.ints.IntSortedSet;
import org.rdfgit.Estimate;
import org.rdfgit.internal.base.Cursor;
import org.rdfgit.internal.quads.IdChange;
import org.rdfgit.internal.quads.IdPattern;
import org.rdfgit.internal.quads.QuadSource;
import org.rdfgit.internal.quads.SortedQuads;

/** A packed version that is stored as its difference from an older one. Thread-safe. */
final class DeltaVersion extends ChangedSource {
  private final QuadSource base;
  private final QuadSource added;
  private final QuadSource removed;

  DeltaVersion(QuadSource base, QuadSource added, QuadSource removed) {
    this.base = base;
    this.added = added;
    this.removed = removed;
  }

  @Override
  protected QuadSource start() {
    return base;
  }

  @Override
  protected boolean isUnchanged() {
    return false;
  }

  @Override
  protected Cursor<IdChange> changes(IdPattern pattern) {
    return SortedQuads.compare(removed.find(pattern), added.find(pattern), pattern.rotation());
  }

  @Override
  public long count(IdPattern pattern) {
    return base.count(pattern) + added.count(pattern) - removed.count(pattern);
  }

  @Override
  public IntSortedSet predicates() {
    IntSortedSet all = base.predicates();
    all.addAll(added.predicates());
    return all;
  }

  @Override
  public Estimate estimate(IdPattern pattern) {
    Estimate all = base.estimate(pattern);
    Estimate more = added.estimate(pattern);
    Estimate fewer = removed.estimate(pattern);
    boolean exact = all.exact() && more.exact() && fewer.exact();
    return new Estimate(Math.max(exact ? 0 : 1, all.count() + more.count() - fewer.count()), exact);
  }
}
