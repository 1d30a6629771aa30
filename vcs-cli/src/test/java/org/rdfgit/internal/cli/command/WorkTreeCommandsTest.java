package org.rdfgit.internal.cli.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rdfgit.DatasetLayout.FILES;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rdfgit.internal.cli.Workspace;

/** The options and the output of the commands that behave as Git's. */
class WorkTreeCommandsTest {
  @TempDir Path folder;

  private static final String ONE = "<urn:s> <urn:p> 1 .\n";
  private static final String TWO = "<urn:s> <urn:p> 2 .\n";
  private Workspace repository;

  @BeforeEach
  void start() {
    repository = Workspace.init(folder, FILES).commit("a.ttl", ONE).commit("a.ttl", TWO);
  }

  @Test
  void statusCountsStatements() {
    repository.write("b.ttl", ONE).write("notes/x", "").ok("add", "b.ttl");
    repository.write("a.ttl", "<urn:s> <urn:p> 3, 4 .");
    assertThat(repository.ok("status"))
        .isEqualTo(
            """
        On branch main

        Changes to be committed (1 statement added, 0 removed):
        \tnew file:   b.ttl  (+1 -0)

        Changes not staged for commit (2 statements added, 1 removed):
        \tmodified:   a.ttl  (+2 -1)

        Untracked files:
        \tnotes/
        """);
    assertThat(repository.ok("status", "-s")).isEqualTo(repository.git("status", "-s"));
    assertThat(repository.ok("diff", "--staged", "--stat"))
        .isEqualTo("1 statement added, 0 removed\n");
  }

  @Test
  void commitAmendsAndTakesAnyMessage() {
    repository.write("a.ttl", ONE).ok("commit", "-a", "--amend", "-m", "@everyone");
    assertThat(repository.git("log", "--format=%an %cn %s"))
        .isEqualTo("Author Committer @everyone\nAuthor Committer Edit a.ttl\n");
    assertThat(repository.git("status", "--porcelain")).isEmpty();
  }

  @Test
  void switchingCarriesUncommittedWorkAndGoesBack() {
    repository.ok("branch", "old", "HEAD~1");
    repository.write("a.ttl", TWO + "# draft");

    repository.ok("switch", "-c", "draft");
    assertThat(repository.read("a.ttl")).endsWith("# draft");
    repository.ok("restore", "a.ttl");
    repository.ok("checkout", "old");
    assertThat(repository.read("a.ttl")).isEqualTo(ONE);
    repository.ok("switch", "-");
    assertThat(repository.ok("branch"))
        .isEqualTo("* draft\n  main\n  old\n")
        .isEqualTo(repository.git("branch"));
  }

  @Test
  void anUnmergedBranchIsDeletedOnlyByForce() {
    repository.ok("switch", "-c", "old", "HEAD~1");
    assertThat(repository.refused(1, "branch", "-d", "main")).contains("rdfgit branch -D NAME");
    repository.ok("branch", "-D", "main");
    repository.ok("branch", "-m", "main");
    assertThat(repository.git("branch")).isEqualTo("* main\n");
  }

  @ParameterizedTest
  @CsvSource({"--soft, 'M  a.ttl'", "--mixed, ' M a.ttl'", "--hard, ''"})
  void resetReachesAsFarAsItsMode(String mode, String status) {
    repository.ok("reset", mode, "HEAD~1");
    assertThat(repository.git("rev-list", "--count", "HEAD")).isEqualTo("1\n");
    assertThat(repository.git("status", "--porcelain").stripTrailing()).isEqualTo(status);
  }

  @Test
  void pathsAreRestoredFromACommit() {
    repository.ok("checkout", "HEAD~1", "--", "a.ttl");
    assertThat(repository.git("status", "--porcelain")).isEqualTo("M  a.ttl\n");
    repository.ok("restore", "--staged", "a.ttl");
    assertThat(repository.git("status", "--porcelain")).isEqualTo(" M a.ttl\n");
  }

  @Test
  void tagsAreGitsOwn() {
    repository.ok("tag", "-m", "Release", "v1", "HEAD~1");
    assertThat(repository.git("tag", "-n")).matches("v1 +Release\n");
  }

  @Test
  void allIsStagedAndUnstaged() {
    assertThat(repository.ok("status")).endsWith("working tree clean\n");
    repository.write("idea", "new\n").ok("add", "-A");
    assertThat(repository.git("status", "--porcelain")).isEqualTo("A  idea\n");
    repository.ok("reset");
    assertThat(repository.git("status", "--porcelain")).isEqualTo("?? idea\n");
  }
}
