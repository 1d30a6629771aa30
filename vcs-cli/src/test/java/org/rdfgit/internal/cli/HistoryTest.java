package org.rdfgit.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.jena.query.DatasetFactory;
import org.apache.jena.query.QueryExecution;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFWriter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rdfgit.Listener;
import org.rdfgit.RdfGit;

/** Blame, bisect, metrics, provenance and the graphs that name commits. */
class HistoryTest {
  @TempDir Path folder;

  private static Workspace by(String author, Workspace repository, String turtle) {
    return repository.load("a.ttl", Workspace.PREFIXES + turtle, "--author", author);
  }

  private Workspace merged(String layout) {
    Workspace repository =
        by("Zero", Workspace.init(folder, layout), "ex:A a ex:C ; ex:p 1 .")
            .branches(
                ours ->
                    by(
                        "Ours",
                        by("Other", ours, "ex:A a ex:C . ex:B ex:p 1 ."),
                        "ex:A a ex:C ; ex:p 1 . ex:B ex:p 1 ."),
                theirs -> by("Theirs", theirs, "ex:A a ex:C ; ex:p 1 ; ex:q [ ex:r 1 ] ."));
    repository.ok("merge", "topic");
    return by("Last", repository, "ex:A a ex:C ; ex:p 1 ; ex:q [ ex:r 1 ] . ex:B ex:p 2 .");
  }

  @BothLayouts
  void blameGoesThroughMergesAndNamesTheLastAddition(String layout) {
    Workspace repository = merged(layout);
    assertThat(Workspace.withoutIds(repository.ok("blame", "ex:A")))
        .isEqualTo(
            """
        ID (Zero   2024-05-31) a ex:C
        ID (Ours   2024-05-31) ex:p 1
        ID (Theirs 2024-05-31) ex:q []
        ID (Theirs 2024-05-31)     ex:r 1
        """);
    assertThat(repository.refused(1, "blame", "ex:Nothing")).contains("nothing is said about");
  }

  @BothLayouts
  void blameFollowsALineFromChainsIntoAPack(String layout) {
    Workspace repository = merged(layout);
    repository.ok("gc");
    by("Top", repository, "ex:A a ex:C ; ex:p 1, 3 ; ex:q [ ex:r 1 ] .");
    String expected =
        """
        ID (Zero   2024-05-31) a ex:C
        ID (Ours   2024-05-31) ex:p 1
        ID (Top    2024-05-31) ex:p 3
        ID (Theirs 2024-05-31) ex:q []
        ID (Theirs 2024-05-31)     ex:r 1
        """;
    assertThat(Workspace.withoutIds(repository.ok("blame", "ex:A"))).isEqualTo(expected);
    repository.ok("gc");
    assertThat(Workspace.withoutIds(repository.ok("blame", "ex:A"))).isEqualTo(expected);
  }

  @BothLayouts
  void logKeepsTheCommitsThatChangedAResource(String layout) {
    Workspace repository = merged(layout);
    Function<String, Stream<String>> authors =
        log ->
            log.lines()
                .filter(line -> line.startsWith("Author"))
                .map(line -> line.split(" ", -1)[1]);
    assertThat(authors.apply(repository.ok("log", "--about", "ex:B")))
        .containsExactly("Last", "Other");
    assertThat(authors.apply(repository.ok("log", "--about", "ex:A")))
        .containsExactlyInAnyOrder("Ours", "Other", "Theirs", "Zero");
    assertThat(authors.apply(repository.ok("log", "--about", "ex:A", "--first-parent", "HEAD~3..")))
        .containsExactly("Author", "Ours");
  }

  @Test
  void bisectFindsTheFirstTurnEvenIfTheAnswerTurnsBack() {
    Workspace repository = merged("patches");
    assertThat(repository.ok("bisect", "0", "HEAD", "--ask", "ASK { ex:A ex:p 1 }"))
        .contains("Author: Other");
    assertThat(
            repository.ok("bisect", "0", "HEAD", "--ask", "ASK { ex:B ex:p+ ?o FILTER(?o > 1) }"))
        .contains("Author: Last");
    assertThat(repository.refused(1, "bisect", "0", "HEAD", "--ask", "ASK { ex:A a ex:C }"))
        .contains("the same at every commit");
    assertThat(repository.refused(2, "bisect", "HEAD", "0", "--ask", "ASK {}"))
        .contains("does not come before");
    assertThat(repository.refused(2, "bisect", "0", "HEAD", "--ask", "SELECT * {}"))
        .contains("ASK");
  }

