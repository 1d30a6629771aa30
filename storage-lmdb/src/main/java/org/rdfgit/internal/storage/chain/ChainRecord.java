package org.rdfgit.internal.storage.chain;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import org.rdfgit.internal.storage.lmdb.Keys;
import org.rdfgit.internal.storage.lmdb.Table;
import org.rdfgit.internal.storage.lmdb.Transaction;

/**
 * What is stored about a chain. One that starts at a packed version has no row until it grows.
 *
 * @param flips the sum of the sizes of its versions' changesets
 * @param firstNanos how long its first changeset took to store
 * @param lastNanos how long its latest took
 * @param snapshot the name of its snapshot's file; empty if it starts in the pack
 */
record ChainRecord(long flips, long firstNanos, long lastNanos, String snapshot) {
  static ChainRecord read(Transaction txn, int chain) {
    byte[] row = txn.get(Table.CHAINS, Keys.of(chain));
    if (row == null) {
      return new ChainRecord(0, 0, 0, "");
    }
    ByteBuffer in = ByteBuffer.wrap(row);
    return new ChainRecord(in.getLong(), in.getLong(), in.getLong(), UTF_8.decode(in).toString());
  }

  ChainRecord with(long moreFlips, long nanos) {
    return moreFlips == 0
        ? this
        : new ChainRecord(flips + moreFlips, flips == 0 ? nanos : firstNanos, nanos, snapshot);
  }

  void write(Transaction txn, int chain) {
    byte[] name = snapshot.getBytes(UTF_8);
    txn.put(
        Table.CHAINS,
        Keys.of(chain),
        ByteBuffer.allocate(3 * Long.BYTES + name.length)
            .putLong(flips)
            .putLong(firstNanos)
            .putLong(lastNanos)
            .put(name)
            .array());
  }
}
