package org.rdfgit.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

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
import org.junit.jupiter.params.provider.ValueSource;

/** Blank nodes bury no change and make none up. */
@Tag("large")
class BlankNodesTest {
  private static final String RDF_XML =
      """
      <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#"
          xmlns:owl="http://www.w3.org/2002/07/owl#" xmlns:ex="http://example.org/">%s</rdf:RDF>
      """;
  @TempDir Path folder;

  private static String repeat(int count, IntFunction<String> line) {
    return IntStream.range(0, count).mapToObj(line).collect(Collectors.joining("\n"));
  }

  @BothLayouts
  void anUnrelatedEditLeavesAnonymousIndividualsAlone(String layout) {
    String people = repeat(50, i -> "[] a ex:Person ; ex:age " + i % 7 + " .");
    Workspace repository =
        Workspace.init(folder, layout)
            .load(people + "ex:a rdfs:label 'old' .")
            .load("ex:a rdfs:label 'new' ." + people);
    assertThat(repository.ok("diff", "--stat", "0", "1"))
        .isEqualTo("1 statement added, 1 removed\n");
  }

  @BothLayouts
  void shiftedNodeIdsAreNoChange(String layout) {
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
    Workspace repository =
        Workspace.init(folder, layout)
            .load("a.owl", axioms.apply(100))
            .load("a.owl", axioms.apply(101));
    assertThat(repository.ok("diff", "--stat", "0", "1"))
        .isEqualTo("3 statements added, 0 removed\n");
  }

  @Test
  void aNewPropertyShapeIsStoredAtItsOwnSize() {
    IntFunction<String> shapes =
        count ->
            repeat(
                count,
                i -> "ex:Shape ex:property [ ex:path ex:p" + (count - i) + " ; ex:maxCount 1 ] .");
    Workspace repository =
        Workspace.init(folder, "patches").load(shapes.apply(200)).load(shapes.apply(201));
    assertThat(
            repository
                .read("patches/0/0/0/0/0/000001.rdfp")
                .lines()
                .map(row -> row.split(" ", 2)[0]))
        .containsExactly("TX", "A", "A", "A", "TC");
  }

  @Test
  void orderSyntaxAndTheStringDatatypeAreNoChange() {
    Workspace repository =
        Workspace.init(folder, "files")
            .commit(
                "a.ttl", Workspace.PREFIXES + "ex:a ex:p 'x', 'y', [ ex:q 'z' ] . ex:b ex:p 'x' .");
    repository.write(
        "a.ttl",
        Workspace.PREFIXES
            + "ex:b ex:p 'x'^^xsd:string . _:n ex:q 'z'^^xsd:string . ex:a ex:p _:n, 'y', 'x' .");
    assertThat(repository.ok("diff", "--exit-code")).isEmpty();
    assertThat(repository.ok("status")).contains("modified:   a.ttl  (same graph, other text)");

    repository.write(
        "b.rdf",
        RDF_XML.formatted(
            """
        <rdf:Description rdf:about="http://example.org/b"><ex:p>x</ex:p></rdf:Description>
        <rdf:Description rdf:about="http://example.org/a"><ex:p>y</ex:p><ex:p ex:q="z"/><ex:p>x</ex:p></rdf:Description>"""));
    assertThat(repository.ok("diff", "--no-index", "--exit-code", "a.ttl", "b.rdf")).isEmpty();
  }

  @BothLayouts
  void twinsSurviveExportAndImport(String layout) {
    String twin = "[ ex:q [ ex:r 1 ] ]";
    Workspace repository =
        Workspace.init(folder, layout)
            .load("ex:a ex:p %s, %s . ex:b ex:p %s .".formatted(twin, twin, twin));
    for (String format : List.of("ttl", "nq", "rdfxml", "jsonld", "trig")) {
      repository.load("dump", repository.ok("export", "--format", format));
      assertThat(repository.statements("HEAD"))
          .hasLineCount(9)
          .isEqualTo(repository.statements("0"));
    }
  }

