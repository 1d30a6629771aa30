package org.rdfgit.internal.storage.index;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.rdfgit.internal.base.Cursor;
import org.rdfgit.internal.quads.IdQuad;
import org.rdfgit.internal.quads.QuadSet;
import org.rdfgit.internal.quads.QuadSorter;
import org.rdfgit.internal.spill.Scratch;
import org.rdfgit.internal.storage.succinct.WordFile;
import org.rdfgit.internal.storage.succinct.WordWriter;

class TripleIndexTest {
  @ParameterizedTest
  @EnumSource
  void scanner_readsAcrossItsWindowsAndGaps(IndexFormat.Kind kind, @TempDir Path folder)
      throws IOException {
    Random random = new Random(5);
    Scratch scratch = new Scratch(folder);
    List<IdQuad> quads =
        Stream.generate(
                () ->
                    new IdQuad(
                        2 + random.nextInt(90), 2 + random.nextInt(5), 2 + random.nextInt(300), 0))
            .limit(1000)
            .toList();
    QuadSet set = QuadSorter.sort(Cursor.over(quads), scratch);
    Path file = folder.resolve("index");
    WordWriter.create(
        file,
        1,
        out -> new IndexFormat(kind, 8).write(out, new SortedTriples(set, scratch), scratch));
    TripleIndex index = IndexFormat.read(WordFile.open(file, 1, () -> {}).reader());

    for (int window : List.of(1, 64, 5000)) {
      IntFunction<IdQuad> scanner = index.scanner(IdQuad.DEFAULT_GRAPH, window);
      for (int number = 0; number < set.size(); number += 1 + random.nextInt(3)) {
        assertThat(scanner.apply(number)).isEqualTo(set.get(number));
      }
    }
  }
}
