package org.rdfgit.internal.cli.command;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.rdfgit.DatasetLayout.PATCHES;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URI;
import java.net.URLEncoder;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rdfgit.internal.cli.Main;
import org.rdfgit.internal.cli.Workspace;
import org.rdfgit.internal.testing.Programs;
import org.rdfgit.internal.testing.Tags;

/** The server as a process. */
@Tag(Tags.SLOW)
class ServeCommandTest {
  @TempDir Path folder;

  private static final String CROSS = "SELECT * { ?a ?b ?c . ?d ?e ?f . ?g ?h ?i . ?j ?k ?l }";

  private Workspace large() {
    return Workspace.init(folder, PATCHES)
        .load(
            "ex:a ex:p "
                + IntStream.range(0, 500)
                    .mapToObj(Integer::toString)
                    .collect(Collectors.joining(","))
                + '.');
  }

  @Test
  void aBadOriginIsRefused() {
    assertThat(
            Workspace.init(folder, PATCHES)
                .refused(2, "serve", "--cors", "https://example.org/app"))
        .contains("--cors takes an origin, and 'https://example.org/app' is none");
  }

  @Test
  void theServerStopsDuringAStreamingQuery() throws Exception {
    Workspace repository =
        large()
            .load(
                "ex:a ex:p "
                    + IntStream.range(1, 600)
                        .mapToObj(Integer::toString)
                        .collect(Collectors.joining(","))
                    + '.');
    Process server = repository.start(Programs.java(Main.class, List.of(), "serve", "--port", "0"));
    try (InputStream rows =
        URI.create(
                server.inputReader(UTF_8).readLine()
                    + "sparql?query="
                    + URLEncoder.encode(CROSS, UTF_8))
            .toURL()
            .openStream()) {
      rows.skipNBytes(1 << 20);
      server.toHandle().destroy();
      assertThatThrownBy(() -> rows.transferTo(OutputStream.nullOutputStream()))
          .isInstanceOf(IOException.class);
      assertThat(server.waitFor()).as("ended by SIGTERM, and not by a crash").isEqualTo(143);
    } finally {
      server.destroyForcibly();
    }
    repository.ok("fsck");
  }

  @Test
  void itServesTheRepositoryThatGitDirNames(@TempDir Path elsewhere) throws IOException {
    Workspace outside = new Workspace(elsewhere);
    outside.variables.put("GIT_DIR", large().load("ex:a ex:p 'served' .").path(".git").toString());
    Process server = outside.start(Programs.java(Main.class, List.of(), "serve", "--port", "0"));
    try (InputStream rows =
        URI.create(
                server.inputReader(UTF_8).readLine()
                    + "sparql?query="
                    + URLEncoder.encode("SELECT * { ?s ?p ?o }", UTF_8))
            .toURL()
            .openStream()) {
      assertThat(rows).asString(UTF_8).contains("served");
    } finally {
      server.destroyForcibly().onExit().join();
    }
  }
}
