package org.rdfgit.internal.layout.patches;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.eclipse.jgit.lib.FileMode;
import org.jspecify.annotations.Nullable;
import org.rdfgit.internal.base.Io;
import org.rdfgit.internal.git.Blob;
import org.rdfgit.internal.read.Compression;
import org.rdfgit.internal.spill.Scratch;
import org.rdfgit.internal.spill.Spool;
import org.rdfgit.internal.write.PatchRows;

/** Writes rows as the next patches of a tree: one plain file while small, else gzipped parts. */
final class PatchFiles {
  private static final int LARGEST_PLAIN_BYTES = 1 << 20;

  /** Leaves room, below the 50 MB that Git hosts take, for a large last row. */
  private static final int PART_BYTES = 32 << 20;

  private final SortedMap<String, Optional<Blob>> files = new TreeMap<>();
  private final Scratch scratch;
  private final int partBytes;
  private int number;
  private @Nullable Part part;

  PatchFiles(int firstNumber, Scratch scratch) {
    this(firstNumber, scratch, PART_BYTES);
  }

  PatchFiles(int firstNumber, Scratch scratch, int partBytes) {
    this.number = firstNumber;
    this.scratch = scratch;
    this.partBytes = partBytes;
  }

  void write(String row) {
    if (part == null) {
      part = new Part();
      part.write(PatchRows.BEGIN);
    }
    part.write(row);
    if (part.bytes.size() >= partBytes) {
      endPart();
    }
  }

  /** Returns the new files by path; none if there was no row. */
  SortedMap<String, Optional<Blob>> finish() {
    endPart();
    return files;
  }

  private void endPart() {
    if (part != null) {
      part.write(PatchRows.COMMIT);
      Io.run(part.out::close);
      files.put(
          PatchPaths.of(number++, part.compressed),
          Optional.of(Blob.of(part.bytes, FileMode.REGULAR_FILE)));
      part = null;
    }
  }

  private final class Part {
    private Spool bytes = new Spool(scratch);
    private OutputStream out = bytes;
    private boolean compressed;

    void write(String row) {
      Io.run(
          () -> {
            out.write(row.getBytes(UTF_8));
            if (!compressed && bytes.size() > LARGEST_PLAIN_BYTES) {
              InputStream plain = bytes.open();
              bytes = new Spool(scratch);
              out = new BufferedOutputStream(Compression.GZIP.compress(bytes), 1 << 16);
              compressed = true;
              plain.transferTo(out);
            }
          });
    }
  }
}
