package org.rdfgit.internal.sparql;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.rdfgit.DatasetLayout.PATCHES;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.io.function.Uncheck;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.query.Query;
import org.apache.jena.query.ResultSet;
import org.apache.jena.query.ResultSetFormatter;
import org.apache.jena.rdf.model.Model;
import org.apache.jena.rdf.model.ModelFactory;
import org.apache.jena.rdf.model.RDFList;
import org.apache.jena.rdf.model.RDFNode;
import org.apache.jena.rdf.model.Resource;
import org.apache.jena.riot.RDFLanguages;
import org.apache.jena.riot.RDFParser;
import org.apache.jena.riot.ResultSetMgr;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.DatasetGraphFactory;
import org.apache.jena.sparql.core.Quad;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.exec.QueryExec;
import org.apache.jena.sparql.exec.RowSet;
import org.apache.jena.sparql.exec.RowSetStream;
import org.apache.jena.sparql.expr.NodeValue;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.rdfgit.CommitDetails;
import org.rdfgit.Import;
import org.rdfgit.InitOptions;
import org.rdfgit.Listener;
import org.rdfgit.QueryOptions;
import org.rdfgit.RdfGit;
import org.rdfgit.RdfGitException;
import org.rdfgit.Version;
import org.rdfgit.internal.naming.PrefixChoice;
import org.rdfgit.internal.term.Statement;
import org.rdfgit.internal.term.Vocabulary;
import org.rdfgit.internal.testing.Corpus;
import org.rdfgit.internal.testing.Graphs;
import org.rdfgit.internal.testing.Tags;
import org.rdfgit.internal.testing.TestRepository;
import org.rdfgit.internal.testing.W3cExceptions;

/** The W3C's SPARQL 1.0 and 1.1 suites, at a commit in the middle of a chain and from a pack. */
@Tag(Tags.SLOW)
class W3cSparqlTest {
  private static final PrefixChoice NO_PREFIXES =
      PrefixChoice.of(
          List.of(),
          () -> {
            throw new AssertionError();
          },
          Listener.SILENT);
  private static final String WEB = "https://w3c.example/";
  private static final String MF = "http://www.w3.org/2001/sw/DataAccess/tests/test-manifest#";
  private static final String QT = "http://www.w3.org/2001/sw/DataAccess/tests/test-query#";
  private static final String UT = "http://www.w3.org/2009/sparql/tests/test-update#";

  /** These test inference, federation and HTTP, which are no part of a query at a commit. */
  private static final Set<String> OTHER_SUITES =
      Set.of(
          "entailment",
          "service",
          "protocol",
          "graph-store-protocol",
          "http-rdf-update",
          "service-description");

  @TempDir Path folder;
  private Path root;

  @TestFactory
  Stream<DynamicTest> suites() throws IOException {
    root = Corpus.folder("w3c").resolve("rdf-tests/sparql");
    try (Stream<Path> files = Files.walk(root)) {
      List<Path> manifests =
          files
              .filter(
                  file ->
                      file.endsWith("manifest.ttl")
                          && !OTHER_SUITES.contains(file.getParent().getFileName().toString()))
              .sorted()
              .toList();
      assertThat(manifests).hasSizeGreaterThan(50);
      return manifests.stream().flatMap(this::suite);
    }
  }

  private Stream<DynamicTest> suite(Path manifest) {
    Model model = RDFParser.source(manifest).base(WEB + root.relativize(manifest)).toModel();
    List<Resource> tests =
        model.listObjectsOfProperty(model.createProperty(MF + "entries")).toList().stream()
            .flatMap(list -> list.as(RDFList.class).asJavaList().stream())
            .map(RDFNode::asResource)
            .toList();
    String suite = root.relativize(manifest.getParent()).toString();
    TestRepository repository =
        TestRepository.init(folder.resolve(suite), new InitOptions().layout(PATCHES).bare(true));
    repository.git("config", "rdfgit.snapshot.policy", "never");
    return tests.stream()
        .map(
            test ->
                W3cExceptions.test(
                    suite + '/' + test.getURI().replaceFirst(".*[#/]", ""),
                    () -> check(test, repository)));
  }

  private void check(Resource test, TestRepository repository) throws IOException {
    String type = values(test, Vocabulary.RDF_NS + "type").get(0).getLocalName();
    Resource action = values(test, MF + "action").get(0);
    if (type.contains("Syntax")) {
      Runnable parser =
          action.getURI().endsWith(".ru")
              ? () -> Queries.parseUpdate("test", text(action), action.getURI(), NO_PREFIXES)
              : () -> Queries.parse("test", text(action), action.getURI(), NO_PREFIXES);
      assertThat(
              org.assertj.core.api.Assertions.catchThrowableOfType(
                      RdfGitException.class, parser::run)
                  == null)
          .isEqualTo(type.startsWith("Positive"));
      return;
    }
    boolean isUpdate = type.startsWith("Update");
    Resource source = values(action, isUpdate ? UT + "request" : QT + "query").get(0);
    String text = "BASE <" + source.getURI() + ">\n" + text(source);
    DatasetGraph data = dataset(action, isUpdate ? UT : QT);
    if (!isUpdate) {
      Query query = Queries.parse("test", text, WEB, NO_PREFIXES);
      Stream.concat(query.getGraphURIs().stream(), query.getNamedGraphURIs().stream())
          .distinct()
          .filter(name -> !data.containsGraph(NodeFactory.createURI(name)))
          .forEach(name -> read(name, data.getGraph(NodeFactory.createURI(name))));
    }
    try (RdfGit git = repository.open()) {
      String dump =
          data.stream()
              .map(quad -> Statement.of(quad).toNQuads() + '\n')
              .collect(Collectors.joining());
      String middle =
          git.importAll(
                  Stream.of("<urn:before> <urn:p> <urn:o> .", dump, "<urn:after> <urn:p> <urn:o> .")
                      .map(
                          version ->
                              new Import(
                                  "data.nq", new ByteArrayInputStream(version.getBytes(UTF_8))))
                      .toList())
              .get(1)
              .id();
      for (boolean packed : new boolean[] {false, true}) {
        if (packed) {
          git.gc();
        }
        if (isUpdate) {
          repository.git("update-ref", "HEAD", middle);
          checkUpdate(git, text, dataset(values(test, MF + "result").get(0), UT));
        } else {
          checkQuery(
              git.at(middle),
              text,
              values(test, MF + "result").get(0).getURI(),
              !values(test, MF + "resultCardinality").isEmpty());
        }
      }
    }
  }

