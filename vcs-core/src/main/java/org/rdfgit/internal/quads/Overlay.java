package org.rdfgit.internal.quads;

import java.util.EnumMap;
import java.util.Map;
import org.rdfgit.internal.base.Cursor;
import org.rdfgit.internal.spill.Scratch;

/** A dataset seen through a changeset, such as HEAD with the edits of the working tree. */
public final class Overlay implements QuadSource {
  private final QuadSource base;
  private final Changeset changes;
  private final Scratch scratch;
  private final Map<Rotation, Changeset> rotated = new EnumMap<>(Rotation.class);

  public Overlay(QuadSource base, Changeset changes, Scratch scratch) {
    this.base = base;
    this.changes = changes;
    this.scratch = scratch;
    rotated.put(Rotation.SPO, changes);
  }

  /** Returns a set as a dataset that answers patterns. */
  public static QuadSource of(QuadSet quads, Scratch scratch) {
    return new Overlay(QuadSource.EMPTY, new Changeset(quads, QuadSet.EMPTY), scratch);
  }

  @Override
  public Cursor<IdQuad> find(IdPattern pattern) {
    return base.equals(QuadSource.EMPTY)
        ? matches(sortedBy(pattern.rotation()).added(), pattern)
        : SortedQuads.apply(base.find(pattern), changes(pattern), pattern.rotation());
  }

  /** Returns the changes that match a pattern, in the order of its rotation. */
  public Cursor<IdChange> changes(IdPattern pattern) {
    Changeset sorted = sortedBy(pattern.rotation());
    return SortedQuads.compare(
        matches(sorted.removed(), pattern), matches(sorted.added(), pattern), pattern.rotation());
  }

  private synchronized Changeset sortedBy(Rotation order) {
    return rotated.computeIfAbsent(
        order,
        unused ->
            new Changeset(
                QuadSorter.sort(changes.added().cursor().map(order::apply), scratch),
                QuadSorter.sort(changes.removed().cursor().map(order::apply), scratch)));
  }

  private static Cursor<IdQuad> matches(QuadSet sorted, IdPattern pattern) {
    return sorted
        .startingWith(pattern.prefix())
        .map(q -> pattern.rotation().restore(q.s(), q.p(), q.o(), q.g()))
        .filter(pattern::matches);
  }
}
