package org.rdfgit.internal.ops.history;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.rdfgit.DatasetLayout.PATCHES;

import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rdfgit.LogOptions;
import org.rdfgit.RdfGit;
import org.rdfgit.internal.testing.Fuzzing;
import org.rdfgit.internal.testing.Tags;
import org.rdfgit.internal.testing.TestRepository;

/** No text of a revision or range crashes the log. */
@Tag(Tags.SLOW)
public final class RevisionFuzzTest {
  private static RdfGit git;

  @Test
  void noInputGivesACrashOrAWrongResult(@TempDir Path folder) {
    Fuzzing.survives(
        getClass(),
        3000,
        folder,
        "main~1",
        "v1^{commit}",
        "0..HEAD",
        "@^1",
        "main@{0}",
        "v1...main^",
        "HEAD:patches",
        ":/Import");
  }

  public static void fuzzerInitialize(String[] args) {
    git =
        TestRepository.init(Path.of(args[0]), PATCHES)
            .load("ex:a ex:p 1, [ ex:q 'b' ] .")
            .load("ex:a ex:p 2 .")
            .tag("v1")
            .gc()
            .open();
  }

  public static void fuzzerTestOneInput(byte[] input) {
    Fuzzing.accepts(
        () ->
            assertThat(git.log(new LogOptions().range(new String(input, UTF_8))).count())
                .isLessThan(3));
  }
}
