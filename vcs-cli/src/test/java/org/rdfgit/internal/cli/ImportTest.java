package org.rdfgit.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Bringing dumps and patches in. */
class ImportTest {
  private static final String LINE = "<urn:s> <urn:p> <urn:o> .\n";
  @TempDir Path folder;

  @BothLayouts
  void aManifestBringsDatesAuthorsAndTags(String layout) {
    Workspace repository =
        Workspace.init(folder, layout)
            .write("in/1.nt", LINE)
            .write("in/2.nt", "")
            .write(
                "in/past.csv",
                """
        file,date,author,message,tag,source
        1.nt,2015-03-01,Publisher <data@example.org>,"First, at last",v1,https://example.org/1.nt
        1.nt,2016-03-01T10:00+02:00,,,,
        2.nt,2017-03-01,,,v3,
        """);
    repository.ok("import", "--manifest", "in/past.csv");
    assertThat(Workspace.withoutIds(repository.ok("log", "--stat", "v1")))
        .isEqualTo(
            """
        commit ID (tag: v1)
        Author: Publisher <data@example.org>
        Date:   Sun Mar 1 00:00:00 2015 +0000

            First, at last

            RDF-Source: https://example.org/1.nt

         1 statement added, 0 removed
        """);
    assertThat(repository.git("log", "--format=%cI %s"))
        .isEqualTo(
            """
        2017-03-01T00:00:00+00:00 Import 2.nt
        2016-03-01T10:00:00+02:00 Import 1.nt
        2015-03-01T00:00:00+00:00 First, at last
        """
                .replace(
                    "+00:00", repository.git("log", "-1", "--format=%cI").strip().substring(19)));
    assertThat(repository.ok("export", "--as-of", "2017-02-28")).isEqualTo(LINE);
    assertThat(repository.ok("export", "--as-of", "2017-03-01")).isEmpty();
    assertThat(repository.git("status", "--porcelain")).isEqualTo("?? in/\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"a.nt.gz", "a.ttl.bz2", "a.trig", "a.nq", "a.owl", "a.jsonld", "A.TTL"})
  void whatIsExportedCanBeImportedAndCommitted(String name) {
    Workspace source =
        Workspace.init(folder.resolve("source"), "patches")
            .load("ex:a ex:p 'x'@en, 01, [ ex:q ( 1 ) ] .");
    Workspace target = Workspace.init(folder.resolve("target"), "files");
    source.ok("export", "-o", target.path(name).toString());
    target.ok("commit", "-m", "Add", name);
    assertThat(target.ok("export")).isEqualTo(source.ok("export"));
    assertThat(source.ok("import", target.path(name).toString()))
        .contains("the graph is unchanged");
  }

  @BothLayouts
  void standardInputIsRecognisedByItsContent(String layout) {
    Workspace repository = Workspace.init(folder, layout);
    Workspace.succeeded(repository.pipe(LINE, "import", "-"));
    Workspace.succeeded(
        repository.pipe("TX .\nD " + LINE + "TA .\nA <urn:s> <urn:p> <urn:x> .\n", "import", "-"));
    assertThat(repository.ok("export")).isEqualTo(LINE + "<urn:s> <urn:p> <urn:x> .\n");
  }

  @Test
  void changesGoToTheFilesThatDescribeTheirSubjects() {
    Workspace repository =
        Workspace.init(folder, "files")
            .commit("a.nt", LINE + "<urn:a> <urn:p> <urn:o> .\n")
            .commit("b.nt", LINE + "<urn:b> <urn:p> <urn:o> .\n");
    repository.load(
        "c.rdfp", "D " + LINE + "A <urn:b> <urn:p> <urn:x> .\nA <urn:c> <urn:p> <urn:x> .\n");
    assertThat(repository.read("a.nt")).isEqualTo("<urn:a> <urn:p> <urn:o> .\n");
    assertThat(repository.read("b.nt"))
        .isEqualTo("<urn:b> <urn:p> <urn:o> .\n<urn:b> <urn:p> <urn:x> .\n");
    assertThat(repository.read("data.ttl")).contains("<urn:c>");
  }

  @Test
  void uncommittedWorkStopsAnImportThatWouldOverwriteIt() {
    Workspace repository =
        Workspace.init(folder, "files")
            .commit("a.nt", LINE)
            .write("a.nt", LINE + "# draft\n")
            .write("b.nt", "");
    assertThat(repository.refused(1, "import", "b.nt"))
        .contains("uncommitted work would be overwritten: a.nt");
  }

  @Test
  void aJsonLdContextIsAFileOfTheTree() {
    Workspace repository =
        Workspace.init(folder, "files").write("context.json", "{\"@context\": {\"p\": \"urn:p\"}}");
    repository
        .write("a.jsonld", "{\"@context\": \"context.json\", \"@id\": \"urn:s\", \"p\": \"x\"}")
        .ok("commit", "-m", "Add", ".");
    repository.commit("context.json", "{\"@context\": {\"p\": \"urn:q\"}}");
    assertThat(repository.ok("show", "--format", "patch"))
        .isEqualTo("D <urn:s> <urn:p> \"x\" .\nA <urn:s> <urn:q> \"x\" .\n");
  }

  @BothLayouts
  void anImportThatStoppedGoesOnWhereItWas(String layout) {
    Workspace repository = Workspace.init(folder.resolve("a"), layout);
    Workspace straight = Workspace.init(folder.resolve("b"), layout);
    repository.git("config", "rdfgit.import.checkpoint", "0");
    IntStream.range(0, 12)
        .forEach(
            i ->
                repository.write(
                    "../in/" + i + ".nt", i == 9 ? "<broken" : LINE.replace(":o", ":o" + i)));
    assertThat(repository.refused(2, "import", "--each", "../in")).contains("9.nt:1");
    // What is done is not read again: this has the same size, and does not parse.
    repository.write("../in/9.nt", LINE);
    straight.ok("import", "--each", "../in");
    repository.write("../in/3.nt", LINE.replace(":o>", ":o3 "));
    repository.ok("import", "--each", "../in", "--resume");
    assertThat(repository.git("rev-parse", "HEAD")).isEqualTo(straight.git("rev-parse", "HEAD"));
    assertThat(repository.ok("export", "--at", "3")).contains("<urn:o3>");
    repository.write("../in/12.nt", "").ok("import", "--each", "../in", "--resume");
    repository.ok("import", "--each", "../in", "--resume");
    assertThat(repository.git("rev-list", "--count", "HEAD")).isEqualTo("13\n");
    repository.ok("fsck");
    assertThat(
            repository.write("../in/0.nt", "").refused(2, "import", "--each", "../in", "--resume"))
        .contains("not those of the import that stopped");
  }
}
