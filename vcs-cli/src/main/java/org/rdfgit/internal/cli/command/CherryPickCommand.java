package org.rdfgit.internal.cli.command;

import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code rdfgit cherry-pick}. */
@Command(
    name = "cherry-pick",
    description = "Repeat what commits did to the graph on the current branch.",
    footer = {"%nExample:", "  rdfgit cherry-pick main..oolong"})
public final class CherryPickCommand implements Subcommand {
  @Mixin private SequencerOptions sequencer = new SequencerOptions();

  @Override
  public int run(Invocation call) {
    return sequencer.run(call, false);
  }
}
