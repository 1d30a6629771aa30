package org.rdfgit.internal.cli.command;

import java.util.Optional;
import org.apache.jena.query.QueryException;
import org.apache.jena.sparql.core.Quad;
import org.apache.jena.sparql.exec.QueryExec;
import org.jspecify.annotations.Nullable;
import org.rdfgit.QueryOptions;
import org.rdfgit.RdfGit;
import org.rdfgit.Version;
import org.rdfgit.internal.cli.render.QueryResults;
import org.rdfgit.internal.frontend.UserErrors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code rdfgit query}. */
@Command(
    name = "query",
    description = {
      "Run a SPARQL query at a commit, or across commits.",
      "The dataset's prefixes and the common ones need no declaration. The graphs <version:REV>, <added:REV>, <removed:A..B> and <rdfgit:provenance> are always there."
    },
    footer = {
      "%nExamples:",
      "  rdfgit query --at v1.0 'SELECT ?s ?label { ?s rdfs:label ?label }'",
      "  rdfgit query --tags 'SELECT ?v ?label { GRAPH ?v { ex:sencha rdfs:label ?label } }'"
    })
public final class QueryCommand implements Subcommand {
  @Mixin private VersionOptions at = new VersionOptions();
  @Mixin private GraphOption in = new GraphOption();
  @Mixin private SparqlOptions sparql = new SparqlOptions();

  @Option(names = "--history", description = "GRAPH ?v ranges over the commits that lead to --at.")
  private boolean history;

  @Option(names = "--range", paramLabel = "RANGE", description = "It ranges over these commits.")
  private @Nullable String range;

  @Option(names = "--tags", description = "It ranges over those that have a tag.")
  private boolean tags;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description =
          "table (the default), csv, tsv, json or xml; for a graph result ttl (the default), nt, json or xml.")
  private QueryResults.Format format = QueryResults.Format.TABLE;

  @Override
  public int run(Invocation call) {
    call.exclusive("--in", "--union");
    String text = sparql.text(call);
    QueryOptions options = sparql.options(call).history(history).tags(tags);
    Optional.ofNullable(range).ifPresent(options::range);
    RdfGit repository = call.repository();
    String revision = at.revision(repository);
    if (history && range == null && !tags) {
      // Oldest first, before the commit itself is asked for and would start a chain of its own.
      repository.history(revision, Quad.ANY);
    }
    Version whole = repository.at(revision);
    Version version = in.graph(whole::term).map(whole::graph).orElse(whole);
    call.console().page();
    try (QueryExec execution = version.query(text, options)) {
      if (!new QueryResults(call.console(), format).print(execution)) {
        new UnknownNames(whole, call.console()).warnOf(execution.getQuery());
      }
    } catch (QueryException | org.apache.jena.atlas.web.HttpException e) {
      throw UserErrors.ofQuery(e);
    }
    return ExitCode.DONE;
  }
}
