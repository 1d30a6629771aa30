package org.rdfgit.internal.cli.command;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.rdfgit.internal.cli.Workspace;
import org.rdfgit.internal.testing.Programs;
import org.rdfgit.internal.testing.RealMerge;
import org.rdfgit.internal.testing.Tags;

/** On real merges of ontologies, plain Git with the driver ends where {@code rdfgit merge} does. */
@Tag(Tags.LARGE)
class MergeDriverCorpusTest {
  @TempDir Path folder;

  @TestFactory
  @Execution(ExecutionMode.CONCURRENT)
  Stream<DynamicTest> realMerges() {
    return RealMerge.tests(this::check);
  }

  private void check(RealMerge merge) {
    Workspace repository = merge.build(new Workspace(folder.resolve(merge.name())));
    repository.git("tag", "ours");
    repository.withDrivers();
    if (merge.isClean()) {
      repository.ok("merge", "topic");
      String tree = repository.git("rev-parse", "HEAD^{tree}");
      repository.git("reset", "--hard", "ours");
      repository.git("merge", "topic");
      assertThat(repository.git("rev-parse", "HEAD^{tree}")).isEqualTo(tree);
      return;
    }
    assertThat(repository.stops("merge", "topic")).contains("base:", "ours:", "theirs:");
    repository.ok("resolve", "--theirs");
    repository.ok("merge", "--continue");
    String graph = repository.ok("export");
    repository.git("reset", "--hard", "ours");
    Programs.Result plain = repository.tryGit("merge", "topic");
    assertThat(plain.code()).isOne();
    assertThat(plain.err()).contains("Conflict 1").doesNotContain("afresh");
    repository.ok("resolve", "--theirs");
    repository.git("commit", "--no-edit");
    assertThat(repository.ok("export").equals(graph)).isTrue();
  }
}
