package org.rdfgit.internal.cli.command;

import org.apache.jena.query.QueryException;
import org.apache.jena.sparql.exec.QueryExec;
import org.jspecify.annotations.Nullable;
import org.rdfgit.Version;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.cli.render.QueryResults;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code rdfgit query}. */
@Command(
    name = "query",
    description = {
      "Run a SPARQL query at a commit.",
      "The dataset's prefixes and the common ones need no declaration."
    },
    footer = {"%nExample:", "  rdfgit query --at v1.0 'SELECT ?s ?label { ?s rdfs:label ?label }'"})
public final class QueryCommand implements Subcommand {
  @Mixin private VersionOptions at = new VersionOptions();
  @Mixin private GraphOption in = new GraphOption();

  @Option(names = "--union", description = "The default graph is the union of all graphs.")
  private boolean union;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description =
          "table (the default), csv, tsv, json or xml; for a graph result ttl (the default), nt, json or xml.")
  private QueryResults.Format format = QueryResults.Format.TABLE;

  @Option(
      names = {"-f", "--file"},
      paramLabel = "FILE",
      description = "Read the query from a file; - is standard input.")
  private @Nullable String file;

  @Parameters(arity = "0..1", paramLabel = "TEXT", description = "The query.")
  private String text = "";

  @Override
  public int run(Invocation call) {
    call.exclusive("--in", "--union");
    call.require(text.isEmpty() != (file == null), "give the query either as text or with -f");
    String query = file == null ? text : call.text(file);
    Version whole = call.repository().at(at.revision(call.repository()));
    Version version = in.graph(whole::term).map(whole::graph).orElse(whole);
    call.console().page();
    try (QueryExec execution = version.query(file == null ? "query" : file, query, union)) {
      new QueryResults(call.console(), format).print(execution);
    } catch (QueryException e) {
      throw Errors.causedBy(e, Errors.badInput("the query cannot be run: " + Errors.describe(e)));
    }
    return ExitCode.DONE;
  }
}