  @Test
  void twinsInTwoFilesAreTwoNodes() {
    String text = Workspace.PREFIXES + "ex:a ex:p _:b . _:b ex:q 1 .";
    Workspace repository =
        Workspace.init(folder, "files").commit("a.ttl", text).commit("b.ttl", text);
    assertThat(repository.statements("HEAD")).hasLineCount(4);
  }

  @BothLayouts
  void oneRingIsNotTwo(String layout) {
    Workspace repository =
        Workspace.init(folder, layout)
            .load(repeat(6, i -> "_:n" + i + " ex:next _:n" + (i + 1) % 6 + " ."))
            .load(repeat(6, i -> "_:n" + i + " ex:next _:n" + (i + 2) % 6 + " ."));
    assertThat(repository.ok("diff", "--stat", "0", "1"))
        .isEqualTo("6 statements added, 6 removed\n");
  }

  @Test
  void manyLikeStructuresAreTakenAndACliqueIsRefused() {
    Workspace repository =
        Workspace.init(folder, "files")
            .commit(
                "a.ttl",
                Workspace.PREFIXES
                    + repeat(6000, i -> "ex:a ex:p [ ex:q [ ex:r " + i % 3 + " ] ] ."));
    assertThat(repository.ok("find", "--count", "?", "?", "?")).isEqualTo("18000\n");

    repository.write(
        "clique.ttl",
        Workspace.PREFIXES + repeat(400, i -> "_:n" + i / 20 + " ex:knows _:n" + i % 20 + " ."));
    assertThat(repository.refused(2, "commit", "-m", "Clique", "clique.ttl"))
        .startsWith("error: clique.ttl: 400 statements link blank nodes that are too alike");
  }

  @ParameterizedTest
  @ValueSource(strings = {"ttl", "nt", "rdfxml", "jsonld"})
  void listsComeBackInEverySyntax(String format) {
    Workspace repository =
        Workspace.init(folder, "patches")
            .load(
                "ex:a ex:p (), (1), [ rdf:first 1, 2 ; rdf:rest () ], ("
                    + repeat(100_000, i -> "ex:m" + i % 10)
                    + ") .");
    repository.load("dump", repository.ok("export", "--format", format));
    assertThat(repository.ok("find", "--count", "?", "?", "?")).isEqualTo("200009\n");
    assertThat(repository.ok("diff", "--stat", "0", "1"))
        .isEqualTo("0 statements added, 0 removed\n");
  }

  @Test
  void labelsOfPatchesAreIdentitiesThatDumpsKeep() {
    Workspace repository =
        Workspace.init(folder, "patches")
            .load("a.rdfp", "A _:a1 <urn:p> 1 .\nA _:b1 <urn:p> 2 .\n")
            .load("[] <urn:p> 2 .");
    assertThat(repository.statements("0").lines().map(line -> line.split(" ", 2)[0]))
        .containsExactly("_:a1", "_:b1");
    assertThat(repository.statements("1")).hasLineCount(1).startsWith("_:b1 ");
  }

  @Test
  void theFilesLayoutRefusesToDeleteByAForeignLabel() {
    Workspace repository =
        Workspace.init(folder, "files")
            .load("[] <urn:p> 1 .")
            .write("a.rdfp", "D _:a1 <urn:p> 1 .\n");
    assertThat(repository.refused(2, "import", "a.rdfp")).contains("deletes by the label _:a1");
  }

  @Test
  void manyBlankNodesNeedNoHeap() throws IOException {
    Workspace repository = Workspace.init(folder, "patches");
    Files.write(
        repository.path("a.nt"),
        IntStream.range(0, 250_000)
            .mapToObj(i -> "_:n" + "0".repeat(200) + i + " <urn:p> \"" + i + "\" .")
            .toList());
    Workspace.succeeded(
        repository.execute(Workspace.java(Main.class, List.of("-Xmx96m"), "import", "a.nt")));
    assertThat(repository.ok("find", "?", "?", "?", "--count")).isEqualTo("250000\n");
  }
}
