package org.rdfgit.internal.cli.command;

import org.jspecify.annotations.Nullable;
import org.rdfgit.Conflict;
import org.rdfgit.MergeOptions;
import org.rdfgit.MergeResult;
import org.rdfgit.RdfGit;
import org.rdfgit.internal.cli.render.Json;
import org.rdfgit.internal.cli.render.MergeJson;
import org.rdfgit.internal.cli.render.MergeText;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of every command that may stop with conflicts. */
final class ConflictOptions {
  static final String NO_RENAMES = "Do not follow the terms and namespaces that a side renamed.";

  enum Side {
    OURS(Conflict.Choice.OURS),
    THEIRS(Conflict.Choice.THEIRS);

    final Conflict.Choice choice;

    Side(Conflict.Choice choice) {
      this.choice = choice;
    }
  }

  @Mixin
  @SuppressWarnings("UnusedVariable")
  private VerifyOption verify = new VerifyOption();

  @Option(names = "--dry-run", description = "Only say what would happen.")
  private boolean dryRun;

  @Option(
      names = "--prefer",
      paramLabel = "SIDE",
      description = "Settle every conflict for ours or theirs.")
  private @Nullable Side prefer;

  @Option(names = "--no-renames", description = NO_RENAMES)
  private boolean noRenames;

  @Option(names = "--no-edit", hidden = true)
  @SuppressWarnings("UnusedVariable") // Git's users type it; no editor opens here anyway.
  private boolean noEdit;

  @Option(names = "--format", paramLabel = "FORMAT", description = "text (the default) or json.")
  private ListFormat format = ListFormat.TEXT;

  MergeOptions options() {
    MergeOptions options = new MergeOptions().dryRun(dryRun).renames(!noRenames);
    return prefer == null ? options : options.prefer(prefer.choice);
  }

  RdfGit repository(Invocation call) {
    return dryRun ? call.repository() : call.repositoryForCommits(false);
  }

  /** Prints a result, and returns the exit code. */
  int report(Invocation call, MergeResult result) {
    RdfGit repository = call.repository();
    if (format == ListFormat.JSON) {
      Json.print(call.console(), json -> MergeJson.merge(json, result));
    } else {
      new MergeText(call.console())
          .print(
              repository,
              result,
              !dryRun && !(repository.isBare() && result.outcome() == MergeResult.Outcome.STOPPED));
    }
    return result.conflicts().isEmpty() ? ExitCode.DONE : ExitCode.NO;
  }
}
