package org.rdfgit.internal.syntax;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rdfgit.DatasetLayout.PATCHES;

import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.apache.commons.io.function.Uncheck;
import org.apache.jena.rdf.model.Model;
import org.apache.jena.rdf.model.RDFList;
import org.apache.jena.rdf.model.RDFNode;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFDataMgr;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.rdfgit.Counts;
import org.rdfgit.InitOptions;
import org.rdfgit.RdfGitException;
import org.rdfgit.internal.testing.Corpus;
import org.rdfgit.internal.testing.Graphs;
import org.rdfgit.internal.testing.Tags;
import org.rdfgit.internal.testing.TestRepository;
import org.rdfgit.internal.testing.W3cExceptions;

/** The W3C's suites of the syntaxes and of RDFC-1.0, through import and export. */
@Tag(Tags.SLOW)
class W3cSyntaxTest {
  private static final String MANIFEST =
      "http://www.w3.org/2001/sw/DataAccess/tests/test-manifest#";
  @TempDir Path folder;

  private record Case(String name, String type, Path action, Optional<Path> result, String base) {}

  @TestFactory
  Stream<DynamicTest> syntaxSuites() throws IOException {
    Path root = Corpus.folder("w3c").resolve("rdf-tests");
    List<Case> cases;
    try (Stream<Path> files = Files.walk(root.resolve("rdf"))) {
      cases =
          files
              .filter(file -> file.endsWith("manifest.ttl"))
              .sorted()
              .flatMap(manifest -> cases(root, manifest))
              .filter(test -> test.type().matches(".*(Syntax|Eval|C14N)"))
              .toList();
    }
    assertThat(cases).hasSizeGreaterThan(1000);
    return tests(cases, this::checkSyntax);
  }

  @TestFactory
  Stream<DynamicTest> canonicalisation() throws IOException {
    Path root = Corpus.folder("w3c");
    List<Case> cases;
    try (Stream<Path> files = Files.walk(root.resolve("rdf-canon"))) {
      cases =
          files
              .filter(file -> file.endsWith("manifest.ttl"))
              .flatMap(manifest -> cases(root, manifest))
              .filter(test -> test.type().equals("RDFC10EvalTest") && Files.exists(test.action()))
              .toList();
    }
    assertThat(cases).hasSizeGreaterThan(55);
    return tests(
        cases,
        (test, repository) -> {
          repository.importFiles(test.action().toString());
          assertThat(canonical(repository))
              .isEqualTo(Uncheck.get(() -> Files.readString(test.result().orElseThrow())));
        });
  }

  private Stream<DynamicTest> tests(List<Case> cases, BiConsumer<Case, TestRepository> check) {
    return cases.stream()
        .map(
            test ->
                W3cExceptions.test(
                    test.name(),
                    () ->
                        check.accept(
                            test,
                            TestRepository.init(
                                Files.createTempDirectory(folder, null),
                                new InitOptions().layout(PATCHES).bare(true).base(test.base())))));
  }

  private void checkSyntax(Case test, TestRepository repository) {
    if (test.type().contains("Negative")) {
      RdfGitException failure =
          repository.attempt(it -> it.importFiles(test.action().toString())).orElse(null);
      assertThat(failure).hasMessageContaining(test.action().getFileName().toString());
      assertThat(failure.kind()).isEqualTo(RdfGitException.Kind.BAD_INPUT);
      return;
    }
    repository.importFiles(test.action().toString());
    String export = repository.export();
    if (test.type().endsWith("C14N")) {
      assertThat(lines(canonical(repository)))
          .isEqualTo(lines(Uncheck.get(() -> Files.readString(test.result().orElseThrow()))));
    } else if (test.result().isPresent()) {
      assertThat(
              Graphs.same(
                  Graphs.parse(export, Lang.NQUADS),
                  Graphs.parser(test.result().get(), test.base()).toDatasetGraph()))
          .as(export)
          .isTrue();
    }
    // What each writer accepts must read back as the same statements under the same labels.
    for (String format :
        test.result().isPresent() ? List.of("trig", "rdfxml", "jsonld") : List.<String>of()) {
      String copy = "copy." + format.replace("xml", "");
      if (repository.attempt(it -> it.exportTo(copy)).isEmpty()) {
        assertThat(repository.importFiles(copy).lastChanges()).as(format).isEqualTo(Counts.NONE);
      } else {
        assertThat(format).isNotEqualTo("trig");
      }
    }
  }

  private static String canonical(TestRepository repository) {
    return repository.call(git -> TestRepository.text(git.at("HEAD")::exportCanonical));
  }

  private static List<String> lines(String text) {
    return text.replaceAll("_:\\w+", "_:b").lines().sorted().toList();
  }

  private static Stream<Case> cases(Path root, Path manifest) {
    Model model = RDFDataMgr.loadModel(manifest.toUri().toString());
    org.apache.jena.rdf.model.Property action = model.createProperty(MANIFEST + "action");
    org.apache.jena.rdf.model.Property result = model.createProperty(MANIFEST + "result");
    return model.listObjectsOfProperty(model.createProperty(MANIFEST + "entries")).toList().stream()
        .flatMap(list -> list.as(RDFList.class).asJavaList().stream())
        .map(RDFNode::asResource)
        .filter(test -> test.hasProperty(action))
        .map(
            test -> {
              Path file = file(test.getPropertyResourceValue(action));
              String name = root.relativize(file).toString().replace(File.separatorChar, '/');
              return new Case(
                  name,
                  test.getPropertyResourceValue(org.apache.jena.vocabulary.RDF.type).getLocalName(),
                  file,
                  Optional.ofNullable(test.getPropertyResourceValue(result))
                      .map(W3cSyntaxTest::file),
                  "https://w3c.github.io/rdf-tests/" + name);
            });
  }

  private static Path file(org.apache.jena.rdf.model.Resource resource) {
    return Path.of(URI.create(resource.getURI()));
  }
}
