package org.rdfgit.internal.cli.command;

import java.util.ArrayList;
import java.util.List;
import org.apache.jena.graph.Graph;
import org.apache.jena.riot.RDFDataMgr;
import org.apache.jena.riot.RDFFormat;
import org.apache.jena.sparql.core.Quad;
import org.rdfgit.LogOptions;
import org.rdfgit.Syntax;
import org.rdfgit.internal.syntax.Syntaxes;
import org.rdfgit.internal.term.Statement;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code rdfgit prov}. */
@Command(
    name = "prov",
    description = "Write commits, branches and tags as PROV-O.",
    footer = {"%nExample:", "  rdfgit prov v1.0..v2.0 > provenance.ttl"})
public final class ProvCommand implements Subcommand {
  enum Format {
    TTL,
    TRIG,
    NT,
    NQ,
    RDFXML,
    JSONLD
  }

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "ttl (the default), trig, nt, nq, rdfxml or jsonld.")
  private Format format = Format.TTL;

  @Parameters(paramLabel = "RANGE", description = "As for log; by default every branch and tag.")
  private List<String> ranges = new ArrayList<>();

  @Override
  public int run(Invocation call) {
    LogOptions commits = new LogOptions().all(ranges.isEmpty());
    ranges.forEach(commits::range);
    Graph records = call.repository().provenance(commits);
    if (format == Format.RDFXML) {
      records.stream()
          .map(triple -> Statement.of(Quad.create(Quad.defaultGraphIRI, triple)))
          .forEach(Syntaxes.of(Syntax.RDFXML)::requireWritable);
    }
    RDFFormat syntax =
        switch (format) {
          case TTL, TRIG -> RDFFormat.TURTLE_PRETTY;
          case NT, NQ -> RDFFormat.NTRIPLES;
          case RDFXML -> RDFFormat.RDFXML_PLAIN;
          case JSONLD -> RDFFormat.JSONLD;
        };
    RDFDataMgr.write(call.console().bytes(), records, syntax);
    return ExitCode.DONE;
  }
}
