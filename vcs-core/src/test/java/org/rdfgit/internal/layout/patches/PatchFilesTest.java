package org.rdfgit.internal.layout.patches;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.SortedMap;
import java.util.UUID;
import java.util.stream.Stream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.eclipse.jgit.internal.storage.dfs.DfsRepositoryDescription;
import org.eclipse.jgit.internal.storage.dfs.InMemoryRepository;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rdfgit.internal.git.Blob;
import org.rdfgit.internal.git.Tree;
import org.rdfgit.internal.spill.Scratch;
import org.rdfgit.internal.spill.Spool;
import org.rdfgit.internal.syntax.Document;
import org.rdfgit.internal.syntax.TextFiles;

class PatchFilesTest {
  @Test
  void piecesThatDoNotCompress_makeOneGzipMember(@TempDir Path folder) throws IOException {
    byte[] noise = new byte[300_000];
    new Random(2).nextBytes(noise);
    GzipPieces gzip = new GzipPieces(new Spool(new Scratch(folder)));
    gzip.add(GzipPieces.Piece.of(ByteBuffer.wrap(noise, 0, 7), 1));
    gzip.add(GzipPieces.Piece.of(ByteBuffer.wrap(noise, 7, noise.length - 7), 6));

    // This reader stops after the first member.
    try (InputStream in = new GzipCompressorInputStream(gzip.finish().open())) {
      assertThat(in.readAllBytes()).isEqualTo(noise);
    }
  }

  @Test
  void largeChangesetsAreSplitIntoWholeGzippedPatches(@TempDir Path folder) {
    PatchFiles files = new PatchFiles(new Scratch(folder), 1_200_000, 1);
    Random random = new Random(1);
    List<String> rows =
        Stream.generate(
                () ->
                    "A <urn:s> <urn:p> \""
                        + new UUID(random.nextLong(), random.nextLong())
                        + "\" .")
            .limit(70_000)
            .toList();
    rows.forEach(row -> files.write(row + '\n'));

    Scratch scratch = new Scratch(folder);
    Tree before =
        Tree.of(new InMemoryRepository(new DfsRepositoryDescription()).newObjectReader(), null)
            .with(Map.of("patches/0/0/0/0/f/0000fe.rdfp", Optional.of(Blob.ofText("", scratch))));
    SortedMap<String, Optional<Blob>> parts =
        PatchSequence.append(before, files.finish(), scratch).changesSince(before);
    parts.remove(PatchPaths.TIP);
    assertThat(parts.keySet())
        .containsExactly("patches/0/0/0/0/f/0000ff.rdfp.gz", "patches/0/0/0/1/0/000100.rdfp.gz");
    List<String> read = new ArrayList<>();
    parts.forEach(
        (path, blob) -> {
          List<String> lines =
              TextFiles.read(new Document(path, blob.orElseThrow()::open)).lines().toList();
          assertThat(lines).startsWith("TX .").endsWith("TC .");
          read.addAll(lines.subList(1, lines.size() - 1));
        });
    assertThat(read).isEqualTo(rows);
  }
}
