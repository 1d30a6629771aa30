package org.rdfgit.internal.storage;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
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
record LmdbParseCache(Database database, Scratch scratch) implements ParseCache {
  /** How many statements to keep of files that are no longer in use, for other branches. */
  private static final long MOST_UNUSED_WEIGHT = 250_000;

  private record Row(byte[] key, int number, int sets, long weight, String header) {
    static Row of(byte[] key, byte[] value) {
      ByteBuffer in = ByteBuffer.wrap(value);
      return new Row(key, in.getInt(), in.getInt(), in.getLong(), UTF_8.decode(in).toString());
    }

    byte[] value() {
      byte[] text = header.getBytes(UTF_8);
      ByteBuffer out = ByteBuffer.allocate(2 * Integer.BYTES + Long.BYTES + text.length);
      return out.putInt(number).putInt(sets).putLong(weight).put(text).array();
    }
  }

  @Override
  public Optional<Entry> get(String key) {
    return database.isUnused() ? Optional.empty() : database.read(txn -> load(txn, key));
  }

  private Optional<Entry> load(Transaction txn, String key) {
    byte[] value = txn.get(Table.PARSED, key.getBytes(UTF_8));
    if (value == null) {
      return Optional.empty();
    }
    Row row = Row.of(key.getBytes(UTF_8), value);
    List<QuadSet> sets = new ArrayList<>();
    for (int set = 0; set < row.sets(); set++) {
      sets.add(QuadBlocks.read(txn, Table.PARSED_SETS, row.number(), set, scratch));
    }
    return Optional.of(new Entry(row.header(), List.copyOf(sets)));
  }

  @Override
  public void putAll(Map<String, Supplier<Entry>> entries, Set<String> inUse) {
    database.write(
        txn -> {
          List<Row> newestFirst =
              txn.rows(Table.PARSED, new byte[0])
                  .map(row -> Row.of(row.key(), row.value()))
                  .toList();
          newestFirst.sort(Comparator.comparingInt(Row::number).reversed());
          long unused = 0;
          for (Row old : newestFirst) {
            String key = new String(old.key(), UTF_8);
            unused += inUse.contains(key) ? 0 : old.weight();
            if (entries.containsKey(key) || (unused > MOST_UNUSED_WEIGHT && !inUse.contains(key))) {
              txn.delete(Table.PARSED, old.key());
              QuadBlocks.delete(txn, Table.PARSED_SETS, old.number());
            }
          }
          int number = newestFirst.isEmpty() ? 0 : newestFirst.get(0).number();
          for (Map.Entry<String, Supplier<Entry>> entry : entries.entrySet()) {
            store(txn, entry.getKey(), ++number, entry.getValue().get());
          }
          return number;
        });
  }

  private static void store(Transaction txn, String key, int number, Entry entry) {
    // An entry without statements still costs a row, and a read on every write.
    long overhead = 500;
    long weight = overhead + entry.sets().stream().mapToLong(QuadSet::size).sum();
    Row row = new Row(key.getBytes(UTF_8), number, entry.sets().size(), weight, entry.header());
    txn.put(Table.PARSED, row.key(), row.value());
    QuadBlocks.write(txn, Table.PARSED_SETS, number, entry.sets());
  }
}
