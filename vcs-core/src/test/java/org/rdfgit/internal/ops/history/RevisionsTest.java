package org.rdfgit.internal.ops.history;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rdfgit.DatasetLayout.PATCHES;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rdfgit.internal.testing.TestRepository;

/** What a revision names. */
class RevisionsTest {
  @TempDir Path folder;

  private TestRepository repository;

  @BeforeEach
  void start() {
    repository =
        TestRepository.init(folder, PATCHES)
            .load("ex:a ex:p 1, 2, 3 .")
            .load("ex:a ex:p 1 .")
            .load("ex:a ex:p 1, 2 .");
  }

  @Test
  void aRefNamedLikeAPositionWins() {
    assertThat(repository.tag("0", "HEAD~1").size("0")).isOne();
    assertThat(repository.warnings())
        .containsExactly("'0' is taken as the ref of that name, not as a position");
  }

  @Test
  void aRefNamedLikeAWholeIdDoesNotHideItsCommit() {
    String id = repository.git("rev-parse", "HEAD").strip();
    String graph = repository.export();
    repository.git("tag", id, "HEAD~1");
    assertThat(repository.export(id))
        .isEqualTo(graph)
        .isNotEqualTo(repository.export("refs/tags/" + id));
  }
}
