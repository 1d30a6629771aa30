package org.rdfgit.internal.cli.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rdfgit.DatasetLayout.FILES;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rdfgit.internal.cli.Workspace;
import org.rdfgit.internal.testing.SampleHistories;

/** The options and the output of log. */
class LogCommandTest {
  @TempDir Path folder;

  @Test
  void theLogDrawsMerges() {
    Workspace repository =
        Workspace.init(folder, FILES)
            .commit("a.ttl", "<urn:s> <urn:p> 1 .")
            .commit("a.ttl", "<urn:s> <urn:p> 2 .");
    repository.ok("switch", "-c", "side", "HEAD~1");
    repository.commit("b.ttl", "<urn:s> <urn:p> 2 .").ok("switch", "main");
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
  void aboutAndFirstParentNarrowIt() {
    Workspace repository = SampleHistories.merged(Workspace.init(folder, FILES));
    assertThat(
            repository
                .ok("log", "--about", "ex:A", "--first-parent", "HEAD~3..")
                .lines()
                .filter(line -> line.startsWith("Author")))
        .containsExactly("Author: Author <author@example.org>", "Author: Ours <>");
  }

  @Test
  void aCommitWithAnUnreadableFileIsMarked() {
    Workspace repository =
        Workspace.init(folder, FILES)
            .commit("a.ttl", "<urn:s> <urn:p> 1 .")
            .commitWithGit("a.ttl", "oops");
    assertThat(
            repository
                .ok("log", "--oneline", "--stat", "--reverse")
                .lines()
                .map(line -> line.contains("[+0 -0, unreadable file]")))
        .containsExactly(false, true);
  }
}
