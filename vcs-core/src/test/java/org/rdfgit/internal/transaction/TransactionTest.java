package org.rdfgit.internal.transaction;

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
import org.rdfgit.CommitDetails;
import org.rdfgit.CommitOptions;
import org.rdfgit.ErrorCode;
import org.rdfgit.MergeOptions;
import org.rdfgit.QueryOptions;
import org.rdfgit.internal.testing.Tags;
import org.rdfgit.internal.testing.TestRepository;

/** What holds for every write, whichever operation makes it. */
class TransactionTest {
  @TempDir Path folder;

  private static final String ONE = "<urn:s> <urn:p> 1 .\n";
  private static final String TWO = "<urn:s> <urn:p> 2 .\n";

  private TestRepository repository;

  @BeforeEach
  void start() {
    repository =
        TestRepository.init(folder.resolve("r"), FILES).commit("a.ttl", ONE).commit("a.ttl", TWO);
  }

  @Test
  void aWriteThatWasInterruptedIsUndoneByTheNextCommand() throws IOException {
    String ids =
        repository.git("rev-parse", "HEAD:a.ttl", "HEAD~1:a.ttl").strip().replace('\n', '\t');
    Files.writeString(
        repository.path(".git/RDFGIT_INTENT"),
        "-\t" + repository.git("rev-parse", "HEAD").strip() + "\tfalse\na.ttl\t" + ids + "\t33188");
    repository.write("a.ttl", ONE);
    repository.isClean();
    assertThat(repository.read("a.ttl")).isEqualTo(TWO);
  }

  @Test
  void aWriteThatExpectsAnotherHeadIsRefused() {
    String old = repository.id("HEAD^");
    repository
        .refuses(
            ErrorCode.BRANCH_MOVED,
            it ->
                it.with(
                    git -> {
                      git.expectHead(old);
                      git.update(
                          "INSERT DATA { <urn:s> <urn:p> 3 }",
                          new CommitDetails().message("Late"),
                          new QueryOptions());
                    }))
        .hasMessage("the branch is no longer at the expected commit");
  }

  @Test
  @Tag(Tags.SLOW)
  void aLockOfPlainGitIsLeftAlone() {
    repository.write(".git/index.lock", "");
    repository
        .refuses(
            ErrorCode.REPOSITORY,
            it ->
                it.commitStaged(
                    new CommitOptions(new CommitDetails().message("Empty")).allowEmpty(true)))
        .hasMessageContaining("the index is locked");
    repository.isClean();
    assertThat(repository.path(".git/index.lock")).exists();
  }

  @Test
  void rdfgitRunsTheUsersHooks() {
    repository.script(
        ".git/hooks/pre-commit",
        "git diff --cached --name-only | grep -q secret && { echo no secrets; exit 1; }; echo stamped > stamp; git add stamp");
    repository.script(".git/hooks/commit-msg", "echo 'Reviewed: yes' >> \"$1\"");
    for (String hook : List.of("post-commit", "post-checkout", "pre-merge-commit", "post-merge")) {
      repository.script(".git/hooks/" + hook, "echo " + hook + " $# >> ../log");
    }
    repository
        .write("secret", "x")
        .refuses(ErrorCode.HOOK_REFUSED, it -> it.commitPaths("Oops", "secret"))
        .hasMessageContaining("pre-commit");
    assertThat(repository.warnings()).contains("pre-commit: no secrets");
    repository
        .branches(ours -> {}, theirs -> theirs.commit("README", "x"))
        .merge("topic", new MergeOptions().fastForward(MergeOptions.FastForward.NEVER));
    assertThat(repository.git("show", "topic:stamp")).isEqualTo("stamped\n");
    assertThat(repository.git("log", "--no-walk", "--format=%B", "HEAD", "topic"))
        .contains("Merge branch 'topic'\nReviewed: yes", "Edit README\nReviewed: yes");
    assertThat(repository.read("../log"))
        .isEqualTo(
            "post-checkout 3\npost-commit 0\npost-checkout 3\npre-merge-commit 0\npost-merge 1\n");
    repository.withoutChecks(it -> it.commitPaths("Meant", "secret"));
  }
}
