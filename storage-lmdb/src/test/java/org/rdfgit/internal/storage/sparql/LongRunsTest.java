package org.rdfgit.internal.storage.sparql;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rdfgit.DatasetLayout;
import org.rdfgit.RdfGit;

/**
 * The differential test's data is too small for a jump in the index, for a join that changes to a
 * merge or a hash table halfway, and for a subject with many values. These queries reach them.
 */
class LongRunsTest {
  private static final List<String> AT_A_COMMIT =
      List.of(
          "SELECT ?c (COUNT(?s) AS ?n) { ?s a ?c } GROUP BY ?c",
          "SELECT ?p (COUNT(*) AS ?n) { ex:n0 ?p ?o } GROUP BY ?p",
          "SELECT ?p (COUNT(?o) AS ?n) { ?s ?p ?o } GROUP BY ?p",
          "SELECT (COUNT(DISTINCT ?p) AS ?n) { ?s ?p ?o }",
          "SELECT DISTINCT ?p { ?s ?p ?o }",
          "SELECT (COUNT(DISTINCT ?s) AS ?n) (COUNT(*) AS ?m) { ?s ?p ?o }",
          "SELECT DISTINCT ?c { ?s a ?c }",
          "SELECT * { ?s a ex:C1 ; ex:p ?o . ?o a ?c }",
          "SELECT * { ?s a ex:C2 ; ex:even true }",
          "SELECT * { VALUES ?c { ex:C1 ex:C2 } ?s a ?c FILTER EXISTS { ?s ex:even true } }",
          "SELECT * { ?s a ex:C2 FILTER NOT EXISTS { ?other ex:p ?s } }",
          "SELECT * { ?s ex:p ?o MINUS { ?o ex:p ?s } }",
          "SELECT * { ex:n1 (ex:p|^ex:p)+ ?o }");
  private static final String STAR = "SELECT * { GRAPH ?v { ?s ex:r ?r ; ex:q ?q } }";

  @TempDir Path folder;

  private static Set<String> version(int number) {
    Random random = new Random(1);
    Set<String> statements = new TreeSet<>();
    for (int i = 0; i < 170; i++) {
      statements.add("ex:n%d a ex:C%d .".formatted(i, i % 40 == number ? 3 : i % 5 / 2));
      statements.add("ex:n%d ex:even %b .".formatted(i, i % 2 == 0));
      statements.add("ex:n%d ex:p ex:n%d .".formatted(i % 130, random.nextInt(30)));
    }
    for (int i = 0; i < 70; i++) {
      statements.add("ex:n0 ex:q " + (i + 20 * (number % 3)) + " .");
    }
    statements.add("ex:n0 ex:r " + number + " .");
    statements.add("ex:n0 ex:onlyIn" + number + " true .");
    return statements;
  }

  @Test
  void theAnswersAreTheStandardsBeforeAndAfterGc() {
    List<Set<String>> data = IntStream.range(0, 4).mapToObj(LongRunsTest::version).toList();
    SampleHistory history = new SampleHistory(folder, DatasetLayout.PATCHES, data, false);
    for (boolean packed : List.of(false, true)) {
      try (RdfGit git = (packed ? history.repository.gc() : history.repository).open()) {
        for (String revision : List.of("main", SampleHistory.REVISIONS.get(0))) {
          compare(git, history, Scope.COMMIT, revision, AT_A_COMMIT);
        }
        compare(git, history, Scope.HISTORY, "main", List.of(STAR));
      }
    }
  }

  private static void compare(
      RdfGit git, SampleHistory history, Scope scope, String revision, List<String> queries) {
    try (Comparison comparison = new Comparison(history, scope, revision, scope.options())) {
      for (String query : queries) {
        Comparison.Result result = comparison.compare(git, Fragment.Kind.FIXED.of(query));
        assertThat(result.verdict()).as(query).isEqualTo(Comparison.Verdict.ALL_RIGHT);
        assertThat(result.standard().rows()).as(query).isNotEmpty();
      }
    }
  }
}
