package org.rdfgit.internal.storage.pack;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.IntAVLTreeSet;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntSortedSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rdfgit.Estimate;
import org.rdfgit.internal.base.Cursor;
import org.rdfgit.internal.quads.IdPattern;
import org.rdfgit.internal.quads.IdQuad;
import org.rdfgit.internal.quads.QuadSource;
import org.rdfgit.internal.quads.Rotation;
import org.rdfgit.internal.storage.index.QuadIndex;
import org.rdfgit.internal.storage.index.Slice;
import org.rdfgit.internal.storage.succinct.Ints;

/** One version of a pack. Thread-safe. */
public final class PackedVersion implements QuadSource {
  private final QuadIndex index;
  private final @Nullable VersionLayer layer;
  private final int number;
  private final long size;
  private final Map<Rotation, VersionPositions> positions = new ConcurrentHashMap<>();

  PackedVersion(QuadIndex index, @Nullable VersionLayer layer, int number, long size) {
    this.index = index;
    this.layer = layer;
    this.number = number;
    this.size = size;
  }

  VersionPositions positions(Rotation rotation) {
    VersionPositions known = positions.get(rotation);
    return known != null
        ? known
        : positions.computeIfAbsent(
            rotation,
            unused -> new VersionPositions(index, requireNonNull(layer), rotation, number));
  }

  private boolean hasAll() {
    return size == index.size();
  }

  @Override
  public Cursor<IdQuad> find(IdPattern pattern) {
    return find(pattern, 0);
  }

  @Override
  public Cursor<IdQuad> find(IdPattern pattern, long offset) {
    Slice slice = index.slice(pattern);
    VersionPositions own = hasAll() ? null : positions(slice.rotation());
    int first =
        own == null || offset == 0
            ? slice.from() + (int) Math.min(offset, slice.size())
            : own.pass(slice, offset).entry();
    int[] entry = {first};
    return index.quads(
        slice,
        () -> {
          entry[0] = own == null ? entry[0] : own.next(slice, entry[0]);
          return entry[0] < slice.to() ? slice.position(entry[0]++) : -1;
        });
  }

  @Override
  public long offsetCost(IdPattern pattern) {
    Slice slice = index.slice(pattern);
    return hasAll() ? 0 : slice.list() == null ? slice.size() / Long.SIZE : Long.MAX_VALUE;
  }

  @Override
  public long count(IdPattern pattern) {
    Slice slice = index.slice(pattern);
    return isCounted(slice)
        ? Math.min(size, slice.size())
        : positions(slice.rotation()).pass(slice, Long.MAX_VALUE).passed();
  }

  @Override
  public List<Integer> namedGraphs() {
    Ints graphs = index.graphs();
    return IntArrayList.toList(
        IntStream.range(0, graphs.size())
            .map(graphs::get)
            .filter(graph -> graph != IdQuad.DEFAULT_GRAPH && contains(IdPattern.graph(graph))));
  }

  @Override
  public IntSortedSet predicates() {
    IntSortedSet all = new IntAVLTreeSet();
    Ints indexed = index.predicates();
    IntStream.range(0, indexed.size()).map(indexed::get).forEach(all::add);
    return all;
  }

  private boolean isCounted(Slice slice) {
    return hasAll() || slice.size() == 0 || slice.size() == index.size();
  }

  @Override
  public Estimate estimate(IdPattern pattern) {
    int samples = 64;
    Slice slice = index.slice(pattern);
    if (isCounted(slice) || slice.size() <= samples) {
      return new Estimate(count(pattern), true);
    }
    VersionPositions own = positions(slice.rotation());
    long found = 0;
    for (long i = 0; i < samples; i++) {
      found += own.has(slice.position(slice.from() + (int) (i * slice.size() / samples))) ? 1 : 0;
    }
    return new Estimate(Math.max(1, found * slice.size() / samples), false);
  }
}
