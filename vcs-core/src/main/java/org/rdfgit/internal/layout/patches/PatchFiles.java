package org.rdfgit.internal.layout.patches;

import static java.nio.charset.StandardCharsets.UTF_8;

import it.unimi.dsi.fastutil.bytes.ByteArrays;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.Deflater;
import org.eclipse.jgit.lib.FileMode;
import org.jspecify.annotations.Nullable;
import org.rdfgit.internal.base.OrderedWorkers;
import org.rdfgit.internal.git.Blob;
import org.rdfgit.internal.spill.Scratch;
import org.rdfgit.internal.spill.Spool;
import org.rdfgit.internal.syntax.patch.PatchRows;

/**
 * Writes rows as patches: one plain file while small, else gzipped parts. Large ones are compressed
 * on all cores.
 */
public final class PatchFiles {
  private static final int LARGEST_PLAIN_BYTES = 1 << 20;

  /** Leaves room, below the 50 MB that Git hosts take, for a large last row. */
  public static final int PART_BYTES = 32 << 20;

  private final List<PatchSequence.NewPatch> files = new ArrayList<>();
  private final Scratch scratch;
  private final int partBytes;
  private final int level;
  private final OrderedWorkers<GzipPieces.Piece> compressors = new OrderedWorkers<>(this::store);
  private byte[] rows = {};
  private int length;
  private boolean large;

  private @Nullable GzipPieces part;

  public PatchFiles(Scratch scratch) {
    this(scratch, PART_BYTES, Deflater.BEST_SPEED);
  }

  /** Compresses harder, for rows whose neighbours have less in common than those of a dump. */
  public static PatchFiles ofScatteredRows(Scratch scratch) {
    return new PatchFiles(scratch, PART_BYTES, Deflater.DEFAULT_COMPRESSION);
  }

  PatchFiles(Scratch scratch, int partBytes, int level) {
    this.level = level;
    this.scratch = scratch;
    this.partBytes = partBytes;
  }

  public void write(String row) {
    byte[] bytes = row.getBytes(UTF_8);
    write(bytes, bytes.length);
  }

  void write(byte[] row, int rowLength) {
    rows = ByteArrays.grow(rows, length + rowLength, length);
    System.arraycopy(row, 0, rows, length, rowLength);
    length += rowLength;
    if (length > LARGEST_PLAIN_BYTES) {
      large = true;
      compress();
      rows = new byte[LARGEST_PLAIN_BYTES + (1 << 12)];
    }
  }

  private void compress() {
    ByteBuffer full = ByteBuffer.wrap(rows, 0, length);
    compressors.submit(() -> GzipPieces.Piece.of(full, level));
    if (length > 2 * LARGEST_PLAIN_BYTES) {
      // The heap may have no room for several rows of this size.
      compressors.await();
    }
    length = 0;
  }

  /** Returns the patches in order; none if there was no row. */
  public List<PatchSequence.NewPatch> finish() {
    if (large) {
      if (length > 0) {
        compress();
      }
      compressors.await();
      endPart();
    } else if (length > 0) {
      String text = PatchRows.BEGIN + new String(rows, 0, length, UTF_8) + PatchRows.COMMIT;
      files.add(new PatchSequence.NewPatch(Blob.ofText(text, scratch), false));
    }
    return files;
  }

  private void store(GzipPieces.Piece piece) {
    if (part == null) {
      part = new GzipPieces(new Spool(scratch));
      part.add(GzipPieces.Piece.of(UTF_8.encode(PatchRows.BEGIN), level));
    }
    part.add(piece);
    if (part.size() >= partBytes) {
      endPart();
    }
  }

  private void endPart() {
    if (part != null) {
      part.add(GzipPieces.Piece.of(UTF_8.encode(PatchRows.COMMIT), level));
      files.add(new PatchSequence.NewPatch(Blob.of(part.finish(), FileMode.REGULAR_FILE), true));
      part = null;
    }
  }
}
