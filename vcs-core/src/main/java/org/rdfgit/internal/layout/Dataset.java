package org.rdfgit.internal.layout;

import org.jspecify.annotations.Nullable;
import org.rdfgit.internal.archive.Archive;
import org.rdfgit.internal.archive.ArchivedVersion;
import org.rdfgit.internal.quads.Changeset;
import org.rdfgit.internal.quads.IdPattern;
import org.rdfgit.internal.quads.Overlay;
import org.rdfgit.internal.quads.QuadSet;
import org.rdfgit.internal.quads.QuadSource;
import org.rdfgit.internal.spill.Scratch;

/** A tree's statements: an archived version, with the changes that are not committed yet. */
public final class Dataset {
  private final DatasetTree source;
  private final ArchivedVersion archived;
  private final Changeset pending;
  private final QuadSource quads;
  private @Nullable DatasetMetadata metadata;

  /** The last result of {@link #replacing}, which spares {@link #net} a second scan. */
  private Changeset knownNet = Changeset.EMPTY;

  /** Makes the dataset of an indexed commit. */
  public Dataset(DatasetTree source, ArchivedVersion version) {
    this(source, version, Changeset.EMPTY, version, null);
  }

  private Dataset(
      DatasetTree source,
      ArchivedVersion archived,
      Changeset pending,
      QuadSource quads,
      @Nullable DatasetMetadata metadata) {
    this.source = source;
    this.archived = archived;
    this.pending = pending;
    this.quads = quads;
    this.metadata = metadata;
  }

  /** Returns the dataset of a tree that differs from this one by a delta. */
  public Dataset then(DatasetTree next, Layout.Delta delta, Scratch scratch) {
    Changeset all = pending.then(delta.changes(), scratch);
    return new Dataset(next, archived, all, new Overlay(archived, all, scratch), delta.metadata());
  }

  public DatasetTree source() {
    return source;
  }

  public ArchivedVersion archived() {
    return archived;
  }

  /** Returns the net changes since the archived version. */
  public Changeset pending() {
    return pending;
  }

  public QuadSource quads() {
    return quads;
  }

  public long size() {
    return archived.size() + pending.added().size() - pending.removed().size();
  }

  public DatasetMetadata metadata() {
    if (metadata == null) {
      metadata = DatasetMetadata.decode(archived.metadata());
    }
    return metadata;
  }

  /** Returns the delta to a dataset that was read whole. */
  public Layout.Delta deltaTo(Layout.Contents whole, Scratch scratch) {
    return new Layout.Delta(
        Changeset.between(quads.find(IdPattern.ALL), whole.quads().cursor(), scratch),
        whole.metadata());
  }

  /** Returns the net changeset from this dataset to another. */
  public Changeset changesTo(Dataset other, Archive archive) {
    Scratch scratch = archive.scratch();
    Changeset committed =
        Changeset.of(archive.delta(archived, other.archived, IdPattern.ALL), scratch);
    return pending.inverse().then(committed, scratch).then(other.pending, scratch);
  }

  /** Returns the net changeset that puts a set in place of the whole dataset, or of one graph. */
  public Changeset replacing(IdPattern replaced, QuadSet next, Scratch scratch) {
    knownNet =
        size() == 0
            ? new Changeset(next, QuadSet.EMPTY)
            : Changeset.between(quads.find(replaced), next.cursor(), scratch);
    return knownNet;
  }

  /** Drops the changes that would do nothing here. */
  public Changeset net(Changeset changes, Scratch scratch) {
    return changes.equals(knownNet) ? changes : changes.netAgainst(quads, size(), scratch);
  }
}
