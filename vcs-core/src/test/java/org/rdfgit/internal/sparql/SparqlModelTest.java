package org.rdfgit.internal.sparql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rdfgit.Conflict.Choice.OURS;
import static org.rdfgit.DatasetLayout.PATCHES;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.query.ARQ;
import org.apache.jena.riot.Lang;
import org.apache.jena.sparql.algebra.Op;
import org.apache.jena.sparql.algebra.op.OpJoin;
import org.apache.jena.sparql.algebra.op.OpLeftJoin;
import org.apache.jena.sparql.algebra.op.OpTable;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.engine.QueryIterator;
import org.apache.jena.sparql.engine.iterator.QueryIter;
import org.apache.jena.sparql.engine.main.OpExecutor;
import org.apache.jena.sparql.engine.main.QC;
import org.apache.jena.sparql.exec.QueryExec;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.rdfgit.Listener;
import org.rdfgit.MergeOptions;
import org.rdfgit.QueryOptions;
import org.rdfgit.RdfGit;
import org.rdfgit.internal.testing.Graphs;
import org.rdfgit.internal.testing.Tags;
import org.rdfgit.internal.testing.TestRepository;

/**
 * Random queries on random branching histories, against Jena's in-memory dataset for each commit.
 */
@Tag(Tags.SLOW)
class SparqlModelTest {
  @TempDir Path folder;
  private final Map<String, Set<String>> commits = new LinkedHashMap<>();

  static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("seeds", 4));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void everyAnswerIsJenas(int seed) {
    Random random = new Random(seed);
    RandomQueries queries = new RandomQueries(random);
    TestRepository repository = TestRepository.init(folder, PATCHES);
    Set<String> quads = new TreeSet<>();
    for (int step = 0; step < 12; step++) {
      if (step == 4 || step == 7) {
        if (step == 4) {
          repository.switchToNew("topic", "HEAD^");
        } else {
          repository.switchTo("main");
        }
        quads = new TreeSet<>(commits.get(head(repository)));
      } else if (step == 9) {
        repository.merge("topic", new MergeOptions().prefer(OURS));
        quads =
            repository
                .export()
                .lines()
                .map(line -> line + '\n')
                .collect(Collectors.toCollection(TreeSet::new));
        commits.put(head(repository), Set.copyOf(quads));
      }
      for (int flips = step == 0 ? 30 : 3; flips > 0; flips--) {
        String quad =
            String.join(
                    " ",
                    queries.term(),
                    queries.term(),
                    queries.term(),
                    List.of("", "", "<urn:g1>", "<urn:g2>").get(random.nextInt(4)),
                    ".\n")
                .replace("  ", " ");
        if (!quads.remove(quad)) {
          quads.add(quad);
        }
      }
      commits.put(head(repository.load("a.nq", String.join("", quads))), Set.copyOf(quads));
      if (step == 3 * seed % 13) {
        repository.gc();
      }
    }
    try (RdfGit git = RdfGit.open(folder, Listener.SILENT)) {
      IntStream.range(0, 60).forEach(i -> compare(git, queries.pattern(2)));
    }
  }

  private static String head(TestRepository repository) {
    return repository.git("rev-parse", "HEAD").strip();
  }

  private void compare(RdfGit git, String pattern) {
    List<String> overHistory = new ArrayList<>();
    commits.forEach(
        (id, quads) -> {
          DatasetGraph plain = Graphs.parse(String.join("", quads), Lang.NQUADS);
          String query = "SELECT * { " + pattern + "}";
          assertThat(rows(git.at(id).query(query))).as(query).isEqualTo(jenas(plain, query));
          plain.stream().toList().forEach(quad -> plain.getDefaultGraph().add(quad.asTriple()));
          List<String> expected = jenas(plain, query);
          assertThat(
                  rows(
                      git.at("HEAD")
                          .query("SELECT * { GRAPH <version:" + id + "> { " + pattern + "} }")))
              .as(query)
              .isEqualTo(expected);
          expected.forEach(row -> overHistory.add((row + " ?v=version:" + id).strip()));
        });
    assertThat(
            rows(
                git.at("HEAD")
                    .query(
                        "SELECT * { GRAPH ?v { " + pattern + "} }",
                        new QueryOptions().history(true))))
        .as(pattern)
        .isEqualTo(overHistory.stream().sorted().toList());
  }

  /** Jena's own executor, but for its fault in closing a hash join that was never read. */
  private static List<String> jenas(DatasetGraph dataset, String query) {
    org.apache.jena.sparql.util.Context context = ARQ.getContext().copy();
    QC.setFactory(
        context,
        execution ->
            new OpExecutor(execution) {
              @Override
              protected QueryIterator exec(Op op, QueryIterator input) {
                QueryIterator rows = super.exec(op, input);
                return op instanceof OpJoin || op instanceof OpLeftJoin || op instanceof OpTable
                    ? QueryIter.materialize(rows, execCxt)
                    : rows;
              }
            });
    return rows(QueryExec.dataset(dataset).query(query).context(context).build());
  }

  private static List<String> rows(QueryExec execution) {
    try (execution) {
      return execution.select().stream()
          .map(
              row ->
                  Iter.asStream(row.vars())
                      .map(variable -> variable + "=" + row.get(variable))
                      .sorted()
                      .collect(Collectors.joining(" ")))
          .sorted()
          .toList();
    }
  }
}
