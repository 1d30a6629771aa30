package org.rdfgit.internal.cli.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rdfgit.DatasetLayout.FILES;
import static org.rdfgit.internal.testing.RepositoryBuilder.PREFIXES;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rdfgit.internal.cli.Workspace;
import org.rdfgit.internal.testing.SampleHistories;

/** Starting with old faults. */
class AcceptedFindingsTest {
  private static final String LIST = ".rdfgit/accepted.tsv";
  private static final String OLD = "ex:A ex:p ex:Nowhere, ex:None .\n";

  @TempDir Path folder;

  private Workspace withOldFaults() {
    return SampleHistories.configureChecks(
        Workspace.init(folder, FILES).edit(OLD), "dangling = http://example.org/N\nstrict = true");
  }

  @Test
  void acceptedFindingsPassAndNewOnesFail() {
    Workspace repository = withOldFaults();

    assertThat(repository.ok("check", "--accept", "=from 2019"))
        .isEqualTo("Passed: 2 findings, 0 failing, 2 accepted\n");
    assertThat(repository.read(LIST))
        .isEqualTo(
            """
            rule\tresource\tproperty\tvalue\treason
            dangling\thttp://example.org/None\t\t\t'=from 2019
            dangling\thttp://example.org/Nowhere\t\t\t'=from 2019
            """);
    repository.ok("commit", "-m", "Accept", LIST);
    assertThat(repository.ok("check", "--format", "json")).contains("\"accepted\": \"=from 2019\"");
    assertThat(repository.ok("check", "--format", "github")).isEmpty();

    repository.write("data.ttl", PREFIXES + OLD + "ex:A ex:p ex:New .");
    assertThat(repository.refused(1, "commit", "-am", "More")).contains("1 finding", "ex:New");
    repository.ok("check", "--accept", "later");
    assertThat(repository.read(LIST)).hasLineCount(4).endsWith("example.org/New\t\t\tlater\n");
  }

  @Test
  void anEntryThatIsNotNeededIsAWarningThatNeverFails() {
    Workspace repository = withOldFaults();
    repository.ok("check", "--accept", "old");
    repository.commitPaths("Accept", LIST).edit("ex:A ex:p ex:None .");

    assertThat(repository.ok("check"))
        .startsWith(
            LIST
                + ":3: warning: this entry is not needed any more: nothing is found under dangling for http://example.org/Nowhere [accepted]\n");
  }

  @Test
  void aTableFromASpreadsheetIsReadAndAddedToInItsOwnForm() {
    String table =
        "\uFEFFKnown faults;;\r\nReason;Rule;Resource\r\n\"old; known\";dangling;ex:None\r\n;;\r\n";
    Workspace repository = withOldFaults().write(LIST, table);

    assertThat(repository.run("check").out()).endsWith("2 findings, 1 failing, 1 accepted\n");
    repository.ok("check", "--accept", "also");
    assertThat(repository.read(LIST))
        .endsWith(";;\r\nalso;dangling;http://example.org/Nowhere\r\n");
  }

  @Test
  void anEntryWithAValueAcceptsNoOther() {
    Workspace repository =
        SampleHistories.configureChecks(
                Workspace.init(folder, FILES).edit("ex:A ex:p 'say \"a\"\\n', 'b' ."),
                "shapes = shapes/*.ttl")
            .write(
                "shapes/tea.ttl",
                PREFIXES
                    + "@prefix sh: <http://www.w3.org/ns/shacl#> . ex:S sh:targetNode ex:A ; sh:property [ sh:path ex:p ; sh:nodeKind sh:IRI ] .");
    repository.ok("check", "--accept", "old");

    repository.write("data.ttl", PREFIXES + "ex:A ex:p 'say \"a\"\\n', 'b', 'c' .");
    assertThat(repository.run("check").out()).endsWith("3 findings, 1 failing, 2 accepted\n");
  }

  @Test
  void anEntryNeedsAReason() {
    Workspace repository = withOldFaults();

    assertThat(repository.refused(2, "check", "--accept", " ")).contains("needs a reason");
    assertThat(repository.refused(2, "check", "--accept", "old", "--at", "HEAD"))
        .contains("working tree");
    assertThat(
            repository
                .write(LIST, "rule\tresource\treason\n\ndangling\tex:None\n")
                .refused(2, "check"))
        .contains(LIST + ":3: this accepted finding has no reason");
    assertThat(repository.write(LIST, "dangling\tex:None\told\n").refused(2, "check"))
        .contains(LIST + ":1: no header");
  }
}
