package org.rdfgit.internal.cli.command;

import java.time.LocalTime;
import org.jspecify.annotations.Nullable;
import org.rdfgit.RdfGit;
import org.rdfgit.internal.frontend.UserInput;
import picocli.CommandLine.Option;

/** The options that choose a commit to read. */
final class VersionOptions {
  @Option(
      names = "--at",
      paramLabel = "REV",
      description = "The commit, tag, branch or position; HEAD by default.")
  private String revision = "HEAD";

  @Option(
      names = "--as-of",
      paramLabel = "DATE",
      description = "The last commit on that line that is not after a date.")
  private @Nullable String date;

  String revision(RdfGit repository) {
    // A day without a time means all of that day.
    return date == null
        ? revision
        : repository.asOf(revision, UserInput.date(date, LocalTime.MAX).toInstant()).id();
  }
}
