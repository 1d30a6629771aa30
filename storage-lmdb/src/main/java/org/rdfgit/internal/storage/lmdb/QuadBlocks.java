package org.rdfgit.internal.storage.lmdb;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.zip.CRC32C;
import org.rdfgit.internal.archive.ArchiveDamagedException;
import org.rdfgit.internal.quads.IdQuad;
import org.rdfgit.internal.quads.QuadSet;
import org.rdfgit.internal.spill.Scratch;

/**
 * Stores lists of {@link QuadSet}s in blocks, under the keys (owner, set, block).
 *
 * <p>A block is a CRC-32C followed by four varints a statement: how far the subject is past the one
 * before it, then predicate, object and graph.
 */
public final class QuadBlocks {
  private static final int BLOCK_QUADS = 4096;
  private static final int MAX_QUAD_BYTES = 20;

  private QuadBlocks() {}

  /** Stores the sets of a new owner, whose number is above all in the table. */
  public static void write(Transaction txn, Table table, int owner, List<QuadSet> sets) {
    for (int set = 0; set < sets.size(); set++) {
      QuadSet quads = sets.get(set);
      for (int block = 0; (long) block * BLOCK_QUADS < quads.size(); block++) {
        long from = (long) block * BLOCK_QUADS;
        byte[] bytes = encode(quads, from, Math.min(from + BLOCK_QUADS, quads.size()));
        txn.append(table, Keys.of(owner, set, block), bytes);
      }
    }
  }

  public static QuadSet read(Transaction txn, Table table, int owner, int set, Scratch scratch) {
    QuadSet.Builder quads = new QuadSet.Builder(scratch);
    txn.rows(table, Keys.of(owner, set)).forEach(row -> decode(row.value(), quads));
    return quads.build();
  }

  public static void delete(Transaction txn, Table table, int owner) {
    txn.rows(table, Keys.of(owner)).forEach(row -> txn.delete(table, row.key()));
  }

  private static byte[] encode(QuadSet quads, long from, long to) {
    ByteBuffer out =
        ByteBuffer.allocate(Integer.BYTES + (int) (to - from) * MAX_QUAD_BYTES).putInt(0);
    int subject = 0;
    for (long i = from; i < to; i++) {
      IdQuad quad = quads.get(i);
      Varints.write(out, quad.s() - subject);
      Varints.write(out, quad.p());
      Varints.write(out, quad.o());
      Varints.write(out, quad.g());
      subject = quad.s();
    }
    byte[] block = Arrays.copyOf(out.array(), out.position());
    ByteBuffer.wrap(block).putInt(checksum(block));
    return block;
  }

  private static void decode(byte[] block, QuadSet.Builder quads) {
    ByteBuffer in = ByteBuffer.wrap(block);
    if (block.length < Integer.BYTES || in.getInt() != checksum(block)) {
      throw new ArchiveDamagedException("a block of statements fails its checksum");
    }
    for (int subject = 0; in.hasRemaining(); ) {
      subject += Varints.read(in);
      quads.add(new IdQuad(subject, Varints.read(in), Varints.read(in), Varints.read(in)));
    }
  }

  private static int checksum(byte[] block) {
    CRC32C crc = new CRC32C();
    crc.update(block, Integer.BYTES, block.length - Integer.BYTES);
    return (int) crc.getValue();
  }
}
