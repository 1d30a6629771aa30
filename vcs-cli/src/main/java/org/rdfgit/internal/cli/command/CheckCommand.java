package org.rdfgit.internal.cli.command;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.rdfgit.CheckOptions;
import org.rdfgit.CheckReport;
import org.rdfgit.Diff;
import org.rdfgit.RdfGit;
import org.rdfgit.RdfGitException;
import org.rdfgit.WorkTree;
import org.rdfgit.internal.cli.render.CheckText;
import org.rdfgit.internal.frontend.UserErrors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code rdfgit check}. */
@Command(
    name = "check",
    description = "Run the checks of .rdfgit/config on the working tree or a commit.",
    footer = {"%nExample:", "  rdfgit check --at main --since v1.0 --format junit"})
public final class CheckCommand implements Subcommand {
  @Option(names = "--at", paramLabel = "REV", description = "Check this commit.")
  private @Nullable String at;

  @Option(names = "--staged", description = "Check what would be committed.")
  private boolean staged;

  @Option(
      names = "--since",
      paramLabel = "REV",
      description = "The release to compare with; by default the last earlier tag.")
  private @Nullable String since;

  @Option(
      names = "--rules",
      paramLabel = "REV",
      description = "Apply the checks of this commit, such as the base of a pull request.")
  private @Nullable String rules;

  @Option(names = "--strict", description = "Fail on warnings too.")
  private boolean strict;

  @Option(names = "--only-new", description = "Let the findings pass that the release had too.")
  private boolean onlyNew;

  @Option(
      names = "--accept",
      paramLabel = "REASON",
      description = "Add what fails now to .rdfgit/accepted.tsv, so that it passes from now on.")
  private @Nullable String accept;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "text (the default), json, junit, markdown, github, gitlab, sarif or ttl.")
  private CheckText.Format format = CheckText.Format.TEXT;

  @Mixin private MaxSizeOption maxSize = new MaxSizeOption();

  @Override
  public int run(Invocation call) {
    maxSize.check(call, format == CheckText.Format.MARKDOWN);
    call.exclusive("--at", "--staged");
    CheckOptions options = new CheckOptions().staged(staged).strict(strict).onlyNew(onlyNew);
    Optional.ofNullable(at).ifPresent(options::at);
    Optional.ofNullable(since).ifPresent(options::since);
    Optional.ofNullable(rules).ifPresent(options::rules);
    Optional.ofNullable(accept).ifPresent(options::accept);
    CheckReport report = call.repository().check(options);
    CheckText text = new CheckText(call.console(), report);
    if (format == CheckText.Format.MARKDOWN) {
      text.printMarkdown(
          maxSize.output(call),
          Optional.ofNullable(report.since()).flatMap(release -> changesSince(call, release)));
    } else {
      text.print(format);
    }
    return report.passed() ? ExitCode.DONE : ExitCode.NO;
  }

  /** A file that does not parse is a finding, and must not keep the others from being shown. */
  private Optional<Diff> changesSince(Invocation call, String release) {
    RdfGit repository = call.repository();
    try {
      if (at != null || repository.isBare()) {
        return Optional.of(repository.diff(release, at == null ? "HEAD" : at));
      }
      WorkTree workTree = repository.workTree();
      return Optional.of(staged ? workTree.diffStaged(release) : workTree.diff(release));
    } catch (RdfGitException e) {
      if (e.kind() != RdfGitException.Kind.BAD_INPUT) {
        throw e;
      }
      call.console().warning("the changes are not summarised: " + UserErrors.describe(e));
      return Optional.empty();
    }
  }
}
