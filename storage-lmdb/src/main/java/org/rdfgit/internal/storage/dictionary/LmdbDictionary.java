package org.rdfgit.internal.storage.dictionary;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.ToIntBiFunction;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.codec.digest.MurmurHash3;
import org.jspecify.annotations.Nullable;
import org.rdfgit.internal.archive.Dictionary;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.storage.lmdb.Database;
import org.rdfgit.internal.storage.lmdb.Keys;
import org.rdfgit.internal.storage.lmdb.Table;
import org.rdfgit.internal.storage.lmdb.Transaction;
import org.rdfgit.internal.term.Terms;

/**
 * Terms in LMDB. Keys end at 511 bytes, so a term is found by a 64-bit hash; on a collision it
 * takes the next free hash. The term itself is always compared.
 */
public final class LmdbDictionary implements Dictionary {
  private static final int CACHE_SLOTS = 1 << 17;
  private static final int LONGEST_CACHED = 256;

  private record Known(int id, String term) {}

  private final Database database;
  private final ToLongFunction<byte[]> hash;

  // Direct-mapped caches. Their entries are immutable, so a race costs a miss and nothing more.
  private final @Nullable Known[] byId = new Known[CACHE_SLOTS];
  private final @Nullable Known[] byTerm = new Known[CACHE_SLOTS];

  public LmdbDictionary(Database database) {
    this(database, bytes -> MurmurHash3.hash128x64(bytes)[0]);
  }

  LmdbDictionary(Database database, ToLongFunction<byte[]> hash) {
    this.database = database;
    this.hash = hash;
  }

  @Override
  public int[] intern(List<String> terms) {
    int[] ids = terms.stream().mapToInt(this::cached).toArray();
    int[] missing = IntStream.range(0, ids.length).filter(i -> ids[i] == ABSENT).toArray();
    if (missing.length > 0) {
      int[] found = database.write(txn -> add(txn, Arrays.stream(missing).mapToObj(terms::get)));
      for (int i = 0; i < missing.length; i++) {
        ids[missing[i]] = found[i];
        remember(found[i], terms.get(missing[i]));
      }
    }
    return ids;
  }

  private int[] add(Transaction txn, Stream<String> terms) {
    AtomicInteger last = new AtomicInteger(txn.lastNumber(Table.TERMS) >> 1);
    return terms
        .mapToInt(
            term ->
                probe(
                    txn,
                    term,
                    (freeKey, bytes) -> {
                      int id = last.incrementAndGet() << 1 | (Terms.holdsBlank(term) ? 1 : 0);
                      if (id >= ABSENT) {
                        throw Errors.repository("the archive is full: it holds a billion terms");
                      }
                      txn.append(Table.TERMS, Keys.of(id), bytes);
                      txn.put(Table.TERM_IDS, freeKey, Keys.of(id));
                      return id;
                    }))
        .toArray();
  }

  @Override
  public int find(String term) {
    int id = cached(term);
    if (id == ABSENT) {
      id = database.read(txn -> probe(txn, term, (freeKey, bytes) -> ABSENT));
      remember(id, term);
    }
    return id;
  }

  private int probe(Transaction txn, String term, ToIntBiFunction<byte[], byte[]> ifAbsent) {
    byte[] bytes = term.getBytes(UTF_8);
    for (long slot = hash.applyAsLong(bytes); ; slot++) {
      byte[] key = ByteBuffer.allocate(Long.BYTES).putLong(slot).array();
      byte[] id = txn.get(Table.TERM_IDS, key);
      if (id == null) {
        return ifAbsent.applyAsInt(key, bytes);
      }
      if (Arrays.equals(bytes, txn.require(Table.TERMS, id))) {
        return Keys.firstInt(id);
      }
    }
  }

  @Override
  public String term(int id) {
    Known known = byId[idSlot(id)];
    if (known != null && known.id() == id) {
      return known.term();
    }
    String term = new String(database.read(txn -> txn.require(Table.TERMS, Keys.of(id))), UTF_8);
    remember(id, term);
    return term;
  }

  private int cached(String term) {
    Known known = byTerm[termSlot(term)];
    return known != null && known.term().equals(term) ? known.id() : ABSENT;
  }

  private void remember(int id, String term) {
    if (id != ABSENT && term.length() <= LONGEST_CACHED) {
      Known known = new Known(id, term);
      byId[idSlot(id)] = known;
      byTerm[termSlot(term)] = known;
    }
  }

  private static int idSlot(int id) {
    return (id >> 1) & (CACHE_SLOTS - 1);
  }

  private static int termSlot(String term) {
    return it.unimi.dsi.fastutil.HashCommon.mix(term.hashCode()) & (CACHE_SLOTS - 1);
  }
}
