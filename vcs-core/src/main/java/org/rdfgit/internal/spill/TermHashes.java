package org.rdfgit.internal.spill;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.function.IntPredicate;
import java.util.zip.CRC32C;

/** An open-addressed table from hashes to positive numbers, off the heap once it is large. */
public final class TermHashes {
  /** How many hashes to give {@link #prefetch} at once. */
  public static final int PREFETCHED = 256;

  private final Scratch scratch;

  /** For each slot, a hash in the high half and its number in the low half; 0 is free. */
  private Region slots;

  private long size;

  /** Keeps the compiler from dropping the reads of {@link #prefetch}. */
  @SuppressWarnings("unused")
  private long prefetched;

  public TermHashes(int expected, Scratch scratch) {
    this.scratch = scratch;
    slots = scratch.allocate(Long.highestOneBit(Math.max(1024, 3L * expected)) * Long.BYTES);
  }

  public static int hash(byte[] text, int length) {
    CRC32C crc = new CRC32C();
    crc.update(text, 0, length);
    return HashCommon.murmurHash3((int) crc.getValue());
  }

  /** Reads the slots of some hashes. No read depends on another, so their cache misses overlap. */
  public void prefetch(int[] hashes) {
    long sum = 0;
    for (int hash : hashes) {
      sum += slots.getLong(firstSlot(hash));
    }
    prefetched = sum;
  }

  /** Returns the number under a hash that passes a test, or 0. */
  public int find(int hash, IntPredicate matches) {
    for (long slot = firstSlot(hash), entry;
        (entry = slots.getLong(slot)) != 0;
        slot = nextSlot(slot)) {
      if ((int) (entry >>> Integer.SIZE) == hash && matches.test((int) entry)) {
        return (int) entry;
      }
    }
    return 0;
  }

  public void add(int hash, int number) {
    put((long) hash << Integer.SIZE | number);
    if (++size * 3 > slots.size() / Long.BYTES * 2) {
      Region old = slots;
      slots = scratch.allocate(2 * old.size());
      for (long at = 0; at < old.size(); at += Long.BYTES) {
        if (old.getLong(at) != 0) {
          put(old.getLong(at));
        }
      }
    }
  }

  private void put(long entry) {
    long slot = firstSlot((int) (entry >>> Integer.SIZE));
    while (slots.getLong(slot) != 0) {
      slot = nextSlot(slot);
    }
    slots.putLong(slot, entry);
  }

  private long firstSlot(int hash) {
    return Integer.toUnsignedLong(hash) * Long.BYTES & (slots.size() - 1);
  }

  private long nextSlot(long slot) {
    return (slot + Long.BYTES) & (slots.size() - 1);
  }
}
