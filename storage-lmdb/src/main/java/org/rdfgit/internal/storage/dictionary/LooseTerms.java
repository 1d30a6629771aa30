package org.rdfgit.internal.storage.dictionary;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.ToIntBiFunction;
import org.rdfgit.internal.archive.ArchiveDamagedException;
import org.rdfgit.internal.archive.Dictionary;
import org.rdfgit.internal.storage.lmdb.Database;
import org.rdfgit.internal.storage.lmdb.Keys;
import org.rdfgit.internal.storage.lmdb.Table;
import org.rdfgit.internal.storage.lmdb.Transaction;

/**
 * The terms that are newer than the section, in LMDB. Keys end at 511 bytes, so a term is found by
 * a 64-bit hash; on a collision it takes the next free hash. The term itself is always compared.
 */
final class LooseTerms {
  private final Database database;
  private final int packed;
  private final java.util.function.ToLongFunction<byte[]> hash;

  /** Makes the terms whose numbers follow {@code packed}. */
  LooseTerms(Database database, int packed, java.util.function.ToLongFunction<byte[]> hash) {
    this.database = database;
    this.packed = packed;
    this.hash = hash;
  }

  int lastNumber() {
    return database.isBlank() ? packed : database.read(this::lastNumber);
  }

  private int lastNumber(Transaction txn) {
    return Math.max(packed, txn.lastNumber(Table.TERMS) >> 1);
  }

  int[] add(List<String> terms) {
    return database.write(
        txn -> {
          AtomicInteger last = new AtomicInteger(lastNumber(txn));
          return terms.stream()
              .mapToInt(
                  term ->
                      probe(
                          txn,
                          term,
                          (freeKey, bytes) -> {
                            int id = StoredTerms.id(last.incrementAndGet(), term);
                            txn.append(Table.TERMS, Keys.of(id), bytes);
                            txn.put(Table.TERM_IDS, freeKey, Keys.of(id));
                            return id;
                          }))
              .toArray();
        });
  }

  int find(String term) {
    return database.isBlank()
        ? Dictionary.ABSENT
        : database.read(txn -> probe(txn, term, (freeKey, bytes) -> Dictionary.ABSENT));
  }

  String term(int id) {
    return new String(database.read(txn -> txn.require(Table.TERMS, Keys.of(id))), UTF_8);
  }

  /** Checks that each term is found under its own id. */
  void verify() {
    database
        .rows(Table.TERMS, new byte[0])
        .forEach(
            row -> {
              if (find(new String(row.value(), UTF_8)) != Keys.firstInt(row.key())) {
                throw new ArchiveDamagedException(
                    "a term of the dictionary is not where its hash says");
              }
            });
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
}
