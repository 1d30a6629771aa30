package org.rdfgit.internal.storage.chain;

import java.nio.ByteBuffer;
import java.util.Arrays;
import org.rdfgit.internal.base.Cursor;
import org.rdfgit.internal.quads.Changeset;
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

  /** Records a version's flips. It touches the statements that change and no others. */
  static void record(Transaction txn, VersionRecord version, Changeset changes) {
    int chain = version.chain();
    changes
        .cursor()
        .forEach(
            change -> {
              IdQuad quad = change.quad();
              byte[] old = txn.get(Table.FLIPS, key(chain, Rotation.SPO, quad, false));
              byte[] flips = FlipList.extend(old, version.number() - chain, change.added());
              for (Rotation rotation : Rotation.values()) {
                txn.put(Table.FLIPS, key(chain, rotation, quad, false), flips);
                if (quad.g() != IdQuad.DEFAULT_GRAPH) {
                  txn.put(Table.FLIPS, key(chain, rotation, quad, true), flips);
                }
              }
            });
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
