package org.rdfgit.internal.cli.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rdfgit.DatasetLayout.FILES;
import static org.rdfgit.DatasetLayout.PATCHES;
import static org.rdfgit.internal.testing.RepositoryBuilder.PREFIXES;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rdfgit.DatasetLayout;
import org.rdfgit.internal.cli.Workspace;
import org.rdfgit.internal.testing.BothLayouts;

/** The options and the output of merge and resolve. */
class MergeCommandTest {
  @TempDir Path folder;

  private Workspace threeConflicts(DatasetLayout layout) {
    String teas = "ex:A ex:p %d .\nex:B rdfs:label 'Bancha' ; ex:p %<d .\nex:C ex:p %<d .\n";
    return Workspace.init(folder, layout)
        .diverge(teas.formatted(1), teas.formatted(2), teas.formatted(3) + "ex:D ex:p 4 .\n");
  }

  @BothLayouts
  void conflictsAreSettledOneByOneAndKeepTheirNumbers(DatasetLayout layout) {
    Workspace repository = threeConflicts(layout);
    repository.stops("merge", "topic");
    repository.ok("resolve", "1", "--theirs");
    repository.ok("resolve", "3", "--both");
    assertThat(repository.ok("status"))
        .startsWith(
            """
        On branch main
        A merge is under way.
        Conflict 2 (value): ex:B (Bancha)
          The two sides replaced a value differently.
          base:     ex:p 1
          ours:   ~ ex:p 1 -> 2
          theirs: ~ ex:p 1 -> 3

        1 open conflict: use 'rdfgit resolve -i' or 'rdfgit resolve [N...] --ours|--theirs|--both', or edit the files.
        Then 'rdfgit merge --continue' finishes, and 'rdfgit merge --abort' goes back.
        """);
    assertThat(repository.ok("status", "--format", "json"))
        .contains("\"number\": 2", "\"kind\": \"value\"");

    repository.ok("resolve", "--ours");
    repository.ok("commit");
    repository.holds(
        "ex:A ex:p 3 . ex:B rdfs:label 'Bancha' ; ex:p 2 . ex:C ex:p 2, 3 . ex:D ex:p 4 .");
  }

  @Test
  void aBranchThatIsOnlyBehindMovesForward() {
    Workspace repository =
        Workspace.init(folder, FILES)
            .edit("ex:A ex:p 1 .")
            .branches(ours -> {}, theirs -> theirs.edit("ex:A ex:p 2 ."));
    String before = repository.state();
    assertThat(repository.ok("merge", "topic", "--dry-run")).startsWith("Would fast-forward");
    assertThat(repository.state()).isEqualTo(before);
    assertThat(repository.ok("merge", "topic"))
        .startsWith("Fast-forward")
        .endsWith("1 statement added, 1 removed\n");
    assertThat(repository.ok("merge", "topic")).isEqualTo("Already up to date.\n");
    repository.ok("reset", "--hard", "ORIG_HEAD");
    repository.ok("merge", "topic", "--no-ff", "-m", "Join");
    assertThat(repository.git("log", "-1", "--format=%s %p")).matches("Join \\w+ \\w+\n");
    repository.holds("ex:A ex:p 2 .");
  }

  @Test
  void basesThatWereSettledDifferentlyClashAgain() {
    Workspace repository =
        Workspace.init(folder, FILES).diverge("ex:A ex:p 1 .", "ex:A ex:p 2 .", "ex:A ex:p 3 .");
    repository.ok("merge", "topic", "--prefer", "ours");
    repository.ok("switch", "topic");
    repository.ok("merge", "main^", "--prefer", "ours");
    assertThat(repository.stops("merge", "main", "--dry-run"))
        .contains("1 -> 2", "1 -> 3", "nothing was changed");
  }

  @Test
  void aBareRepositoryMergesOnlyWhatIsClean() {
    Workspace repository =
        Workspace.init(folder.resolve("a"), PATCHES)
            .diverge("ex:A ex:p 1 .", "ex:A ex:p 2 .", "ex:A ex:p 3 .");
    repository.git("clone", "--bare", ".", "../bare");
    Workspace bare = new Workspace(folder.resolve("bare"));
    assertThat(bare.stops("merge", "topic")).contains("nothing was changed");
    bare.ok("merge", "topic", "--prefer", "theirs");
    assertThat(bare.statements("HEAD")).isEqualTo(bare.statements("topic"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          data.ttl | ex:A a ex:C .       | ex:A rdfs:label 'a' . | ex:A rdfs:label 'b' . | Conflict 1 (minted): ex:A
          data.ttl | ex:A a ex:C .       | ""                    | ex:A a ex:C, ex:D .   | Conflict 1 (removed): ex:A
          data.ttl | ex:A ex:p ( 1 2 ) . | ex:A ex:p ( 1 3 ) .   | ex:A ex:p ( 1 4 ) .   | Conflict 1 (structure): ex:A
          README   | a                   | b                     | c                     | Conflict 1 (file): README
          """)
  void eachKindIsNamed(String file, String base, String ours, String theirs, String heading) {
    Workspace repository =
        Workspace.init(folder, FILES)
            .commit(file, PREFIXES + base)
            .branches(
                it -> it.commit(file, PREFIXES + ours), it -> it.commit(file, PREFIXES + theirs));
    String before = repository.state();
    assertThat(repository.stops("merge", "topic")).startsWith(heading).doesNotContain("Conflict 2");
    repository.ok("merge", "--abort");
    assertThat(repository.state()).isEqualTo(before);
  }
}
