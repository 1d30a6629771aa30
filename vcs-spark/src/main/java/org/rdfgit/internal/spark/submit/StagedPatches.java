package org.rdfgit.internal.spark.submit;

import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.apache.commons.collections4.IteratorUtils;
import org.apache.commons.io.function.IOSupplier;
import org.apache.commons.io.function.Uncheck;
import org.rdfgit.internal.base.Cursor;
import org.rdfgit.internal.git.Blob;
import org.rdfgit.internal.layout.patches.PatchFiles;
import org.rdfgit.internal.layout.patches.PatchSequence;
import org.rdfgit.internal.spark.Patch;
import org.rdfgit.internal.spark.job.Staging;

/** Makes files for Git of the patches that tasks have written. */
final class StagedPatches {
  private StagedPatches() {}

  /**
   * Joins small patches, since each task writes its own. One after another, patches are a patch,
   * and files of gzip are a file of gzip. Their order has no meaning: no statement is in two.
   */
  static List<PatchSequence.NewPatch> join(List<Patch> patches, Path folder) {
    List<PatchSequence.NewPatch> joined = new ArrayList<>();
    for (boolean gzipped : List.of(true, false)) {
      List<Path> files = new ArrayList<>();
      long size = 0;
      for (Patch patch : patches.stream().filter(each -> each.gzipped() == gzipped).toList()) {
        if (size > 0 && size + patch.size() > PatchFiles.PART_BYTES) {
          joined.add(patch(files, size, gzipped));
          files = new ArrayList<>();
          size = 0;
        }
        files.add(requireWhole(patch, folder));
        size += patch.size();
      }
      if (size > 0) {
        joined.add(patch(files, size, gzipped));
      }
    }
    return joined;
  }

  private static Path requireWhole(Patch patch, Path folder) {
    Path file = folder.resolve(patch.name());
    if (file.toFile().length() != patch.size()) {
      throw Staging.notShared("a patch that an executor wrote did not arrive whole: " + file);
    }
    return file;
  }

  private static PatchSequence.NewPatch patch(List<Path> files, long size, boolean gzipped) {
    Function<Path, InputStream> open = file -> Uncheck.get(() -> Files.newInputStream(file));
    // One file is open at a time.
    IOSupplier<InputStream> content =
        () ->
            new SequenceInputStream(
                IteratorUtils.asEnumeration(Cursor.over(files).map(open).iterator()));
    return new PatchSequence.NewPatch(Blob.of(content, size), gzipped);
  }
}
