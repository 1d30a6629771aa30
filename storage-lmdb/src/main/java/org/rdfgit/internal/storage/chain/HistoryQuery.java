package org.rdfgit.internal.storage.chain;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.rdfgit.internal.archive.ArchivedVersion;
import org.rdfgit.internal.archive.Occurrence;
import org.rdfgit.internal.base.Cursor;
import org.rdfgit.internal.base.Lookahead;
import org.rdfgit.internal.quads.IdPattern;
import org.rdfgit.internal.quads.IdQuad;
import org.rdfgit.internal.quads.Rotation;

/**
 * The version query. It cuts the versions into segments that run from parent to child inside one
 * chain, reads each segment in one pass, and joins their answers.
 */
public final class HistoryQuery {
  private HistoryQuery() {}

  public static Cursor<Occurrence> run(List<ArchivedVersion> versions, IdPattern pattern) {
    List<ChainVersion> all = versions.stream().map(ChainVersion::cast).toList();
    List<Cursor<Occurrence>> segments = new ArrayList<>();
    for (int start = 0, end = 1; start < all.size(); end++) {
      if (end == all.size() || !continues(all.get(end - 1).record(), all.get(end).record())) {
        segments.add(new Segment(all.subList(start, end), start).find(pattern));
        start = end;
      }
    }
    return Cursor.merge(segments, Comparator.comparing(Occurrence::quad, pattern.rotation()))
        .groups((a, b) -> a.quad().equals(b.quad()))
        .map(HistoryQuery::join);
  }

  private static boolean continues(VersionRecord previous, VersionRecord next) {
    return next.parent() == previous.number() && next.chain() == previous.chain();
  }

  /** A run that ends where the next segment's starts is one run. */
  private static Occurrence join(List<Occurrence> parts) {
    IntArrayList flips = new IntArrayList();
    parts.forEach(part -> part.flips().forEach((int index) -> flip(flips, index)));
    return new Occurrence(parts.get(0).quad(), flips);
  }

  private static void flip(IntArrayList flips, int index) {
    if (!flips.isEmpty() && flips.topInt() == index) {
      flips.popInt();
    } else {
      flips.add(index);
    }
  }

  private static final class Segment {
    private final ChainVersion first;
    private final int start;
    private final int[] offsets;

    Segment(List<ChainVersion> versions, int start) {
      this.start = start;
      first = versions.get(0);
      offsets = versions.stream().mapToInt(v -> v.record().number() - v.record().chain()).toArray();
    }

    Cursor<Occurrence> find(IdPattern pattern) {
      Lookahead<IdQuad> snapshot = new Lookahead<>(first.snapshot().find(pattern));
      Lookahead<FlipList> touched = new Lookahead<>(first.flips(pattern));
      Rotation order = pattern.rotation();
      IntList throughout = IntList.of(start, start + offsets.length);
      Cursor<Occurrence> all =
          () -> {
            int side =
                Lookahead.compare(
                    snapshot, touched, (quad, flips) -> order.compare(quad, flips.quad()));
            if (side < 0) {
              return new Occurrence(snapshot.take(), throughout);
            }
            if (touched.peek() == null) {
              return null;
            }
            if (side == 0) {
              snapshot.take();
            }
            return occurrence(touched.take());
          };
      return all.filter(occurrence -> !occurrence.flips().isEmpty());
    }

    private Occurrence occurrence(FlipList list) {
      IntArrayList flips = new IntArrayList();
      if (list.holdsOn(first.line())) {
        flips.add(start);
      }
      list.forEachOffset(
          offset -> {
            int index = Arrays.binarySearch(offsets, offset);
            if (index > 0) {
              flips.add(start + index);
            }
          });
      if (flips.size() % 2 != 0) {
        flips.add(start + offsets.length);
      }
      return new Occurrence(list.quad(), flips);
    }
  }
}
