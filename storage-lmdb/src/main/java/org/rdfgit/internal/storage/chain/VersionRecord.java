package org.rdfgit.internal.storage.chain;

import java.nio.ByteBuffer;
import java.util.BitSet;
import org.rdfgit.internal.quads.Changeset;
import org.rdfgit.internal.storage.lmdb.Keys;
import org.rdfgit.internal.storage.lmdb.Table;
import org.rdfgit.internal.storage.lmdb.Transaction;

/**
 * What is stored about a version. Numbers count from 1 across the archive, so a parent's is below
 * its children's, and a chain has the number of its snapshot's version.
 *
 * @param parent the version that its changeset is against, or {@link #NO_PARENT}
 * @param runStart the first of the consecutively numbered ancestors in its chain that end with it
 * @param runParent the parent of {@code runStart}
 * @param notes the dictionary id of its notes, which most versions share
 * @param changes the size of its changeset
 * @param lineFlips the sum of those sizes since the snapshot
 */
record VersionRecord(
    int number,
    int chain,
    int parent,
    int runStart,
    int runParent,
    int notes,
    long size,
    long changes,
    long lineFlips) {
  static final int NO_PARENT = 0;

  static VersionRecord read(Transaction txn, int number) {
    ByteBuffer in = ByteBuffer.wrap(txn.require(Table.VERSIONS, Keys.of(number)));
    return new VersionRecord(
        number,
        in.getInt(),
        in.getInt(),
        in.getInt(),
        in.getInt(),
        in.getInt(),
        in.getLong(),
        in.getLong(),
        in.getLong());
  }

  void write(Transaction txn) {
    ByteBuffer out = ByteBuffer.allocate(5 * Integer.BYTES + 3 * Long.BYTES);
    out.putInt(chain).putInt(parent).putInt(runStart).putInt(runParent).putInt(notes);
    out.putLong(size).putLong(changes).putLong(lineFlips);
    txn.append(Table.VERSIONS, Keys.of(number), out.array());
  }

  /** Returns the record of a child in the same chain. */
  VersionRecord child(int childNumber, int childNotes, Changeset changeset) {
    boolean sameRun = childNumber == number + 1;
    return new VersionRecord(
        childNumber,
        chain,
        number,
        sameRun ? runStart : childNumber,
        sameRun ? runParent : number,
        childNotes,
        sizeAfter(changeset),
        changeset.size(),
        lineFlips + changeset.size());
  }

  long sizeAfter(Changeset changeset) {
    return size + changeset.added().size() - changeset.removed().size();
  }

  /** Returns this version and its ancestors in its chain, as offsets from the chain's number. */
  BitSet line(Transaction txn) {
    BitSet line = new BitSet();
    for (VersionRecord run = this; ; run = read(txn, run.runParent)) {
      line.set(run.runStart - chain, run.number - chain + 1);
      if (run.runStart == chain) {
        return line;
      }
    }
  }
}
