package org.rdfgit.internal.cli.command;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.rdfgit.CheckOptions;
import org.rdfgit.CheckReport;
import org.rdfgit.internal.cli.render.CheckText;
import picocli.CommandLine.Command;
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
      description = "The release to compare with; by default the nearest earlier tag.")
  private @Nullable String since;

  @Option(names = "--strict", description = "Fail on warnings too.")
  private boolean strict;

  @Option(names = "--only-new", description = "Let the findings pass that the release had too.")
  private boolean onlyNew;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "text (the default), json, junit, markdown, github or ttl.")
  private CheckText.Format format = CheckText.Format.TEXT;

  @Override
  public int run(Invocation call) {
    call.exclusive("--at", "--staged");
    CheckOptions options = new CheckOptions().staged(staged).strict(strict).onlyNew(onlyNew);
    Optional.ofNullable(at).ifPresent(options::at);
    Optional.ofNullable(since).ifPresent(options::since);
    CheckReport report = call.repository().check(options);
    new CheckText(call.console(), report).print(format);
    return report.passed() ? ExitCode.DONE : ExitCode.NO;
  }
}
