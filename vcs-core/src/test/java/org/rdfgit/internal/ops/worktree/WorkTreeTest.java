package org.rdfgit.internal.ops.worktree;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rdfgit.DatasetLayout.FILES;

import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rdfgit.CommitDetails;
import org.rdfgit.CommitOptions;
import org.rdfgit.Counts;
import org.rdfgit.Edit;
import org.rdfgit.ErrorCode;
import org.rdfgit.Status;
import org.rdfgit.WorkTree;
import org.rdfgit.internal.testing.TestRepository;

/** The operations that behave as Git's, checked with Git. */
class WorkTreeTest {
  @TempDir Path folder;

  private static final String ONE = "<urn:s> <urn:p> 1 .\n";
  private static final String TWO = "<urn:s> <urn:p> 2 .\n";
  private TestRepository repository;

  @BeforeEach
  void start() {
    repository = TestRepository.init(folder, FILES).commit("a.ttl", ONE).commit("a.ttl", TWO);
  }

  @Test
  void statusCountsStatements() {
    repository
        .write("b.ttl", ONE)
        .write("notes/x", "")
        .with(git -> git.workTree().add(List.of("b.ttl"), false));
    repository.write("a.ttl", "<urn:s> <urn:p> 3, 4 .");
    assertThat(repository.status())
        .isEqualTo(
            new Status(
                List.of(new Status.FileChange("b.ttl", Edit.Kind.ADDED, new Counts(1, 0), null)),
                new Counts(1, 0),
                List.of(new Status.FileChange("a.ttl", Edit.Kind.EDITED, new Counts(2, 1), null)),
                new Counts(2, 1),
                List.of("notes/"),
                List.of()));
  }

  @Test
  void commitAmendsAndTakesAnyMessage() {
    repository
        .write("a.ttl", ONE)
        .commitStaged(
            new CommitOptions(new CommitDetails().message("@everyone")).all(true).amend(true));
    assertThat(repository.git("log", "--format=%an %cn %s"))
        .isEqualTo("Author Committer @everyone\nAuthor Committer Edit a.ttl\n");
    assertThat(repository.git("status", "--porcelain")).isEmpty();
  }

  @Test
  void switchingCarriesUncommittedWorkOrStops() {
    repository.branch("old", "HEAD~1");
    repository.write("a.ttl", TWO + "# draft");
    repository
        .refuses(ErrorCode.REFUSED, it -> it.switchTo("old"))
        .hasMessageContaining("would be overwritten: a.ttl");
    repository.switchToNew("draft", "HEAD");
    assertThat(repository.read("a.ttl")).endsWith("# draft");
    repository.with(
        git -> git.workTree().restore(List.of("a.ttl"), null, Set.of(WorkTree.Area.FILES)));
    repository.switchTo("old");
    assertThat(repository.read("a.ttl")).isEqualTo(ONE);
    repository.with(git -> assertThat(git.refs().previous()).contains("draft"));
    assertThat(repository.git("branch")).isEqualTo("  draft\n  main\n* old\n");
  }

  @Test
  void anUntrackedFileIsNeverOverwritten() {
    repository.branch("old", "HEAD");
    repository.commit("b/c.ttl", ONE).switchTo("old");
    repository
        .write("b", "mine")
        .refuses(ErrorCode.REFUSED, it -> it.switchTo("main"))
        .hasMessageContaining("would be overwritten: b");
  }

  @Test
  void anUnmergedBranchIsDeletedOnlyByForce() {
    repository.switchToNew("old", "HEAD~1");
    repository
        .refuses(
            ErrorCode.BRANCH_NOT_MERGED,
            it -> it.with(git -> git.refs().deleteBranch("main", false)))
        .hasMessageContaining("has commits that HEAD lacks");
    repository.with(git -> git.refs().deleteBranch("main", true));
    repository.with(git -> git.refs().renameBranch("old", "main"));
    assertThat(repository.git("branch")).isEqualTo("* main\n");
  }

  @ParameterizedTest
  @CsvSource({"SOFT, 'M  a.ttl'", "MIXED, ' M a.ttl'", "HARD, ''"})
  void resetReachesAsFarAsItsMode(WorkTree.ResetMode mode, String status) {
    repository.reset("HEAD~1", mode);
    assertThat(repository.git("rev-list", "--count", "HEAD")).isEqualTo("1\n");
    assertThat(repository.git("status", "--porcelain").stripTrailing()).isEqualTo(status);
  }

  @Test
  void pathsAreRestoredFromACommit() {
    repository.with(
        git ->
            git.workTree().restore(List.of("a.ttl"), "HEAD~1", EnumSet.allOf(WorkTree.Area.class)));
    assertThat(repository.git("status", "--porcelain")).isEqualTo("M  a.ttl\n");
    repository.with(
        git -> git.workTree().restore(List.of("a.ttl"), null, Set.of(WorkTree.Area.INDEX)));
    assertThat(repository.git("status", "--porcelain")).isEqualTo(" M a.ttl\n");
  }

  @Test
  void tagsAreGitsOwn() {
    repository.with(git -> git.refs().createTag("v1", "HEAD~1", "Release", false));
    assertThat(repository.git("tag", "-n")).matches("v1 +Release\n");
    repository
        .refuses(ErrorCode.BAD_INPUT, it -> it.tag("v1"))
        .hasMessageContaining("already exists");
    assertThat(repository.export("v1")).isEqualTo(repository.export("0"));
  }
}
