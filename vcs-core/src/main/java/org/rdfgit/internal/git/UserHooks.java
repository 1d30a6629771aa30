package org.rdfgit.internal.git;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import org.apache.commons.io.function.IORunnable;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.Repository;
import org.rdfgit.ErrorCode;
import org.rdfgit.Listener;
import org.rdfgit.internal.base.Errors;

/** Runs the user's Git hooks. What they print becomes warnings. */
public final class UserHooks {
  /** Tells rdfgit's own hook scripts that the command which runs them does the checks itself. */
  public static final String CHECKED = "RDFGIT_CHECKED";

  private final Repository git;
  private final Listener listener;
  private final Deque<IORunnable> queued = new ArrayDeque<>();
  private boolean verifying = true;

  public UserHooks(Repository git, Listener listener) {
    this.git = git;
    this.listener = listener;
  }

  /** Sets whether the hooks that could refuse are run. */
  public void setVerifying(boolean value) {
    verifying = value;
  }

  public boolean isVerifying() {
    return verifying;
  }

  /** Returns the folder that Git looks in. Only Git's own config can name another. */
  public static Path folder(Repository git) {
    String set = git.getConfig().getString("core", null, "hooksPath");
    if (set == null) {
      return git.getCommonDirectory().toPath().resolve(Constants.HOOKS);
    }
    return set.startsWith("~/")
        ? git.getFS().userHome().toPath().resolve(set.substring(2))
        : home(git).toPath().resolve(set);
  }

  private static File home(Repository git) {
    return git.isBare() ? git.getDirectory() : git.getWorkTree();
  }

  public boolean has(String name) {
    Path file = folder(git).resolve(name);
    return (verifying || name.startsWith("post-"))
        && Files.isRegularFile(file)
        && Files.isExecutable(file);
  }

  /** Runs a hook that may refuse what is about to happen. */
  public void require(String name, Map<String, String> variables, String... arguments)
      throws IOException {
    if (has(name) && run(name, variables, arguments) != 0) {
      throw Errors.of(
          ErrorCode.HOOK_REFUSED,
          "the " + name + " hook refused",
          "Mend what it objects to, or switch verifying off.");
    }
  }

  /** Lets the {@code commit-msg} hook refuse or rewrite a message. */
  public String message(String text) throws IOException {
    if (!has("commit-msg")) {
      return text;
    }
    Path file =
        Files.writeString(git.getDirectory().toPath().resolve(Constants.COMMIT_EDITMSG), text);
    require("commit-msg", Map.of(), file.toString());
    return CommitMessages.clean(Files.readString(file));
  }

  /** Queues a hook that is only told what has happened. */
  public void queue(String name, String... arguments) {
    queued.add(
        () -> {
          if (has(name) && run(name, Map.of(), arguments) != 0) {
            listener.warning("the " + name + " hook failed");
          }
        });
  }

  /** Returns the queued hooks, for the caller to run or drop. */
  public List<IORunnable> takeQueued() {
    List<IORunnable> all = List.copyOf(queued);
    queued.clear();
    return all;
  }

  private int run(String name, Map<String, String> variables, String... arguments)
      throws IOException {
    ProcessBuilder builder =
        git.getFS()
            .runInShell("\"$RDFGIT_HOOK\"", arguments)
            .directory(home(git))
            .redirectErrorStream(true);
    builder.environment().putAll(variables);
    builder
        .environment()
        .putAll(Map.of("RDFGIT_HOOK", folder(git).resolve(name).toString(), CHECKED, "1"));
    Process process = builder.start();
    process.getOutputStream().close();
    new String(process.getInputStream().readAllBytes(), UTF_8)
        .lines()
        .forEach(line -> listener.warning(name + ": " + line));
    return process.onExit().join().exitValue();
  }
}
