package org.rdfgit.internal.layout.files;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rdfgit.Counts;
import org.rdfgit.DatasetLayout;
import org.rdfgit.RdfGit;
import org.rdfgit.internal.testing.Seeds;
import org.rdfgit.internal.testing.TestRepository;

/**
 * Histories that are indexed on several threads, against {@code fsck}, which parses each file
 * whole.
 */
class ReadAheadTest {
  private static final int COMMITS = 16;

  @TempDir Path folder;

  private static String turtle(int version) {
    return IntStream.range(0, 200)
        .mapToObj(
            i ->
                "<s%d> <has> [ <size> %d ] ; <version> %d ; <a> <b> .\n"
                    .formatted(i, i % 7, i == version ? 1 : 0))
        .collect(Collectors.joining());
  }

  @Test
  void aHistoryOfAllKindsOfFilesIsThatOfWholeParses() {
    for (int seed = 0; seed < Seeds.count(); seed++) {
      Random random = new Random(seed);
      TestRepository repository =
          TestRepository.init(folder.resolve("seed" + seed), DatasetLayout.FILES);
      for (int version = 0; version < COMMITS; version++) {
        edit(repository, version, random);
        edit(repository, version, random);
        repository.git("add", "--all");
        repository.git("commit", "--allow-empty", "--message", "Edit");
      }
      long indexed = repository.call(RdfGit::reindex);

      assertThat(repository.verify())
          .as("seed %d", seed)
          .isEqualTo(indexed)
          .isGreaterThanOrEqualTo(COMMITS);
    }
  }

  @Test
  void aPartialCloneFetchesWhatCannotBeReadAhead() {
    TestRepository origin = TestRepository.init(folder.resolve("origin"), DatasetLayout.FILES);
    IntStream.range(0, COMMITS).forEach(version -> origin.commitWithGit("a.ttl", turtle(version)));
    origin.git("config", "uploadpack.allowFilter", "true");
    origin.git(
        "clone",
        "--filter=blob:none",
        "--config=gc.autoPackLimit=3",
        "--config=gc.autoDetach=false",
        origin.path("").toUri().toString(),
        "../clone");
    TestRepository clone = new TestRepository(folder.resolve("clone"));

    assertThat(clone.<Long>call(RdfGit::reindex)).isEqualTo(origin.<Long>call(RdfGit::reindex));
    assertThat(clone.lastChanges()).isEqualTo(new Counts(2, 2));
  }

  private static void edit(TestRepository repository, int version, Random random) {
    String name = random.nextInt(4) == 0 ? "b.ttl" : "a.ttl";
    switch (random.nextInt(10)) {
      case 0 -> repository.write(name, turtle(version) + "<broken> .\n");
      case 1 -> repository.write(name, "<small> <file> " + version + " .\n");
      case 2 -> repository.write(name, "@base <urn:other/> .\n" + turtle(version));
      case 3 -> repository.write("c.jsonld", "{\"@id\": \"urn:a\", \"urn:b\": " + version + "}");
      case 4 ->
          repository.write("c.jsonld", "{\"@context\": \"https://example.org/none\", \"b\": 1}");
      case 5 ->
          repository.write(
              "d.nt", ("<urn:a> <urn:b> \"" + version + "\" .\n_:a <urn:b> _:c .\n").repeat(200));
      default -> repository.write(name, turtle(version));
    }
  }
}
