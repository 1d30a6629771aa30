package org.rdfgit.internal.hooks.shacl;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.io.function.Uncheck;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.rdfgit.CheckOptions;
import org.rdfgit.ErrorCode;
import org.rdfgit.InitOptions;
import org.rdfgit.internal.term.Vocabulary;
import org.rdfgit.internal.testing.Corpus;
import org.rdfgit.internal.testing.Graphs;
import org.rdfgit.internal.testing.Tags;
import org.rdfgit.internal.testing.TestRepository;
import org.rdfgit.internal.testing.W3cExceptions;

/** The W3C's SHACL suite through {@code check}. */
@Tag(Tags.SLOW)
class W3cShaclTest {
  private static final String TEST = "http://www.w3.org/ns/shacl-test#";
  private static final String MANIFEST =
      "http://www.w3.org/2001/sw/DataAccess/tests/test-manifest#";

  @TempDir Path folder;

  @TestFactory
  Stream<DynamicTest> suite() throws IOException {
    Path root = Corpus.folder("w3c").resolve("shacl");
    try (Stream<Path> files = Files.walk(root)) {
      List<Path> tests =
          files
              .filter(
                  file ->
                      file.toString().endsWith(".ttl")
                          && Uncheck.get(() -> Files.readString(file)).contains("sht:Validate"))
              .sorted()
              .toList();
      assertThat(tests).hasSizeGreaterThan(110);
      return tests.stream()
          .map(file -> W3cExceptions.test("shacl/" + root.relativize(file), () -> check(file)));
    }
  }

  private void check(Path file) throws IOException {
    Graph test = Graphs.parser(file, Graphs.BASE + file.getFileName()).toGraph();
    Function<String, Node> value =
        property ->
            test.stream(Node.ANY, NodeFactory.createURI(property), Node.ANY)
                .findFirst()
                .orElseThrow()
                .getObject();
    String data = value.apply(TEST + "dataGraph").getURI().substring(Graphs.BASE.length());
    String shapes = value.apply(TEST + "shapesGraph").getURI().substring(Graphs.BASE.length());
    TestRepository repository =
        TestRepository.init(
            Files.createTempDirectory(folder, null),
            new InitOptions().base(Graphs.BASE).include(data));
    Stream.of(data, shapes)
        .forEach(
            name ->
                repository.write(
                    name, Uncheck.get(() -> Files.readString(file.resolveSibling(name)))));
    repository.write(
        ".rdfgit/config", repository.read(".rdfgit/config") + "[check]\nshapes = " + shapes + "\n");
    Node expected = value.apply(MANIFEST + "result");
    if (expected.hasURI(TEST + "Failure")) {
      repository.failure(ErrorCode.BAD_INPUT, it -> it.with(git -> git.check(new CheckOptions())));
      return;
    }
    Graph report = repository.call(git -> git.check(new CheckOptions()).shacl());
    assertThat(results(report, Node.ANY)).isEqualTo(results(test, expected));
  }

  private static List<String> results(Graph graph, Node report) {
    return graph.stream(report, NodeFactory.createURI(Vocabulary.SHACL_NS + "result"), Node.ANY)
        .map(
            result ->
                Stream.of(
                        "focusNode",
                        "resultPath",
                        "resultSeverity",
                        "sourceConstraint",
                        "sourceConstraintComponent",
                        "sourceShape",
                        "value")
                    .map(
                        property ->
                            graph.stream(
                                    result.getObject(),
                                    NodeFactory.createURI(Vocabulary.SHACL_NS + property),
                                    Node.ANY)
                                .map(
                                    part ->
                                        part.getObject().isBlank()
                                            ? "[]"
                                            : part.getObject().toString())
                                .findFirst()
                                .orElse("-"))
                    .collect(Collectors.joining(" ")))
        .sorted()
        .toList();
  }
}