  private static void checkUpdate(RdfGit git, String text, DatasetGraph expected) {
    RdfGitException refusal =
        org.assertj.core.api.Assertions.catchThrowableOfType(
            RdfGitException.class,
            () -> git.update(text, new CommitDetails().message("Update"), new QueryOptions()));
    if (refusal != null) {
      assertThat(refusal).hasMessageStartingWith("nothing to commit");
    }
    DatasetGraph actual = DatasetGraphFactory.create();
    git.at("HEAD").find(Quad.ANY).stream().forEach(actual::add);
    assertThat(Graphs.same(actual, expected)).as("%s", actual).isTrue();
  }

  private void checkQuery(Version version, String text, String result, boolean lax)
      throws IOException {
    try (QueryExec execution = version.query(text)) {
      Query query = execution.getQuery();
      boolean isGraph = result.endsWith(".ttl") || result.endsWith(".rdf");
      Graph graph =
          isGraph
              ? read(result, org.apache.jena.sparql.graph.GraphFactory.createDefaultGraph())
              : Graph.emptyGraph;
      if (query.isConstructType()) {
        assertThat(execution.construct().isIsomorphicWith(graph)).isTrue();
      } else if (query.isAskType()) {
        assertThat(execution.ask())
            .isEqualTo(
                isGraph
                    ? graph.stream()
                        .anyMatch(triple -> triple.getObject().equals(NodeValue.TRUE.asNode()))
                    : ResultSetMgr.readBoolean(file(result).toString()));
      } else if (result.endsWith(".csv")) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ResultSetFormatter.outputAsCSV(out, ResultSet.adapt(execution.select()));
        assertThat(out.toString(UTF_8).replaceAll("(?<=,)(_:)?[ab]\\d*\\b", "_").lines())
            .isEqualTo(
                Files.readString(file(result))
                    .replaceAll("(?<=,)(_:)?[ab]\\d*\\b", "_")
                    .lines()
                    .toList());
      } else {
        RowSet expected =
            RowSet.adapt(
                isGraph
                    ? org.apache.jena.sparql.resultset.RDFInput.fromRDF(
                        ModelFactory.createModelForGraph(graph))
                    : ResultSetMgr.read(
                        new ByteArrayInputStream(Files.readAllBytes(file(result))),
                        RDFLanguages.filenameToLang(result)));
        List<Binding> want = expected.stream().toList();
        List<Binding> got = execution.select().stream().toList();
        assertThat(
                org.apache.jena.sparql.resultset.ResultsCompare.equalsByValue(
                    rows(expected, want, lax), rows(expected, got, lax)))
            .as("%s%n%s", got, want)
            .isTrue();
        if (query.hasOrderBy() && !result.endsWith(".rdf")) {
          assertThat(
                  org.apache.jena.sparql.resultset.ResultsCompare.equalsByValueAndOrder(
                      rows(expected, want, lax), rows(expected, got, lax)))
              .as("%s%n%s", got, want)
              .isTrue();
        }
      }
    }
  }

  private static RowSet rows(RowSet like, List<Binding> rows, boolean distinct) {
    return RowSetStream.create(
        like.getResultVars(), (distinct ? rows.stream().distinct() : rows.stream()).iterator());
  }

  private DatasetGraph dataset(Resource description, String namespace) {
    DatasetGraph dataset = DatasetGraphFactory.create();
    values(description, namespace + "data")
        .forEach(file -> read(file.getURI(), dataset.getDefaultGraph()));
    for (Resource graph : values(description, namespace + "graphData")) {
      String name =
          graph.isURIResource()
              ? graph.getURI()
              : graph
                  .getProperty(graph.getModel().createProperty(Vocabulary.RDFS_NS + "label"))
                  .getString();
      read(
          (graph.isURIResource() ? graph : values(graph, UT + "graph").get(0)).getURI(),
          dataset.getGraph(NodeFactory.createURI(name)));
    }
    return dataset;
  }

  private Graph read(String iri, Graph target) {
    Graphs.parser(file(iri), iri).parse(target);
    return target;
  }

  private static List<Resource> values(Resource subject, String property) {
    return subject
        .listProperties(subject.getModel().createProperty(property))
        .mapWith(statement -> statement.getResource())
        .toList();
  }

  private Path file(String iri) {
    return root.resolve(iri.substring(WEB.length()));
  }

  private String text(Resource file) {
    return Uncheck.get(() -> Files.readString(file(file.getURI())));
  }
}
