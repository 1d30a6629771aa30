package org.rdfgit.internal.cli.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rdfgit.DatasetLayout.FILES;
import static org.rdfgit.DatasetLayout.PATCHES;
import static org.rdfgit.internal.testing.RepositoryBuilder.PREFIXES;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rdfgit.Syntax;
import org.rdfgit.internal.cli.Workspace;

/** The options of export. */
class ExportCommandTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"a.nt.gz", "a.ttl.bz2", "A.TTL"})
  void whatIsExportedCanBeImportedAndCommitted(String name) {
    Workspace source =
        Workspace.init(folder.resolve("source"), PATCHES)
            .load("ex:a ex:p 'x'@en, 01, [ ex:q ( 1 ) ] .");
    Workspace target = Workspace.init(folder.resolve("target"), FILES);
    source.ok("export", "-o", target.path(name).toString());
    target.ok("commit", "-m", "Add", name);
    assertThat(target.ok("export")).isEqualTo(source.ok("export"));
    assertThat(source.ok("import", target.path(name).toString()))
        .contains("the graph is unchanged");
  }

  @ParameterizedTest
  @CsvSource({
    "nq, NQUADS",
    "nt, NTRIPLES",
    "ttl, TURTLE",
    "trig, TRIG",
    "rdfxml, RDFXML",
    "jsonld, JSONLD"
  })
  void eachFormatIsItsSyntax(String format, Syntax syntax) {
    Workspace repository = Workspace.init(folder, PATCHES).load("ex:a ex:p [ ex:q 1 ] .");
    repository.with(
        git ->
            assertThat(repository.ok("export", "--format", format))
                .isEqualTo(Workspace.text(out -> git.at("HEAD").export(syntax, out))));
  }

  @Test
  void hdtAndCanonicalQuads() {
    Workspace repository = Workspace.init(folder, PATCHES).load("<urn:s> <urn:p> [] .");
    repository.ok("export", "-o", "out.hdt");
    assertThat(repository.ok("import", "out.hdt")).contains("the graph is unchanged");
    assertThat(repository.ok("export", "--canonical")).isEqualTo("<urn:s> <urn:p> _:c14n0 .\n");
  }

  @Test
  void aSyntaxWithoutGraphsNeedsOneGraphOrTheirUnion() {
    Workspace repository =
        Workspace.init(folder, PATCHES)
            .load("a.trig", PREFIXES + "ex:a ex:p 1 . ex:g { ex:a ex:p 2, 3 }");
    assertThat(repository.refused(2, "export", "--format", "ttl"))
        .contains("would lose graph names", "--in", "--union");
    assertThat(repository.ok("export", "--in", "default")).hasLineCount(1);
    assertThat(repository.ok("export", "--in", "ex:g")).hasLineCount(2);
    assertThat(repository.ok("export", "--format", "nt", "--union")).hasLineCount(3);
  }
}
