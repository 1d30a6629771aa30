package org.rdfgit.internal.syntax.owl;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.apache.commons.lang3.StringUtils;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rdfgit.RdfGit;
import org.rdfgit.internal.testing.Corpus;
import org.rdfgit.internal.testing.Tags;
import org.rdfgit.internal.testing.TestRepository;

/**
 * Real histories, indexed by their changed blocks, against {@code fsck}, which parses each file
 * whole. With {@code -Dcorpus.all=true} it takes every version, and else RO's long history and the
 * first few of each other.
 */
@Tag(Tags.SLOW)
class ChangedBlocksCorpusTest {
  private static final boolean ALL = Boolean.getBoolean("corpus.all");
  private static final int FEW = 3;

  @TempDir Path folder;

  static Stream<String> bundles() {
    return ALL ? Stream.of("ro", "qudt-units") : Stream.of("ro");
  }

  @ParameterizedTest
  @MethodSource("bundles")
  void aLongHistoryIsTheSameBothWays(String name) {
    TestRepository repository = new TestRepository(folder);
    repository.git(
        "clone", Corpus.folder("long-histories").resolve(name + ".bundle").toString(), ".");

    assertSameBothWays(repository);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "ro",
        "qudt-units",
        "ics-chart",
        "fibo",
        "owl-syntaxes/obo",
        "owl-syntaxes/functional",
        "owl-syntaxes/manchester"
      })
  void successiveVersionsAreTheSameBothWays(String name) throws IOException {
    String archive = StringUtils.substringBefore(name, '/');
    Path history = Corpus.folder(archive).resolveSibling(name);
    TestRepository repository = new TestRepository(folder);
    repository.git("init");
    for (Map<String, String> row :
        Corpus.table(history.resolve("versions.tsv")).stream()
            .limit(ALL ? Long.MAX_VALUE : FEW)
            .toList()) {
      File version = history.resolve(row.get("file")).toFile();
      if (version.isDirectory()) {
        FileUtils.deleteDirectory(repository.path("files").toFile());
        FileUtils.copyDirectory(version, repository.path("files").toFile());
      } else {
        repository.write(
            version.getName().endsWith(".ttl") ? "a.ttl" : "a.owl",
            Files.readAllBytes(version.toPath()));
      }
      repository.git("add", "--all");
      repository.git("commit", "--allow-empty", "--message", row.get("file"));
    }

    assertSameBothWays(repository);
  }

  private static void assertSameBothWays(TestRepository repository) {
    long indexed = repository.call(RdfGit::reindex);

    assertThat(repository.verify()).isEqualTo(indexed).isGreaterThanOrEqualTo(FEW);
    assertThat(repository.size("HEAD")).isPositive();
  }
}
