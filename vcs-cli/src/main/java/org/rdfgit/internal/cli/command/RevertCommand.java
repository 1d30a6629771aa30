package org.rdfgit.internal.cli.command;

import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code rdfgit revert}. */
@Command(
    name = "revert",
    description = "Undo what commits did to the graph, and keep later work.",
    footer = {"%nExample:", "  rdfgit revert v1.1 --about ex:sencha"})
public final class RevertCommand implements Subcommand {
  @Mixin private SequencerOptions sequencer = new SequencerOptions();

  @Override
  public int run(Invocation call) {
    return sequencer.run(call, true);
  }
}
