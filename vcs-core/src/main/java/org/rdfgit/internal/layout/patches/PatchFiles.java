package org.rdfgit.internal.layout.patches;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.zip.Deflater;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.io.function.Uncheck;
import org.eclipse.jgit.lib.FileMode;
import org.jspecify.annotations.Nullable;
import org.rdfgit.internal.base.BackgroundWorker;
import org.rdfgit.internal.git.Blob;
import org.rdfgit.internal.spill.Scratch;
import org.rdfgit.internal.spill.Spool;
import org.rdfgit.internal.syntax.patch.PatchRows;

/**
 * Writes rows as the next patches of a tree: one plain file while small, else gzipped parts. Large
 * ones are compressed on another thread.
 */
final class PatchFiles {
  private static final int LARGEST_PLAIN_BYTES = 1 << 20;

  /** Leaves room, below the 50 MB that Git hosts take, for a large last row. */
  private static final int PART_BYTES = 32 << 20;

  private final SortedMap<String, Optional<Blob>> files = new TreeMap<>();
  private final Scratch scratch;
  private final int partBytes;
  private final BackgroundWorker compressor = new BackgroundWorker();
  private ByteArrayOutputStream rows = new ByteArrayOutputStream();
  private boolean large;
  private int number;
  private @Nullable Part part;

  private record Part(Spool bytes, OutputStream out) {}

  PatchFiles(int firstNumber, Scratch scratch) {
    this(firstNumber, scratch, PART_BYTES);
  }

  PatchFiles(int firstNumber, Scratch scratch, int partBytes) {
    this.number = firstNumber;
    this.scratch = scratch;
    this.partBytes = partBytes;
  }

  void write(String row) {
    byte[] bytes = row.getBytes(UTF_8);
    write(bytes, bytes.length);
  }

  void write(byte[] row, int length) {
    rows.write(row, 0, length);
    if (rows.size() > LARGEST_PLAIN_BYTES) {
      ByteArrayOutputStream full = rows;
      rows = new ByteArrayOutputStream(LARGEST_PLAIN_BYTES + (1 << 12));
      large = true;
      compressor.submit(() -> store(full));
    }
  }

  /** Returns the new files by path; none if there was no row. */
  SortedMap<String, Optional<Blob>> finish() {
    compressor.await();
    Uncheck.run(
        () -> {
          if (rows.size() > 0) {
            store(rows);
          }
          endPart();
        });
    return files;
  }

  private void store(ByteArrayOutputStream whole) throws IOException {
    Part open = part == null ? startPart() : part;
    part = open;
    whole.writeTo(open.out());
    if (open.bytes().size() >= partBytes) {
      endPart();
    }
  }

  private Part startPart() throws IOException {
    Spool bytes = new Spool(scratch);
    OutputStream out = large ? new QuickGzip(bytes) : bytes;
    out.write(PatchRows.BEGIN.getBytes(UTF_8));
    return new Part(bytes, out);
  }

  private void endPart() throws IOException {
    Part open = part;
    if (open != null) {
      open.out().write(PatchRows.COMMIT.getBytes(UTF_8));
      open.out().close();
      files.put(
          PatchPaths.of(number++, open.out() instanceof QuickGzip),
          Optional.of(Blob.of(open.bytes(), FileMode.REGULAR_FILE)));
      part = null;
    }
  }

  private static final class QuickGzip extends GZIPOutputStream {
    QuickGzip(OutputStream out) throws IOException {
      super(out, 1 << 16);
      def.setLevel(Deflater.BEST_SPEED);
    }
  }
}
