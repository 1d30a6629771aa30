package org.rdfgit.internal.storage.chain;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rdfgit.Estimate;
import org.rdfgit.internal.archive.ArchivedVersion;
import org.rdfgit.internal.base.Cursor;
import org.rdfgit.internal.quads.Changeset;
import org.rdfgit.internal.quads.IdChange;
import org.rdfgit.internal.quads.IdPattern;
import org.rdfgit.internal.quads.IdQuad;
import org.rdfgit.internal.quads.Overlay;
import org.rdfgit.internal.quads.QuadSource;
import org.rdfgit.internal.quads.Rotation;
import org.rdfgit.internal.quads.SortedQuads;
import org.rdfgit.internal.storage.pack.PackedVersion;

/** A version: the start of its chain, seen through the flips on its own line. */
final class ChainVersion implements ArchivedVersion {
  /** A look into LMDB costs about as much as reading this many flip lists. */
  private static final int LOOKUP_COST = 4;

  private final DeltaChains chains;
  private final String key;
  private final VersionRecord record;
  private volatile @Nullable BitSet line;
  private volatile @Nullable PackedVersion start;

  /** The aggregated delta, once reading it piece by piece has cost as much as reading it whole. */
  private volatile @Nullable Overlay loaded;

  private long readCost;

  ChainVersion(DeltaChains chains, String key, VersionRecord record) {
    this.chains = chains;
    this.key = key;
    this.record = record;
  }

  static ChainVersion cast(ArchivedVersion version) {
    return (ChainVersion) version;
  }

  VersionRecord record() {
    return record;
  }

  PackedVersion start() {
    PackedVersion known = start;
    if (known == null) {
      known = chains.startOf(record.chain());
      start = known;
    }
    return known;
  }

  BitSet line() {
    BitSet known = line;
    if (known == null) {
      known = record.line().depth() == 0 ? new BitSet() : chains.database().read(record::ancestors);
      line = known;
    }
    return known;
  }

  /** Returns the flip lists of the whole chain, whichever branches they are on. */
  Cursor<FlipList> flips(IdPattern pattern) {
    return FlipIndex.find(chains.database(), record.chain(), pattern);
  }

  /** Returns the difference from the start. What flipped back is no part of it. */
  Cursor<IdChange> aggregatedDelta(IdPattern pattern) {
    if (record.line().distance() == 0) {
      return Cursor.empty();
    }
    Overlay whole = loaded;
    if (whole == null && readCost > record.line().flips()) {
      Changeset delta = Changeset.of(readDelta(IdPattern.ALL), chains.scratch());
      whole = new Overlay(QuadSource.EMPTY, delta, chains.scratch());
      loaded = whole;
    }
    readCost += LOOKUP_COST;
    return whole == null ? readDelta(pattern) : whole.changes(pattern);
  }

  private Cursor<IdChange> readDelta(IdPattern pattern) {
    BitSet ancestors = line();
    return flips(pattern)
        .filter(
            flips -> {
              readCost++;
              return flips.holdsOn(ancestors) != flips.inSnapshot();
            })
        .map(flips -> new IdChange(flips.quad(), !flips.inSnapshot()));
  }

  @Override
  public Cursor<IdQuad> find(IdPattern pattern) {
    Cursor<IdQuad> base = start().find(pattern);
    return record.line().distance() == 0
        ? base
        : SortedQuads.apply(base, aggregatedDelta(pattern), pattern.rotation());
  }

  /**
   * Jumps in the start by the offset less the changes that can lie before it, which is never too
   * far, and walks only the rest.
   */
  @Override
  public Cursor<IdQuad> find(IdPattern pattern, long offset) {
    if (record.line().distance() == 0 || offset == 0) {
      return offset == 0 ? find(pattern) : start().find(pattern, offset);
    }
    long additions = aggregatedDelta(pattern).filter(IdChange::added).count();
    long jump = Math.min(offset - additions, start().count(pattern) - 1);
    if (jump <= 0) {
      return find(pattern).skip(offset);
    }
    IdQuad target = requireNonNull(start().find(pattern, jump).next());
    Rotation order = pattern.rotation();
    Stream<IdChange> delta = aggregatedDelta(pattern).stream();
    long shift = growth(delta.takeWhile(change -> order.compare(change.quad(), target) < 0));
    Cursor<IdChange> rest =
        aggregatedDelta(pattern).filter(change -> order.compare(change.quad(), target) >= 0);
    return SortedQuads.apply(start().find(pattern, jump), rest, order).skip(offset - jump - shift);
  }

  @Override
  public long count(IdPattern pattern) {
    return pattern.equals(IdPattern.ALL)
        ? size()
        : start().count(pattern) + growth(aggregatedDelta(pattern).stream());
  }

  private static long growth(Stream<IdChange> changes) {
    return changes.mapToLong(change -> change.added() ? 1 : -1).sum();
  }

  @Override
  public Estimate estimate(IdPattern pattern) {
    int most = 256;
    if (pattern.equals(IdPattern.ALL)) {
      return new Estimate(size(), true);
    }
    Estimate base = start().estimate(pattern);
    List<IdChange> changes = aggregatedDelta(pattern).stream().limit(most).toList();
    boolean exact = base.exact() && changes.size() < most;
    return new Estimate(Math.max(exact ? 0 : 1, base.count() + growth(changes.stream())), exact);
  }

  @Override
  public List<Integer> namedGraphs() {
    IntSet touched = new IntOpenHashSet();
    aggregatedDelta(IdPattern.ALL).forEach(change -> touched.add(change.quad().g()));
    touched.remove(IdQuad.DEFAULT_GRAPH);
    IntStream untouched =
        start().namedGraphs().stream().mapToInt(graph -> graph).filter(g -> !touched.contains(g));
    IntStream filled = touched.intStream().filter(graph -> contains(IdPattern.graph(graph)));
    return IntArrayList.toList(IntStream.concat(untouched, filled).sorted());
  }

  @Override
  public String key() {
    return key;
  }

  @Override
  public long size() {
    return record.size();
  }

  @Override
  public String metadata() {
    return chains.metadata(record);
  }
}
