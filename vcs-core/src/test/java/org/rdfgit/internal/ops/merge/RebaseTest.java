package org.rdfgit.internal.ops.merge;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.rdfgit.Conflict;
import org.rdfgit.DatasetLayout;
import org.rdfgit.ErrorCode;
import org.rdfgit.MergeOptions;
import org.rdfgit.MergeResult;
import org.rdfgit.Merges;
import org.rdfgit.WorkTree;
import org.rdfgit.internal.testing.Tags;
import org.rdfgit.internal.testing.TestRepository;

/** A pull under {@code pull.rebase}. */
@Tag(Tags.SLOW)
class RebaseTest {
  @TempDir Path folder;
  private TestRepository origin;
  private TestRepository repo;

  private void cloneOf(DatasetLayout layout) {
    origin = TestRepository.init(folder.resolve("origin"), layout);
    origin.edit("ex:a ex:p 1 .").commit("notes.txt", "one\n").git("clone", ".", "../repo");
    repo = new TestRepository(folder.resolve("repo"));
    repo.git("config", "pull.rebase", "true");
  }

  private MergeResult.Outcome pull() {
    return repo.call(git -> git.remotes(repo.variables).pull(null, null, new MergeOptions()))
        .outcome();
  }

  /** The second of three local commits conflicts. Returns where the branch was. */
  private String stopped(DatasetLayout layout) {
    cloneOf(layout);
    origin.edit("ex:a ex:p 2 .");
    repo.edit("ex:a ex:p 1 . ex:b ex:p 1 .")
        .edit("ex:a ex:p 3 . ex:b ex:p 1 .")
        .edit("ex:a ex:p 3 . ex:b ex:p 1 . ex:c ex:p 1 .");
    String before = repo.id("main");
    assertThat(pull()).isEqualTo(MergeResult.Outcome.STOPPED);
    assertThat(repo.id("main")).isEqualTo(before);
    return before;
  }

  private void isLinearOnMain(int localCommits) {
    assertThat(repo.git("branch", "--show-current")).isEqualTo("main\n");
    assertThat(repo.id("HEAD~" + localCommits)).isEqualTo(origin.id("HEAD"));
    assertThat(repo.git("rev-list", "--merges", "HEAD")).isEmpty();
    assertThat(repo.path(".git/rebase-merge")).doesNotExist();
    repo.verify();
  }

  @ParameterizedTest
  @EnumSource(DatasetLayout.class)
  void localCommitsAreReplayedWithTheirMessagesAndAuthors(DatasetLayout layout) {
    cloneOf(layout);
    origin.edit("ex:a ex:p 2 .");
    repo.edit("ex:a ex:p 1 . ex:b ex:p [ ex:q 1 ] .").commit("notes.txt", "two\n");
    String before = repo.git("log", "-2", "--format=%an %ad %B");
    String old = repo.id("HEAD");
    assertThat(pull()).isEqualTo(MergeResult.Outcome.MERGED);
    isLinearOnMain(2);
    repo.holds("ex:a ex:p 2 . ex:b ex:p [ ex:q 1 ] .");
    assertThat(repo.git("log", "-2", "--format=%an %ad %B")).isEqualTo(before);
    assertThat(repo.id("ORIG_HEAD")).isEqualTo(old);
  }

  @ParameterizedTest
  @EnumSource(DatasetLayout.class)
  void aConflictIsResolvedAndTheRestFollows(DatasetLayout layout) {
    stopped(layout);
    repo.resolve(Conflict.Choice.THEIRS).proceed();
    isLinearOnMain(3);
    repo.holds("ex:a ex:p 3 . ex:b ex:p 1 . ex:c ex:p 1 .");
  }

  @ParameterizedTest
  @EnumSource(DatasetLayout.class)
  void abortingBringsTheBranchBack(DatasetLayout layout) {
    String before = stopped(layout);
    repo.abort().isClean();
    assertThat(repo.git("log", "-1", "--format=%H %D")).isEqualTo(before + " HEAD -> main\n");
  }

  @Test
  void skippingDropsOneCommit() {
    stopped(DatasetLayout.FILES);
    repo.completes(Merges::skip);
    isLinearOnMain(2);
    repo.holds("ex:a ex:p 2 . ex:b ex:p 1 . ex:c ex:p 1 .");
  }

  @Test
  void plainGitCanAbortIt() {
    String before = stopped(DatasetLayout.FILES);
    repo.git("rebase", "--abort");
    repo.isClean();
    assertThat(repo.id("HEAD")).isEqualTo(before);
  }

  @Test
  void aCommitThatUpstreamHasIsLeftOutAloud() {
    cloneOf(DatasetLayout.FILES);
    origin.commit("other.txt", "x").edit("ex:a ex:p 2 .");
    repo.edit("ex:a ex:p 2 .");
    pull();
    assertThat(repo.warnings()).anyMatch(warning -> warning.contains("is left out"));
    isLinearOnMain(0);
  }

  @Test
  void aCommitThatUpstreamHasDroppedIsNotBroughtBack() {
    cloneOf(DatasetLayout.FILES);
    origin.reset("HEAD~", WorkTree.ResetMode.HARD).commit("other.txt", "x");
    repo.edit("ex:a ex:p 2 .");
    pull();
    isLinearOnMain(1);
    assertThat(repo.path("notes.txt")).doesNotExist();
  }

  @Test
  void uncommittedWorkIsRefusedOrPutAside() {
    cloneOf(DatasetLayout.FILES);
    origin.edit("ex:a ex:p 2 .");
    repo.edit("ex:a ex:p 3 .").write("notes.txt", "unsaved\n").git("fetch");
    repo.refuses(ErrorCode.REFUSED, it -> pull()).hasMessageContaining("uncommitted");

    repo.git("config", "rebase.autoStash", "true");
    assertThat(pull()).isEqualTo(MergeResult.Outcome.STOPPED);
    assertThat(repo.read("notes.txt")).isEqualTo("one\n");
    repo.resolve(Conflict.Choice.THEIRS).proceed();
    isLinearOnMain(1);
    assertThat(repo.read("notes.txt")).isEqualTo("unsaved\n");
  }

  @Test
  void anInteractiveRebaseIsRefusedByName() {
    cloneOf(DatasetLayout.FILES);
    origin.edit("ex:a ex:p 2 .");
    repo.commit("notes.txt", "two\n").git("fetch");
    repo.git("config", "pull.rebase", "interactive");
    repo.refuses(ErrorCode.UNSUPPORTED_SETUP, it -> pull()).hasMessageContaining("pull.rebase");
  }
}
