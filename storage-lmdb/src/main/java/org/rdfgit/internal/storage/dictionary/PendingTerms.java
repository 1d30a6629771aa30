package org.rdfgit.internal.storage.dictionary;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.rdfgit.internal.archive.Dictionary;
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

  private final LmdbDictionary shared;
  private final int sharedTerms;
  private final Scratch scratch;

  /** Each term is its length and its UTF-8. */
  private final List<ByteBuffer> chunks = new ArrayList<>();

  /** For each new term, its chunk in the high half and its offset in the low half. */
  private final LongColumn addresses;

  private final TermHashes ids;

  private long bytes;

  public PendingTerms(LmdbDictionary shared, Scratch scratch) {
    this.shared = shared;
    this.scratch = scratch;
    sharedTerms = shared.lastNumber();
    addresses = new LongColumn(scratch);
    ids = new TermHashes(0, scratch);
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
    int hash = TermHashes.hash(text, text.length);
    int own = ids.find(hash, id -> Arrays.equals(text, text(id)));
    if (own != 0) {
      return own;
    }
    int known = sharedTerms == 0 ? ABSENT : shared.findOnce(term);
    if (isShared(known) || !adding) {
      return isShared(known) ? known : ABSENT;
    }
    int id = StoredTerms.id(sharedTerms + addresses.size() + 1, term);
    store(text);
    ids.add(hash, id);
    return id;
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

  @Override
  public byte[] utf8(int id) {
    return isShared(id) ? shared.utf8(id) : text(id);
  }

  @Override
  public boolean isPrivate() {
    return true;
  }
}
