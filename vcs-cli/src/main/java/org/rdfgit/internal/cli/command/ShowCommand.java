package org.rdfgit.internal.cli.command;

import java.util.Optional;
import org.rdfgit.Commit;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code rdfgit show}. */
@Command(
    name = "show",
    description = "Show a commit and what it did to the graph.",
    footer = {"%nExample:", "  rdfgit show v1.0"})
public final class ShowCommand implements Subcommand {
  @Mixin private DiffOptions output = new DiffOptions();

  @Parameters(arity = "0..1", paramLabel = "REV", description = "The commit; HEAD by default.")
  private String revision = "HEAD";

  @Override
  public int run(Invocation call) {
    output.check(call);
    Commit commit = call.repository().resolve(revision);
    output.render(
        call, output.narrow(call.repository().changesOf(commit.id())), Optional.of(commit));
    return ExitCode.DONE;
  }
}
