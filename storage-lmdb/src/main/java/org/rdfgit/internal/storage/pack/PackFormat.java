package org.rdfgit.internal.storage.pack;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.rdfgit.internal.quads.QuadSet;
import org.rdfgit.internal.spill.Scratch;
import org.rdfgit.internal.storage.index.IndexFormat;
import org.rdfgit.internal.storage.index.QuadIndex;
import org.rdfgit.internal.storage.succinct.ByteStrings;
import org.rdfgit.internal.storage.succinct.WordWriter;
import org.roaringbitmap.RoaringBitmap;

/** How a new pack is laid out. */
public record PackFormat(IndexFormat index, Layer layer) {
  /** The version layers. */
  public enum Layer {
    /** Whichever is smaller, but bitmaps only for few versions, since a V query reads them all. */
    AUTO,
    TPV,
    VPT
  }

  private static final int MOST_BITMAPS = 64;
  private static final int BYTES_PER_FLIP = 3;

  /** Writes a pack of one version. */
  public void writeSnapshot(Path file, QuadSet quads, Scratch scratch) throws IOException {
    write(
        file,
        quads,
        List.of(new VersionTable.Row(0, 0, -1, quads.size())),
        List.of(),
        scratch,
        () -> {});
  }

  /**
   * Writes a pack.
   *
   * @param steps for each version, the statements in which it differs from the one before; not
   *     needed for a single version
   * @param afterStage see {@link QuadIndex#STAGES}
   */
  public void write(
      Path file,
      QuadSet quads,
      List<VersionTable.Row> rows,
      List<RoaringBitmap> steps,
      Scratch scratch,
      Runnable afterStage)
      throws IOException {
    WordWriter.create(
        file,
        Pack.MAGIC,
        out -> {
          QuadIndex.write(out, quads, index, scratch, afterStage);
          VersionTable.write(out, rows);
          if (rows.size() <= 1) {
            out.write(Pack.NO_LAYER);
          } else if (layer == Layer.TPV || (layer == Layer.AUTO && bitmapsAreSmaller(steps))) {
            out.write(Pack.BITMAPS);
            ByteStrings.write(out, VersionBitmaps.serialise(steps), scratch);
          } else {
            out.write(Pack.FLIP_LISTS);
            FlipLists.write(out, (int) quads.size(), steps, scratch);
          }
        });
  }

  private static boolean bitmapsAreSmaller(List<RoaringBitmap> steps) {
    return steps.size() <= MOST_BITMAPS
        && VersionBitmaps.serialise(steps).stream().mapToLong(bytes -> bytes.length).sum()
            < BYTES_PER_FLIP * steps.stream().mapToLong(RoaringBitmap::getLongCardinality).sum();
  }
}
