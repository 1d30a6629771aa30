package org.rdfgit.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Real histories, in both layouts. */
@Tag("large")
class CorpusTest {
  /**
   * The tables count dropping {@code ^^xsd:string}, and {@code en-us} to {@code en-US}, as changes.
   */
  private static final Map<String, String> SAME_TERMS =
      Map.of("ro 49", "420 423", "qudt-units 59", "0 0");

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"ro", "qudt-units", "ics-chart", "fibo"})
  void everyVersionComesBack(String name) throws IOException {
    Path history = Corpus.folder(name);
    List<Map<String, String>> versions =
        Corpus.table(history.resolve("versions.tsv")).stream()
            .filter(row -> row.get("triples").matches("[0-9]+"))
            .toList();
    List<Workspace> repositories = new ArrayList<>();
    for (String layout : List.of("files", "patches")) {
      Workspace repository = Workspace.init(folder.resolve(layout), layout, "--base", Graphs.BASE);
      repository.ok(
          Stream.concat(
                  Stream.of("import"),
                  versions.stream().map(row -> history.resolve(row.get("file")).toString()))
              .toArray(String[]::new));
      repository.git("fsck", "--strict");
      repositories.add(repository);
    }
    for (int position = 0; position < versions.size(); position++) {
      Map<String, String> row = versions.get(position);
      String at = Integer.toString(position);
      String export = repositories.get(0).ok("export", "--at", at);
      assertThat(repositories.get(1).ok("export", "--at", at).equals(export))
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
      for (Workspace repository : position == 0 ? List.<Workspace>of() : repositories) {
        Map<Boolean, Long> ground =
            repository
                .ok("show", "--format", "patch", at)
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
    for (Workspace repository : repositories) {
      repository.git("clone", "--quiet", ".", "clone");
      String query = "SELECT ?p (COUNT(*) AS ?n) { ?s ?p ?o } GROUP BY ?p ORDER BY ?p";
      assertThat(repository.ok("-C", "clone", "query", "--at", "3", query))
          .isEqualTo(repository.ok("query", "--at", "3", query))
          .contains("rdf:type");
    }
  }

  @Test
  void unreadableVersionsAreRefusedAndInOldCommitsKeepTheLastReadableContent() throws IOException {
    Path history = Corpus.folder("ics-chart");
    Workspace adopted = new Workspace(folder);
    adopted.git("init");
    for (int version = 7; version <= 13; version++) {
      adopted.commitWithGit(
          "chart.ttl", Files.readString(history.resolve("v%03d.ttl".formatted(version))));
    }
    adopted.ok("init");

    for (Map<String, String> broken : Corpus.table(history.resolve("broken.tsv"))) {
      assertThat(adopted.refused(2, "import", history.resolve(broken.get("file")).toString()))
          .containsPattern(broken.get("file") + ":\\d+:\\d+: ");
    }
    assertThat(
            adopted
                .ok("log", "--oneline", "--stat", "--reverse")
                .lines()
                .map(line -> line.contains("[+0 -0, unreadable file]")))
        .containsExactly(false, true, false, true, true, true, false);
    for (int position : new int[] {1, 3, 4, 5}) {
      assertThat(adopted.run("check", "--at", Integer.toString(position)).out())
          .containsPattern(
              "^chart.ttl:\\d+:\\d+: violation: .* \\[syntax] \\("
                  + adopted
                      .git("rev-parse", "--short=7", position == 1 ? "HEAD~5" : "HEAD~3")
                      .strip());
    }
    Workspace.Result atBroken = adopted.run("export", "--at", "5");
    assertThat(atBroken.out().equals(adopted.ok("export", "--at", "2"))).isTrue();
    assertThat(atBroken.err()).startsWith("warning: chart.ttl:").contains("counts instead");
  }

  @Test
  void aOneLineEditOfALargeFileIsOneChange() throws IOException {
    String units = Files.readString(Corpus.folder("qudt-units").resolve("v000.ttl"));
    Workspace repository = Workspace.init(folder, "files").commit("units.ttl", units);
    repository.write("units.ttl", units.replace("\"Angstrom\"@en", "\"Ångström\"@en"));
    assertThat(repository.ok("diff"))
        .isEqualTo(
            """
        ~ unit:ANGSTROM (Ångström)
            ~ rdfs:label "Angstrom"@en -> "Ångström"@en

        1 resource changed; 1 statement added, 1 removed
        """);
  }
}
