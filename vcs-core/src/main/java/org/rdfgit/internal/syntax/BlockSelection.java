package org.rdfgit.internal.syntax;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntList;
import java.io.ByteArrayInputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** Some blocks of a file, perhaps without some of their parts. */
final class BlockSelection {
  final CutFile file;
  final BitSet blocks = new BitSet();

  /** The end of each part that is left out, by its start. */
  private final NavigableMap<Integer, Integer> omitted = new TreeMap<>();

  BlockSelection(CutFile file) {
    this.file = file;
  }

  /** Leaves out the parts that two versions of a block both have, here and in another selection. */
  void omitCommon(IntList bounds, BlockSelection other, IntList otherBounds) {
    Int2IntMap byHash = new Int2IntOpenHashMap(bounds.size());
    for (int i = 1; i < bounds.size(); i++) {
      byHash.put(BlockCutter.hash(file.text, contentStart(bounds, i), bounds.getInt(i)), i);
    }
    for (int k = 1; k < otherBounds.size(); k++) {
      int start = other.contentStart(otherBounds, k);
      int end = otherBounds.getInt(k);
      int i = byHash.remove(BlockCutter.hash(other.file.text, start, end));
      if (i > 0
          && Arrays.equals(
              file.text, contentStart(bounds, i), bounds.getInt(i), other.file.text, start, end)) {
        omit(bounds.getInt(i - 1), bounds.getInt(i));
        other.omit(otherBounds.getInt(k - 1), end);
      }
    }
  }

  /** Returns where the part that ends at a bound starts, after its white space. */
  private int contentStart(IntList bounds, int index) {
    int at = bounds.getInt(index - 1);
    while (BlockCutter.isSpace(file.text[at])) {
      at++;
    }
    return at;
  }

  private void omit(int start, int end) {
    Map.Entry<Integer, Integer> last = omitted.lastEntry();
    omitted.put(last != null && last.getValue() == start ? last.getKey() : start, end);
  }

  long size() {
    return blocks.stream().mapToLong(i -> file.blocks.get(i).length()).sum()
        - omitted.entrySet().stream().mapToLong(part -> part.getValue() - part.getKey()).sum();
  }

  /** Returns a document that is recognised as the whole file is. */
  Document toDocument() {
    return new Document(file.head.name(), () -> new ByteArrayInputStream(bytes()), file.head);
  }

  private byte[] bytes() {
    ByteBuffer bytes = ByteBuffer.allocate((int) size());
    for (int i = blocks.nextSetBit(0); i >= 0; i = blocks.nextSetBit(i + 1)) {
      CutFile.Block block = file.blocks.get(i);
      int at = block.start;
      for (Map.Entry<Integer, Integer> part : omitted.subMap(block.start, block.end).entrySet()) {
        bytes.put(file.text, at, part.getKey() - at);
        at = part.getValue();
      }
      bytes.put(file.text, at, block.end - at);
    }
    return bytes.array();
  }
}
