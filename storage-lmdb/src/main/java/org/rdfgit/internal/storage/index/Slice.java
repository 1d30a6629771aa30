package org.rdfgit.internal.storage.index;

import org.jspecify.annotations.Nullable;
import org.rdfgit.internal.quads.Rotation;
import org.rdfgit.internal.storage.succinct.Ints;

/**
 * The matches of a pattern, as the entries from {@code from} up to, not including, {@code to}.
 *
 * @param list the position of each entry; null if the entries are positions themselves
 */
public record Slice(Rotation rotation, int[] prefix, int from, int to, @Nullable Ints list) {
  public int size() {
    return to - from;
  }

  public int position(int entry) {
    return list == null ? entry : list.get(entry);
  }
}
