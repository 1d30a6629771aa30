package org.rdfgit.internal.storage.dictionary;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.List;
import java.util.PrimitiveIterator;
import java.util.function.IntFunction;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import org.apache.commons.codec.digest.MurmurHash3;
import org.jspecify.annotations.Nullable;
import org.rdfgit.internal.archive.Dictionary;
import org.rdfgit.internal.base.Cursor;
import org.rdfgit.internal.storage.lmdb.Database;

/** The terms of some {@link Sections}, followed by {@link LooseTerms}. */
public final class LmdbDictionary implements Dictionary {
  private static final int CACHE_SLOTS = 1 << 17;
  private static final int LONGEST_CACHED = 256;

  /** Terms keep their order for good, and a section holds them in less room if that is sorted. */
  private static final int LEAST_SORTED = 256;

  private record CacheEntry(int id, String term) {}

  private final Sections sections;
  private final LooseTerms loose;

  // Direct-mapped caches. Their entries are immutable, so a race costs a miss and nothing more.
  private final @Nullable CacheEntry[] byId = new CacheEntry[CACHE_SLOTS];
  private final @Nullable CacheEntry[] byTerm = new CacheEntry[CACHE_SLOTS];

  public LmdbDictionary(Sections sections, Database database) {
    this(sections, database, bytes -> MurmurHash3.hash128x64(bytes)[0]);
  }

  LmdbDictionary(Sections sections, Database database, ToLongFunction<byte[]> hash) {
    this.sections = sections;
    loose = new LooseTerms(database, sections.lastNumber(), hash);
  }

  public Sections sections() {
    return sections;
  }

  /** Returns the stored forms of the terms with some ids, quickest if they ascend. */
  Cursor<byte[]> stored(PrimitiveIterator.OfInt ids) {
    IntFunction<byte[]> packed = sections.reader();
    return () -> {
      if (!ids.hasNext()) {
        return null;
      }
      int id = ids.nextInt();
      return id >> 1 <= sections.lastNumber()
          ? packed.apply(id >> 1)
          : StoredTerms.encode(loose.term(id));
    };
  }

  /** Returns the highest number of a term, which is half its id. */
  public int lastNumber() {
    return loose.lastNumber();
  }

  public void verify() {
    sections.all().forEach(Section::verify);
    loose.verify();
  }

  @Override
  public int[] intern(List<String> terms) {
    int[] ids = terms.stream().mapToInt(this::findPacked).toArray();
    int[] missing = IntStream.range(0, ids.length).filter(i -> ids[i] == ABSENT).toArray();
    if (missing.length >= LEAST_SORTED) {
      byte[][] stored = new byte[ids.length][];
      Arrays.stream(missing).forEach(i -> stored[i] = StoredTerms.encode(terms.get(i)));
      IntArrays.mergeSort(missing, (a, b) -> Arrays.compareUnsigned(stored[a], stored[b]));
    }
    if (missing.length > 0) {
      int[] found = loose.add(Arrays.stream(missing).mapToObj(terms::get).toList());
      for (int i = 0; i < missing.length; i++) {
        ids[missing[i]] = remember(found[i], terms.get(missing[i]));
      }
    }
    return ids;
  }

  @Override
  public int find(String term) {
    int id = findPacked(term);
    return id != ABSENT ? id : remember(loose.find(term), term);
  }

  /** Finds a term past the cache, which a stream of distinct terms would only churn. */
  int findUncached(String term) {
    int number = sections.find(term);
    return number == 0 ? loose.find(term) : StoredTerms.id(number, term);
  }

  /** Finds a term without LMDB: in the cache, or in the section. */
  public int findPacked(String term) {
    CacheEntry known = byTerm[termSlot(term)];
    if (known != null && known.term().equals(term)) {
      return known.id();
    }
    int number = sections.find(term);
    return number == 0 ? ABSENT : remember(StoredTerms.id(number, term), term);
  }

  @Override
  public String term(int id) {
    CacheEntry known = byId[idSlot(id)];
    if (known != null && known.id() == id) {
      return known.term();
    }
    String term = termUncached(id);
    if (term.length() <= LONGEST_CACHED) {
      byId[idSlot(id)] = new CacheEntry(id, term);
    }
    return term;
  }

  @Override
  public String termUncached(int id) {
    return id >> 1 <= sections.lastNumber() ? sections.term(id >> 1) : loose.term(id);
  }

  private int remember(int id, String term) {
    if (id != ABSENT && term.length() <= LONGEST_CACHED) {
      CacheEntry known = new CacheEntry(id, term);
      byId[idSlot(id)] = known;
      byTerm[termSlot(term)] = known;
    }
    return id;
  }

  private static int idSlot(int id) {
    return (id >> 1) & (CACHE_SLOTS - 1);
  }

  private static int termSlot(String term) {
    return HashCommon.mix(term.hashCode()) & (CACHE_SLOTS - 1);
  }
}
