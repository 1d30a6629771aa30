package org.rdfgit.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rdfgit.DatasetLayout.FILES;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rdfgit.internal.testing.Programs;
import org.rdfgit.internal.testing.Tags;

/** Kills the installed {@code git} while it holds the lock of a ref, with or without rdfgit. */
@Tag(Tags.SLOW)
class TransferKillTest {
  @TempDir Path folder;

  private Workspace top;

  @BeforeEach
  void makeARemote() {
    top = new Workspace(folder);
    Workspace.init(folder.resolve("first"), FILES).edit("ex:a ex:p 1 .");
    top.git("clone", "--bare", "first", "shared.git");
    top.script(
        "hooks/reference-transaction",
        "[ $1 = prepared ] && grep -q refs/remotes/origin/main || exit 0; kill -9 $VICTIM $PPID");
  }

  /** Runs a command in which the hook kills its Git, and returns the exit code. */
  private int killed(Workspace place, boolean both, String... command) {
    String script =
        (both ? "export VICTIM=$$; " : "")
            + "export GIT_CONFIG_COUNT=1 GIT_CONFIG_KEY_0=core.hooksPath GIT_CONFIG_VALUE_0=\"$0\"; exec "
            + Workspace.program()
            + ' '
            + String.join(" ", command);
    Programs.Result result = place.execute("sh", "-c", script, top.path("hooks").toString());
    return result.code();
  }

  @ParameterizedTest
  @CsvSource({"fetch, true", "fetch, false", "pull, true", "push, true"})
  void theNextCommandRemovesTheLock(String command, boolean both) throws IOException {
    top.ok("clone", "shared.git", "ours");
    Workspace ours = new Workspace(folder.resolve("ours"));
    if (command.equals("push")) {
      ours.edit("ex:a ex:p 2 .");
    } else {
      new Workspace(folder.resolve("first"))
          .edit("ex:a ex:p 2 .")
          .git("push", "../shared.git", "main");
    }
    String before = ours.state();
    assertThat(killed(ours, both, command)).isEqualTo(both ? 137 : 3);
    Path lock = ours.path(".git/refs/remotes/origin/main.lock");
    assertThat(Files.size(lock)).isPositive();
    assertThat(ours.state()).isEqualTo(before);

    ours.ok("pull");
    assertThat(lock).doesNotExist();
    assertThat(List.of(ours.id("HEAD"), ours.id("origin/main")))
        .containsOnly(top.git("-C", "shared.git", "rev-parse", "main").strip());
    ours.holds("ex:a ex:p 2 .");
    ours.ok("fsck");
    ours.git("fsck", "--strict");
  }

  @Test
  void aCloneWhoseGitDiesLeavesNothing() {
    top.script("hooks/reference-transaction", "kill -9 $PPID");
    assertThat(killed(top, false, "clone", "shared.git", "ours")).isEqualTo(3);
    assertThat(top.path("ours")).doesNotExist();
  }
}
