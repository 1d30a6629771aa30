package org.rdfgit.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.io.function.Uncheck;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Real merges of ontologies, by rdfgit and by plain Git with its driver. */
@Tag("large")
class MergeCorpusTest {
  @TempDir Path folder;

  @TestFactory
  Stream<DynamicTest> realMerges() {
    Path root = Corpus.folder("merges");
    List<Map<String, String>> cases =
        Corpus.table(root.resolve("cases.tsv")).stream()
            .filter(row -> !row.get("expected").equals("open"))
            .toList();
    assertThat(cases).hasSize(52);
    return cases.stream()
        .map(
            row ->
                DynamicTest.dynamicTest(
                    row.get("case"), () -> check(root.resolve(row.get("case")), row)));
  }

  private void check(Path files, Map<String, String> row) throws IOException {
    String extension = row.get("path").substring(row.get("path").lastIndexOf('.'));
    String name = "ontology" + extension;
    Function<String, String> text =
        side -> Uncheck.get(() -> Files.readString(files.resolve(side + extension)));
    Workspace repository =
        Workspace.init(folder.resolve(row.get("case")), "files", "--base", Graphs.BASE)
            .commitWithGit(name, text.apply("base"))
            .branches(
                ours -> ours.commitWithGit(name, text.apply("ours")),
                theirs -> theirs.commitWithGit(name, text.apply("theirs")));
    repository.git("tag", "ours");
    repository.withDrivers();
    if (row.get("expected").equals("clean")) {
      Workspace.Result merged = repository.run("merge", "topic");
      assertThat(merged.code()).as(merged.out() + merged.err()).isZero();
      assertThat(merged.err()).doesNotContain("afresh");
      assertThat(
              Graphs.fingerprint(Graphs.lines(repository.path(name)))
                  .equals(Graphs.fingerprint(Graphs.lines(files.resolve("result" + extension)))))
          .as("the maintainers' graph")
          .isTrue();
      String tree = repository.git("rev-parse", "HEAD^{tree}");
      repository.git("reset", "--hard", "ours");
      repository.git("merge", "topic");
      assertThat(repository.git("rev-parse", "HEAD^{tree}")).isEqualTo(tree);
      return;
    }
    assertThat(repository.stops("merge", "topic")).contains("base:", "ours:", "theirs:");
    assertThat(repository.run("resolve", "--theirs").err()).isEmpty();
    repository.ok("merge", "--continue");
    String graph = repository.ok("export");
    repository.git("reset", "--hard", "ours");
    Workspace.Result plain = repository.tryGit("merge", "topic");
    assertThat(plain.code()).isOne();
    assertThat(plain.err()).contains("Conflict 1").doesNotContain("afresh");
    repository.ok("resolve", "--theirs");
    repository.git("commit", "--no-edit");
    assertThat(repository.ok("export").equals(graph)).isTrue();
  }
}
