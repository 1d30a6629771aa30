package org.rdfgit.internal.layout;

import org.jspecify.annotations.Nullable;
import org.rdfgit.internal.archive.Archive;
import org.rdfgit.internal.archive.ArchivedVersion;
import org.rdfgit.internal.quads.Changeset;
import org.rdfgit.internal.quads.IdPattern;
import org.rdfgit.internal.quads.Overlay;
import org.rdfgit.internal.quads.QuadSource;
import org.rdfgit.internal.spill.Scratch;

/** A revision's statements: an archived version, with the changes that are not committed yet. */
public final class Dataset {
  private final Revision revision;
  private final ArchivedVersion anchor;
  private final Changeset pending;
  private final QuadSource quads;
  private @Nullable Notes notes;

  /** Makes the dataset of an indexed commit. */
  public Dataset(Revision revision, ArchivedVersion version) {
    this(revision, version, Changeset.EMPTY, version, null);
  }

  private Dataset(
      Revision revision,
      ArchivedVersion anchor,
      Changeset pending,
      QuadSource quads,
      @Nullable Notes notes) {
    this.revision = revision;
    this.anchor = anchor;
    this.pending = pending;
    this.quads = quads;
    this.notes = notes;
  }

  /** Returns the dataset of a tree that differs from this one by a delta. */
  public Dataset then(Revision next, Layout.Delta delta, Scratch scratch) {
    Changeset all = pending.then(delta.changes(), scratch);
    return new Dataset(next, anchor, all, new Overlay(anchor, all, scratch), delta.notes());
  }

  public Revision revision() {
    return revision;
  }

  public ArchivedVersion anchor() {
    return anchor;
  }

  /** Returns the net changes since the anchor. */
  public Changeset pending() {
    return pending;
  }

  public QuadSource quads() {
    return quads;
  }

  public long size() {
    return anchor.size() + pending.added().size() - pending.removed().size();
  }

  public Notes notes() {
    if (notes == null) {
      notes = Notes.decode(anchor.notes());
    }
    return notes;
  }

  /** Returns the delta to a dataset that was read whole. */
  public Layout.Delta deltaTo(Layout.Whole whole, Scratch scratch) {
    return new Layout.Delta(
        Changeset.between(quads.find(IdPattern.ALL), whole.quads().cursor(), scratch),
        whole.notes());
  }

  /** Returns the net changeset from this dataset to another. */
  public Changeset changesTo(Dataset other, Archive archive) {
    Scratch scratch = archive.scratch();
    Changeset committed = Changeset.of(archive.delta(anchor, other.anchor, IdPattern.ALL), scratch);
    return pending.inverse().then(committed, scratch).then(other.pending, scratch);
  }

  /** Drops the changes that would do nothing here. */
  public Changeset net(Changeset changes, Scratch scratch) {
    return changes.netAgainst(quads, size(), scratch);
  }
}
