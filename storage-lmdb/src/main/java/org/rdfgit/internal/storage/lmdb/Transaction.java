package org.rdfgit.internal.storage.lmdb;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;
import org.lmdbjava.Dbi;
import org.lmdbjava.GetOp;
import org.lmdbjava.PutFlags;
import org.lmdbjava.Stat;
import org.lmdbjava.Txn;
import org.rdfgit.internal.archive.ArchiveDamagedException;
import org.rdfgit.internal.base.Cursor;

/**
 * One LMDB transaction. It copies what it returns, so nothing dangles after its end. LMDB has no
 * checksums, so each stored value ends in a CRC-32C of its key and itself.
 */
public final class Transaction {
  /** A key and its value. */
  public record Row(byte[] key, byte[] value) {}

  private static final int MAX_KEY_BYTES = 511;
  private static final int LONGEST_VALUE = 1 << 28;
  private static final ThreadLocal<ByteBuffer> KEY =
      ThreadLocal.withInitial(() -> ByteBuffer.allocateDirect(MAX_KEY_BYTES));

  private final Txn<ByteBuffer> txn;
  private final List<Dbi<ByteBuffer>> tables;
  private final ByteBuffer keyBuffer = KEY.get();

  Transaction(Txn<ByteBuffer> txn, List<Dbi<ByteBuffer>> tables) {
    this.txn = txn;
    this.tables = tables;
  }

  public byte @Nullable [] get(Table table, byte[] key) {
    ByteBuffer value = dbi(table).get(txn, direct(key));
    return value == null ? null : checked(key, value);
  }

  private static byte[] checked(byte[] key, ByteBuffer stored) {
    int length = stored.remaining() - Integer.BYTES;
    if (length >= 0 && length <= LONGEST_VALUE) {
      byte[] value = new byte[length];
      stored.get(stored.position(), value);
      if (stored.getInt(stored.position() + length) == checksum(key, value)) {
        return value;
      }
    }
    throw new ArchiveDamagedException("a row of the database fails its checksum");
  }

  private static int checksum(byte[] key, byte[] value) {
    CRC32C crc = new CRC32C();
    crc.update(key);
    crc.update(value);
    return (int) crc.getValue();
  }

  long size(Table table) {
    return dbi(table).stat(txn).entries;
  }

  /** Returns a value that the archive's own records say is there. */
  public byte[] require(Table table, byte[] key) {
    byte[] value = get(table, key);
    if (value == null) {
      throw new ArchiveDamagedException("a row of " + table + " is missing");
    }
    return value;
  }

  public void put(Table table, byte[] key, byte[] value) {
    dbi(table)
        .reserve(txn, direct(key), value.length + Integer.BYTES)
        .put(value)
        .putInt(checksum(key, value));
  }

  /** Puts a key that is greater than all others, which leaves no free space in the pages. */
  public void append(Table table, byte[] key, byte[] value) {
    dbi(table)
        .reserve(txn, direct(key), value.length + Integer.BYTES, PutFlags.MDB_APPEND)
        .put(value)
        .putInt(checksum(key, value));
  }

  public void delete(Table table, byte[] key) {
    dbi(table).delete(txn, direct(key));
  }

  long bytes(Table table) {
    Stat stat = dbi(table).stat(txn);
    return stat.pageSize * (stat.branchPages + stat.leafPages + stat.overflowPages);
  }

  /** Returns the integer that starts the last key, or 0 in an empty table. */
  public int lastNumber(Table table) {
    try (org.lmdbjava.Cursor<ByteBuffer> cursor = dbi(table).openCursor(txn)) {
      return cursor.last() ? Keys.firstInt(copy(cursor.key())) : 0;
    }
  }

  /** Returns up to {@code limit} rows with a prefix, from the first key not below {@code from}. */
  public List<Row> scan(Table table, byte[] prefix, byte[] from, int limit) {
    List<Row> rows = new ArrayList<>();
    try (org.lmdbjava.Cursor<ByteBuffer> cursor = dbi(table).openCursor(txn)) {
      boolean found =
          from.length == 0 ? cursor.first() : cursor.get(direct(from), GetOp.MDB_SET_RANGE);
      for (; found && rows.size() < limit; found = cursor.next()) {
        byte[] key = copy(cursor.key());
        if (key.length < prefix.length
            || !Arrays.equals(key, 0, prefix.length, prefix, 0, prefix.length)) {
          break;
        }
        rows.add(new Row(key, checked(key, cursor.val())));
      }
    }
    return rows;
  }

  /** Returns the rows with a prefix, reading them in growing batches from a source of batches. */
  static Cursor<Row> rows(byte[] prefix, BiFunction<byte[], Integer, List<Row>> batches) {
    int largestBatch = 1024;
    return new Cursor<>() {
      private byte @Nullable [] from = prefix;
      private int limit = 8;
      private Cursor<Row> batch = Cursor.empty();

      @Override
      public @Nullable Row next() {
        Row row = batch.next();
        if (row != null || from == null) {
          return row;
        }
        List<Row> rows = batches.apply(from, limit);
        byte[] last = rows.size() < limit ? null : rows.get(limit - 1).key();
        from = last == null ? null : Arrays.copyOf(last, last.length + 1);
        limit = Math.min(limit * 4, largestBatch);
        batch = Cursor.over(rows);
        return batch.next();
      }
    };
  }

  /** Returns the rows with a prefix. The cursor must not be used after this transaction. */
  public Cursor<Row> rows(Table table, byte[] prefix) {
    return rows(prefix, (from, limit) -> scan(table, prefix, from, limit));
  }

  @SuppressWarnings("EnumOrdinal") // An index into a list of this process, never stored.
  private Dbi<ByteBuffer> dbi(Table table) {
    return tables.get(table.ordinal());
  }

  private ByteBuffer direct(byte[] key) {
    return keyBuffer.clear().put(key).flip();
  }

  private static byte[] copy(ByteBuffer buffer) {
    byte[] bytes = new byte[buffer.remaining()];
    buffer.get(buffer.position(), bytes);
    return bytes;
  }
}
