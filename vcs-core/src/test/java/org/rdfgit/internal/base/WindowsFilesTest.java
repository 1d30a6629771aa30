package org.rdfgit.internal.base;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The failures that Windows gives are played by a step that throws them. */
class WindowsFilesTest {
  @TempDir Path folder;
  private final Deque<IOException> failures = new ArrayDeque<>();

  private void insist(int attempts, IOException... thrown) throws IOException {
    failures.addAll(List.of(thrown));
    WindowsFiles.insist(
        folder.resolve("file"),
        () -> {
          if (!failures.isEmpty()) {
            throw failures.remove();
          }
        },
        attempts);
  }

  @Test
  void aStepIsRepeatedWhileTheFileIsInUse() throws IOException {
    insist(3, new AccessDeniedException("file"), new FileSystemException("file"));
    assertThat(failures).isEmpty();
  }

  @Test
  void aFileThatStaysInUseFailsTheStep() {
    IOException last = new AccessDeniedException("file");
    assertThatThrownBy(() -> insist(2, new AccessDeniedException("file"), last)).isSameAs(last);
  }

  @Test
  void anotherFailureIsNotRepeated() {
    IOException other = new DirectoryNotEmptyException("file");
    assertThatThrownBy(() -> insist(3, other)).isSameAs(other);
  }
}
