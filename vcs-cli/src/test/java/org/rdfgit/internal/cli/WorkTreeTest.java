package org.rdfgit.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The commands that behave as Git's, checked with Git. */
class WorkTreeTest {
  private static final String ONE = "<urn:s> <urn:p> 1 .\n";
  private static final String TWO = "<urn:s> <urn:p> 2 .\n";
  @TempDir Path folder;
  private Workspace repository;

  @BeforeEach
  void start() {
    repository = Workspace.init(folder, "files").commit("a.ttl", ONE).commit("a.ttl", TWO);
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
  void switchingCarriesUncommittedWorkOrStops() {
    repository.ok("branch", "old", "HEAD~1");
    repository.write("a.ttl", TWO + "# draft");
    assertThat(repository.refused(1, "switch", "old")).contains("would be overwritten: a.ttl");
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
  void anUntrackedFileIsNeverOverwritten() {
    repository.ok("branch", "old");
    repository.commit("b/c.ttl", ONE).ok("switch", "old");
    assertThat(repository.write("b", "mine").refused(1, "switch", "main"))
        .contains("would be overwritten: b");
  }

  @Test
  void anUnmergedBranchIsDeletedOnlyByForce() {
    repository.ok("switch", "-c", "old", "HEAD~1");
    assertThat(repository.refused(1, "branch", "-d", "main"))
        .contains("has commits that HEAD lacks");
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
    assertThat(repository.refused(2, "tag", "v1")).contains("already exists");
    assertThat(repository.ok("export", "--at", "v1"))
        .isEqualTo(repository.ok("export", "--at", "0"));
  }

  @Test
  void theLogDrawsMerges() {
    repository.ok("switch", "-c", "side", "HEAD~1");
    repository.commit("b.ttl", TWO).ok("switch", "main");
    repository.git("merge", "-m", "Merge", "side");
    assertThat(Workspace.withoutIds(repository.ok("log", "--oneline", "--graph", "--stat")))
        .isEqualTo(
            """
        *   ID (HEAD -> main) Merge  [+0 -0]
        |\\
        | * ID (side) Edit b.ttl  [+1 -0]
        * | ID Edit a.ttl  [+1 -1]
        |/
        * ID Edit a.ttl  [+1 -0]
        """);
  }

  @Test
  void aWriteThatWasInterruptedIsUndoneByTheNextCommand() throws IOException {
    String ids =
        repository.git("rev-parse", "HEAD:a.ttl", "HEAD~1:a.ttl").strip().replace('\n', '\t');
    Files.writeString(
        folder.resolve(".git/RDFGIT_INTENT"),
        "-\t" + repository.git("rev-parse", "HEAD").strip() + "\tfalse\na.ttl\t" + ids + "\t33188");
    repository.write("a.ttl", ONE);
    assertThat(repository.ok("status")).endsWith("working tree clean\n");
    assertThat(repository.read("a.ttl")).isEqualTo(TWO);
  }
}
