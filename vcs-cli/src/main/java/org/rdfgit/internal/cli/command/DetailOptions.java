package org.rdfgit.internal.cli.command;

import java.time.LocalTime;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rdfgit.CommitDetails;
import org.rdfgit.internal.frontend.UserInput;
import picocli.CommandLine.Option;

/** The options that say what a new commit records. */
final class DetailOptions {
  @Option(
      names = {"-m", "--message"},
      paramLabel = "MSG",
      description = "The message; several are paragraphs.")
  private List<String> paragraphs = new ArrayList<>();

  @Option(
      names = "--author",
      paramLabel = "PERSON",
      description = "The author, as 'Name <address>'.")
  private @Nullable String author;

  @Option(
      names = "--date",
      paramLabel = "DATE",
      description = "The date, as 2024-05-31 or 2024-05-31T14:00+02:00.")
  private @Nullable String date;

  @Option(names = "--source", paramLabel = "IRI", description = "What this version was made from.")
  private @Nullable String source;

  /** Sets what was given, except where the details have a value already. */
  CommitDetails fill(CommitDetails details) {
    if (!paragraphs.isEmpty() && details.message().isEmpty()) {
      details.message(String.join("\n\n", paragraphs));
    }
    if (author != null && details.author().isEmpty()) {
      details.author(author);
    }
    if (date != null && details.date().isEmpty()) {
      details.date(UserInput.date(date, LocalTime.MIDNIGHT));
    }
    if (source != null && details.source().isEmpty()) {
      details.source(source);
    }
    return details;
  }
}
