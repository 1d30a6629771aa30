package org.rdfgit.internal.storage.dictionary;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.rdfgit.internal.archive.Dictionary;
import org.rdfgit.internal.spill.Interner;
import org.rdfgit.internal.spill.Scratch;
import org.rdfgit.internal.storage.succinct.IntColumn;

/**
 * A dictionary as it was at one moment, with new terms that only this process knows. Not
 * thread-safe.
 */
public final class PendingTerms implements Dictionary {

  private final LmdbDictionary shared;
  private final int sharedTerms;
  private final Scratch scratch;

  private final Interner own;

  public PendingTerms(LmdbDictionary shared, Scratch scratch) {
    this.shared = shared;
    this.scratch = scratch;
    sharedTerms = shared.lastNumber();
    own = new Interner(scratch);
  }

  /** Tells whether an id means the same in the shared dictionary. */
  public boolean isShared(int id) {
    return id >> 1 <= sharedTerms;
  }

  /** Returns the length of all new terms. */
  public long bytes() {
    return own.bytes();
  }

  /** Adds the new terms to the shared dictionary, and returns what each id is there. */
  public IntUnaryOperator publish() {
    int step = 1 << 16;
    IntColumn ids = new IntColumn(own.size(), scratch);
    for (int first = 0; first < own.size(); first += step) {
      IntStream indexes = IntStream.range(first, Math.min(own.size(), first + step));
      int[] found = shared.intern(indexes.mapToObj(i -> term((sharedTerms + 1 + i) << 1)).toList());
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
    int index = own.find(text);
    if (index >= 0) {
      return StoredTerms.id(sharedTerms + index + 1, term);
    }
    int known = sharedTerms == 0 ? ABSENT : shared.findUncached(term);
    if (isShared(known) || !adding) {
      return isShared(known) ? known : ABSENT;
    }
    return StoredTerms.id(sharedTerms + own.add(text) + 1, term);
  }

  private byte[] text(int id) {
    return own.get((id >> 1) - sharedTerms - 1);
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
