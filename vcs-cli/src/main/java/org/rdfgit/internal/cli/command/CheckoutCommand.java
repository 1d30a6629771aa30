package org.rdfgit.internal.cli.command;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.rdfgit.Refs;
import org.rdfgit.WorkTree;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code rdfgit checkout}. */
@Command(
    name = "checkout",
    description = "Switch to a branch or commit, or restore files.",
    footer = {"%nExamples:", "  rdfgit checkout v1.0", "  rdfgit checkout main -- teas.ttl"})
public final class CheckoutCommand implements Subcommand {
  @Option(names = "-b", paramLabel = "NAME", description = "Make this branch, and switch to it.")
  private @Nullable String create;

  @Option(names = "--detach", description = "Switch to a branch's commit, on no branch.")
  private boolean detach;

  @Option(
      names = {"-f", "--force"},
      description = "Throw uncommitted changes away.")
  private boolean force;

  @Parameters(paramLabel = "ARG", description = "[REV] [--] [PATH...]")
  private List<String> arguments = new ArrayList<>();

  @Override
  public int run(Invocation call) {
    call.exclusive("-b", "--detach");
    RevisionAndPaths given =
        RevisionAndPaths.of(call, arguments, name -> isBranch(call, name) || call.isRevision(name));
    String target = given.revision().map(name -> SwitchActions.target(call, name)).orElse(null);
    if (!given.paths().isEmpty()) {
      call.require(create == null && !detach, "paths cannot be restored while switching");
      if (target == null) {
        call.repository().workTree().restore(given.paths(), null, Set.of(WorkTree.Area.FILES));
      } else {
        call.repository().workTree().checkout(given.paths(), target);
      }
    } else if (create != null) {
      SwitchActions.toNewBranch(call, create, target, force);
    } else if (!detach && (target == null || target.equals("HEAD"))) {
      call.require(force || target != null, "name a branch, a commit or paths");
      if (force) {
        call.repository().workTree().reset("HEAD", WorkTree.ResetMode.HARD);
      }
    } else if (!detach && target != null && isBranch(call, target)) {
      SwitchActions.toBranch(call, target, force);
    } else {
      SwitchActions.detach(call, Objects.requireNonNullElse(target, "HEAD"), force);
    }
    return ExitCode.DONE;
  }

  private static boolean isBranch(Invocation call, String name) {
    Refs refs = call.repository().refs();
    return refs.branches().stream().anyMatch(branch -> branch.name().equals(name))
        || (refs.remoteBranches().stream().anyMatch(branch -> branch.name().endsWith('/' + name))
            && !call.isRevision(name));
  }
}
