package org.rdfgit.internal.spark.submit;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.UUID;
import org.apache.commons.io.FileUtils;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.base.ProcessLock;

/**
 * The folder {@code rdfgit-spark} in the Git directory, for as long as one import on Spark runs.
 * What a killed one left there is removed by the next.
 */
final class WorkFolder implements AutoCloseable {
  private static final String NAME = "rdfgit-spark";

  private final ProcessLock lock;
  private final Path all;
  private final Path own;

  WorkFolder(Path gitDirectory) throws IOException {
    all = gitDirectory.resolve(NAME);
    // The executors of a killed import may still be writing.
    own = all.resolve(UUID.randomUUID().toString());
    lock =
        ProcessLock.acquire(gitDirectory, NAME + ".lock", Duration.ZERO)
            .orElseThrow(
                () ->
                    Errors.repository(
                        "another import on Spark is running in this repository",
                        "Try again when it has finished."));
    try {
      FileUtils.deleteQuietly(all.toFile());
      Files.createDirectories(own);
    } catch (IOException e) {
      lock.close();
      throw e;
    }
  }

  Path path() {
    return own;
  }

  @Override
  public void close() throws IOException {
    try (lock) {
      FileUtils.deleteQuietly(all.toFile());
    }
  }
}
