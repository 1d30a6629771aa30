package org.rdfgit.internal.cli.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rdfgit.DatasetLayout.FILES;
import static org.rdfgit.internal.testing.RepositoryBuilder.PREFIXES;

import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rdfgit.internal.cli.Workspace;
import org.rdfgit.internal.testing.Programs;
import org.rdfgit.internal.testing.Tags;

/** {@code merge-file} and {@code diff-driver}, alone and run by plain Git. */
class GitDriversTest {
  @TempDir Path folder;

  private static String turtle(String text) {
    return PREFIXES + text;
  }

  @Test
  @Tag(Tags.SLOW)
  void plainGitRebasesAndComparesThroughTheDrivers() {
    Workspace repository =
        Workspace.init(folder, FILES)
            .diverge("ex:A ex:p 1 ; ex:q 1 .", "ex:A ex:p 2 ; ex:q 2 .", "ex:A ex:q 3 ; ex:p 1 .")
            .withDrivers();
    assertThat(repository.git("diff", "topic^", "topic"))
        .isEqualTo(
            "diff --rdfgit a/data.ttl b/data.ttl\n~ ex:A\n    ~ ex:q 1 -> 3\n\n1 resource changed; 1 statement added, 1 removed\n");
    assertThat(repository.tryGit("rebase", "topic").err()).contains("Conflict 1 (value): ex:A");
    assertThat(repository.ok("resolve", "--ours")).contains("git rebase --continue");
    repository.git("rebase", "--continue");
    repository.holds("ex:A ex:p 2 ; ex:q 3 .");
  }

  @Test
  void threeFilesMergeWithoutARepository() {
    Workspace files =
        new Workspace(folder)
            .write("base.ttl", turtle("ex:A ex:p 1 .\n"))
            .write("ours.ttl", turtle("ex:A ex:p 2 .\n"))
            .write("theirs.ttl", turtle("ex:A ex:p 3 .\n"))
            .write("bad.ttl", "\nex:A");
    Programs.Result result = files.run("merge-file", "base.ttl", "ours.ttl", "theirs.ttl");
    assertThat(result.code()).isOne();
    assertThat(result.out())
        .endsWith("<<<<<<< ours\nex:A ex:p 2 .\n=======\nex:A ex:p 3 .\n>>>>>>> theirs\n");
    assertThat(files.refused(2, "merge-file", "base.ttl", "ours.ttl", "bad.ttl", "-o", "ours.ttl"))
        .startsWith("error: bad.ttl:2:1");
    files.ok(
        "merge-file", "base.ttl", "ours.ttl", "theirs.ttl", "--prefer", "theirs", "-o", "ours.ttl");
    assertThat(files.read("ours.ttl")).isEqualTo(files.read("theirs.ttl"));
  }
}
