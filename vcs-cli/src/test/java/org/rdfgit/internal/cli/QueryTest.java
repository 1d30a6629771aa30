package org.rdfgit.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Find and query. */
class QueryTest {
  @TempDir Path folder;
  private Workspace repository;

  @BeforeEach
  void start() {
    repository =
        Workspace.init(folder, "patches")
            .load("ex:a rdfs:label '=1+1' ; ex:p ex:b . ex:b ex:p ex:c .")
            .load("ex:b ex:p ex:c .")
            .load("a.trig", Workspace.PREFIXES + "ex:a ex:p ex:b . ex:g { ex:b ex:p ex:d }");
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
  void aRefNamedLikeAPositionWins() {
    repository.ok("tag", "0", "HEAD~1");
    assertThat(repository.run("find", "--at", "0", "--count", "?", "?", "?"))
        .isEqualTo(
            new Workspace.Result(
                0, "1\n", "warning: '0' is taken as the ref of that name, not as a position\n"));
  }

  @Test
  void aRefNamedLikeAWholeIdDoesNotHideItsCommit() {
    String id = repository.git("rev-parse", "HEAD").strip();
    String graph = repository.ok("export");
    repository.git("tag", id, "HEAD~1");
    assertThat(repository.ok("export", "--at", id))
        .isEqualTo(graph)
        .isNotEqualTo(repository.ok("export", "--at", "refs/tags/" + id));
  }
}
