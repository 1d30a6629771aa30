package org.rdfgit.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rdfgit.DatasetLayout.FILES;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rdfgit.internal.testing.Programs;
import org.rdfgit.internal.testing.Tags;

/** How failures become text, hints and exit codes. */
@Tag(Tags.JDK)
class ErrorReportTest {
  @TempDir Path folder;

  private Workspace repository;

  @BeforeEach
  void start() {
    repository = Workspace.init(folder, FILES).commit("a.ttl", "<urn:s> <urn:p> 1 .\n");
  }

  @Test
  void badArguments() {
    assertThat(repository.refused(2, "show", "nope")).startsWith("error: unknown revision 'nope'");
    assertThat(repository.refused(2, "export", "--at", "7"))
        .isEqualTo("error: there is no position 7: this branch has 0 to 0\n");
    assertThat(repository.refused(2, "reset", "--hard", "0"))
        .contains("Positions work only in commands that read");
    assertThat(repository.refused(2, "query", "SELECT *\n{ ?s ?p }"))
        .isEqualTo("error: query:2:9: '}' is not expected here\n");
    assertThat(repository.refused(2, "find", "no:pe", "?", "?"))
        .startsWith("error: cannot read the term no:pe");
    assertThat(repository.refused(2, "find", "?", "?", "@a" + ".".repeat(11)))
        .contains("several dots");
    assertThat(repository.refused(2, "comit")).contains("Did you mean 'commit'?");
    assertThat(repository.refused(2, "tag", "a..b"))
        .isEqualTo("error: 'a..b' is not a valid tag name\n");
    assertThat(repository.refused(2, "reset", "--soft", "--hard"))
        .contains("cannot be used together");
    assertThat(repository.refused(1, "commit", "-m", "Nothing"))
        .startsWith("error: nothing to commit");
  }

  @Test
  void anErrorStartsWithItsPlace() {
    repository.write("b.ttl", "<urn:s> <urn:p> 1 .\n<urn:s> ex:p 2 .").write("good.nt", "");
    assertThat(repository.refused(2, "commit", "-m", "Bad", "b.ttl"))
        .startsWith("error: b.ttl:2:9: Undefined prefix: ex");
    assertThat(repository.refused(2, "import", "--add", "good.nt", "b.ttl"))
        .startsWith("error: b.ttl:2:9: Undefined prefix: ex");
    assertThat(repository.refused(2, "import", "missing.nt"))
        .isEqualTo("error: missing.nt: there is no such file or folder\n");
    repository.commitWithGit(".rdfgit/config", "[rdfgit]\n\tformat = 3\n");
    assertThat(repository.refused(3, "export"))
        .startsWith("error: .rdfgit/config:2:11: this repository has format 3");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          2 | show nope                                 | 'rdfgit log --oneline --all' lists
          1 | commit -m Nothing                         | Stage changes with 'rdfgit add'
          2 | commit --allow-empty                      | Give one with -m.
          2 | switch nope                               | Make it with -c
          2 | fetch nope                                | rdfgit remote add NAME URL
          2 | import patches                            | use --each
          2 | update -m Load LOAD<urn:elsewhere>        | use --allow-remote
          2 | query ASK{SERVICE<urn:elsewhere>{}}       | use --allow-remote
          """)
  void hintsNameTheCommandsAndOptions(int code, String command, String hint) {
    repository.write("patches/a.rdfp", "");
    assertThat(repository.refused(code, command.split(" ")).lines())
        .anyMatch(line -> line.startsWith("hint: ") && line.contains(hint));
  }

  @Test
  void hintsNameTheCommandsThatEndAMerge() {
    repository.diverge("ex:A ex:p 1 .", "ex:A ex:p 2 .", "ex:A ex:p 3 .").stops("merge", "topic");
    assertThat(repository.refused(1, "switch", "topic"))
        .contains("hint: Finish it with --continue, or drop it with --abort");
    assertThat(repository.refused(1, "merge", "--continue")).contains("hint: Use 'rdfgit resolve'");
    assertThat(repository.refused(2, "commit", "-a")).contains("use 'rdfgit resolve'");
    assertThat(repository.refused(2, "resolve", "7", "--ours"))
        .contains("hint: 'rdfgit status' lists them.");
  }

  @Test
  void aWarningGoesToStandardErrorAndIsNoFailure() {
    repository.ok("tag", "0");
    assertThat(repository.run("find", "--at", "0", "--count", "?", "?", "?"))
        .isEqualTo(
            new Programs.Result(
                0, "1\n", "warning: '0' is taken as the ref of that name, not as a position\n"));
  }
}
