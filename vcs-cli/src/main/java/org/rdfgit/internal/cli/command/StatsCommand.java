package org.rdfgit.internal.cli.command;

import java.util.Optional;
import java.util.stream.Stream;
import org.rdfgit.Metrics;
import org.rdfgit.RdfGit;
import org.rdfgit.RevisionRange;
import org.rdfgit.internal.cli.render.MetricsText;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code rdfgit stats}. */
@Command(
    name = "stats",
    description = "Measure how the dataset evolved at each commit, along first parents.",
    footer = {"%nExample:", "  rdfgit stats v1.0..v2.0 --total --format csv"})
public final class StatsCommand implements Subcommand {
  @Option(names = "--total", description = "One row, from the start of the range to its end.")
  private boolean total;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "table (the default), or with all metrics csv or json.")
  private MetricsText.Format format = MetricsText.Format.TABLE;

  @Parameters(arity = "0..1", paramLabel = "RANGE", description = "REV or A..B; HEAD by default.")
  private String range = "HEAD";

  @Override
  public int run(Invocation call) {
    RdfGit repository = call.repository();
    Optional<RevisionRange> ends = RevisionRange.parse(range);
    call.require(ends.filter(RevisionRange::symmetric).isEmpty(), "write the range with two dots");
    call.require(!total || ends.isPresent(), "--total takes a range A..B");
    Stream<Metrics> rows =
        total
            ? Stream.of(repository.stats(ends.orElseThrow().from(), ends.orElseThrow().to()))
            : repository.stats(range);
    call.console().page();
    MetricsText.print(call.console(), rows, format);
    return ExitCode.DONE;
  }
}
