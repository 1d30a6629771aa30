package org.rdfgit.internal.storage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rdfgit.DatasetLayout.FILES;
import static org.rdfgit.DatasetLayout.PATCHES;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rdfgit.DatasetLayout;
import org.rdfgit.internal.testing.BothLayouts;
import org.rdfgit.internal.testing.Tags;
import org.rdfgit.internal.testing.TestRepository;

/** The archive stays small, and is never the only copy of anything. */
class ArchiveUpkeepTest {
  @TempDir Path folder;

  private List<Path> archiveFiles() throws IOException {
    try (Stream<Path> files = Files.walk(folder.resolve(".git/rdfgit"))) {
      return files.filter(Files::isRegularFile).toList();
    }
  }

  @Test
  void aSmallDatasetHasASmallArchive() throws IOException {
    TestRepository.init(folder, FILES).load("ex:a ex:p 0, 1, 2, 3, 4, 5, 6, 7, 8, 9 .");
    assertThat(archiveFiles().stream().mapToLong(file -> file.toFile().length()).sum())
        .isLessThan(1 << 20);
  }

  @ParameterizedTest
  @ValueSource(strings = {"data.mdb", ".snapshot", "manifest", "data.length"})
  void aDeletedOrTruncatedArchiveIsRebuilt(String part) throws IOException {
    TestRepository repository =
        TestRepository.init(folder, PATCHES)
            .load("ex:a ex:p 1, [] .")
            .load("ex:a ex:p 2 .")
            .load("ex:a ex:p 1 .");
    String history = repository.history();
    for (boolean delete : new boolean[] {false, true}) {
      List<Path> damaged =
          archiveFiles().stream().filter(file -> file.toString().endsWith(part)).toList();
      assertThat(damaged).isNotEmpty();
      for (Path file : damaged) {
        Files.write(file, Arrays.copyOf(Files.readAllBytes(file), (int) Files.size(file) / 2));
        if (delete) {
          Files.delete(file);
        }
      }
      assertThat(repository.history().lines())
          .containsExactlyInAnyOrderElementsOf(history.lines().toList());
    }
  }

  @BothLayouts
  @Tag(Tags.SLOW)
  void eachCommitAnswersWithItsOwnValue(DatasetLayout layout) {
    int[] values = new Random(1).ints(88, 0, 6).toArray();
    TestRepository repository = TestRepository.init(folder.resolve("repository"), layout);
    for (int i = 0; i < values.length; i++) {
      repository.write("../dumps/v" + i + ".ttl", "<urn:s> <urn:p> " + values[i] + " .");
    }
    repository.importEach("../dumps");
    for (int i = 0; i < values.length; i++) {
      assertThat(repository.select(Integer.toString(i), "SELECT ?o { ?s ?p ?o }"))
          .containsExactly(Integer.toString(values[i]));
    }
  }
}
