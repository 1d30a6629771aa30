package org.rdfgit.internal.storage.chain;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.rdfgit.internal.archive.ArchivedVersion;
import org.rdfgit.internal.base.Cursor;
import org.rdfgit.internal.quads.IdChange;
import org.rdfgit.internal.quads.IdPattern;
import org.rdfgit.internal.quads.IdQuad;
import org.rdfgit.internal.quads.SortedQuads;
import org.rdfgit.internal.storage.snapshot.Snapshot;

/** A version: its chain's snapshot, seen through the flips on its own line. */
final class ChainVersion implements ArchivedVersion {
  private final DeltaChains chains;
  private final VersionRecord record;
  private volatile @Nullable BitSet line;

  ChainVersion(DeltaChains chains, VersionRecord record) {
    this.chains = chains;
    this.record = record;
  }

  static ChainVersion cast(ArchivedVersion version) {
    return (ChainVersion) version;
  }

  VersionRecord record() {
    return record;
  }

  Snapshot snapshot() {
    return chains.snapshot(record.chain());
  }

  BitSet line() {
    BitSet known = line;
    if (known == null) {
      known = chains.database().read(record::line);
      line = known;
    }
    return known;
  }

  /** Returns the flip lists of the whole chain, whichever branches they are on. */
  Cursor<FlipList> flips(IdPattern pattern) {
    return FlipIndex.find(chains.database(), record.chain(), pattern);
  }

  /** Returns the difference from the snapshot. What flipped back is no part of it. */
  private Cursor<IdChange> aggregatedDelta(IdPattern pattern) {
    BitSet ancestors = line();
    return flips(pattern)
        .filter(flips -> flips.holdsOn(ancestors) != flips.inSnapshot())
        .map(flips -> new IdChange(flips.quad(), !flips.inSnapshot()));
  }

  @Override
  public Cursor<IdQuad> find(IdPattern pattern) {
    Cursor<IdQuad> base = snapshot().find(pattern);
    return record.lineFlips() == 0
        ? base
        : SortedQuads.apply(base, aggregatedDelta(pattern), pattern.rotation());
  }

  @Override
  public long count(IdPattern pattern) {
    if (pattern.equals(IdPattern.ALL)) {
      return size();
    }
    return snapshot().count(pattern)
        + aggregatedDelta(pattern).stream().mapToLong(change -> change.added() ? 1 : -1).sum();
  }

  @Override
  public long size() {
    return record.size();
  }

  @Override
  public String notes() {
    return chains.notes(record);
  }
}
