package org.rdfgit.internal.syntax;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.rdfgit.internal.syntax.BlockCutter.Parts;
import org.rdfgit.internal.syntax.CutFile.Block;

/**
 * The blocks that went from one version of a file and those that came in another. Each of the two
 * sets has its version's fixed blocks too, and so is a document. All other blocks are in both
 * versions, in any order, and mean the same in both.
 */
public final class BlockDiff {
  private static final int NONE = -1;

  /** Searching every block for more words than this costs as much as parsing it. */
  private static final int MOST_CHANGED_WORDS = 32;

  private final CutFile before;
  private final CutFile after;

  /** For each block of the later version, the one that it was. */
  private final IntArrayList origins = new IntArrayList();

  private final BlockSelection went;
  private final BlockSelection came;
  private final BitSet removed;
  private final BitSet added;

  /** The words that mean something else in the later version, wherever they stand. */
  private final Set<String> changedInFile;

  /** The bindings that were compared last, and the words in which they differ. */
  private @Nullable Map<String, String> then;

  private @Nullable Map<String, String> now;
  private Set<String> changed = Set.of();

  /** The earlier version's blocks by their hash: the first of each, and the next of each block. */
  private final Int2IntOpenHashMap firstByHash;

  private final int[] nextByHash;

  /** Cuts the later version. */
  BlockDiff(CutFile before, CutFile after) {
    this.before = before;
    this.after = after;
    went = new BlockSelection(before);
    came = new BlockSelection(after);
    removed = went.blocks;
    added = came.blocks;
    int count = before.blocks.size();
    firstByHash = new Int2IntOpenHashMap(count);
    firstByHash.defaultReturnValue(NONE);
    nextByHash = new int[count];
    for (int i = count - 1; i >= 0; i--) {
      Block block = before.blocks.get(i);
      if (!block.isFixed()) {
        nextByHash[i] = firstByHash.put(block.hash, i);
      }
    }
    removed.set(0, count);
    match();
    changedInFile = changedWords(before.cutter.fileBindings, after.cutter.fileBindings);
    separateWhereBindingsDiffer();
    separateWhereLabelsAreShared();
    omitCommonParts();
  }

  public CutFile before() {
    return before;
  }

  public CutFile after() {
    return after;
  }

  public Document removed() {
    return went.toDocument();
  }

  public Document added() {
    return came.toDocument();
  }

  /** Tells whether {@link #removed} and {@link #added} are less to parse than the later version. */
  public boolean savesParsing() {
    return went.size() + came.size() <= after.size();
  }

  /** A block mostly follows the one that it followed before, and is then only compared. */
  private void match() {
    int expected = 0;
    for (int at = 0; at < after.text.length; ) {
      while (expected < before.blocks.size() && before.blocks.get(expected).isFixed()) {
        expected++;
      }
      Block block =
          at > 0 && removed.get(expected) ? repeated(before.blocks.get(expected), at) : null;
      int origin = expected;
      if (block == null) {
        block = after.cutter.cut(at);
        origin = block.isFixed() ? NONE : find(block);
      }
      if (origin == NONE) {
        added.set(origins.size());
      } else {
        removed.clear(origin);
        expected = origin + 1;
      }
      origins.add(origin);
      at = after.add(block);
    }
  }

  private @Nullable Block repeated(Block old, int start) {
    int end = start + old.length();
    return end < after.text.length && hasBytesOf(old, start, end)
        ? after.cutter.repeat(old, start)
        : null;
  }

  private int find(Block block) {
    int candidate = firstByHash.get(block.hash);
    while (candidate != NONE && !removed.get(candidate)) {
      candidate = nextByHash[candidate];
      // A file may repeat one block very often.
      firstByHash.put(block.hash, candidate);
    }
    Block old = candidate == NONE ? null : before.blocks.get(candidate);
    return old != null
            && old.context.equals(block.context)
            && hasBytesOf(old, block.start, block.end)
        ? candidate
        : NONE;
  }