  @Test
  void metricsFollowTheirDefinitions() {
    // B goes and D comes with two statements; A has one value replaced, gains one and loses one.
    Workspace repository =
        Workspace.init(folder, "patches")
            .load("ex:A ex:p 1 ; ex:q 1 ; ex:k 1 . ex:B ex:p 1 .")
            .load("ex:A ex:p 2 ; ex:r 1 ; ex:k 1 . ex:D ex:p 1, 2 .");
    // Terms: A B D p q k r 1 2. Added: A D p r 1 2. Removed: A B p q 1.
    assertThat(
            repository
                .ok("stats", "--format", "csv")
                .lines()
                .map(row -> row.split(",", 3)[2].replaceAll("(\\.\\d{3})\\d+", "$1")))
        .containsExactly(
            "size,added,removed,changeRatio,insertionRatio,deletionRatio,growthRatio,vocabularyDynamicity,insertionDynamicity,deletionDynamicity,entityChanges,entitiesAdded,entitiesRemoved,statementsPerEntityChange,objectUpdates,orphanAdditions,orphanDeletions",
            "4,4,0,1.000,,,,1.000,1.000,0.000,2,2,0,2.000,0,0,0",
            "5,4,3,0.875,1.000,0.750,1.250,0.888,0.666,0.555,2,1,1,1.500,1,1,1");
    assertThat(repository.ok("stats", "0..1", "--total", "--format", "json"))
        .isEqualTo(repository.ok("stats", "HEAD^..", "--format", "json"))
        .contains("\"changeRatio\": 0.875");
  }

  @Test
  void aPlainCloneHasTheProvenance() {
    Workspace repository =
        merged("patches").load("a.ttl", "", "--source", "https://example.org/dump");
    repository.ok("revert", "HEAD");
    repository.ok("tag", "-m", "First \"release\"", "v1");
    repository.git("clone", "--quiet", ".", "clone");
    String ask =
        """
        ASK { GRAPH rdfgit:provenance {
          ?tag a rdfgit:Tag ; rdfs:label 'v1' ; prov:wasAttributedTo <mailto:committer@example.org> ; rdfgit:version ?v .
          ?v prov:wasRevisionOf/prov:wasDerivedFrom <https://example.org/dump> ; prov:specializationOf/rdfs:label 'main' ; prov:wasGeneratedBy ?c .
          ?c a prov:Activity ; rdfgit:reverts/prov:used <https://example.org/dump> ; rdfgit:added ?added ; prov:endedAtTime '2024-05-31T12:00:00Z'^^xsd:dateTime .
          ?merge rdfgit:merges/rdfgit:author/rdfs:label 'Theirs' }
          GRAPH ?added { ex:B ex:p 2 } }""";
    assertThat(repository.ok("-C", "clone", "query", ask)).isEqualTo("true\n");
    assertThat(
            Graphs.same(
                Graphs.parse(repository.ok("prov", "HEAD^.."), Lang.TURTLE),
                Graphs.parse(repository.ok("prov", "HEAD^..", "--format", "rdfxml"), Lang.RDFXML)))
        .isTrue();
  }

  @Test
  void aRangeOrTagsNarrowTheVersionsHoweverTheVariableIsBound() {
    Workspace repository = merged("patches");
    repository.ok("tag", "v0", "topic");
    String count = "SELECT (COUNT(*) AS ?n) { %s GRAPH ?v { ex:A a ex:C } }";
    for (String before : List.of("", "GRAPH rdfgit:provenance { ?v a rdfgit:Version }")) {
      assertThat(
              Stream.of("--history", "--tags", "--range=topic..main")
                  .map(
                      option ->
                          repository.ok(
                              "query", option, "--format", "tsv", count.formatted(before))))
          .containsExactly("?n\n6\n", "?n\n1\n", "?n\n4\n");
    }
    assertThat(repository.ok("query", "ASK FROM <version:HEAD%5E> { ex:B ex:p 1 }"))
        .isEqualTo("true\n");
    assertThat(
            repository.refused(
                2, "query", "ASK { ex:No ex:no ?o FILTER EXISTS { GRAPH <added:nope> {} } }"))
        .contains("unknown revision 'nope'");
  }

  @Test
  void aQueryPastItsTimeLimitIsStopped() {
    Workspace repository =
        Workspace.init(folder, "patches")
            .load(
                IntStream.range(0, 200)
                    .mapToObj(i -> "ex:A ex:p " + i + " .")
                    .collect(Collectors.joining("\n")));
    assertThat(
            repository.refused(
                1,
                "query",
                "--timeout",
                "0.1",
                "ASK { ?a ?b ?c . ?d ?e ?f . ?g ?h ?i . ?j ?k ?l . ?m ?n ?o . ?p ?q ?p }"))
        .contains("time limit");
  }

  @Test
  void jenaCodeRunsOnACommit() {
    merged("files");
    try (RdfGit repository = RdfGit.open(folder, Listener.SILENT)) {
      org.apache.jena.query.Dataset dataset =
          DatasetFactory.wrap(repository.at("topic").asDatasetGraph());
      org.apache.jena.rdf.model.Model model = dataset.getDefaultModel();
      dataset.executeRead(
          () -> {
            assertThat(model.getResource(model.expandPrefix("ex:A")).listProperties().toList())
                .hasSize(3);
            assertThat(QueryExecution.dataset(dataset).query("ASK { ?s ?p [ ?q 1 ] }").ask())
                .isTrue();
            assertThat(
                    Graphs.parse(RDFWriter.source(model).lang(Lang.TURTLE).asString(), Lang.TURTLE)
                        .getDefaultGraph()
                        .size())
                .isEqualTo(4);
          });
      assertThatThrownBy(() -> model.createResource(org.apache.jena.vocabulary.OWL.Class))
          .isInstanceOf(org.apache.jena.shared.AddDeniedException.class);
    }
  }
}
