package org.rdfgit.internal.storage;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.rdfgit.internal.archive.ParseCache;
import org.rdfgit.internal.quads.QuadSet;
import org.rdfgit.internal.spill.Scratch;
import org.rdfgit.internal.storage.lmdb.Database;
import org.rdfgit.internal.storage.lmdb.QuadBlocks;
import org.rdfgit.internal.storage.lmdb.Table;
import org.rdfgit.internal.storage.lmdb.Transaction;

/**
 * Parsed files in LMDB, where they are as durable as the ids that they hold. A row is the entry's
 * number, its count of sets, its weight and its header.
 */
final class LmdbParseCache implements ParseCache {
  /** How many statements to keep of files that are no longer in use, for other branches. */
  private static final long SPARE_WEIGHT = 250_000;

  private record Stored(byte[] key, int number, int sets, long weight, String header) {
    static Stored of(byte[] key, byte[] value) {
      ByteBuffer in = ByteBuffer.wrap(value);
      return new Stored(key, in.getInt(), in.getInt(), in.getLong(), UTF_8.decode(in).toString());
    }

    byte[] value() {
      byte[] text = header.getBytes(UTF_8);
      ByteBuffer out = ByteBuffer.allocate(2 * Integer.BYTES + Long.BYTES + text.length);
      return out.putInt(number).putInt(sets).putLong(weight).put(text).array();
    }
  }

  private final Database database;
  private final Scratch scratch;

  LmdbParseCache(Database database, Scratch scratch) {
    this.database = database;
    this.scratch = scratch;
  }

  @Override
  public Optional<Entry> get(String key) {
    byte[] bytes = key.getBytes(UTF_8);
    return database.isBlank()
        ? Optional.empty()
        : database.read(
            txn ->
                Optional.ofNullable(txn.get(Table.PARSED, bytes))
                    .map(value -> load(txn, Stored.of(bytes, value))));
  }

  private Entry load(Transaction txn, Stored stored) {
    return new Entry(
        stored.header(),
        IntStream.range(0, stored.sets())
            .mapToObj(set -> QuadBlocks.read(txn, Table.PARSED_SETS, stored.number(), set, scratch))
            .toList());
  }

  @Override
  public void putAll(Map<String, Entry> entries, Set<String> inUse) {
    database.write(
        txn -> {
          List<Stored> newestFirst =
              txn.rows(Table.PARSED, new byte[0])
                  .map(row -> Stored.of(row.key(), row.value()))
                  .toList();
          newestFirst.sort(Comparator.comparingInt(Stored::number).reversed());
          long spare = 0;
          for (Stored old : newestFirst) {
            String key = new String(old.key(), UTF_8);
            spare += inUse.contains(key) ? 0 : old.weight();
            if (entries.containsKey(key) || (spare > SPARE_WEIGHT && !inUse.contains(key))) {
              txn.delete(Table.PARSED, old.key());
              QuadBlocks.delete(txn, Table.PARSED_SETS, old.number());
            }
          }
          int number = newestFirst.isEmpty() ? 0 : newestFirst.get(0).number();
          for (Map.Entry<String, Entry> entry : entries.entrySet()) {
            store(txn, entry.getKey(), ++number, entry.getValue());
          }
          return number;
        });
  }

  private static void store(Transaction txn, String key, int number, Entry entry) {
    // An entry without statements still costs a row, and a visit on every write.
    long overhead = 500;
    long weight = overhead + entry.sets().stream().mapToLong(QuadSet::size).sum();
    Stored stored =
        new Stored(key.getBytes(UTF_8), number, entry.sets().size(), weight, entry.header());
    txn.put(Table.PARSED, stored.key(), stored.value());
    QuadBlocks.write(txn, Table.PARSED_SETS, number, entry.sets());
  }
}
