package org.rdfgit.internal.cli.command;

import java.util.Optional;
import org.rdfgit.Commit;
import org.rdfgit.QueryOptions;
import org.rdfgit.RdfGit;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.cli.render.CommitText;
import org.rdfgit.internal.cli.render.Json;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code rdfgit bisect}. */
@Command(
    name = "bisect",
    description = "Find the first commit, along first parents, at which an answer turns.",
    footer = {
      "%nExample:",
      "  rdfgit bisect v1.0 main --ask 'ASK { ex:sencha ex:steepSeconds 180 }'"
    })
public final class BisectCommand implements Subcommand {
  @Option(
      names = "--ask",
      paramLabel = "TEXT",
      required = true,
      description = "A SPARQL ASK query.")
  private String ask = "";

  @Option(names = "--union", description = "The default graph is the union of all graphs.")
  private boolean union;

  @Option(names = "--format", paramLabel = "FORMAT", description = "text (the default) or json.")
  private ListFormat format = ListFormat.TEXT;

  @Parameters(index = "0", paramLabel = "GOOD", description = "The older commit.")
  private String good = "";

  @Parameters(index = "1", paramLabel = "BAD", description = "The newer commit.")
  private String bad = "";

  @Override
  public int run(Invocation call) {
    RdfGit repository = call.repository();
    Commit commit =
        repository
            .bisect(good, bad, ask, new QueryOptions().union(union))
            .orElseThrow(
                () ->
                    Errors.refused(
                        "the answer is the same at every commit from " + good + " to " + bad));
    if (format == ListFormat.JSON) {
      Json.print(call.console(), json -> Json.commit(json, commit, Optional.empty()));
    } else {
      new CommitText(call.console(), repository.refs()).full(commit).forEach(call.console()::line);
    }
    return ExitCode.DONE;
  }
}
