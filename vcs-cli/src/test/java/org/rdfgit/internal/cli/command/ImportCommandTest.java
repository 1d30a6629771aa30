package org.rdfgit.internal.cli.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rdfgit.DatasetLayout.FILES;
import static org.rdfgit.DatasetLayout.PATCHES;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rdfgit.internal.cli.Workspace;
import org.rdfgit.internal.testing.Programs;

/** The options and the output of import. */
class ImportCommandTest {
  @TempDir Path folder;

  private static final String LINE = "<urn:s> <urn:p> <urn:o> .\n";

  @Test
  void aManifestBringsDatesAuthorsAndTags() {
    Workspace repository =
        Workspace.init(folder, FILES)
            .write("in/1.nt", LINE)
            .write("in/2.nt", "")
            .write(
                "in/past.csv",
                """
        file,date,author,message,tag,source
        1.nt,2015-03-01,Publisher <data@example.org>,"First, at last",v1,https://example.org/1.nt
        1.nt,2016-03-01T10:00+02:00,,,,
        2.nt,2017-03-01,,,v3,
        """);
    repository.ok("import", "--manifest", "in/past.csv");
    assertThat(Workspace.withoutIds(repository.ok("log", "--stat", "v1")))
        .isEqualTo(
            """
        commit ID (tag: v1)
        Author: Publisher <data@example.org>
        Date:   Sun Mar 1 00:00:00 2015 +0000

            First, at last

            RDF-Source: https://example.org/1.nt

         1 statement added, 0 removed
        """);

    assertThat(repository.ok("export", "--as-of", "2017-02-28")).isEqualTo(LINE);
    assertThat(repository.ok("export", "--as-of", "2017-03-01")).isEmpty();
  }

  @Test
  void standardInputIsRecognisedByItsContent() {
    Workspace repository = Workspace.init(folder, FILES);
    Programs.succeeded(repository.pipe(LINE, "import", "-"));
    Programs.succeeded(
        repository.pipe("TX .\nD " + LINE + "TA .\nA <urn:s> <urn:p> <urn:x> .\n", "import", "-"));
    assertThat(repository.ok("export")).isEqualTo(LINE + "<urn:s> <urn:p> <urn:x> .\n");
  }

  @Test
  void theOptionsSayWhatTheCommitRecordsAndWhereStatementsGo() {
    Workspace repository =
        Workspace.init(folder, PATCHES)
            .load("a.nt", LINE)
            .write("b.nt", LINE)
            .write("c.nt", "<urn:s> <urn:p> <urn:c> .");
    repository.ok(
        "import",
        "b.nt",
        "--into",
        "urn:g",
        "-m",
        "Copy",
        "--author",
        "Other <other@example.org>",
        "--date",
        "2020-01-01",
        "--source",
        "urn:dump",
        "--tag",
        "v1");
    repository.ok("import", "c.nt", "--add");
    assertThat(repository.git("log", "-1", "--format=%an %as %B", "v1"))
        .startsWith("Other 2020-01-01 Copy")
        .contains("RDF-Source: urn:dump");
    repository.holds(LINE + "<urn:s> <urn:p> <urn:c> . <urn:g> { " + LINE + " }");
  }

  @Test
  void aFolderIsImportedAndResumed() {
    Workspace repository =
        Workspace.init(folder, PATCHES).write("in/0.nt", LINE).write("in/1.nt", "");
    repository.ok("import", "--each", "in");
    repository.write("in/2.nt", LINE).ok("import", "--each", "in", "--resume");
    assertThat(repository.ok("import", "--each", "in", "--resume"))
        .isEqualTo("Every version is imported already.\n");
    assertThat(repository.git("rev-list", "--count", "HEAD")).isEqualTo("3\n");
    assertThat(repository.write("in/0.nt", "").refused(2, "import", "--each", "in", "--resume"))
        .contains("leave out --resume");
  }
}
