package org.rdfgit.internal.storage;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rdfgit.internal.archive.ArchivedVersion;
import org.rdfgit.internal.archive.Dictionary;
import org.rdfgit.internal.archive.ParseCache;
import org.rdfgit.internal.archive.StoredArchive;
import org.rdfgit.internal.base.Cursor;
import org.rdfgit.internal.quads.Changeset;
import org.rdfgit.internal.quads.IdChange;
import org.rdfgit.internal.quads.IdPattern;
import org.rdfgit.internal.quads.IdQuad;
import org.rdfgit.internal.quads.QuadSet;
import org.rdfgit.internal.quads.QuadSorter;
import org.rdfgit.internal.quads.QuadSource;
import org.rdfgit.internal.quads.SortedQuads;
import org.rdfgit.internal.spill.Scratch;
import org.rdfgit.internal.storage.chain.VersionToPack;
import org.rdfgit.internal.storage.dictionary.PendingTerms;

/**
 * Versions and terms that only this process knows yet. At the end a few are added to the chains,
 * and many go straight into a new pack, so that they never pass through LMDB.
 */
final class PendingBatch implements StoredArchive.Batch {
  // What each costs in LMDB, with its indexes and their slack.
  private static final int LOOSE_BYTES_PER_CHANGE = 150;
  private static final int LOOSE_BYTES_PER_STATEMENT = 8;
  private static final int LOOSE_BYTES_PER_VERSION = 2048;

  private static final int HEAP_BYTES_PER_VERSION = 1024;
  private static final int HEAP_BYTES_PER_CHANGE = 32;

  private final LmdbArchive archive;
  private final int sharedVersions;
  private final PendingTerms terms;
  private final Map<String, Pending> versions = new LinkedHashMap<>();
  private long looseBytes;
  private long heapBytes;

  /** The statements of one of the versions. Along a history it moves from parent to child. */
  private MutableVersion tip;

  private @Nullable Pending atTip;

  PendingBatch(LmdbArchive archive) {
    this.archive = archive;
    // In this order, so that those versions use none but those terms.
    sharedVersions = archive.chains().lastNumber();
    terms = new PendingTerms(archive.dictionary(), archive.scratch());
    tip = new MutableVersion(QuadSource.EMPTY, archive.scratch());
  }

  @Override
  public Dictionary dictionary() {
    return terms;
  }

  /** Returns the entries whose ids mean the same here. Ids of this batch cannot be shared. */
  @Override
  public ParseCache parseCache() {
    return new ParseCache() {
      @Override
      public Optional<Entry> get(String key) {
        return archive
            .parseCache()
            .get(key)
            .filter(
                entry ->
                    entry.sets().stream()
                        .flatMap(set -> set.cursor().stream())
                        .allMatch(
                            quad ->
                                terms.isShared(
                                    Math.max(
                                        Math.max(quad.s(), quad.p()),
                                        Math.max(quad.o(), quad.g())))));
      }

      @Override
      public void putAll(Map<String, Entry> entries, Set<String> inUse) {}
    };
  }

  @Override
  public Scratch scratch() {
    return archive.scratch();
  }

  @Override
  public Optional<ArchivedVersion> version(String key) {
    return Optional.<ArchivedVersion>ofNullable(versions.get(key))
        .or(() -> archive.chains().version(key, sharedVersions));
  }

  @Override
  public ArchivedVersion start(String key, QuadSet dataset, String metadata) {
    return add(key, null, new Changeset(dataset, QuadSet.EMPTY), metadata);
  }

  @Override
  public ArchivedVersion append(
      String key, ArchivedVersion parent, Changeset changes, String metadata) {
    return add(key, parent, changes, metadata);
  }

  private ArchivedVersion add(
      String key, @Nullable ArchivedVersion parent, Changeset changes, String metadata) {
    return version(key)
        .orElseGet(
            () -> {
              Pending version =
                  new Pending(
                      key,
                      parent,
                      changes,
                      parent != null && metadata.equals(parent.metadata())
                          ? parent.metadata()
                          : metadata);
              versions.put(key, version);
              looseBytes +=
                  LOOSE_BYTES_PER_VERSION
                      + changes.size()
                          * (parent == null ? LOOSE_BYTES_PER_STATEMENT : LOOSE_BYTES_PER_CHANGE);
              heapBytes +=
                  HEAP_BYTES_PER_VERSION
                      + Math.min(
                          2L * scratch().heapBytes(), changes.size() * HEAP_BYTES_PER_CHANGE);
              return version;
            });
  }

  @Override
  public Cursor<IdChange> delta(ArchivedVersion from, ArchivedVersion to, IdPattern pattern) {
    return SortedQuads.compare(from.find(pattern), to.find(pattern), pattern.rotation());
  }

  @Override
  public boolean isFull() {
    return heapBytes > Runtime.getRuntime().maxMemory() / 6;
  }

  @Override
  public void finish(boolean mayPack) {
    if (versions.isEmpty()) {
      return;
    }
    if (mayPack && archive.wantsPacking(looseBytes + 2 * terms.bytes())) {
      Stream<VersionToPack> own =
          versions.values().stream()
              .map(
                  version ->
                      new VersionToPack(
                          version,
                          Optional.ofNullable(version.parent).map(ArchivedVersion::key),
                          () -> version.changes));
      archive.pack(
          Stream.concat(archive.chains().all(sharedVersions).stream(), own).toList(), terms);
      return;
    }
    IntUnaryOperator ids = terms.publish();
    UnaryOperator<QuadSet> renamed =
        quads -> QuadSorter.sort(quads.cursor().map(quad -> quad.map(ids)), scratch());
    for (Pending version : versions.values()) {
      QuadSet added = renamed.apply(version.changes.added());
      if (version.parent == null) {
        archive.start(version.key, added, version.metadata);
      } else {
        archive.append(
            version.key,
            archive.version(version.parent.key()).orElseThrow(),
            new Changeset(added, renamed.apply(version.changes.removed())),
            version.metadata);
      }
    }
  }

  private MutableVersion statementsOf(Pending version) {
    if (version.equals(atTip)) {
      return tip;
    }
    Deque<Pending> path = new ArrayDeque<>();
    ArchivedVersion at = version;
    while (at instanceof Pending pending && !pending.equals(atTip)) {
      path.push(pending);
      at = pending.parent;
    }
    if (!(at instanceof Pending)) {
      tip = new MutableVersion(at == null ? QuadSource.EMPTY : at, scratch());
    }
    path.forEach(step -> tip.apply(step.changes));
    atTip = version;
    return tip;
  }

  private final class Pending implements ArchivedVersion {
    private final String key;
    private final @Nullable ArchivedVersion parent;
    private final Changeset changes;
    private final String metadata;
    private final long size;

    Pending(String key, @Nullable ArchivedVersion parent, Changeset changes, String metadata) {
      this.key = key;
      this.parent = parent;
      this.changes = changes;
      this.metadata = metadata;
      size =
          (parent == null ? 0 : parent.size()) + changes.added().size() - changes.removed().size();
    }

    @Override
    public Cursor<IdQuad> find(IdPattern pattern) {
      return statementsOf(this).find(pattern);
    }

    @Override
    public boolean contains(IdPattern pattern) {
      return statementsOf(this).contains(pattern);
    }

    @Override
    public String key() {
      return key;
    }

    @Override
    public long size() {
      return size;
    }

    @Override
    public String metadata() {
      return metadata;
    }
  }
}
