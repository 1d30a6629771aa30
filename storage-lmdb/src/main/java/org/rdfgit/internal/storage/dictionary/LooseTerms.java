package org.rdfgit.internal.storage.dictionary;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToLongFunction;
import org.rdfgit.internal.archive.ArchiveDamagedException;
import org.rdfgit.internal.archive.Dictionary;
import org.rdfgit.internal.base.Cursor;
import org.rdfgit.internal.storage.lmdb.Database;
import org.rdfgit.internal.storage.lmdb.Keys;
import org.rdfgit.internal.storage.lmdb.Table;
import org.rdfgit.internal.storage.lmdb.Transaction;

/**
 * The terms that are newer than the section, in LMDB. Keys end at 511 bytes, so a term is found by
 * a 64-bit hash; on a collision it takes the next free hash. The term itself is always compared.
 *
 * @param packed the number of terms in the section, which the numbers of these follow
 */
record LooseTerms(Database database, int packed, ToLongFunction<byte[]> hash) {

  int lastNumber() {
    return database.isUnused() ? packed : database.read(this::lastNumber);
  }

  private int lastNumber(Transaction txn) {
    return Math.max(packed, txn.lastNumber(Table.TERMS) >> 1);
  }

  int[] add(List<String> terms) {
    return database.write(txn -> add(txn, terms));
  }

  private int[] add(Transaction txn, List<String> terms) {
    int last = lastNumber(txn);
    int[] ids = new int[terms.size()];
    for (int i = 0; i < ids.length; i++) {
      byte[] bytes = terms.get(i).getBytes(UTF_8);
      Slot slot = probe(txn, bytes);
      ids[i] = slot.id();
      if (ids[i] == Dictionary.ABSENT) {
        ids[i] = StoredTerms.id(++last, terms.get(i));
        txn.append(Table.TERMS, Keys.of(ids[i]), bytes);
        txn.put(Table.TERM_IDS, slot.key(), Keys.of(ids[i]));
      }
    }
    return ids;
  }

  int find(String term) {
    return database.isUnused()
        ? Dictionary.ABSENT
        : database.read(txn -> probe(txn, term.getBytes(UTF_8)).id());
  }

  String term(int id) {
    return new String(database.read(txn -> txn.require(Table.TERMS, Keys.of(id))), UTF_8);
  }

  /** Checks that each term is found under its own id. */
  void verify() {
    Cursor<Transaction.Row> rows = database.rows(Table.TERMS, new byte[0]);
    for (Transaction.Row row; (row = rows.next()) != null; ) {
      if (find(new String(row.value(), UTF_8)) != Keys.firstInt(row.key())) {
        throw new ArchiveDamagedException("a term of the dictionary is not where its hash says");
      }
    }
  }

  /** The key under which a term's id is stored, or would be if it were not absent. */
  private record Slot(byte[] key, int id) {}

  private Slot probe(Transaction txn, byte[] term) {
    for (long slot = hash.applyAsLong(term); ; slot++) {
      byte[] key = ByteBuffer.allocate(Long.BYTES).putLong(slot).array();
      byte[] id = txn.get(Table.TERM_IDS, key);
      if (id == null || Arrays.equals(term, txn.require(Table.TERMS, id))) {
        return new Slot(key, id == null ? Dictionary.ABSENT : Keys.firstInt(id));
      }
    }
  }
}
