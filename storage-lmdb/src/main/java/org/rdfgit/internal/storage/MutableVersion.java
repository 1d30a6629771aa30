package org.rdfgit.internal.storage;

import java.util.HashMap;
import java.util.Map;
import org.rdfgit.internal.base.Cursor;
import org.rdfgit.internal.quads.Changeset;
import org.rdfgit.internal.quads.IdChange;
import org.rdfgit.internal.quads.IdPattern;
import org.rdfgit.internal.quads.IdQuad;
import org.rdfgit.internal.quads.Overlay;
import org.rdfgit.internal.quads.QuadSorter;
import org.rdfgit.internal.quads.QuadSource;
import org.rdfgit.internal.spill.Scratch;

/**
 * A dataset that takes one net changeset after another. Small ones cost what they change, and so
 * does asking for one statement; any other pattern first merges them into one sorted changeset.
 */
final class MutableVersion implements QuadSource {
  private static final int MOST_RECENT = 1 << 18;

  private final QuadSource base;
  private final Scratch scratch;
  private final Map<IdQuad, Boolean> recent = new HashMap<>();
  private Changeset sorted = Changeset.EMPTY;
  private QuadSource view;

  MutableVersion(QuadSource base, Scratch scratch) {
    this.base = base;
    this.scratch = scratch;
    view = base;
  }

  void apply(Changeset changes) {
    if (recent.size() + changes.size() > MOST_RECENT) {
      mergeRecent();
      append(changes);
      return;
    }
    Cursor<IdChange> rest = changes.cursor();
    for (IdChange change; (change = rest.next()) != null; ) {
      if (recent.remove(change.quad()) == null) {
        recent.put(change.quad(), change.added());
      }
    }
  }

  private void mergeRecent() {
    if (!recent.isEmpty()) {
      QuadSorter added = new QuadSorter(scratch);
      QuadSorter removed = new QuadSorter(scratch);
      recent.forEach((quad, holds) -> (holds ? added : removed).add(quad));
      recent.clear();
      append(new Changeset(added.finish(), removed.finish()));
    }
  }

  private void append(Changeset changes) {
    sorted = sorted.then(changes, scratch);
    view = new Overlay(base, sorted, scratch);
  }

  @Override
  public Cursor<IdQuad> find(IdPattern pattern) {
    mergeRecent();
    return view.find(pattern);
  }

  @Override
  public boolean contains(IdPattern pattern) {
    if ((pattern.s() | pattern.p() | pattern.o() | pattern.g()) < 0) {
      return find(pattern).next() != null;
    }
    IdQuad quad = new IdQuad(pattern.s(), pattern.p(), pattern.o(), pattern.g());
    Boolean known = recent.get(quad);
    return known != null
        ? known
        : sorted.added().contains(quad)
            || (!sorted.removed().contains(quad) && base.contains(pattern));
  }
}
