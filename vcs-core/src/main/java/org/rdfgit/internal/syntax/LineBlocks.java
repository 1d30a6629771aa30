package org.rdfgit.internal.syntax;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.io.InputStream;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Queue;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.rdfgit.internal.base.OrderedWorkers;

/** Cuts bytes into blocks of lines, and has each line prepared: on all cores, if there are many. */
final class LineBlocks {
  private static final int FIRST_BYTES = 1 << 14;
  private static final int LARGEST_BYTES = 1 << 18;
  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final long EACH_BYTE = 0x0101010101010101L;

  /**
   * Whole lines, or else some bytes without a line feed.
   *
   * @param lineFeeds where each line ends
   * @param actions for each line, what takes it
   */
  record Block(byte[] text, int length, IntArrayList lineFeeds, List<@Nullable Runnable> actions) {
    static final Block EMPTY = new Block(new byte[0], 0, new IntArrayList(), List.of());
  }

  private final InputStream in;
  private final Supplier<PlainLines.Taker> takers;
  private final Queue<Block> ready = new ArrayDeque<>();
  private final OrderedWorkers<Block> workers = new OrderedWorkers<>(ready::add);
  private byte[] rest = {};
  private int size = FIRST_BYTES;
  private boolean ended;

  LineBlocks(InputStream in, Supplier<PlainLines.Taker> takers) {
    this.in = in;
    this.takers = takers;
  }

  /** Returns the next block, which is empty at the end. */
  Block next() throws IOException {
    while (ready.isEmpty() && !ended) {
      readBlock();
    }
    if (ready.isEmpty()) {
      workers.await();
    }
    return ready.isEmpty() ? Block.EMPTY : ready.remove();
  }

  private void readBlock() throws IOException {
    byte[] text = Arrays.copyOf(rest, size);
    int filled = rest.length + in.readNBytes(text, rest.length, size - rest.length);
    int whole = filled;
    while (whole > 0 && text[whole - 1] != '\n') {
      whole--;
    }
    int length = whole == 0 ? filled : whole;
    rest = Arrays.copyOfRange(text, length, filled);
    ended = filled < size && rest.length == 0;
    if (size == LARGEST_BYTES) {
      workers.submit(() -> prepare(text, length));
    } else {
      ready.add(prepare(text, length));
      size *= filled < size ? 1 : 2;
    }
  }

  private Block prepare(byte[] text, int length) {
    Block block = new Block(text, length, new IntArrayList(), new ArrayList<>());
    PlainLines.Taker taker = takers.get();
    for (int at = 0, end; (end = lineFeed(text, at, length)) >= 0; at = end + 1) {
      block.lineFeeds().add(end);
      block.actions().add(taker.prepare(text, at, end));
    }
    return block;
  }

  private static int lineFeed(byte[] text, int from, int to) {
    int i = from;
    for (; i + Long.BYTES <= to; i += Long.BYTES) {
      // A line feed becomes a zero byte, and the first of those borrows in the subtraction.
      long word = (long) LONGS.get(text, i) ^ ('\n' * EACH_BYTE);
      long zeros = (word - EACH_BYTE) & ~word & (EACH_BYTE << 7);
      if (zeros != 0) {
        return i + Long.numberOfTrailingZeros(zeros) / Byte.SIZE;
      }
    }
    for (; i < to; i++) {
      if (text[i] == '\n') {
        return i;
      }
    }
    return -1;
  }
}
