package org.rdfgit.internal.blank;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rdfgit.DatasetLayout.FILES;
import static org.rdfgit.DatasetLayout.PATCHES;
import static org.rdfgit.internal.testing.RepositoryBuilder.PREFIXES;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.rdfgit.Counts;
import org.rdfgit.DatasetLayout;
import org.rdfgit.Diff;
import org.rdfgit.Edit;
import org.rdfgit.ErrorCode;
import org.rdfgit.RdfGit;
import org.rdfgit.Status;
import org.rdfgit.Syntax;
import org.rdfgit.internal.testing.BothLayouts;
import org.rdfgit.internal.testing.ImportProgram;
import org.rdfgit.internal.testing.Programs;
import org.rdfgit.internal.testing.Tags;
import org.rdfgit.internal.testing.TestRepository;

/** Blank nodes bury no change and make none up. */
class BlankNodesTest {
  @TempDir Path folder;

  private static final String RDF_XML =
      """
      <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#"
          xmlns:owl="http://www.w3.org/2002/07/owl#" xmlns:ex="http://example.org/">%s</rdf:RDF>
      """;

  private static String repeat(int count, IntFunction<String> line) {
    return IntStream.range(0, count).mapToObj(line).collect(Collectors.joining("\n"));
  }

  @BothLayouts
  void anUnrelatedEditLeavesAnonymousIndividualsAlone(DatasetLayout layout) {
    String people = repeat(50, i -> "[] a ex:Person ; ex:age " + i % 7 + " .");
    TestRepository repository =
        TestRepository.init(folder, layout)
            .load(people + "ex:a rdfs:label 'old' .")
            .load("ex:a rdfs:label 'new' ." + people);
    assertThat(repository.changes("0", "1")).isEqualTo(new Counts(1, 1));
  }

  @BothLayouts
  void shiftedNodeIdsAreNoChange(DatasetLayout layout) {
    IntFunction<String> axioms =
        count ->
            RDF_XML.formatted(
                repeat(
                    count,
                    i ->
                        """
        <owl:Axiom rdf:nodeID="genid%d"><owl:annotatedSource rdf:resource="http://example.org/c%d"/>
        <ex:note>checked</ex:note></owl:Axiom>"""
                            .formatted(i, count - i)));
    TestRepository repository =
        TestRepository.init(folder, layout)
            .load("a.owl", axioms.apply(100))
            .load("a.owl", axioms.apply(101));
    assertThat(repository.changes("0", "1")).isEqualTo(new Counts(3, 0));
  }

  @Test
  void orderSyntaxAndTheStringDatatypeAreNoChange() {
    TestRepository repository =
        TestRepository.init(folder, FILES)
            .commit("a.ttl", PREFIXES + "ex:a ex:p 'x', 'y', [ ex:q 'z' ] . ex:b ex:p 'x' .");
    repository.write(
        "a.ttl",
        PREFIXES
            + "ex:b ex:p 'x'^^xsd:string . _:n ex:q 'z'^^xsd:string . ex:a ex:p _:n, 'y', 'x' .");
    repository.with(git -> assertThat(git.workTree().diff().counts()).isEqualTo(Counts.NONE));
    assertThat(repository.status().unstaged())
        .containsExactly(new Status.FileChange("a.ttl", Edit.Kind.EDITED, Counts.NONE, null));

    repository.write(
        "b.rdf",
        RDF_XML.formatted(
            """
        <rdf:Description rdf:about="http://example.org/b"><ex:p>x</ex:p></rdf:Description>
        <rdf:Description rdf:about="http://example.org/a"><ex:p>y</ex:p><ex:p ex:q="z"/><ex:p>x</ex:p></rdf:Description>"""));
    assertThat(
            RdfGit.compareFiles(repository.path("a.ttl"), repository.path("b.rdf"), Diff::counts))
        .isEqualTo(Counts.NONE);
  }

