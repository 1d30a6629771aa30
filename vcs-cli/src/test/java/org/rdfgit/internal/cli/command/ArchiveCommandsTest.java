package org.rdfgit.internal.cli.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rdfgit.DatasetLayout.PATCHES;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rdfgit.internal.cli.Workspace;
import org.rdfgit.internal.testing.Tags;

/** The output of gc, fsck and reindex. */
@Tag(Tags.JDK)
class ArchiveCommandsTest {
  @TempDir Path folder;

  @Test
  void theyCountCommitsAndFsckNamesTheRepair() throws IOException {
    Workspace repository = Workspace.init(folder, PATCHES).load("ex:a ex:p 1 .");
    assertThat(repository.ok("gc")).isEqualTo("Packed 1 commit\n");
    repository.load("ex:a ex:p 2 .");
    try (Stream<Path> files = Files.walk(repository.path(".git/rdfgit"))) {
      Files.writeString(
          files.filter(file -> file.endsWith("history.pack")).findFirst().orElseThrow(), "damage");
    }
    assertThat(repository.refused(3, "fsck")).contains("the archive is damaged", "rdfgit reindex");
    assertThat(repository.ok("reindex")).isEqualTo("Indexed 2 commits\n");
    assertThat(repository.ok("fsck")).contains("2 commits");
  }
}