  private boolean hasBytesOf(Block old, int start, int end) {
    return Arrays.equals(before.text, old.start, old.end, after.text, start, end);
  }

  /** Counts a block that both versions have as removed and added. */
  private void separate(int index) {
    added.set(index);
    removed.set(origins.getInt(index));
  }

  private void separateWhereBindingsDiffer() {
    for (int i = added.nextClearBit(0); i < origins.size(); i = added.nextClearBit(i + 1)) {
      if (bindingsDiffer(before.blocks.get(origins.getInt(i)), after.blocks.get(i))) {
        separate(i);
      }
    }
  }

  /** Tells whether a block holds a word that meant something else at an earlier version's block. */
  @SuppressWarnings("ReferenceEquality") // Runs of blocks share one map.
  private boolean bindingsDiffer(Block old, Block block) {
    if (old.bindings != then || block.bindings != now) {
      then = requireNonNull(old.bindings);
      now = requireNonNull(block.bindings);
      changed = changedWords(then, now);
      changed.addAll(changedInFile);
    }
    return !changed.isEmpty() && holdsAny(block, changed);
  }

  private static Set<String> changedWords(Map<String, String> then, Map<String, String> now) {
    Set<String> words = new HashSet<>(then.keySet());
    words.addAll(now.keySet());
    words.removeIf(word -> Objects.equals(then.get(word), now.get(word)));
    return words;
  }

  private boolean holdsAny(Block block, Set<String> words) {
    return words.size() > MOST_CHANGED_WORDS
        || words.contains(BlockCutter.EVERY_BLOCK)
        || after.cutter.holdsAny(words, block.start, block.end);
  }

  private void separateWhereLabelsAreShared() {
    IntArrayList pending = new IntArrayList();
    removed.stream().forEach(i -> pending.addElements(pending.size(), before.blocks.get(i).labels));
    added.stream().forEach(i -> pending.addElements(pending.size(), after.blocks.get(i).labels));
    if (pending.isEmpty()) {
      return;
    }
    Int2ObjectOpenHashMap<IntArrayList> byLabel = new Int2ObjectOpenHashMap<>();
    for (int i = added.nextClearBit(0); i < origins.size(); i = added.nextClearBit(i + 1)) {
      for (int label : after.blocks.get(i).labels) {
        byLabel.computeIfAbsent(label, unused -> new IntArrayList(2)).add(i);
      }
    }
    while (!pending.isEmpty()) {
      IntArrayList sharing = byLabel.remove(pending.popInt());
      for (int i = 0; sharing != null && i < sharing.size(); i++) {
        int index = sharing.getInt(i);
        if (!added.get(index)) {
          separate(index);
          pending.addElements(pending.size(), after.blocks.get(index).labels);
        }
      }
    }
  }

  /** Of a block that was edited, most parts have stayed. */
  private void omitCommonParts() {
    Map<String, Map.Entry<Block, Parts>> byKey = new HashMap<>();
    removed.stream()
        .mapToObj(before.blocks::get)
        .forEach(
            old ->
                partsOf(before, old)
                    .ifPresent(parts -> byKey.put(parts.key(), Map.entry(old, parts))));
    for (int i = added.nextSetBit(0); i >= 0 && !byKey.isEmpty(); i = added.nextSetBit(i + 1)) {
      Block block = after.blocks.get(i);
      Parts parts = partsOf(after, block).orElse(null);
      Map.Entry<Block, Parts> old = parts == null ? null : byKey.remove(parts.key());
      if (parts != null
          && old != null
          && old.getKey().context.equals(block.context)
          && !bindingsDiffer(old.getKey(), block)) {
        went.omitCommon(old.getValue().bounds(), came, parts.bounds());
      }
    }
  }

  private static Optional<Parts> partsOf(CutFile file, Block block) {
    return block.isFixed() || block.labels.length > 0
        ? Optional.empty()
        : Optional.ofNullable(file.cutter.parts(block.start, block.end));
  }
}
