package org.rdfgit.internal.git;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import org.apache.commons.io.function.IORunnable;
import org.eclipse.jgit.lib.Repository;
import org.jspecify.annotations.Nullable;
import org.rdfgit.ErrorCode;
import org.rdfgit.Listener;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.git.setup.GitSetup;

/** Runs the user's Git hooks. What they print becomes warnings. */
public final class UserHooks {
  /** Tells rdfgit's own hook scripts which index the command that runs them checks itself. */
  public static final String CHECKED = "RDFGIT_CHECKED";

  private final Repository git;
  private final GitSetup setup;
  private final Listener listener;
  private final Deque<IORunnable> queued = new ArrayDeque<>();
  private boolean verifying = true;

  public UserHooks(Repository git, Listener listener) {
    this.git = git;
    this.listener = listener;
    setup = GitSetup.of(git);
  }

  /** Sets whether the hooks that could refuse are run. */
  public void setVerifying(boolean value) {
    verifying = value;
  }

  public boolean isVerifying() {
    return verifying;
  }

  public boolean has(String name) {
    Path file = setup.hooksFolder().resolve(name);
    return (verifying || !(name.startsWith("pre-") || name.equals("commit-msg")))
        && (isInConfig(name) || (Files.isRegularFile(file) && Files.isExecutable(file)));
  }

  private boolean isInConfig(String name) {
    return setup.config().settings().stream()
        .anyMatch(
            setting ->
                setting.key().startsWith("hook.")
                    && setting.key().endsWith(".event")
                    && setting.value().equals(name));
  }

  /** Runs a hook that may refuse what is about to happen. */
  public void require(String name, Map<String, String> variables, List<String> arguments)
      throws IOException {
    if (has(name) && run(name, variables, arguments, "") != 0) {
      throw name.equals("prepare-commit-msg")
          ? Errors.refused("the " + name + " hook refused")
          : Errors.of(
              ErrorCode.HOOK_REFUSED,
              "the " + name + " hook refused",
              "Mend what it objects to, or switch verifying off.");
    }
  }

  /** Queues a hook that is only told what has happened. */
  public void queue(String name, String... arguments) {
    queued.add(() -> tell(name, List.of(arguments), ""));
  }

  /**
   * Queues what follows the rewriting of commits: the copying of their notes, and the hook.
   *
   * @param command {@code amend} or {@code rebase}
   * @param pairs a line for each commit, with its old and its new id
   */
  public void queueRewritten(String command, String pairs) {
    queued.add(
        () -> {
          if (setup
              .config()
              .value("notes.rewriteRef")
              .or(() -> setup.environment().get("GIT_NOTES_REWRITE_REF"))
              .isPresent()) {
            setup
                .require("notes.rewriteRef")
                .run(List.of("notes", "copy", "--for-rewrite=" + command), pairs);
          }
        });
    queued.add(() -> tell("post-rewrite", List.of(command), pairs));
  }

  private void tell(String name, List<String> arguments, String input) throws IOException {
    if (has(name) && run(name, Map.of(), arguments, input) != 0) {
      listener.warning("the " + name + " hook failed");
    }
  }

  /** Returns the queued hooks, for the caller to run or drop. */
  public List<IORunnable> takeQueued() {
    List<IORunnable> all = List.copyOf(queued);
    queued.clear();
    return all;
  }

  private int run(String name, Map<String, String> variables, List<String> arguments, String input)
      throws IOException {
    Path inputFile =
        Files.writeString(
            git.getDirectory().toPath().resolve("scratch-" + UUID.randomUUID()), input);
    try {
      ProcessBuilder builder =
          isInConfig(name)
              ? throughGit(name, arguments, input.isEmpty() ? null : inputFile)
              : directly(name, arguments);
      builder.environment().putAll(variables);
      builder.environment().remove(CHECKED);
      // Any other hook may make a commit or a push of its own, which nothing else would check.
      if (name.equals("pre-commit") || name.equals("pre-merge-commit")) {
        builder.environment().put(CHECKED, variables.getOrDefault("GIT_INDEX_FILE", ""));
      }
      Process process = builder.redirectInput(inputFile.toFile()).redirectErrorStream(true).start();
      new String(process.getInputStream().readAllBytes(), UTF_8)
          .lines()
          .forEach(line -> listener.warning(name + ": " + line));
      return process.onExit().join().exitValue();
    } finally {
      // On Windows a program that the hook has left running keeps the file open.
      inputFile.toFile().delete();
    }
  }

  private ProcessBuilder throughGit(String name, List<String> arguments, @Nullable Path input) {
    Stream<String> options = Stream.ofNullable(input).map(file -> "--to-stdin=" + file);
    return setup
        .require("hook.*.event")
        .prepare(
            Stream.of(
                    Stream.of("hook", "run", "--ignore-missing"),
                    options,
                    Stream.of(name, "--"),
                    arguments.stream())
                .flatMap(words -> words)
                .toList());
  }

  private ProcessBuilder directly(String name, List<String> arguments) {
    ProcessBuilder builder =
        git.getFS()
            .runInShell("\"$RDFGIT_HOOK\"", arguments.toArray(String[]::new))
            .directory(setup.location().top().toFile());
    builder.environment().putAll(setup.environment().given());
    // It runs in another folder, so places that were given are given in full.
    setup.location().variables().forEach(builder.environment()::replace);
    if (!setup.location().discovered()) {
      builder.environment().putAll(setup.location().variables());
    }
    builder.environment().put("RDFGIT_HOOK", setup.hooksFolder().resolve(name).toString());
    return builder;
  }
}