  @BothLayouts
  void twinsSurviveExportAndImport(DatasetLayout layout) {
    String twin = "[ ex:q [ ex:r 1 ] ]";
    TestRepository repository =
        TestRepository.init(folder, layout)
            .load("ex:a ex:p %s, %s . ex:b ex:p %s .".formatted(twin, twin, twin));
    for (Syntax format :
        List.of(Syntax.TURTLE, Syntax.NQUADS, Syntax.RDFXML, Syntax.JSONLD, Syntax.TRIG)) {
      repository.load("dump", repository.export(format));
      assertThat(repository.statements("HEAD"))
          .hasLineCount(9)
          .isEqualTo(repository.statements("0"));
    }
  }

  @Test
  void twinsInTwoFilesAreTwoNodes() {
    String text = PREFIXES + "ex:a ex:p _:b . _:b ex:q 1 .";
    TestRepository repository =
        TestRepository.init(folder, FILES).commit("a.ttl", text).commit("b.ttl", text);
    assertThat(repository.statements("HEAD")).hasLineCount(4);
  }

  @BothLayouts
  void oneRingIsNotTwo(DatasetLayout layout) {
    TestRepository repository =
        TestRepository.init(folder, layout)
            .load(repeat(6, i -> "_:n" + i + " ex:next _:n" + (i + 1) % 6 + " ."))
            .load(repeat(6, i -> "_:n" + i + " ex:next _:n" + (i + 2) % 6 + " ."));
    assertThat(repository.changes("0", "1")).isEqualTo(new Counts(6, 6));
  }

  @Test
  @Tag(Tags.SLOW)
  void manyLikeStructuresAreTakenAndACliqueIsRefused() {
    TestRepository repository =
        TestRepository.init(folder, FILES)
            .commit(
                "a.ttl",
                PREFIXES + repeat(6000, i -> "ex:a ex:p [ ex:q [ ex:r " + i % 3 + " ] ] ."));
    assertThat(repository.size("HEAD")).isEqualTo(18000);

    repository.write(
        "clique.ttl",
        PREFIXES + repeat(400, i -> "_:n" + i / 20 + " ex:knows _:n" + i % 20 + " ."));
    repository
        .refuses(ErrorCode.BAD_INPUT, it -> it.commitPaths("Clique", "clique.ttl"))
        .hasMessageStartingWith("clique.ttl: 400 statements link blank nodes that are too alike");
  }

  @ParameterizedTest
  @EnumSource(names = {"TURTLE", "NTRIPLES", "RDFXML", "JSONLD"})
  @Tag(Tags.LARGE)
  void listsComeBackInEverySyntax(Syntax format) {
    TestRepository repository =
        TestRepository.init(folder, PATCHES)
            .load(
                "ex:a ex:p (), (1), [ rdf:first 1, 2 ; rdf:rest () ], ("
                    + repeat(100_000, i -> "ex:m" + i % 10)
                    + ") .");
    repository.load("dump", repository.export(format));
    assertThat(repository.size("HEAD")).isEqualTo(200009);
    assertThat(repository.changes("0", "1")).isEqualTo(new Counts(0, 0));
  }

  @Test
  void theFilesLayoutRefusesToDeleteByAForeignLabel() {
    TestRepository repository =
        TestRepository.init(folder, FILES)
            .load("[] <urn:p> 1 .")
            .write("a.rdfp", "D _:a1 <urn:p> 1 .\n");
    repository
        .refuses(ErrorCode.UNKNOWN_BLANK_NODE, it -> it.importFiles("a.rdfp"))
        .hasMessageContaining("deletes by the label _:a1");
  }

  @Test
  @Tag(Tags.LARGE)
  void manyBlankNodesNeedNoHeap() throws IOException {
    TestRepository repository = TestRepository.init(folder, PATCHES);
    Files.write(
        repository.path("a.nt"),
        IntStream.range(0, 250_000)
            .mapToObj(i -> "_:n" + "0".repeat(200) + i + " <urn:p> \"" + i + "\" .")
            .toList());
    Programs.succeeded(
        repository.execute(Programs.java(ImportProgram.class, List.of("-Xmx96m"), "a.nt")));
    assertThat(repository.size("HEAD")).isEqualTo(250000);
  }
}
