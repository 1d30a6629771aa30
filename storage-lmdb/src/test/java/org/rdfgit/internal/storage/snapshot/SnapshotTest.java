package org.rdfgit.internal.storage.snapshot;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rdfgit.internal.base.Cursor;
import org.rdfgit.internal.quads.IdPattern;
import org.rdfgit.internal.quads.IdQuad;
import org.rdfgit.internal.quads.QuadSorter;
import org.rdfgit.internal.spill.Scratch;

/** Every pattern of small datasets against a plain scan. */
class SnapshotTest {
  private static final int TERMS = 5;

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 4})
  void answersEveryPattern(int graphs, @TempDir Path folder) throws IOException {
    Random random = new Random(graphs);
    for (int size : new int[] {0, 1, 2, 3, 7, 30, 150, 2000}) {
      Scratch scratch = new Scratch(folder, size % 2 == 0 ? 64 : 1 << 20);
      List<IdQuad> quads =
          Stream.generate(
                  () ->
                      new IdQuad(
                          1 + random.nextInt(TERMS),
                          1 + random.nextInt(TERMS),
                          1 + random.nextInt(TERMS),
                          random.nextInt(graphs)))
              .limit(size)
              .distinct()
              .toList();
      Path file = folder.resolve("snapshot" + size);
      Snapshot.write(file, QuadSorter.sort(Cursor.over(quads), scratch), scratch);
      Snapshot snapshot = Snapshot.open(file, () -> {});

      int[] ids = IntStream.rangeClosed(IdPattern.ANY, TERMS + 1).filter(id -> id != 0).toArray();
      for (int n = 0; n < ids.length * ids.length * ids.length; n++) {
        for (int graph = IdPattern.ANY; graph <= graphs; graph++) {
          IdPattern pattern =
              new IdPattern(
                  ids[n % ids.length],
                  ids[n / ids.length % ids.length],
                  ids[n / ids.length / ids.length],
                  graph);
          List<IdQuad> expected =
              quads.stream().filter(pattern::matches).sorted(pattern.rotation()).toList();
          assertThat(snapshot.find(pattern).toList()).as("%s", pattern).isEqualTo(expected);
          assertThat(snapshot.count(pattern)).isEqualTo(expected.size());
        }
      }
    }
  }
}
