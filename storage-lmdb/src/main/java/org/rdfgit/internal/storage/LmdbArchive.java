package org.rdfgit.internal.storage;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import org.rdfgit.internal.archive.Archive;
import org.rdfgit.internal.archive.ArchivedVersion;
import org.rdfgit.internal.archive.Dictionary;
import org.rdfgit.internal.archive.Occurrence;
import org.rdfgit.internal.archive.ParseCache;
import org.rdfgit.internal.base.Cursor;
import org.rdfgit.internal.quads.Changeset;
import org.rdfgit.internal.quads.IdChange;
import org.rdfgit.internal.quads.IdPattern;
import org.rdfgit.internal.quads.QuadSet;
import org.rdfgit.internal.spill.Scratch;
import org.rdfgit.internal.storage.chain.DeltaChains;
import org.rdfgit.internal.storage.chain.DeltaQuery;
import org.rdfgit.internal.storage.chain.HistoryQuery;
import org.rdfgit.internal.storage.chain.SnapshotPolicy;

/** One user's handle on a {@link Generation}. */
final class LmdbArchive implements Archive {
  private final Generation generation;
  private final Scratch scratch;
  private final DeltaChains chains;
  private final ParseCache parseCache;
  private final AtomicBoolean closed = new AtomicBoolean();

  LmdbArchive(Generation generation, SnapshotPolicy policy) {
    this.generation = generation;
    scratch = new Scratch(generation.folder());
    chains =
        new DeltaChains(
            generation.database(), generation.dictionary(), scratch, policy, generation::discard);
    parseCache = new LmdbParseCache(generation.database(), scratch);
  }

  @Override
  public Dictionary dictionary() {
    return generation.dictionary();
  }

  @Override
  public ParseCache parseCache() {
    return parseCache;
  }

  @Override
  public Scratch scratch() {
    return scratch;
  }

  @Override
  public Optional<ArchivedVersion> version(String key) {
    return chains.version(key);
  }

  @Override
  public ArchivedVersion start(String key, QuadSet dataset, String notes) {
    return chains.start(key, dataset, notes);
  }

  @Override
  public ArchivedVersion append(
      String key, ArchivedVersion parent, Changeset changes, String notes) {
    return chains.append(key, parent, changes, notes);
  }

  @Override
  public Cursor<IdChange> delta(ArchivedVersion from, ArchivedVersion to, IdPattern pattern) {
    return DeltaQuery.run(chains, from, to, pattern);
  }

  @Override
  public Cursor<Occurrence> history(List<ArchivedVersion> versions, IdPattern pattern) {
    return HistoryQuery.run(versions, pattern);
  }

  @Override
  public void discard() {
    generation.discard();
  }

  @Override
  public void close() {
    if (!closed.getAndSet(true)) {
      generation.release();
    }
  }
}
