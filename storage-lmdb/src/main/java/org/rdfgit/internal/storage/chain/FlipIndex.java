package org.rdfgit.internal.storage.chain;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.rdfgit.internal.base.Cursor;
import org.rdfgit.internal.quads.Changeset;
import org.rdfgit.internal.quads.IdChange;
import org.rdfgit.internal.quads.IdPattern;
import org.rdfgit.internal.quads.IdQuad;
import org.rdfgit.internal.quads.Rotation;
import org.rdfgit.internal.storage.lmdb.Database;
import org.rdfgit.internal.storage.lmdb.Table;
import org.rdfgit.internal.storage.lmdb.Transaction;

/**
 * The flip lists in LMDB. A key is the chain, a byte for the index, and four ids. Indexes 0 to 2
 * are SPO, POS and OSP with the graph last; 3 to 5 have it first, and hold named graphs only.
 */
final class FlipIndex {
  private static final int GRAPH_FIRST = 3;
  private static final int HEADER_BYTES = Integer.BYTES + 1;

  private FlipIndex() {}

  /**
   * Records a version's flips, and touches no other statement.
   *
   * @return the changes that lead away from the chain's start, less those that lead back
   */
  static long record(Transaction txn, int chain, int version, Changeset changes) {
    long away = 0;
    Cursor<IdChange> rest = changes.cursor();
    for (IdChange change; (change = rest.next()) != null; ) {
      List<byte[]> keys = keys(chain, change.quad());
      byte[] old = txn.get(Table.FLIPS, keys.get(0));
      FlipList flips =
          new FlipList(change.quad(), FlipList.extend(old, version - chain, change.added()));
      keys.forEach(key -> txn.put(Table.FLIPS, key, flips.encoded()));
      away += change.added() == flips.inSnapshot() ? -1 : 1;
    }
    return away;
  }

  /** Returns a statement's flip list from each index. */
  static List<FlipList> copies(Transaction txn, int chain, IdQuad quad) {
    return keys(chain, quad).stream()
        .map(key -> new FlipList(quad, txn.require(Table.FLIPS, key)))
        .toList();
  }

  private static List<byte[]> keys(int chain, IdQuad quad) {
    List<byte[]> keys = new ArrayList<>();
    for (Rotation rotation : Rotation.values()) {
      keys.add(key(chain, rotation, quad, false));
      if (quad.g() != IdQuad.DEFAULT_GRAPH) {
        keys.add(key(chain, rotation, quad, true));
      }
    }
    return keys;
  }

  /** Returns the flip lists of a chain that match a pattern, in the order of its rotation. */
  static Cursor<FlipList> find(Database database, int chain, IdPattern pattern) {
    Rotation rotation = pattern.rotation();
    boolean graphFirst = pattern.g() > IdQuad.DEFAULT_GRAPH;
    int bound = pattern.prefix().length + (graphFirst ? 1 : 0);
    IdQuad terms = new IdQuad(pattern.s(), pattern.p(), pattern.o(), pattern.g());
    byte[] prefix =
        Arrays.copyOf(
            key(chain, rotation, terms, graphFirst), HEADER_BYTES + bound * Integer.BYTES);
    return database
        .rows(Table.FLIPS, prefix)
        .map(row -> new FlipList(quad(row.key(), rotation, graphFirst), row.value()))
        .filter(flips -> pattern.matches(flips.quad()));
  }

  private static byte[] key(int chain, Rotation rotation, IdQuad quad, boolean graphFirst) {
    int index =
        switch (rotation) {
          case SPO -> 0;
          case POS -> 1;
          case OSP -> 2;
        };
    ByteBuffer key = ByteBuffer.allocate(HEADER_BYTES + 4 * Integer.BYTES);
    key.putInt(chain).put((byte) (graphFirst ? index + GRAPH_FIRST : index));
    if (graphFirst) {
      key.putInt(quad.g());
    }
    IdQuad rotated = rotation.apply(quad);
    key.putInt(rotated.s()).putInt(rotated.p()).putInt(rotated.o());
    return (graphFirst ? key : key.putInt(quad.g())).array();
  }

  private static IdQuad quad(byte[] key, Rotation rotation, boolean graphFirst) {
    ByteBuffer in = ByteBuffer.wrap(key).position(HEADER_BYTES);
    int graph = graphFirst ? in.getInt() : in.getInt(key.length - Integer.BYTES);
    return rotation.restore(in.getInt(), in.getInt(), in.getInt(), graph);
  }
}
