package org.rdfgit.internal.storage.chain;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import org.rdfgit.internal.storage.lmdb.Keys;
import org.rdfgit.internal.storage.lmdb.Table;
import org.rdfgit.internal.storage.lmdb.Transaction;

/**
 * What is stored about a chain.
 *
 * @param flips the sum of the sizes of its versions' changesets
 * @param snapshot the name of its snapshot's file
 */
record ChainRecord(long flips, String snapshot) {
  static ChainRecord read(Transaction txn, int chain) {
    ByteBuffer in = ByteBuffer.wrap(txn.require(Table.CHAINS, Keys.of(chain)));
    return new ChainRecord(in.getLong(), UTF_8.decode(in).toString());
  }

  void write(Transaction txn, int chain) {
    byte[] name = snapshot.getBytes(UTF_8);
    txn.put(
        Table.CHAINS,
        Keys.of(chain),
        ByteBuffer.allocate(Long.BYTES + name.length).putLong(flips).put(name).array());
  }
}
