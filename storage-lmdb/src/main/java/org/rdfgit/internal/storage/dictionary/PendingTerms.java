package org.rdfgit.internal.storage.dictionary;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.codec.digest.MurmurHash3;
import org.rdfgit.internal.archive.Dictionary;
import org.rdfgit.internal.spill.Region;
import org.rdfgit.internal.spill.Scratch;
import org.rdfgit.internal.storage.succinct.IntColumn;
import org.rdfgit.internal.storage.succinct.LongColumn;

/**
 * A dictionary as it was at one moment, with new terms that only this process knows. They are in an
 * open-addressed table over an arena, both off the heap once they are large. Not thread-safe.
 */
public final class PendingTerms implements Dictionary {
  private static final int FIRST_CHUNK_BYTES = 1 << 16;
  private static final int LARGEST_CHUNK_BYTES = 1 << 28;

  private final Dictionary shared;
  private final int sharedTerms;
  private final Scratch scratch;

  /** Each term is its length and its UTF-8. */
  private final List<ByteBuffer> chunks = new ArrayList<>();

  /** For each new term, its chunk in the high half and its offset in the low half. */
  private final LongColumn addresses;

  /** For each slot, a term's hash in the high half and its id in the low half; 0 is free. */
  private Region slots;

  private long bytes;

  public PendingTerms(LmdbDictionary shared, Scratch scratch) {
    this.shared = shared;
    this.scratch = scratch;
    sharedTerms = shared.lastNumber();
    addresses = new LongColumn(scratch);
    slots = scratch.allocate(1024 * Long.BYTES);
  }

  /** Tells whether an id means the same in the shared dictionary. */
  public boolean isShared(int id) {
    return id >> 1 <= sharedTerms;
  }

  /** Returns the length of all new terms. */
  public long bytes() {
    return bytes;
  }

  /** Adds the new terms to the shared dictionary, and returns what each id is there. */
  public IntUnaryOperator publish() {
    int step = 1 << 16;
    IntColumn ids = new IntColumn(addresses.size(), scratch);
    for (int first = 0; first < addresses.size(); first += step) {
      int[] found =
          shared.intern(
              IntStream.range(first, Math.min(addresses.size(), first + step))
                  .mapToObj(index -> term((sharedTerms + 1 + index) << 1))
                  .toList());
      for (int i = 0; i < found.length; i++) {
        ids.set(first + i, found[i]);
      }
    }
    return id -> isShared(id) ? id : ids.get((id >> 1) - sharedTerms - 1);
  }

  @Override
  public int[] intern(List<String> terms) {
    int[] ids = new int[terms.size()];
    Arrays.setAll(ids, i -> lookUp(terms.get(i), true));
    return ids;
  }

  @Override
  public int find(String term) {
    return lookUp(term, false);
  }

  private int lookUp(String term, boolean adding) {
    byte[] text = term.getBytes(UTF_8);
    int hash = MurmurHash3.hash32x86(text);
    long slot = firstSlot(hash);
    for (long entry; (entry = slots.getLong(slot)) != 0; slot = nextSlot(slot)) {
      if ((int) (entry >>> Integer.SIZE) == hash && Arrays.equals(text, text((int) entry))) {
        return (int) entry;
      }
    }
    int known = sharedTerms == 0 ? ABSENT : shared.find(term);
    if (isShared(known) || !adding) {
      return isShared(known) ? known : ABSENT;
    }
    int id = StoredTerms.id(sharedTerms + addresses.size() + 1, term);
    store(text);
    slots.putLong(slot, (long) hash << Integer.SIZE | id);
    if (addresses.size() * 3L > slots.size() / Long.BYTES * 2) {
      grow();
    }
    return id;
  }

  private long firstSlot(int hash) {
    return Integer.toUnsignedLong(hash) * Long.BYTES & (slots.size() - 1);
  }

  private long nextSlot(long slot) {
    return (slot + Long.BYTES) & (slots.size() - 1);
  }

  private void grow() {
    Region old = slots;
    slots = scratch.allocate(2 * old.size());
    for (long at = 0; at < old.size(); at += Long.BYTES) {
      long entry = old.getLong(at);
      if (entry != 0) {
        long slot = firstSlot((int) (entry >>> Integer.SIZE));
        while (slots.getLong(slot) != 0) {
          slot = nextSlot(slot);
        }
        slots.putLong(slot, entry);
      }
    }
  }

  private void store(byte[] text) {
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
  }

  private byte[] text(int id) {
    long address = addresses.get((id >> 1) - sharedTerms - 1);
    ByteBuffer chunk = chunks.get((int) (address >>> Integer.SIZE));
    byte[] text = new byte[chunk.getInt((int) address)];
    chunk.get((int) address + Integer.BYTES, text);
    return text;
  }

  @Override
  public String term(int id) {
    return isShared(id) ? shared.term(id) : new String(text(id), UTF_8);
  }
}
