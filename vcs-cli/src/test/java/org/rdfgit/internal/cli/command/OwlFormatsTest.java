package org.rdfgit.internal.cli.command;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rdfgit.InitOptions;
import org.rdfgit.internal.cli.Workspace;
import org.rdfgit.internal.testing.Programs;
import org.rdfgit.internal.testing.Tags;

/** Where each format reads the files of the OWL syntaxes, and what it says of the others. */
@Tag(Tags.SLOW)
class OwlFormatsTest {
  private static final String CAT = "<urn:Cat> <urn:is> <urn:Animal> .\n";
  private static final String NOTICE =
      "warning: zoo.ofn is not read: it is no part of the dataset\nhint: Run 'rdfgit adopt'";

  @TempDir Path folder;

  private static String ontology(String name) {
    return "Ontology(<urn:zoo>\nDeclaration(Class(<urn:" + name + ">))\n)\n";
  }

  private Workspace formatOne(InitOptions options) {
    return new Workspace(folder.resolve("zoo")).init(options).write("a.ttl", CAT);
  }

  @Test
  void formatOneLeavesThemUnreadAndSaysSo() {
    Workspace zoo = formatOne(new InitOptions().include("**")).write("zoo.ofn", ontology("Bird"));
    assertThat(zoo.run("status").err()).startsWith(NOTICE);
    assertThat(zoo.run("commit", "-m", "Start", ".").err()).startsWith(NOTICE).hasLineCount(2);
    assertThat(zoo.run("status").err()).startsWith(NOTICE);
    assertThat(zoo.export()).isEqualTo(CAT);
    zoo.ok("adopt", "zoo.ofn");
    assertThat(zoo.run("commit", "-m", "Adopt"))
        .matches(result -> result.err().isEmpty() && result.out().endsWith("is unchanged\n"));
    assertThat(zoo.export("0")).contains("urn:Bird", CAT);
  }

  @Test
  void excludingThemEndsTheNotice() {
    Workspace zoo =
        formatOne(new InitOptions().exclude("*.ofn")).write("zoo.ofn", ontology("Bird"));
    assertThat(zoo.run("commit", "-m", "Start", ".").err()).isEmpty();
  }

  @Test
  void formatOneReadsThemInAnOwlFileAlone() {
    Workspace zoo =
        formatOne(new InitOptions().include("*.ofn").include("*.owl").include("*.rdf"))
            .write("zoo.ofn", ontology("Bird"))
            .write("zoo.rdf", ontology("Fish"))
            .commitWithGit("zoo.owl", ontology("Owl"));
    Programs.Result export = zoo.run("export");
    assertThat(export.out()).contains("urn:Owl").doesNotContain("urn:Bird", "urn:Fish");
    assertThat(export.err()).contains("zoo.ofn: this is in an OWL syntax", "zoo.rdf: this is in");
    zoo.ok("adopt", "zoo.ofn");
    assertThat(zoo.export()).contains("urn:Owl", "urn:Bird", "urn:Fish");
  }

  @Test
  void formatOneTakesNoShapesFromThem() {
    Workspace zoo = formatOne(new InitOptions()).write("shapes/notes.obo", "[Term\n");
    zoo.git("config", "-f", ".rdfgit/config", "check.shapes", "shapes/*");
    zoo.write("shapes/a.ttl", "<urn:S> a <http://www.w3.org/ns/shacl#NodeShape> .\n");
    assertThat(zoo.run("commit", "-m", "Start", ".").err()).isEmpty();
  }

  @Test
  void aFolderToImportKeepsItsMeaningUntilFormatTwo() {
    Workspace zoo =
        formatOne(new InitOptions())
            .commitPaths("Start", "")
            .write("../mixed/1.nt", CAT)
            .write("../mixed/2.ofn", ontology("Bird"))
            .write("../only/1.ofn", ontology("Fish"));
    for (String[] command :
        List.of(
            new String[] {"import", "../mixed"}, new String[] {"import", "--each", "../mixed"})) {
      assertThat(zoo.run(command).err()).contains("passing over", "2.ofn");
      assertThat(zoo.export()).isEqualTo(CAT);
    }
    zoo.ok("import", "--each", "../only");
    assertThat(zoo.export()).contains("urn:Fish");

    zoo.adopt("a.ttl").commitPaths("Adopt").ok("import", "../mixed");
    assertThat(zoo.export()).contains("urn:Bird", CAT);
    assertThat(zoo.ok("import", "--each", "../mixed")).contains("Import 1.nt", "Import 2.ofn");
  }

  @Test
  void theDiffDriverReadsThemInEitherFormat() {
    Workspace zoo =
        formatOne(new InitOptions())
            .commitPaths("Start", "")
            .write("old", ontology("Bird"))
            .write("new", ontology("Fish"));
    String[] driver = {"diff-driver", "zoo.ofn", "old", "0", "100644", "new", "0", "100644"};
    String output = zoo.ok(driver);
    assertThat(output).contains("urn:Bird", "urn:Fish");
    assertThat(zoo.adopt("a.ttl").ok(driver)).isEqualTo(output);
  }
}
