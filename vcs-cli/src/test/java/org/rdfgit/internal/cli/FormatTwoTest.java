package org.rdfgit.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rdfgit.internal.testing.Tags;

/**
 * A repository that format 2 wrote. Neither it nor its answers may ever be changed. It has commits
 * with no config and of both formats, a source with two earlier paths, a former source, an {@code
 * include}, a release copy, and a file in each OWL syntax.
 */
@Tag(Tags.JDK)
@Tag(Tags.SLOW)
class FormatTwoTest {
  private static final Path FROZEN = Path.of("src/test/resources/format-2").toAbsolutePath();

  @TempDir Path folder;

  @Test
  void itOpensAnswersAndTakesCommits() throws IOException {
    Workspace repository = FrozenRepository.cloneAndAsk(FROZEN, "sources", folder);
    String before = repository.ok("export");
    repository.ok("update", "-m", "Add", "INSERT DATA { <urn:later> <urn:p> [] }");
    repository.ok("revert", "HEAD");
    assertThat(repository.ok("export")).isEqualTo(before);
    repository.ok("fsck");
  }
}
