package org.rdfgit.internal.cli.command;

import static java.util.Objects.requireNonNull;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code rdfgit switch}. */
@Command(
    name = "switch",
    description = "Switch to a branch. Uncommitted work comes along, or stops it.",
    footer = {"%nExample:", "  rdfgit switch -c oolong"})
public final class SwitchCommand implements Subcommand {
  @Option(
      names = {"-c", "--create"},
      paramLabel = "NAME",
      description = "Make this branch, at TARGET or HEAD.")
  private @Nullable String create;

  @Option(
      names = {"-d", "--detach"},
      description = "Switch to a commit, on no branch.")
  private boolean detach;

  @Option(
      names = {"-f", "--force", "--discard-changes"},
      description = "Throw uncommitted changes away.")
  private boolean force;

  @Parameters(
      arity = "0..1",
      paramLabel = "TARGET",
      description = "A branch; - is the previous one.")
  private @Nullable String given;

  @Override
  public int run(Invocation call) {
    call.exclusive("--create", "--detach");
    String target = given == null ? null : SwitchActions.target(call, given);
    if (create != null) {
      SwitchActions.toNewBranch(call, create, target, force);
    } else if (detach) {
      SwitchActions.detach(call, Objects.requireNonNullElse(target, "HEAD"), force);
    } else {
      call.require(target != null, "name a branch");
      SwitchActions.toBranch(call, requireNonNull(target), force);
    }
    return ExitCode.DONE;
  }
}
