package org.rdfgit.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rdfgit.internal.testing.Programs;
import org.rdfgit.internal.testing.Tags;

/** The guides print what they say they do. */
class GuidesTest {
  @TempDir Path folder;

  @Test
  void merging() throws IOException {
    Workspace workspace =
        new Workspace(folder)
            .write("teas.ttl", Files.readString(Path.of("..", "examples", "teas", "1.0.ttl")));
    assertThat(Guide.follow("merging.md", workspace)).isEqualTo(16);
  }

  @ParameterizedTest
  @CsvSource({"first-steps.md, 12", "importing.md, 14", "recipes.md, 11"})
  @Tag(Tags.SLOW)
  void withTwoReleases(String page, int commands) throws IOException {
    Workspace workspace = new Workspace(folder);
    for (String release : List.of("1.0.ttl", "1.1.ttl")) {
      workspace.write(release, Files.readString(Path.of("..", "examples", "teas", release)));
    }
    assertThat(Guide.follow(page, workspace)).isEqualTo(commands);
  }

  @Test
  @Tag(Tags.SLOW)
  void aRepositoryThatIsThere() throws IOException {
    Workspace workspace = new Workspace(folder);
    Programs.succeeded(
        workspace.execute(Path.of("..", "examples", "make-zoo").toAbsolutePath().toString()));
    assertThat(Guide.follow("existing-repository.md", workspace)).isEqualTo(9);
  }

  @Test
  void reasoning() throws IOException {
    assertThat(Guide.follow("../reference/reasoning.md", new Workspace(folder))).isEqualTo(9);
  }

  @Test
  void shacl() throws IOException {
    Workspace workspace =
        new Workspace(folder)
            .write("teas.ttl", Files.readString(Path.of("..", "examples", "teas", "1.0.ttl")));
    assertThat(Guide.follow("../reference/shacl.md", workspace)).isEqualTo(6);
  }

  @Test
  void guardingARelease() throws IOException {
    Workspace workspace =
        new Workspace(folder)
            .write("teas.ttl", Files.readString(Path.of("..", "examples", "teas", "1.0.ttl")));
    assertThat(Guide.follow("releases.md", workspace)).isEqualTo(14);
  }
}
