package org.rdfgit.internal.cli.command;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rdfgit.DatasetLayout;
import org.rdfgit.internal.cli.Workspace;

class RenameCommandTest {
  private static final String ZOO =
      """
      @prefix zoo: <https://example.org/zoo#> .
      <https://example.org/zoo> zoo:has zoo:Lion .
      zoo:Lion a zoo:Kind .
      """;

  @TempDir Path folder;

  private Workspace zoo() {
    return Workspace.init(folder, DatasetLayout.FILES)
        .write("queries/cats.rq", "ASK { ?s a <https://example.org/zoo#Lion> }\n")
        .write("zoo.ttl", ZOO)
        .commitPaths("Start", "");
  }

  @Test
  void itSaysWhatItEditedAndWhatItLeft() {
    assertThat(zoo().ok("rename", "zoo:Lion", "zoo:AfricanLion", "--deprecate"))
        .isEqualTo(
            """
            Renamed <https://example.org/zoo#Lion> to <https://example.org/zoo#AfricanLion> in 1 file:
            \tzoo.ttl
            Left 1 old term behind as obsolete.
            The old name is still mentioned in:
            \tqueries/cats.rq:1
            The rename is staged, and not yet committed.
            """);
  }

  @Test
  void aNamespaceIsTriedAndThenCommitted() {
    Workspace zoo = zoo();
    assertThat(zoo.run("rename", "-n", "zoo:", "urn:fauna#").err())
        .contains("<https://example.org/zoo> is outside the namespace and keeps its IRI");
    assertThat(zoo.read("zoo.ttl")).isEqualTo(ZOO);
    assertThat(zoo.run("rename", "zoo:", "urn:fauna#", "-m", "Move").out())
        .startsWith("Renamed <https://example.org/zoo#> to <urn:fauna#> (3 terms) in 1 file:");
    assertThat(zoo.git("show", "--format=%s", "--numstat")).isEqualTo("Move\n\n1\t1\tzoo.ttl\n");
    assertThat(zoo.git("status", "-s")).isEmpty();
  }

  @Test
  void optionsThatMakeNoSenseAreRefused() {
    Workspace zoo = zoo();
    assertThat(zoo.refused(2, "rename", "zoo:", "urn:x/", "--term", "--namespace"))
        .contains("--term", "--namespace");
    assertThat(zoo.refused(2, "rename", "zoo:", "urn:x/", "--author", "Ann"))
        .contains("need --message");
  }
}
