package org.rdfgit.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Terms come back as they were written, in the graph that they were in. */
class TermsAndGraphsTest {
  @TempDir Path folder;

  @BothLayouts
  void equalValuesStayDifferentTerms(String layout) {
    Workspace repository =
        Workspace.init(folder, layout)
            .load("ex:a ex:p '+1'^^xsd:int, '01'^^xsd:integer, 1, '18'^^xsd:decimal, 18.00 .");
    List<String> values =
        repository
            .ok("query", "--format", "tsv", "SELECT ?o { ?s ?p ?o }")
            .lines()
            .skip(1)
            .toList();
    assertThat(values).hasSize(5).doesNotHaveDuplicates();
    assertThat(repository.ok("find", "--count", "?", "?", "1")).isEqualTo("1\n");

    repository.load(
        "a.rdfp",
        values.stream()
            .map(value -> "D <http://example.org/a> <http://example.org/p> " + value + " .\n")
            .collect(Collectors.joining()));
    assertThat(repository.statements("HEAD")).isEmpty();
  }

  @BothLayouts
  void languageTagsIgnoreCase(String layout) {
    Workspace repository =
        Workspace.init(folder, layout)
            .load("ex:a ex:p 'x'@en-gb, 'x'@EN-GB, 'y'@ZH-hant .")
            .load(
                "a.jsonld",
                "{\"@id\": \"http://example.org/a\", \"http://example.org/p\": {\"@value\": \"x\", \"@language\": \"en-Gb\"}}",
                "--add")
            .load(
                "a.rdf",
                "<rdf:Description xmlns:rdf='http://www.w3.org/1999/02/22-rdf-syntax-ns#' xmlns='http://example.org/' rdf:about='http://example.org/a'><p xml:lang='zh-HANT'>y</p></rdf:Description>",
                "--add")
            .load("a.rdfp", "A <http://example.org/a> <http://example.org/p> \"x\"@eN-gB .");
    assertThat(repository.statements("HEAD"))
        .isEqualTo("ex:a ex:p \"x\"@en-GB .\nex:a ex:p \"y\"@zh-Hant .\n");
  }

  @Test
  void relativeIrisAreTheSameInEveryClone() {
    Workspace repository =
        Workspace.init(folder, "files").commit("my terms/a.ttl", "<> <urn:p> <#a> .");
    repository.git("clone", "--quiet", ".", "clone");
    assertThat(repository.ok("-C", "clone", "export"))
        .isEqualTo(repository.ok("export"))
        .isEqualTo(
            "<https://rdfgit.invalid/my%20terms/a.ttl> <urn:p> <https://rdfgit.invalid/my%20terms/a.ttl#a> .\n");
  }

  @BothLayouts
  void dotSegmentsSurviveTurtle(String layout) {
    String line = "<http://example.org/a/./b> <urn:p> <http://example.org/a/../c> .\n";
    Workspace repository = Workspace.init(folder, layout).load("a.nt", line);
    assertThat(repository.load("a.ttl", repository.ok("export", "--format", "ttl")).ok("export"))
        .isEqualTo(line);
  }

  @BothLayouts
  void longTermsStayWhole(String layout) {
    String lines =
        IntStream.of(5000, 512, 511, 510)
            .mapToObj(
                length ->
                    "<urn:"
                        + "x".repeat(length - 4)
                        + "> <urn:p> \""
                        + (length == 510 ? "é\\n".repeat(3_500_000) : "")
                        + "\" .\n")
            .sorted()
            .collect(Collectors.joining());
    assertThat(Workspace.init(folder, layout).load("a.nt", lines).ok("export").equals(lines))
        .isTrue();
  }

  @BothLayouts
  void tripleTermsAndDirectionsAreKept(String layout) {
    Workspace repository =
        Workspace.init(folder, layout).load("ex:r rdf:reifies <<( ex:a ex:p 'x'@ar--rtl )>> .");
    assertThat(repository.statements("HEAD")).endsWith(" <<( ex:a ex:p \"x\"@ar--rtl )>> .\n");
    assertThat(repository.refused(2, "export", "--format", "rdfxml"))
        .contains("RDF/XML cannot hold a triple term");
  }

  @BothLayouts
  void graphsWithEqualContentAreIndependent(String layout) {
    String graphs =
        Workspace.PREFIXES + "ex:g { ex:a ex:p [ ex:q ex:b ] } ex:h { ex:a ex:p [ ex:q ex:b ] }";
    Workspace repository =
        Workspace.init(folder, layout)
            .load("a.trig", graphs)
            .load(
                "a.ttl", Workspace.PREFIXES + "ex:a ex:p ex:c .", "--into", "http://example.org/g");
    assertThat(repository.ok("export", "--in", "ex:h"))
        .isEqualTo(repository.ok("export", "--at", "0", "--in", "ex:h"))
        .hasLineCount(2);
    assertThat(repository.ok("find", "--in", "ex:g", "?", "?", "?"))
        .isEqualTo(
            "<http://example.org/a> <http://example.org/p> <http://example.org/c> <http://example.org/g> .\n");
    assertThat(repository.refused(2, "export", "--format", "ttl"))
        .contains("would lose graph names");
    assertThat(repository.ok("export", "--format", "nt", "--union")).hasLineCount(3);
  }

  @Test
  void theConfigChoosesFilesAndGraphs() {
    Workspace repository =
        Workspace.init(folder, "files", "--include", "onto/**", "--exclude", "onto/imports/**");
    repository.write(
        ".rdfgit/config",
        repository.read(".rdfgit/config") + "[graph \"urn:g\"]\npath = onto/b.ttl\n");
    Stream.of("onto/a", "onto/b", "onto/imports/c", "d")
        .forEach(name -> repository.write(name + ".ttl", "<urn:s> <urn:p> <urn:" + name + "> ."));
    repository.ok("commit", "-m", "All", ".");
    assertThat(repository.ok("export"))
        .isEqualTo("<urn:s> <urn:p> <urn:onto/a> .\n<urn:s> <urn:p> <urn:onto/b> <urn:g> .\n");
  }

  @Test
  void aStatementThatStandsInAnotherFileHasNotChanged() {
    String text = "<urn:s> <urn:p> <urn:o> .\n";
    Workspace repository =
        Workspace.init(folder, "files")
            .commit("a.nt", text)
            .commit("b.nt", text)
            .commit("a.nt", "");
    assertThat(repository.ok("find", "--history", "?", "?", "?"))
        .isEqualTo("<urn:s> <urn:p> <urn:o> . # 0-2\n");
  }

  @Test
  void aBrokenIriInRdfXmlIsEncodedWithAWarning() {
    Workspace repository =
        Workspace.init(folder, "files")
            .write(
                "a.rdf",
                """
      <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns="urn:">
      <rdf:Description rdf:about="http:a/./b"><p rdf:resource="^ x"/></rdf:Description></rdf:RDF>""");
    assertThat(repository.run("commit", "-m", "Add", "a.rdf").err())
        .isEqualTo(
            "warning: a.rdf:2:64: '^ x' is no valid IRI, and is read as <https://rdfgit.invalid/%5E%20x>\n");
    assertThat(repository.ok("export"))
        .isEqualTo("<http:a/./b> <urn:p> <https://rdfgit.invalid/%5E%20x> .\n");
  }
}
