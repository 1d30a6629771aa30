package org.rdfgit.internal.cli;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.rdfgit.ErrorCode;
import org.rdfgit.RdfGitException;
import org.rdfgit.internal.cli.command.ExitCode;
import org.rdfgit.internal.cli.command.UsageException;
import org.rdfgit.internal.cli.terminal.Console;
import org.rdfgit.internal.cli.terminal.OutputFailure;
import org.rdfgit.internal.frontend.UserErrors;

/** The one place where an error becomes text and an exit code. */
final class ErrorReport {
  private ErrorReport() {}

  static int report(Throwable error, Console console, boolean debug) {
    int code = explain(error, console);
    if (debug && code != ExitCode.DONE) {
      StringWriter trace = new StringWriter();
      error.printStackTrace(new PrintWriter(trace));
      trace.toString().lines().forEach(console::note);
    }
    return code;
  }

  private static int explain(Throwable error, Console console) {
    for (Throwable cause = error; cause != null; cause = cause.getCause()) {
      if (cause instanceof OutputFailure output) {
        return output.isClosedPipe()
            ? ExitCode.DONE
            : show(console, ExitCode.REPOSITORY, "cannot write the output: " + output.reason());
      }
      if (cause instanceof RdfGitException known) {
        console.error(UserErrors.describe(known), hints(known));
        return switch (known.kind()) {
          case REFUSED -> ExitCode.NO;
          case BAD_INPUT -> ExitCode.BAD_INPUT;
          case REPOSITORY -> ExitCode.REPOSITORY;
        };
      }
    }
    if (error instanceof UsageException usage) {
      console.error(UserErrors.describe(usage), usage.hints());
      return ExitCode.BAD_INPUT;
    }
    if (error instanceof java.nio.file.InvalidPathException) {
      return show(
          console,
          ExitCode.BAD_INPUT,
          UserErrors.describe(error),
          "File names outside ASCII need a UTF-8 locale.");
    }
    if (error instanceof UncheckedIOException io) {
      return show(
          console,
          ExitCode.REPOSITORY,
          UserErrors.describe(Objects.requireNonNullElse(io.getCause(), io)));
    }
    if (error instanceof StackOverflowError) {
      return show(
          console,
          ExitCode.BAD_INPUT,
          "the query or the data is nested too deeply for Java's stack",
          "Allow more, as in: RDFGIT_OPTS=-Xss256m rdfgit ...");
    }
    if (error instanceof OutOfMemoryError) {
      return show(
          console,
          ExitCode.REPOSITORY,
          "out of memory",
          "Allow more, as in: RDFGIT_OPTS=-Xmx8g rdfgit ...");
    }
    return show(
        console,
        ExitCode.BUG,
        "this is a bug in rdfgit: " + error,
        "Run it again with --debug, and report what that prints.");
  }

  /** The library knows no command, so its last hint gives way to one that names ours. */
  private static List<String> hints(RdfGitException error) {
    List<String> advice = advice(error.code()).lines().toList();
    return advice.isEmpty() || error.hints().isEmpty()
        ? error.hints()
        : Stream.concat(error.hints().stream().limit(error.hints().size() - 1L), advice.stream())
            .toList();
  }

  private static String advice(ErrorCode code) {
    return switch (code) {
      case OPERATION_IN_PROGRESS ->
          "Finish it with --continue, or drop it with --abort; 'rdfgit status' tells more.";
      case NO_COMMITS -> "Make one with 'rdfgit commit' or 'rdfgit import'.";
      case UNKNOWN_REVISION -> "'rdfgit log --oneline --all' lists the commits, branches and tags.";
      case UNMERGED_PATHS ->
          "Use 'rdfgit resolve', or edit each file and mark it with 'rdfgit add'.";
      case CHECKS_CANNOT_RUN -> "Import without --spark, or skip the checks with --no-verify.";
      case HOOK_REFUSED -> "--no-verify passes over it.";
      case EMPTY_MESSAGE -> "Give one with -m.";
      case GRAPH_NAMES_LOST ->
          "Use nq, trig or jsonld; or choose one graph with --in, or merge all with --union.";
      case UNKNOWN_BLANK_NODE ->
          "The files layout keeps no labels: use those that 'rdfgit export' shows, or the patches layout.";
      case IGNORED_PATH -> "To add it all the same: rdfgit add -f";
      case STAGED_CHANGES -> "Commit them, or unstage them with 'rdfgit reset', and try again.";
      case NO_DUMP_IN_FOLDER -> "For one commit a file or patch, use --each.";
      case BRANCH_NOT_MERGED -> "To delete it all the same: rdfgit branch -D NAME";
      case OTHER_GRAPH -> "Import it without --into.";
      case ARCHIVE_DAMAGED -> "Nothing is lost. 'rdfgit reindex' builds it again from Git.";
      case CHECKS_FAILED ->
          "No ref has moved. 'rdfgit check' lists findings, and --no-verify skips the checks.";
      case NO_STEP_TO_SKIP -> "Drop it with 'rdfgit merge --abort'.";
      case UNSTAGED_CHANGES ->
          "Copy them elsewhere and run 'rdfgit restore' on those files; or stage them, to give them up.";
      case UNSTAGED_CONFLICT_EDITS -> "Stage them with 'rdfgit add', and try again.";
      case UNKNOWN_BRANCH -> "Make it with -c, or look at a tag or commit with --detach.";
      case NOT_FAST_FORWARD -> "Merge without --ff-only.";
      case UNRELATED_HISTORIES -> "To join them all the same, use --allow-unrelated-histories.";
      case NOTHING_TO_COMMIT ->
          "Stage changes with 'rdfgit add', or commit every tracked file with -a.";
      case CONFLICT_MARKERS ->
          "Keep what is right between them and delete the markers, or use 'rdfgit resolve'.";
      case NOT_A_REPOSITORY -> "Make one with 'rdfgit init', or name its folder with -C.";
      case UNKNOWN_CONFLICT -> "'rdfgit status' lists them.";
      case NO_OPEN_CONFLICT -> "'rdfgit status' says how to go on.";
      case BARE_REPOSITORY -> "Use 'rdfgit import' here, or work in a clone.";
      case REMOTE_EXISTS -> "Change its URL with 'rdfgit remote set-url'.";
      case UNKNOWN_REMOTE -> "Add it with: rdfgit remote add NAME URL";
      case NO_UPSTREAM ->
          "Name one: rdfgit pull REMOTE BRANCH\nOr make it follow one, with: rdfgit push -u";
      case REMOTE_NOT_FOUND ->
          "Check the URL, and that you have access; 'rdfgit remote -v' lists the remotes.";
      case TOO_LARGE_TO_MARK ->
          "See them with --dry-run and settle them with --prefer, or allow more memory.";
      case BLANK_GRAPH_NAME -> "Use --format patch.";
      case QUERY_TOO_LARGE -> "Bring much data in with 'rdfgit import'.";
      case NETWORK_NOT_ALLOWED -> "To let it reach the network over HTTP(S), use --allow-remote.";
      case CANNOT_RESUME -> "To start again, leave out --resume.";
      case REFUSED,
          NO_EFFECT,
          NOT_EXPRESSIBLE,
          TIME_LIMIT,
          BRANCH_MOVED,
          BAD_INPUT,
          REPOSITORY,
          UNSUPPORTED_SETUP,
          UNSAFE_REPOSITORY,
          GIT_FAILED,
          SPARK_FAILED ->
          "";
    };
  }

  private static int show(Console console, int code, String message, String... hints) {
    console.error(message, List.of(hints));
    return code;
  }
}
