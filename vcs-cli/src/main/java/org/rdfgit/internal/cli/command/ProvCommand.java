package org.rdfgit.internal.cli.command;

import java.util.ArrayList;
import java.util.List;
import org.rdfgit.LogOptions;
import org.rdfgit.Syntax;
import org.rdfgit.internal.frontend.RdfOutput;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code rdfgit prov}. */
@Command(
    name = "prov",
    description = "Write commits, branches and tags as PROV-O.",
    footer = {"%nExample:", "  rdfgit prov v1.0..v2.0 > provenance.ttl"})
public final class ProvCommand implements Subcommand {
  /** The records are one graph, which the syntaxes of datasets write as those of graphs do. */
  enum Format {
    TTL(Syntax.TURTLE),
    TRIG(Syntax.TURTLE),
    NT(Syntax.NTRIPLES),
    NQ(Syntax.NTRIPLES),
    RDFXML(Syntax.RDFXML),
    JSONLD(Syntax.JSONLD);

    private final Syntax syntax;

    Format(Syntax syntax) {
      this.syntax = syntax;
    }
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
    RdfOutput.write(call.repository().provenance(commits), format.syntax, call.console().bytes());
    return ExitCode.DONE;
  }
}
