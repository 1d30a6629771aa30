package org.rdfgit.internal.ops.merge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rdfgit.Conflict.Choice.THEIRS;
import static org.rdfgit.internal.testing.TestRepository.merging;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.rdfgit.internal.testing.Graphs;
import org.rdfgit.internal.testing.RealMerge;
import org.rdfgit.internal.testing.Tags;
import org.rdfgit.internal.testing.TestRepository;

/** Real merges of ontologies come out as their maintainers made them. */
@Tag(Tags.LARGE)
class MergeCorpusTest {
  @TempDir Path folder;

  @TestFactory
  Stream<DynamicTest> realMerges() {
    return RealMerge.tests(this::check);
  }

  private void check(RealMerge merge) throws IOException {
    TestRepository repository = merge.build(new TestRepository(folder.resolve(merge.name())));
    if (merge.isClean()) {
      assertThat(repository.merge("topic").warnings())
          .noneMatch(warning -> warning.contains("afresh"));
      assertThat(
              Graphs.fingerprint(Graphs.lines(repository.path(merge.path())))
                  .equals(
                      Graphs.fingerprint(
                          Graphs.lines(merge.files().resolve("result" + merge.extension())))))
          .as("the maintainers' graph")
          .isTrue();
    } else {
      repository.stops(merging("topic"));
      assertThat(repository.resolve(THEIRS).warnings()).isEmpty();
      repository.proceed().isClean();
    }
  }
}
