package org.rdfgit.internal.hooks;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.query.Query;
import org.apache.jena.query.QueryException;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.exec.QueryExec;
import org.rdfgit.QueryOptions;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.check.CheckTarget;
import org.rdfgit.internal.layout.Dataset;
import org.rdfgit.internal.layout.DatasetTree;
import org.rdfgit.internal.sparql.Queries;
import org.rdfgit.internal.syntax.Document;
import org.rdfgit.internal.syntax.TextFiles;
import org.rdfgit.internal.term.Nodes;
import org.rdfgit.internal.term.Prefixes;

/** SPARQL queries that must find nothing. */
final class QueryCheck {
  private final CheckTarget target;
  private final Map<String, Query> queries = new TreeMap<>();
  private final Prefixes prefixes;

  QueryCheck(CheckTarget target, List<String> patterns) {
    this.target = target;
    DatasetTree source = target.dataset().source();
    prefixes = target.dataset().metadata().prefixes().withCommon();
    CheckSettings.files(source.tree(), patterns, path -> true)
        .forEach(
            (path, blob) -> {
              Query query =
                  Queries.parse(
                      path,
                      TextFiles.read(new Document(path, blob::open)),
                      source.settings().base(),
                      prefixes);
              if (!query.isSelectType() && !query.isAskType()) {
                throw Errors.badFile(path, "a check is a SELECT or an ASK query");
              }
              queries.put(path, query);
            });
  }

  List<Violation> run(Dataset dataset) {
    List<Violation> objections = new ArrayList<>();
    queries.forEach(
        (path, query) -> {
          try (QueryExec execution =
              Queries.prepare(
                  query, target.forJena(dataset), Optional.empty(), new QueryOptions())) {
            if (query.isSelectType()) {
              execution
                  .select()
                  .forEachRemaining(
                      row -> objections.add(objection(path, query.getProjectVars(), row)));
            } else if (execution.ask()) {
              objections.add(Violation.of(path, "the query's answer is yes", null));
            }
          } catch (QueryException e) {
            throw Errors.causedBy(e, Errors.badFile(path, Errors.describe(Queries.failure(e))));
          }
        });
    return objections;
  }

  /**
   * The first resource of a row is what it is about; {@code ?message}, or else the rest, says why.
   */
  private Violation objection(String path, List<Var> variables, Binding row) {
    Optional<Var> subject =
        variables.stream()
            .filter(variable -> row.contains(variable) && !row.get(variable).isLiteral())
            .findFirst();
    Node given = row.get("message");
    String rest =
        variables.stream()
            .filter(variable -> row.contains(variable) && !subject.equals(Optional.of(variable)))
            .map(variable -> variable + " = " + prefixes.shorten(Nodes.encode(row.get(variable))))
            .collect(Collectors.joining(", "));
    String message =
        given != null && given.isLiteral()
            ? given.getLiteralLexicalForm()
            : rest.isEmpty() ? "is found by the query" : rest;
    return subject
        .map(row::get)
        .map(node -> Violation.of(path, message, node, Triple.create(node, Node.ANY, Node.ANY)))
        .orElseGet(() -> Violation.of(path, message, null));
  }
}
