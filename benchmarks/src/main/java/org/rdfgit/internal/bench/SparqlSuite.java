package org.rdfgit.internal.bench;

import it.unimi.dsi.fastutil.HashCommon;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.LongSupplier;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.sparql.core.Quad;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.exec.QueryExec;
import org.apache.jena.sparql.exec.RowSet;
import org.rdfgit.QueryOptions;
import org.rdfgit.Version;

/** Joins at one commit and under {@code GRAPH ?v}, beside TDB2. */
final class SparqlSuite {
  /** More copies than this take TDB2 many minutes to load. */
  private static final long MOST_QUADS_FOR_TDB = 5_000_000;

  private static final String PREFIXES =
      "PREFIX : <http://example.org/> PREFIX o: <http://example.org/ontology/> PREFIX rdfs: <http://www.w3.org/2000/01/rdf-schema#> ";

  private static final Map<String, String> ON_PAGES =
      Map.of(
          "Star", "?s o:revisionId ?r ; o:modified ?m ; o:length ?l ; o:category ?c",
          "Path", "?a o:wikiLink ?b . ?b o:revisionLink ?r",
          "Mixed",
              "?a o:wikiLink ?b ; o:length ?l . ?b o:modified ?m OPTIONAL { ?b o:abstract ?t } FILTER(?l > 30000)");

  private static final Map<String, String> ON_WIDE =
      Map.of(
          "Star", "?s :text4_9 ?t ; rdfs:label ?l ; :number2 ?n ; a ?c",
          "Path", "?a :link7_9 ?b . ?b :near ?c . ?c rdfs:label ?l",
          "Mixed",
              "?a :link8_12 ?b ; :number2 ?n . ?b a ?c OPTIONAL { ?b :text5_1 ?t } FILTER(?n > 100)");

  private SparqlSuite() {}

  static void run(Workload workload, Path folder, Report report) throws IOException {
    int middle = workload.last() / 2;
    Map<String, String> joins =
        new TreeMap<>(workload.name().endsWith("wide") ? ON_WIDE : ON_PAGES);
    try (Store store = new Store(workload, folder.resolve("rdfgit"), Map.of());
        TdbPeer one = new TdbPeer(folder.resolve("one"));
        TdbPeer all = new TdbPeer(folder.resolve("all"))) {
      one.load(workload, middle);
      Version version = store.at(middle);
      for (Map.Entry<String, String> join : joins.entrySet()) {
        String what = join.getKey() + " join at the middle commit";
        String query = "SELECT * { " + join.getValue() + " }";
        compare(report, what, query, version::query, one, "TDB2, that version alone");
      }
      if (version.size() * workload.versions().size() > MOST_QUADS_FOR_TDB) {
        return;
      }
      all.dataset.executeWrite(
          () -> {
            for (int position = 0; position <= workload.last(); position++) {
              Node graph = NodeFactory.createURI("version:" + store.id(position));
              store.at(position).find(Quad.ANY).stream()
                  .forEach(quad -> all.dataset.add(Quad.create(graph, quad.asTriple())));
            }
          });
      Version head = store.at(workload.last());
      Function<String, QueryExec> overHistory =
          text -> head.query(text, new QueryOptions().history(true));
      for (Map.Entry<String, String> join : joins.entrySet()) {
        String what = join.getKey() + " join under GRAPH ?v";
        String query = "SELECT * { GRAPH ?v { " + join.getValue() + " } }";
        compare(report, what, query, overHistory, all, "TDB2, a graph a version");
      }
    }
  }

  private static void compare(
      Report report,
      String what,
      String query,
      Function<String, QueryExec> own,
      TdbPeer tdb,
      String peer) {
    LongSupplier ours = () -> digest(own.apply(PREFIXES + query));
    LongSupplier theirs =
        () ->
            tdb.dataset.calculateRead(
                () -> digest(QueryExec.dataset(tdb.dataset).query(PREFIXES + query).build()));
    long expected = theirs.getAsLong();
    Oracle.require(what, ours.getAsLong(), expected);
    Oracle.require(what + " has no row", expected != 0, true);
    report.ratio(
        what,
        Report.Unit.MILLISECONDS,
        peer,
        Timer.perResult(
            () -> ours.getAsLong() == expected ? 1 : 0,
            () -> theirs.getAsLong() == expected ? 1 : 0));
  }

  /** Reads every term of every row, into a sum that does not depend on their order. */
  private static long digest(QueryExec execution) {
    try (execution) {
      RowSet rows = execution.select();
      List<Var> variables = rows.getResultVars();
      long sum = 0;
      while (rows.hasNext()) {
        Binding row = rows.next();
        long hash = 1;
        for (Var variable : variables) {
          Node node = row.get(variable);
          hash =
              31 * hash
                  + (node == null
                      ? 0
                      : (node.isURI() ? node.getURI() : node.getLiteralLexicalForm()).hashCode());
        }
        sum += HashCommon.mix(hash);
      }
      return sum;
    }
  }
}
