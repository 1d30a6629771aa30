package org.rdfgit.internal.layout.patches;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rdfgit.Conflict.Choice.OURS;
import static org.rdfgit.DatasetLayout.PATCHES;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.jena.rdfpatch.RDFPatchOps;
import org.apache.jena.riot.Lang;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.DatasetGraphFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rdfgit.ErrorCode;
import org.rdfgit.internal.testing.Graphs;
import org.rdfgit.internal.testing.Programs;
import org.rdfgit.internal.testing.TestRepository;

/** What the patches in a tree mean. */
class PatchesLayoutTest {
  @TempDir Path folder;

  @Test
  void patchesThatWereNotAppendedAreReplayed() {
    TestRepository repository =
        TestRepository.init(folder, PATCHES)
            .load("ex:a ex:p ex:b .")
            .load("ex:a ex:p ex:b, ex:c .");
    repository.commitWithGit("patches/0/0/0/0/0/000000.rdfp", "A <urn:s> <urn:p> <urn:o> .\n");
    assertThat(repository.statements("HEAD"))
        .isEqualTo("ex:a ex:p ex:c .\n<urn:s> <urn:p> <urn:o> .\n");
  }

  @Test
  void jenaReplaysThePatches() throws IOException {
    TestRepository repository =
        TestRepository.init(folder, PATCHES)
            .load("ex:a ex:p [ ex:q 1 ], [ ex:q 2 ] .")
            .load("ex:a ex:p [ ex:q 2 ], 'x'@en .");
    DatasetGraph replayed = DatasetGraphFactory.createTxnMem();
    try (Stream<Path> files = Files.walk(folder.resolve("patches"))) {
      files
          .filter(file -> file.toString().endsWith(".rdfp"))
          .sorted()
          .forEach(file -> RDFPatchOps.applyChange(replayed, RDFPatchOps.read(file.toString())));
    }
    assertThat(Graphs.same(replayed, Graphs.parse(repository.export(), Lang.NQUADS))).isTrue();
    assertThat(replayed.prefixes().get("ex")).isEqualTo("http://example.org/");
  }

  private static String repeat(int count, IntFunction<String> line) {
    return IntStream.range(0, count).mapToObj(line).collect(Collectors.joining("\n"));
  }

  @Test
  void aNewPropertyShapeIsStoredAtItsOwnSize() {
    IntFunction<String> shapes =
        count ->
            repeat(
                count,
                i -> "ex:Shape ex:property [ ex:path ex:p" + (count - i) + " ; ex:maxCount 1 ] .");
    TestRepository repository =
        TestRepository.init(folder, PATCHES).load(shapes.apply(200)).load(shapes.apply(201));
    assertThat(
            repository
                .read("patches/0/0/0/0/0/000001.rdfp")
                .lines()
                .map(row -> row.split(" ", 2)[0]))
        .containsExactly("TX", "A", "A", "A", "TC");
  }

  @Test
  void labelsOfPatchesAreIdentitiesThatDumpsKeep() {
    TestRepository repository =
        TestRepository.init(folder, PATCHES)
            .load("a.rdfp", "A _:a1 <urn:p> 1 .\nA _:b1 <urn:p> 2 .\n")
            .load("[] <urn:p> 2 .");
    assertThat(repository.statements("0").lines().map(line -> line.split(" ", 2)[0]))
        .containsExactly("_:a1", "_:b1");
    assertThat(repository.statements("1")).hasLineCount(1).startsWith("_:b1 ");
  }

  @ParameterizedTest
  @ValueSource(strings = {"merge topic", "rebase topic", "cherry-pick topic", "revert HEAD^"})
  void plainGitStopsWhereItWouldMixTwoSequencesOfPatches(String command) {
    TestRepository repository =
        TestRepository.init(folder, PATCHES)
            .diverge("ex:A ex:p 1 .", "ex:A ex:p 2 .", "ex:A ex:p 1 . ex:B ex:p 1 .")
            .edit("ex:A ex:p 3 .");
    Programs.Result result = repository.tryGit(command.split(" "));
    assertThat(result.code()).isOne();
    assertThat(result.out()).contains("Merge conflict in patches/tip");
    repository
        .refuses(ErrorCode.BAD_INPUT, it -> it.resolve(OURS))
        .hasMessageContaining("merge of lines");
  }
}
