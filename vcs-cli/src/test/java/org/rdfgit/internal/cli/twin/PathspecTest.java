package org.rdfgit.internal.cli.twin;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rdfgit.internal.testing.Programs;

/** Paths on the command line choose the files that they choose in Git. */
@DisabledOnOs(OS.WINDOWS)
class PathspecTest {
  private static final String PATH = requireNonNull(System.getenv("PATH"));
  private static final String EDITS =
      "for file in a.txt dir/c.txt dir/sub/d.txt dir/new.txt; do echo more >>$file; done";

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-C dir add :/",
        "-C dir add ':!sub'",
        "-C dir restore ':(icase)C.TXT' ':(top)a.txt'",
        "restore ':(glob)*/*.txt'",
        "restore '[[:lower:]].txt'",
        "checkout side -- . ':^dir/sub'",
        "checkout side -- dir"
      })
  void aCommandEndsAsUnderGit(String command) throws IOException {
    Twin git = new Twin(folder.resolve("git"), Setup.PLAIN, PATH);
    Twin ours = new Twin(folder.resolve("rdfgit"), Setup.PLAIN, PATH);
    Programs.succeeded(git.shell(EDITS + "; git add dir/new.txt; git " + command));
    Programs.succeeded(ours.shell(EDITS + "; git add dir/new.txt"));
    Programs.succeeded(ours.rdfgit(command, PATH));
    assertThat(ours.describe(false)).isEqualTo(git.describe(false));
  }

  @Test
  void magicIsRefusedWithoutGit() throws IOException {
    Twin ours = new Twin(folder, Setup.PLAIN, PATH);
    ours.shell(EDITS);
    List<String> before = ours.describe(false);
    assertThat(ours.rdfgit("restore . :!a.txt", folder.resolve("nothing").toString()).err())
        .contains("pathspec.magic=:!a.txt needs an installed git");
    assertThat(ours.describe(false)).isEqualTo(before);
  }
}
