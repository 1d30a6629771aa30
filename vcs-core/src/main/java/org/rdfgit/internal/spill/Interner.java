package org.rdfgit.internal.spill;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Numbers distinct byte strings from 0. It is off the heap once it is large. Not thread-safe. */
public final class Interner {
  private static final int FIRST_CHUNK_BYTES = 1 << 12;
  private static final int LARGEST_CHUNK_BYTES = 1 << 28;

  private final Scratch scratch;

  /** Each string is its length and its bytes. */
  private final List<ByteBuffer> chunks = new ArrayList<>();

  /** For each string, its chunk in the high half and its offset in the low half. */
  private final LongColumn addresses;

  private final TermHashes numbers;
  private long bytes;

  public Interner(Scratch scratch) {
    this.scratch = scratch;
    addresses = new LongColumn(scratch);
    numbers = new TermHashes(0, scratch);
  }

  public int size() {
    return addresses.size();
  }

  public long bytes() {
    return bytes;
  }

  /** Returns a string's number, or -1. */
  public int find(byte[] text) {
    return numbers.find(
            TermHashes.hash(text, text.length), number -> Arrays.equals(text, get(number - 1)))
        - 1;
  }

  public int intern(byte[] text) {
    int known = find(text);
    return known >= 0 ? known : add(text);
  }

  /** Numbers a string that is not there. */
  public int add(byte[] text) {
    int needed = Integer.BYTES + text.length;
    if (chunks.isEmpty() || chunks.get(chunks.size() - 1).remaining() < needed) {
      int size =
          (int) Math.max(needed, Math.min(LARGEST_CHUNK_BYTES, Math.max(FIRST_CHUNK_BYTES, bytes)));
      chunks.add(scratch.allocate(size).slice(0, size));
    }
    ByteBuffer chunk = chunks.get(chunks.size() - 1);
    addresses.add((long) (chunks.size() - 1) << Integer.SIZE | chunk.position());
    chunk.putInt(text.length).put(text);
    bytes += needed;
    numbers.add(TermHashes.hash(text, text.length), size());
    return size() - 1;
  }

  public byte[] get(int number) {
    long address = addresses.get(number);
    ByteBuffer chunk = chunks.get((int) (address >>> Integer.SIZE));
    byte[] text = new byte[chunk.getInt((int) address)];
    chunk.get((int) address + Integer.BYTES, text);
    return text;
  }
}
