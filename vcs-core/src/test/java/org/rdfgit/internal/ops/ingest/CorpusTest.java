package org.rdfgit.internal.ops.ingest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rdfgit.DatasetLayout.FILES;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rdfgit.Counts;
import org.rdfgit.DatasetLayout;
import org.rdfgit.Diff;
import org.rdfgit.ErrorCode;
import org.rdfgit.InitOptions;
import org.rdfgit.ResourceChange;
import org.rdfgit.internal.testing.Corpus;
import org.rdfgit.internal.testing.Graphs;
import org.rdfgit.internal.testing.Tags;
import org.rdfgit.internal.testing.TestRepository;

/** Real histories, in both layouts. */
@Tag(Tags.LARGE)
class CorpusTest {
  @TempDir Path folder;

  /**
   * The tables count dropping {@code ^^xsd:string}, and {@code en-us} to {@code en-US}, as changes.
   */
  private static final Map<String, String> SAME_TERMS =
      Map.of("ro 49", "420 423", "qudt-units 59", "0 0");

  @ParameterizedTest
  @ValueSource(strings = {"ro", "qudt-units", "ics-chart", "fibo"})
  @Execution(ExecutionMode.CONCURRENT)
  void importedVersionsComeBack(String name) throws IOException {
    Path history = Corpus.folder(name);
    List<Map<String, String>> versions =
        Corpus.table(history.resolve("versions.tsv")).stream()
            .filter(row -> row.get("triples").matches("[0-9]+"))
            .toList();
    List<TestRepository> repositories = new ArrayList<>();
    for (DatasetLayout layout : DatasetLayout.values()) {
      TestRepository repository =
          TestRepository.init(
              folder.resolve(layout.name()), new InitOptions().layout(layout).base(Graphs.BASE));
      repository.importFiles(
          versions.stream()
              .map(row -> history.resolve(row.get("file")).toString())
              .toArray(String[]::new));
      repository.git("fsck", "--strict");
      repositories.add(repository);
    }
    int step = Integer.getInteger("corpus.step", 3);
    for (int position = 0; position < versions.size(); position += step) {
      Map<String, String> row = versions.get(position);
      String at = Integer.toString(position);
      String export = repositories.get(0).export(at);
      assertThat(repositories.get(1).export(at).equals(export))
          .as("both layouts at %s", at)
          .isTrue();
      assertThat(export.lines().count())
          .as("statements at %s", at)
          .isEqualTo(Long.parseLong(row.get("triples")));
      assertThat(
              Graphs.fingerprint(export.lines().toList())
                  .equals(Graphs.fingerprint(Graphs.lines(history.resolve(row.get("file"))))))
          .as("the graph at %s", at)
          .isTrue();
      for (TestRepository repository : position == 0 ? List.<TestRepository>of() : repositories) {
        Map<Boolean, Long> ground =
            repository
                .call(git -> TestRepository.text(git.changesOf(at)::writePatch))
                .lines()
                .filter(line -> !line.contains(" <_:"))
                .collect(
                    Collectors.partitioningBy(line -> line.startsWith("A"), Collectors.counting()));

        assertThat(ground.get(true) + " " + ground.get(false))
            .as("changes at %s", at)
            .isEqualTo(
                SAME_TERMS.getOrDefault(
                    name + " " + position,
                    row.get("ground_added_vs_prev_parsed")
                        + " "
                        + row.get("ground_deleted_vs_prev_parsed")));
      }
    }
    for (TestRepository repository : repositories) {
      repository.git("clone", "--quiet", ".", "clone");
      String query =
          "SELECT (CONCAT(STR(?p), ' ', STR(COUNT(*))) AS ?row) { ?s ?p ?o } GROUP BY ?p ORDER BY ?p";
      assertThat(new TestRepository(repository.path("clone")).select("3", query))
          .isEqualTo(repository.select("3", query))
          .anyMatch(row -> row.contains("#type "));
    }
  }

  @Test
  void unreadableVersionsAreRefusedAndInOldCommitsKeepTheLastReadableContent() throws IOException {
    Path history = Corpus.folder("ics-chart");
    TestRepository adopted = new TestRepository(folder);
    adopted.git("init");
    for (int version = 7; version <= 13; version++) {
      adopted.commitWithGit(
          "chart.ttl", Files.readString(history.resolve("v%03d.ttl".formatted(version))));
    }
    adopted.init(new InitOptions());

    for (Map<String, String> broken : Corpus.table(history.resolve("broken.tsv"))) {
      adopted
          .refuses(
              ErrorCode.BAD_INPUT,
              it -> it.importFiles(history.resolve(broken.get("file")).toString()))
          .hasMessageFindingMatch(broken.get("file") + ":\\d+:\\d+: ");
    }
    adopted.with(
        git ->
            assertThat(
                    IntStream.range(0, 7)
                        .mapToObj(position -> git.changesOf(Integer.toString(position)))
                        .map(
                            diff ->
                                diff.counts().equals(Counts.NONE) && !diff.unreadable().isEmpty()))
                .containsExactly(false, true, false, true, true, true, false));
    String lastReadable = adopted.export("2");
    assertThat(adopted.export("5").equals(lastReadable)).isTrue();
    assertThat(adopted.warnings().get(0)).startsWith("chart.ttl:").contains("counts instead");
  }

  @Test
  void aOneLineEditOfALargeFileIsOneChange() throws IOException {
    String units = Files.readString(Corpus.folder("qudt-units").resolve("v000.ttl"));
    TestRepository repository = TestRepository.init(folder, FILES).commit("units.ttl", units);
    repository.write("units.ttl", units.replace("\"Angstrom\"@en", "\"Ångström\"@en"));
    repository.with(
        git -> {
          Diff diff = git.workTree().diff();
          assertThat(diff.counts()).isEqualTo(new Counts(1, 1));
          assertThat(diff.resources().map(ResourceChange::resource))
              .containsExactly(diff.term("unit:ANGSTROM"));
        });
  }
}
