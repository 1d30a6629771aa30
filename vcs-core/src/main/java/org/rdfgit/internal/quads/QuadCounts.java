package org.rdfgit.internal.quads;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import org.rdfgit.internal.spill.Scratch;

/** An immutable map from quads to counts above zero. */
public final class QuadCounts {
  private final QuadSet keys;
  private final int[] counts;

  private QuadCounts(QuadSet keys, int[] counts) {
    this.keys = keys;
    this.counts = counts;
  }

  public static QuadCounts empty() {
    return new QuadCounts(QuadSet.EMPTY, new int[0]);
  }

  /** Reads what {@link #toSets} gave. */
  public static QuadCounts fromSets(List<QuadSet> sets) {
    int[] counts = new int[(int) sets.get(1).size()];
    Arrays.setAll(counts, i -> sets.get(1).get(i).p());
    return new QuadCounts(sets.get(0), counts);
  }

  /**
   * Returns the quads, and a row for each with its rank as the subject and its count as the
   * predicate.
   */
  public List<QuadSet> toSets(Scratch scratch) {
    QuadSet.Builder rows = new QuadSet.Builder(scratch);
    for (int i = 0; i < counts.length; i++) {
      rows.add(new IdQuad(i, counts[i], 0, 0));
    }
    return List.of(keys, rows.build());
  }

  public QuadSet keys() {
    return keys;
  }

  /** Returns a quad's count, which is zero if it has none. */
  public int get(IdQuad key) {
    long rank = keys.rank(key);
    return rank < counts.length && keys.get(rank).equals(key) ? counts[(int) rank] : 0;
  }

  /** Returns these counts with some replaced. Zero takes a quad out. */
  public QuadCounts with(SortedMap<IdQuad, Integer> replacements, Scratch scratch) {
    IntArrayList merged = new IntArrayList(counts.length + replacements.size());
    QuadSet.Builder added = new QuadSet.Builder(scratch);
    QuadSet.Builder removed = new QuadSet.Builder(scratch);
    int done = 0;
    for (Map.Entry<IdQuad, Integer> entry : replacements.entrySet()) {
      int rank = (int) keys.rank(entry.getKey());
      boolean present = rank < counts.length && keys.get(rank).equals(entry.getKey());
      merged.addElements(merged.size(), counts, done, rank - done);
      done = present ? rank + 1 : rank;
      if (entry.getValue() > 0) {
        merged.add(entry.getValue().intValue());
      }
      if (present != entry.getValue() > 0) {
        (present ? removed : added).add(entry.getKey());
      }
    }
    merged.addElements(merged.size(), counts, done, counts.length - done);
    return new QuadCounts(keys.with(added.build(), removed.build(), scratch), merged.toIntArray());
  }
}
