package org.rdfgit.internal.spill;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Numbers distinct byte strings from 0. It is off the heap once it is large. Not thread-safe. */
public final class Interner {
  private static final int FIRST_CHUNK_BYTES = 1 << 12;
  private static final int LARGEST_CHUNK_BYTES = 1 << 24;

  private final Scratch scratch;

  /** Each string is its length and its bytes. The last chunk is on the heap. */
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

  /** Prepares for some strings, so that finding them does not wait for memory one at a time. */
  public void prefetch(int[] hashes) {
    numbers.prefetch(hashes);
  }

  /** Returns a string's number, or -1. */
  public int find(byte[] text) {
    return find(text, TermHashes.hash(text, text.length));
  }

  /** Like the other {@code find}, given {@link TermHashes#hash}. */
  public int find(byte[] text, int hash) {
    return numbers.find(hash, number -> Arrays.equals(text, get(number - 1))) - 1;
  }

  public int intern(byte[] text) {
    int hash = TermHashes.hash(text, text.length);
    int known = find(text, hash);
    return known >= 0 ? known : add(text, hash);
  }

  /** Numbers a string that is not there, given {@link TermHashes#hash}. */
  public int add(byte[] text, int hash) {
    int needed = Integer.BYTES + text.length;
    if (chunks.isEmpty() || chunks.get(chunks.size() - 1).remaining() < needed) {
      startChunk(needed);
    }
    ByteBuffer chunk = chunks.get(chunks.size() - 1);
    addresses.add((long) (chunks.size() - 1) << Integer.SIZE | chunk.position());
    chunk.putInt(text.length).put(text);
    bytes += needed;
    numbers.add(hash, size());
    return size() - 1;
  }

  private void startChunk(int needed) {
    long most = Math.min(LARGEST_CHUNK_BYTES, Runtime.getRuntime().maxMemory() / 64);
    int size = (int) Math.max(needed, Math.min(most, Math.max(FIRST_CHUNK_BYTES, bytes)));
    if (bytes > scratch.heapBytes()) {
      ByteBuffer full = chunks.get(chunks.size() - 1).flip();
      chunks.set(chunks.size() - 1, scratch.copyOffHeap(full));
      chunks.add(full.capacity() == size ? full.clear() : ByteBuffer.allocate(size));
    } else {
      chunks.add(ByteBuffer.allocate(size));
    }
  }

  public byte[] get(int number) {
    long address = addresses.get(number);
    ByteBuffer chunk = chunks.get((int) (address >>> Integer.SIZE));
    byte[] text = new byte[chunk.getInt((int) address)];
    chunk.get((int) address + Integer.BYTES, text);
    return text;
  }
}
