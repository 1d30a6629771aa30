package org.rdfgit.internal.cli.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rdfgit.DatasetLayout.PATCHES;
import static org.rdfgit.internal.testing.RepositoryBuilder.PREFIXES;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rdfgit.internal.cli.Workspace;

/** The options and the output of query and find. */
class QueryCommandTest {
  @TempDir Path folder;

  private Workspace repository;

  @BeforeEach
  void start() {
    repository =
        Workspace.init(folder, PATCHES)
            .load("ex:a rdfs:label '=1+1' ; ex:p ex:b . ex:b ex:p ex:c .")
            .load("ex:b ex:p ex:c .")
            .load("a.trig", PREFIXES + "ex:a ex:p ex:b . ex:g { ex:b ex:p ex:d }");
  }

  @Test
  void sparqlAnswersAtAnyCommit() {
    String path = "SELECT ?x { ex:a ex:p+ ?x } ORDER BY ?x";
    assertThat(repository.ok("query", "--at", "HEAD~2", path)).isEqualTo("x\n----\nex:b\nex:c\n");
    assertThat(repository.ok("query", path)).isEqualTo("x\n----\nex:b\n");
    assertThat(repository.ok("query", "--union", path)).isEqualTo("x\n----\nex:b\nex:d\n");
    assertThat(repository.ok("query", "--format", "tsv", "SELECT ?g { GRAPH ?g { } }"))
        .isEqualTo("?g\n<http://example.org/g>\n");
    assertThat(repository.ok("query", "--format", "nt", "CONSTRUCT WHERE { ?s ?p ?o }"))
        .isEqualTo("<http://example.org/a> <http://example.org/p> <http://example.org/b> .\n");
  }

  @Test
  void csvHoldsNoFormula() {
    assertThat(
            repository.ok(
                "query", "--at", "0", "--format", "csv", "SELECT ?o { ?s rdfs:label ?o }"))
        .isEqualTo("o\r\n'=1+1\r\n");
  }

  @Test
  void findPagesAndCounts() {
    List<String> rows = repository.ok("find", "--history", "?", "ex:p", "?").lines().toList();
    assertThat(rows)
        .hasSize(3)
        .contains("<http://example.org/a> <http://example.org/p> <http://example.org/b> . # 0,2");
    assertThat(
            repository.ok("find", "--history", "--offset", "1", "--limit", "1", "?", "ex:p", "?"))
        .isEqualTo(rows.get(1) + '\n');
    assertThat(repository.ok("find", "--between", "0", "2", "--count", "?", "?", "?"))
        .isEqualTo("3\n");
  }

  @Test
  void findMarksChangesAndKeepsToAGraph() {
    assertThat(
            repository
                .ok("find", "--between", "1", "2", "ex:b", "?", "?")
                .replace("http://example.org/", ""))
        .isEqualTo("D <b> <p> <c> .\nA <b> <p> <d> <g> .\n");
    assertThat(
            repository.ok("find", "--in", "ex:g", "?", "?", "?").replace("http://example.org/", ""))
        .isEqualTo("<b> <p> <d> <g> .\n");
  }

  @ParameterizedTest
  @CsvSource({"--history, 3", "--tags, 1", "--range=HEAD~2.., 2"})
  void optionsChooseTheVersions(String option, int count) {
    assertThat(
            repository
                .tag("v1")
                .ok(
                    "query",
                    option,
                    "--format",
                    "tsv",
                    "SELECT (COUNT(DISTINCT ?v) AS ?n) { GRAPH ?v { ?s ex:p ?o } }"))
        .isEqualTo("?n\n" + count + "\n");
  }

  @Test
  void aQueryPastItsTimeLimitIsStopped() {
    repository.load(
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
}
