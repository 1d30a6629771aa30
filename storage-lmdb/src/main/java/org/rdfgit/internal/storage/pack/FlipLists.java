package org.rdfgit.internal.storage.pack;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.rdfgit.internal.spill.Scratch;
import org.rdfgit.internal.storage.succinct.BlockedInts;
import org.rdfgit.internal.storage.succinct.IntColumn;
import org.rdfgit.internal.storage.succinct.Ints;
import org.rdfgit.internal.storage.succinct.PackedInts;
import org.rdfgit.internal.storage.succinct.WordReader;
import org.rdfgit.internal.storage.succinct.WordWriter;
import org.roaringbitmap.IntConsumer;
import org.roaringbitmap.IntIterator;
import org.roaringbitmap.RoaringBitmap;

/**
 * The version layer {@code vpt}, for long histories: the flips of each statement. One that stays
 * costs a single version number, however long it does. The same flips are kept by version too, so
 * that near versions are compared at the cost of what changed.
 *
 * <p>It is {@link BlockedInts} of where each statement's flips start and the last's end; {@link
 * PackedInts} of the flips; and two {@link BlockedInts}, the starts and the statements, for the
 * flips of each version but the first.
 */
final class FlipLists implements VersionLayer {
  private final Ints starts;
  private final Ints flips;
  private final Ints versionStarts;
  private final Ints changed;

  FlipLists(WordReader in) {
    starts = new BlockedInts(in);
    flips = new PackedInts(in);
    versionStarts = new BlockedInts(in);
    changed = new BlockedInts(in);
  }

  /** Writes the layer, from the statements that flip in each version. */
  static void write(WordWriter out, int quads, List<RoaringBitmap> steps, Scratch scratch) {
    int total = Math.toIntExact(steps.stream().mapToLong(RoaringBitmap::getLongCardinality).sum());
    IntColumn next = new IntColumn(quads + 1, scratch);
    steps.forEach(step -> step.forEach((IntConsumer) quad -> next.increment(quad + 1)));
    for (int quad = 1; quad <= quads; quad++) {
      next.set(quad, next.get(quad) + next.get(quad - 1));
    }
    BlockedInts.write(out, quads + 1, next::get);
    IntColumn flips = new IntColumn(total, scratch);
    IntColumn changed = new IntColumn(total, scratch);
    IntArrayList ends = new IntArrayList();
    int count = 0;
    for (int version = 0; version < steps.size(); version++) {
      for (IntIterator rest = steps.get(version).getIntIterator(); rest.hasNext(); ) {
        int quad = rest.next();
        flips.set(next.increment(quad), version);
        if (version > 0) {
          changed.set(count++, quad);
        }
      }
      ends.add(count);
    }
    PackedInts.write(out, total, steps.size() - 1, flips::get);
    BlockedInts.write(out, ends.size(), ends::getInt);
    BlockedInts.write(out, count, changed::get);
  }

  @Override
  public boolean holds(int quad, int version) {
    int first = starts.get(quad);
    return (flips.lowerBound(first, starts.get(quad + 1), version + 1) - first & 1) != 0;
  }

  @Override
  public IntArrayList flips(int quad) {
    int end = starts.get(quad + 1);
    int first = starts.get(quad);
    IntArrayList versions = new IntArrayList(end - first + 1);
    for (int at = first; at < end; at++) {
      versions.add(flips.get(at));
    }
    return versions;
  }

  @Override
  public Optional<long[]> bitmap(int version) {
    return Optional.empty();
  }

  @Override
  public Optional<int[]> difference(int a, int b, long mostSteps) {
    int from = versionStarts.get(Math.min(a, b));
    int to = versionStarts.get(Math.max(a, b));
    if (to - from > mostSteps) {
      return Optional.empty();
    }
    int[] quads = IntStream.range(from, to).map(changed::get).toArray();
    IntArrays.radixSort(quads);
    int odd = 0;
    for (int quad : quads) {
      if (odd > 0 && quads[odd - 1] == quad) {
        odd--;
      } else {
        quads[odd++] = quad;
      }
    }
    return Optional.of(Arrays.copyOf(quads, odd));
  }
}
