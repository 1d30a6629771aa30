package org.rdfgit.internal.term;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rdfgit.DatasetLayout.FILES;
import static org.rdfgit.internal.testing.RepositoryBuilder.PREFIXES;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.sparql.core.Quad;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rdfgit.DatasetLayout;
import org.rdfgit.ErrorCode;
import org.rdfgit.RdfGit;
import org.rdfgit.Syntax;
import org.rdfgit.Version;
import org.rdfgit.internal.testing.BothLayouts;
import org.rdfgit.internal.testing.Tags;
import org.rdfgit.internal.testing.TestRepository;

/** Terms come back as they were written, in the graph that they were in. */
class TermsAndGraphsTest {
  @TempDir Path folder;

  @BothLayouts
  void equalValuesStayDifferentTerms(DatasetLayout layout) {
    TestRepository repository =
        TestRepository.init(folder, layout)
            .load("ex:a ex:p '+1'^^xsd:int, '01'^^xsd:integer, 1, '18'^^xsd:decimal, 18.00 .");
    List<String> values = repository.select("HEAD", "SELECT ?o { ?s ?p ?o }");
    assertThat(values).hasSize(5).doesNotHaveDuplicates();
    repository.with(
        git ->
            assertThat(
                    git.at("HEAD")
                        .find(Quad.create(Node.ANY, Node.ANY, Node.ANY, git.at("HEAD").term("1")))
                        .count())
                .isOne());

    repository.load(
        "a.rdfp",
        values.stream()
            .map(value -> "D <http://example.org/a> <http://example.org/p> " + value + " .\n")
            .collect(Collectors.joining()));
    assertThat(repository.statements("HEAD")).isEmpty();
  }

  @BothLayouts
  void languageTagsIgnoreCase(DatasetLayout layout) {
    TestRepository repository =
        TestRepository.init(folder, layout)
            .load("ex:a ex:p 'x'@en-gb, 'x'@EN-GB, 'y'@ZH-hant .")
            .load(
                "a.jsonld",
                "{\"@id\": \"http://example.org/a\", \"http://example.org/p\": {\"@value\": \"x\", \"@language\": \"en-Gb\"}}",
                version -> version.add(true))
            .load(
                "a.rdf",
                "<rdf:Description xmlns:rdf='http://www.w3.org/1999/02/22-rdf-syntax-ns#' xmlns='http://example.org/' rdf:about='http://example.org/a'><p xml:lang='zh-HANT'>y</p></rdf:Description>",
                version -> version.add(true))
            .load("a.rdfp", "A <http://example.org/a> <http://example.org/p> \"x\"@eN-gB .");
    assertThat(repository.statements("HEAD"))
        .isEqualTo("ex:a ex:p \"x\"@en-GB .\nex:a ex:p \"y\"@zh-Hant .\n");
  }

  @BothLayouts
  void dotSegmentsSurviveTurtle(DatasetLayout layout) {
    String line = "<http://example.org/a/./b> <urn:p> <http://example.org/a/../c> .\n";
    TestRepository repository = TestRepository.init(folder, layout).load("a.nt", line);
    assertThat(repository.load("a.ttl", repository.export(Syntax.TURTLE)).export()).isEqualTo(line);
  }

  @BothLayouts
  @Tag(Tags.SLOW)
  void longTermsStayWhole(DatasetLayout layout) {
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
    assertThat(TestRepository.init(folder, layout).load("a.nt", lines).export().equals(lines))
        .isTrue();
  }

  @BothLayouts
  void tripleTermsAndDirectionsAreKept(DatasetLayout layout) {
    TestRepository repository =
        TestRepository.init(folder, layout)
            .load("ex:r rdf:reifies <<( ex:a ex:p 'x'@ar--rtl )>> .");
    assertThat(repository.statements("HEAD")).endsWith(" <<( ex:a ex:p \"x\"@ar--rtl )>> .\n");
    repository
        .refuses(ErrorCode.NOT_EXPRESSIBLE, it -> it.export(Syntax.RDFXML))
        .hasMessageContaining("RDF/XML cannot hold a triple term");
  }

  @BothLayouts
  void graphsWithEqualContentAreIndependent(DatasetLayout layout) {
    String graphs = PREFIXES + "ex:g { ex:a ex:p [ ex:q ex:b ] } ex:h { ex:a ex:p [ ex:q ex:b ] }";
    TestRepository repository =
        TestRepository.init(folder, layout)
            .load("a.trig", graphs)
            .load(
                "a.ttl",
                PREFIXES + "ex:a ex:p ex:c .",
                version -> version.into("http://example.org/g"));
    Node g = NodeFactory.createURI("http://example.org/g");
    Node h = NodeFactory.createURI("http://example.org/h");
    assertThat(lines(repository, git -> git.at("HEAD").graph(h)))
        .isEqualTo(lines(repository, git -> git.at("0").graph(h)))
        .hasLineCount(2);
    assertThat(
            repository.<String>call(
                git ->
                    git.at("HEAD").find(Quad.create(g, Node.ANY, Node.ANY, Node.ANY)).stream()
                        .map(quad -> Statement.of(quad).toNQuads() + '\n')
                        .collect(Collectors.joining())))
        .isEqualTo(
            "<http://example.org/a> <http://example.org/p> <http://example.org/c> <http://example.org/g> .\n");
    repository
        .refuses(ErrorCode.GRAPH_NAMES_LOST, it -> it.export(Syntax.TURTLE))
        .hasMessageContaining("would lose graph names");
    assertThat(lines(repository, git -> git.at("HEAD").union())).hasLineCount(3);
  }

  @Test
  void aBrokenIriInRdfXmlIsEncodedWithAWarning() {
    TestRepository repository =
        TestRepository.init(folder, FILES)
            .write(
                "a.rdf",
                """
      <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns="urn:">
      <rdf:Description rdf:about="http:a/./b"><p rdf:resource="^ x"/></rdf:Description></rdf:RDF>""");
    assertThat(repository.commitPaths("Add", "a.rdf").warnings())
        .containsExactly(
            "a.rdf:2:64: '^ x' is no valid IRI, and is read as <https://rdfgit.invalid/%5E%20x>");
    assertThat(repository.export())
        .isEqualTo("<http:a/./b> <urn:p> <https://rdfgit.invalid/%5E%20x> .\n");
  }

  private static String lines(TestRepository repository, Function<RdfGit, Version> version) {
    return repository.call(
        git -> TestRepository.text(out -> version.apply(git).export(Syntax.NTRIPLES, out)));
  }
}
