package org.rdfgit.internal.ops.remote;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.rdfgit.Listener;
import org.rdfgit.RdfGitException;
import org.rdfgit.internal.git.setup.InstalledGit;

/**
 * One run of the installed {@code git} that talks to a remote. Its progress, and what hooks and the
 * remote say, reach the listener as they come. Git asks for passwords on the terminal itself.
 */
final class GitTransfer {
  private static final Pattern PROGRESS =
      Pattern.compile("((?:remote: )?[^:]+): +\\d+% \\((\\d{1,18})/(\\d{1,18})\\).*");

  /** What the result tells, or what nobody needs to know. */
  private static final Pattern ROUTINE =
      Pattern.compile(
          """
          |remote:|(From|To|Fetching) \\S.*|Cloning into .*|Done|done\\.|Everything up-to-date\
          |(remote: )?((Enumerating|Counting) objects: \\d+.*|Total \\d+ \\(delta .*)\
          |Delta compression using .*|Checking connectivity: \\d+.*|Receiving objects: \\d+.*\
          |Please make sure you have the correct access rights|and the repository exists\\.\
          |No refs in common and none specified.*|Perhaps you should specify a branch.*\
          |warning: (You appear to have cloned an empty|remote HEAD refers to nonexistent).*\
          |error: failed to push some refs .*""");

  /** An error of Git's, or of ssh. */
  private static final Pattern ERROR =
      Pattern.compile(
          "(fatal|error|ssh): .*|\\S+: Permission denied \\(.*|Host key verification failed.*");

  private final Listener listener;
  private final List<String> lines = new ArrayList<>();

  /** The errors since the last other message. They are the reason if the run fails. */
  private final List<String> errors = new ArrayList<>();

  private final InstalledGit.Result result;

  GitTransfer(InstalledGit git, List<String> arguments, Listener listener) throws IOException {
    this.listener = listener;
    InstalledGit plain = git.withConfig("fetch.output", "full");
    for (String key :
        List.of(
            "advice.pushUpdateRejected",
            "advice.detachedHead",
            "color.remote",
            "color.push",
            "color.transport")) {
      plain = plain.withConfig(key, "false");
    }
    result = plain.attempt(arguments, new byte[0], this::hear);
  }

  private void hear(String line) {
    Matcher progress = PROGRESS.matcher(line);
    if (progress.matches()) {
      listener.progress(
          progress.group(1).replaceAll("\\p{Cntrl}", " "),
          Long.parseLong(progress.group(2)),
          Long.parseLong(progress.group(3)));
    } else {
      lines.add(line);
      if (!FetchReport.ROW.matcher(line).matches()) {
        tell(line);
      }
    }
  }

  /** Passes a line on, unless it is routine. */
  void tell(String line) {
    String text = RemoteUrls.withoutCredentials(line.stripTrailing());
    if (ROUTINE.matcher(text).matches()) {
      return;
    }
    if (ERROR.matcher(text).matches()) {
      errors.add(text);
    } else {
      tellErrors();
      listener.warning(text.replaceFirst("^warning: ", ""));
    }
  }

  /** Passes on the errors of a run that has a result all the same. */
  void tellErrors() {
    errors.forEach(listener::warning);
    errors.clear();
  }

  int code() {
    return result.code();
  }

  String output() {
    return result.text();
  }

  /** Returns the lines of standard error, without those of progress. */
  List<String> messages() {
    return lines;
  }

  boolean said(String pattern) {
    return lines.stream().anyMatch(Pattern.compile(pattern).asPredicate());
  }

  RdfGitException failure(String url) {
    Stream<String> reasons =
        errors.isEmpty() ? lines.stream().filter(ERROR.asMatchPredicate()) : errors.stream();
    String reason =
        reasons
            .map(line -> line.replaceFirst("^(fatal|error): ", ""))
            .collect(Collectors.joining("; "));
    Matcher missing = Pattern.compile("'(.*)' does not appear to be").matcher(reason);
    return TransferErrors.of(
        missing.find() && !url.contains(missing.group(1)) ? missing.group(1) : url,
        reason.isEmpty() ? "git ended with exit code " + code() : reason,
        String.join("\n", lines));
  }
}
