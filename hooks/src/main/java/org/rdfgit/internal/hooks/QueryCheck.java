package org.rdfgit.internal.hooks;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.query.Query;
import org.apache.jena.query.QueryException;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.exec.QueryExec;
import org.rdfgit.CheckReport;
import org.rdfgit.Place;
import org.rdfgit.QueryOptions;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.check.CheckTarget;
import org.rdfgit.internal.git.Blob;
import org.rdfgit.internal.hooks.rule.ContentCheck;
import org.rdfgit.internal.hooks.rule.Violation;
import org.rdfgit.internal.layout.Dataset;
import org.rdfgit.internal.layout.DatasetTree;
import org.rdfgit.internal.sparql.Queries;
import org.rdfgit.internal.syntax.Document;
import org.rdfgit.internal.syntax.TextFiles;
import org.rdfgit.internal.term.Nodes;
import org.rdfgit.internal.term.Prefixes;

/** SPARQL queries that must find nothing. */
final class QueryCheck implements ContentCheck {
  private final CheckTarget target;
  private final Map<String, Query> queries = new TreeMap<>();
  private final Prefixes prefixes;

  QueryCheck(CheckTarget target, List<String> patterns) {
    this.target = target;
    DatasetTree source = target.rules();
    prefixes = target.dataset().metadata().prefixes().withCommon();
    Map<String, Blob> files = CheckSettings.files(source.tree(), patterns, path -> true);
    files.forEach((path, blob) -> queries.put(path, parse(path, blob, source.settings().base())));
  }

  private Query parse(String path, Blob blob, String base) {
    String text = TextFiles.read(new Document(path, blob.content(path)));
    Query query = Queries.parse(path, text, base, target.prefixes());
    if (!query.isSelectType() && !query.isAskType()) {
      throw Errors.badFile(path, "a check is a SELECT or an ASK query");
    }
    return query;
  }

  @Override
  public Result run(Dataset dataset) {
    List<Violation> violations = new ArrayList<>();
    queries.forEach(
        (path, query) -> {
          try (QueryExec execution =
              Queries.prepare(
                  query, target.forJena(dataset), Optional.empty(), new QueryOptions())) {
            if (query.isSelectType()) {
              List<Var> variables = query.getProjectVars();
              execution
                  .select()
                  .forEachRemaining(row -> violations.add(violation(path, variables, row)));
            } else if (execution.ask()) {
              violations.add(
                  Violation.of(path, "the query's answer is yes", null).at(new Place(path, 1, 0)));
            }
          } catch (QueryException e) {
            throw Errors.causedBy(e, Errors.badFile(path, Errors.describe(Queries.failure(e))));
          }
        });
    String ran = queries.size() + (queries.size() == 1 ? " query ran" : " queries ran");
    return new Result(
        violations,
        List.of(new CheckReport.Coverage("query", ran, Map.of("queries", (long) queries.size()))));
  }

  /**
   * The first resource of a row is what it is about; {@code ?message}, or else the rest, says why.
   */
  private Violation violation(String path, List<Var> variables, Binding row) {
    List<Var> bound = new ArrayList<>(variables);
    bound.removeIf(variable -> !row.contains(variable));
    Optional<Var> subject = bound.stream().filter(name -> !row.get(name).isLiteral()).findFirst();
    subject.ifPresent(bound::remove);
    StringJoiner rest = new StringJoiner(", ").setEmptyValue("is found by the query");
    bound.forEach(name -> rest.add(name + " = " + prefixes.shorten(Nodes.encode(row.get(name)))));
    Node given = row.get("message");
    String message =
        given != null && given.isLiteral() ? given.getLiteralLexicalForm() : rest.toString();
    if (subject.isEmpty()) {
      return Violation.of(path, message, null).at(new Place(path, 1, 0));
    }
    Node resource = row.get(subject.get());
    Stream<Triple> withValue =
        bound.stream().map(name -> Triple.create(resource, Node.ANY, row.get(name)));
    Stream<Triple> any =
        Stream.of(
            Triple.create(resource, Node.ANY, Node.ANY),
            Triple.create(Node.ANY, Node.ANY, resource));
    return Violation.of(
        path, message, resource, Stream.concat(withValue, any).toArray(Triple[]::new));
  }
}
