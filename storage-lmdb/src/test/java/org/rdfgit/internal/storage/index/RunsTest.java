package org.rdfgit.internal.storage.index;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rdfgit.internal.spill.Scratch;
import org.rdfgit.internal.storage.succinct.WordFile;
import org.rdfgit.internal.storage.succinct.WordWriter;

class RunsTest {
  @ParameterizedTest
  @CsvSource({"0, 1", "1, 1", "1024, 1", "4096, 3", "5000, 5000", "60000, 300", "60000, 1000000"})
  void decoded_givesTheTermAtEachPosition(int size, int bound, @TempDir Path folder)
      throws IOException {
    Random random = new Random(size);
    int[] terms =
        IntStream.generate(() -> 2 + random.nextInt(1 + random.nextInt(bound)))
            .limit(size)
            .sorted()
            .toArray();
    Path file = folder.resolve("runs");
    WordWriter.create(file, 1, out -> Runs.write(out, size, i -> terms[i], new Scratch(folder)));
    Runs runs = new Runs(WordFile.open(file, 1, () -> {}).reader());

    assertThat(IntStream.range(0, size).map(runs.decoded()).toArray()).isEqualTo(terms);
  }
}
