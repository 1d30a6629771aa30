package org.rdfgit.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The guides print what they say they do. */
class GuidesTest {
  @TempDir Path folder;

  @Test
  void merging() throws IOException {
    Workspace workspace =
        new Workspace(folder)
            .write("teas.ttl", Files.readString(Path.of("..", "examples", "teas", "1.0.ttl")));
    assertThat(Guide.follow("guide-merging.md", workspace)).isEqualTo(16);
  }
}
