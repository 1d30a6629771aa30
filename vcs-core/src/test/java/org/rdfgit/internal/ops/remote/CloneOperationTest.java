package org.rdfgit.internal.ops.remote;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rdfgit.CloneOptions;
import org.rdfgit.ErrorCode;
import org.rdfgit.Listener;
import org.rdfgit.RdfGit;
import org.rdfgit.internal.testing.Tags;
import org.rdfgit.internal.testing.TestRepository;

/** Cloning under Git's settings. */
@Tag(Tags.SLOW)
class CloneOperationTest {
  @TempDir Path folder;

  @WithAndWithoutGit
  void aShallowCloneHasEveryBranchUnderTheUsersRemoteName(boolean git) {
    Team team = new Team(folder, git);
    team.theyPush("heads/main", "heads/topic");
    team.configure("clone.defaultRemoteName", "upstream");
    team.top.variables.put("GIT_DIR", team.ours.path(".git").toString());
    TestRepository clone = team.cloneOf(team.url, new CloneOptions().depth(1));
    clone.variables.remove("GIT_DIR");
    assertThat(clone.git("rev-list", "--count", "upstream/topic")).isEqualTo("1\n");
    assertThat(clone.git("status", "-sb")).isEqualTo("## main...upstream/main\n");
  }

  @ParameterizedTest
  @CsvSource({"true, true", "true, false", "false, true", "false, false"})
  void aHeadThatDanglesGivesTheLikeliestBranch(boolean git, boolean bare) {
    Team team = new Team(folder, git);
    team.theyPush("heads/a");
    team.top.git("-C", "shared.git", "symbolic-ref", "HEAD", "refs/heads/gone");
    TestRepository clone = team.cloneOf(team.url, new CloneOptions().bare(bare));
    assertThat(clone.git("symbolic-ref", "HEAD")).isEqualTo("refs/heads/main\n");
    assertThat(clone.tryGit("config", "--get-regexp", "^branch").out())
        .isEqualTo(bare ? "" : "branch.main.remote origin\nbranch.main.merge refs/heads/main\n");
    assertThat(clone.statements("HEAD")).startsWith("ex:A ex:p");
  }

  @WithAndWithoutGit
  void anEmptyRemoteGivesMain(boolean git) {
    Team team = new Team(folder, git);
    team.top.git("init", "--bare", "--initial-branch=other", "empty.git");
    TestRepository clone = team.cloneOf(folder.resolve("empty.git").toString(), new CloneOptions());
    assertThat(clone.git("config", "--get-regexp", "^branch"))
        .isEqualTo("branch.main.remote origin\nbranch.main.merge refs/heads/main\n");
    assertThat(clone.git("symbolic-ref", "HEAD")).isEqualTo("refs/heads/main\n");
  }

  @WithAndWithoutGit
  void postCheckoutRunsOnce(boolean git) {
    Team team = new Team(folder, git);
    team.top.script("hooks/post-checkout", "echo $@ >> ../runs");
    team.configure("core.hooksPath", folder.resolve("hooks").toString());
    team.cloneOf(team.url, new CloneOptions());
    assertThat(team.top.read("runs"))
        .isEqualTo("0".repeat(40) + ' ' + team.shared("main") + " 1\n");
  }

  @WithAndWithoutGit
  void aFilterRunsOrIsRefused(boolean git) {
    Team team = new Team(folder, git);
    team.colleague.write(".gitattributes", "*.txt filter=shout\n");
    team.theyPush("heads/main");
    team.configure("filter.shout.smudge", "echo LOUD", "filter.shout.clean", "cat");
    if (git) {
      assertThat(team.cloneOf(team.url, new CloneOptions()).read("notes.txt")).isEqualTo("LOUD\n");
    } else {
      team.top
          .refuses(ErrorCode.UNSUPPORTED_SETUP, it -> team.cloneOf(team.url, new CloneOptions()))
          .hasMessageContaining("filter");
      assertThat(team.top.path("clone")).doesNotExist();
    }
  }

  @Test
  void filesInLfsArePushedAndCheckedOut() {
    Team team = new Team(folder, true);
    assumeTrue(team.top.tryGit("lfs", "version").code() == 0, "this needs git-lfs");
    team.ours.git("lfs", "install");
    team.ours.git("lfs", "track", "*.bin");
    team.ours.commitWithGit("large.bin", "large\n");
    assertThat(team.push()).containsExactly("FAST_FORWARD heads/main:heads/main");
    assertThat(team.ours.warnings()).isEmpty();
    assertThat(team.cloneOf(team.url, new CloneOptions()).read("large.bin")).isEqualTo("large\n");
  }

  @WithAndWithoutGit
  void aFailureLeavesNothing(boolean git) {
    Team team = new Team(folder, git);
    team.top.git("init", "--object-format=sha256", "long");
    team.inside("long").commitWithGit("notes.txt", "");
    team.top
        .refuses(
            ErrorCode.UNSUPPORTED_SETUP,
            it -> team.cloneOf(folder.resolve("long").toString(), new CloneOptions()))
        .hasMessageContaining("sha256");
    team.top
        .refuses(
            ErrorCode.BAD_INPUT, it -> team.cloneOf(team.url, new CloneOptions().branch("nope")))
        .hasMessageContaining("nope");
    team.top.failure(
        ErrorCode.REMOTE_NOT_FOUND, it -> team.cloneOf(team.url + ".not", new CloneOptions()));
    assertThat(team.top.path("clone")).doesNotExist();
  }

  @WithAndWithoutGit
  void progressIsReportedAndNothingElse(boolean git) {
    Team team = new Team(folder, git);
    Set<String> heard = new HashSet<>();
    Listener listener =
        new Listener() {
          @Override
          public void warning(String message) {
            heard.add("warning: " + message);
          }

          @Override
          public void progress(String task, long done, long total) {
            heard.add(task + (done == total ? " done" : ""));
          }
        };
    RdfGit.clone(
            team.url,
            folder.resolve("clone"),
            new CloneOptions().environment(team.top.variables),
            listener)
        .close();
    assertThat(heard)
        .contains("Receiving objects done")
        .noneMatch(line -> line.startsWith("warning"));
  }
}
