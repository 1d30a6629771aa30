package org.rdfgit.internal.ops.merge;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rdfgit.Conflict;
import org.rdfgit.DatasetLayout;
import org.rdfgit.ErrorCode;
import org.rdfgit.MergeOptions;
import org.rdfgit.internal.testing.TestRepository;

/** Git's settings for a merge. */
class MergeSettingsTest {
  private TestRepository repo;

  @BeforeEach
  void init(@TempDir Path folder) {
    repo = TestRepository.init(folder, DatasetLayout.FILES).commit("notes.txt", "one\n");
  }

  @ParameterizedTest
  @CsvSource({"merge.ff, false", "branch.main.mergeOptions, --no-ff"})
  void aSettingForbidsTheFastForwardAndAnOptionOutranksIt(String key, String value) {
    repo.branches(it -> {}, it -> it.edit("ex:a ex:p 1 .")).branch("start", "HEAD");
    repo.git("config", key, value);
    assertThat(repo.merge("topic").id("HEAD^2")).isEqualTo(repo.id("topic"));
    repo.git("reset", "--hard", "start");
    repo.merge("topic", new MergeOptions().fastForward(MergeOptions.FastForward.ALLOW));
    assertThat(repo.id("HEAD")).isEqualTo(repo.id("topic"));
  }

  @ParameterizedTest
  @CsvSource({"branch.main.mergeOptions, --squash", "pull.twohead, ours"})
  void whatCannotBeFollowedIsRefusedByName(String key, String value) {
    repo.branches(it -> it.commit("a", ""), it -> it.commit("b", "")).git("config", key, value);
    repo.refuses(ErrorCode.UNSUPPORTED_SETUP, it -> it.merge("topic"))
        .hasMessageContainingAll(key, value);
  }

  @Test
  void theMessageListsWhatGitLists() {
    repo.branches(it -> it.commit("a", ""), it -> it.commit("b", "").commit("c", ""));
    repo.git("config", "merge.log", "1");
    repo.git("merge", "--no-edit", "topic");
    String gits = repo.git("log", "-1", "--format=%B").strip();
    repo.git("reset", "--hard", "HEAD^");
    assertThat(repo.merge("topic").git("log", "-1", "--format=%B")).startsWith(gits);
  }

  @ParameterizedTest
  @CsvSource({"true, true", "true, false", "false, true", "false, false"})
  void anAutostashComesBackWhoeverMadeIt(boolean byGit, boolean aborting) {
    repo.diverge("ex:a ex:p 1 .", "ex:a ex:p 2 .", "ex:a ex:p 3 .").write("notes.txt", "unsaved\n");
    repo.git("config", "merge.autoStash", "true");
    if (byGit) {
      assertThat(repo.tryGit("merge", "topic").code()).isOne();
    } else {
      repo.stops(TestRepository.merging("topic"));
    }
    assertThat(repo.read("notes.txt")).isEqualTo("one\n");
    if (aborting) {
      repo.abort();
    } else {
      repo.resolve(Conflict.Choice.THEIRS).proceed();
    }
    assertThat(repo.git("status", "--porcelain")).isEqualTo(" M notes.txt\n");
    assertThat(repo.read("notes.txt")).isEqualTo("unsaved\n");
    assertThat(repo.git("stash", "list")).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"false", "true", "always", "inherit", "simple"})
  void aNewBranchFollowsWhatItWouldInGit(String mode) {
    repo.git("remote", "add", "-f", "origin", ".");
    repo.git("branch", "--set-upstream-to=origin/main");
    repo.git("config", "branch.autoSetupMerge", mode);
    for (String start : new String[] {"main", "origin/main"}) {
      repo.branch("ours-" + start, start).git("branch", "gits-" + start, start);
      assertThat(repo.git("branch", "--format=%(upstream)", "--list", "ours-" + start))
          .isEqualTo(repo.git("branch", "--format=%(upstream)", "--list", "gits-" + start));
    }
  }
}
