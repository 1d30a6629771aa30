package org.rdfgit.internal.git;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.io.FileUtils;
import org.eclipse.jgit.lib.Repository;
import org.eclipse.jgit.storage.file.FileRepositoryBuilder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StateFileTest {
  @Property(seed = "2", tries = 100)
  void anyTextSurvivesAsAField(@ForAll String text) throws IOException {
    List<List<String>> rows = List.of(List.of("%t", text, ""), List.of(text, "\r\n\t"));
    Path folder = Files.createTempDirectory("state");
    try (Repository git = FileRepositoryBuilder.create(folder.toFile())) {
      new StateFile(git, "STATE").write(rows);
      assertThat(new StateFile(git, "STATE").read()).isEqualTo(rows);
    } finally {
      FileUtils.deleteDirectory(folder.toFile());
    }
  }

  @Test
  void theEscapesAreThoseOfTheFirstRelease(@TempDir Path folder) throws IOException {
    Files.writeString(folder.resolve("STATE"), "100%p.ttl\ta%tb%n%r%0%pt\nlast");
    try (Repository git = FileRepositoryBuilder.create(folder.toFile())) {
      assertThat(new StateFile(git, "STATE").read())
          .containsExactly(List.of("100%.ttl", "a\tb\n\r\0%t"), List.of("last"));
    }
  }
}
