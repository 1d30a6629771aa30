package org.rdfgit.internal.ops.ingest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rdfgit.DatasetLayout.FILES;
import static org.rdfgit.DatasetLayout.PATCHES;

import java.nio.file.Path;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rdfgit.Commit;
import org.rdfgit.Counts;
import org.rdfgit.DatasetLayout;
import org.rdfgit.ErrorCode;
import org.rdfgit.Import;
import org.rdfgit.Signature;
import org.rdfgit.internal.testing.BothLayouts;
import org.rdfgit.internal.testing.TestRepository;

/** Bringing dumps and patches in. */
class ImportTest {
  @BothLayouts
  void parts_shareTheirLabelsButNotTheirAnonymousNodes(DatasetLayout layout) {
    TestRepository repository = TestRepository.init(folder.resolve("r"), layout);
    String xml =
        """
        <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:ex="http://example.org/">
        <rdf:Description rdf:nodeID="a"><ex:s>4</ex:s></rdf:Description></rdf:RDF>
        """;
    repository
        .write("../parts/1.ttl", TestRepository.PREFIXES + "_:a ex:p 1 . [] ex:q 1 .")
        .write("../parts/2.ttl", TestRepository.PREFIXES + "_:a ex:p 2 . [] ex:q 2 .")
        .write("../parts/3.nt", "<http://example.org/x> <http://example.org/r> _:a .")
        .write("../parts/4.rdf", xml);
    List<Import> parts = List.of(new Import(folder.resolve("parts")).parts(true));

    repository
        .with(git -> git.importAll(parts))
        .holds("ex:x ex:r [ ex:p 1, 2 ; ex:s '4' ] . [] ex:q 1 . [] ex:q 2 .");

    repository
        .write("../parts/5.jsonld", "{\"@id\": \"_:a\", \"urn:p\": 1}")
        .refuses(ErrorCode.BAD_INPUT, r -> r.with(git -> git.importAll(parts)))
        .hasMessageContaining("5.jsonld: its blank nodes cannot be shared");
  }

  @TempDir Path folder;

  private static final String LINE = "<urn:s> <urn:p> <urn:o> .\n";

  @BothLayouts
  void aManifestBringsDatesAuthorsAndTags(DatasetLayout layout) {
    TestRepository repository =
        TestRepository.init(folder, layout)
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
    repository.with(git -> git.importAll(Import.manifest(repository.path("in/past.csv"))));
    Commit first = repository.call(git -> git.resolve("v1"));
    assertThat(first.author())
        .isEqualTo(
            new Signature(
                "Publisher", "data@example.org", OffsetDateTime.parse("2015-03-01T00:00Z")));
    assertThat(first.source()).contains("https://example.org/1.nt");
    assertThat(repository.id("v3")).isEqualTo(repository.id("HEAD"));
    assertThat(repository.git("log", "--format=%cI %s"))
        .isEqualTo(
            """
        2017-03-01T00:00:00+00:00 Import 2.nt
        2016-03-01T10:00:00+02:00 Import 1.nt
        2015-03-01T00:00:00+00:00 First, at last
        """
                .replace(
                    "+00:00", repository.git("log", "-1", "--format=%cI").strip().substring(19)));
    assertThat(repository.export(asOf(repository, "2017-02-28T23:59:59Z"))).isEqualTo(LINE);
    assertThat(repository.export(asOf(repository, "2017-03-01T00:00:00Z"))).isEmpty();
    assertThat(repository.git("status", "--porcelain")).isEqualTo("?? in/\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"a.nt", "a.trig", "a.nq", "a.owl", "a.jsonld", "A.TTL"})
  void whatIsExportedCanBeImportedAndCommitted(String name) {
    TestRepository source =
        TestRepository.init(folder.resolve("source"), PATCHES)
            .load("ex:a ex:p 'x'@en, 01, [ ex:q ( 1 ) ] .");
    TestRepository target = TestRepository.init(folder.resolve("target"), FILES);
    source.exportTo(target.path(name).toString());
    target.commitPaths("Add", name);
    assertThat(target.export()).isEqualTo(source.export());
    assertThat(source.importFiles(target.path(name).toString()).lastChanges())
        .isEqualTo(Counts.NONE);
  }

  @BothLayouts
  void standardInputIsRecognisedByItsContent(DatasetLayout layout) {
    TestRepository repository = TestRepository.init(folder, layout);
    repository
        .importStream(LINE)
        .importStream("TX .\nD " + LINE + "TA .\nA <urn:s> <urn:p> <urn:x> .\n");
    assertThat(repository.export()).isEqualTo(LINE + "<urn:s> <urn:p> <urn:x> .\n");
  }

  @Test
  void uncommittedWorkStopsAnImportThatWouldOverwriteIt() {
    TestRepository repository =
        TestRepository.init(folder, FILES)
            .commit("a.nt", LINE)
            .write("a.nt", LINE + "# draft\n")
            .write("b.nt", "");
    repository
        .refuses(ErrorCode.REFUSED, it -> it.importFiles("b.nt"))
        .hasMessageContaining("uncommitted work would be overwritten: a.nt");
  }

  @BothLayouts
  void anImportThatStoppedGoesOnWhereItWas(DatasetLayout layout) {
    TestRepository repository = TestRepository.init(folder.resolve("a"), layout);
    TestRepository straight = TestRepository.init(folder.resolve("b"), layout);
    repository.git("config", "rdfgit.import.checkpoint", "0");
    IntStream.range(0, 12)
        .forEach(
            i ->
                repository.write(
                    "../in/" + i + ".nt", i == 9 ? "<broken" : LINE.replace(":o", ":o" + i)));
    repository
        .refuses(ErrorCode.BAD_INPUT, it -> it.importEach("../in"))
        .hasMessageContaining("9.nt:1");
    // What is done is not read again: this has the same size, and does not parse.
    repository.write("../in/9.nt", LINE);
    straight.importEach("../in");
    repository.write("../in/3.nt", LINE.replace(":o>", ":o3 "));
    resume(repository);
    assertThat(repository.git("rev-parse", "HEAD")).isEqualTo(straight.git("rev-parse", "HEAD"));
    assertThat(repository.export("3")).contains("<urn:o3>");
    resume(repository.write("../in/12.nt", ""));
    resume(repository);
    assertThat(repository.git("rev-list", "--count", "HEAD")).isEqualTo("13\n");
    repository.verify();
    repository
        .write("../in/0.nt", "")
        .refuses(ErrorCode.CANNOT_RESUME, ImportTest::resume)
        .hasMessageContaining("not those of the import that stopped");
  }

  @BothLayouts
  void pairsOfAddedAndDeletedFilesAreOneCommitEach(DatasetLayout layout) {
    String row = "<urn:s> <urn:p> <urn:%d> .\n";
    TestRepository repository =
        TestRepository.init(folder.resolve("repository"), layout)
            .write("../bear/alldata.IC.nt/000001.nt", row.formatted(1))
            .write("../bear/alldata.IC.nt/000002.nt", row.formatted(2));
    for (int i = 1; i <= 10; i++) {
      repository
          .write(
              "../bear/alldata.CB.nt/data-added_%d-%d.nt".formatted(i, i + 1), row.formatted(i + 1))
          .write(
              "../bear/alldata.CB.nt/data-deleted_%d-%d.nt".formatted(i, i + 1), row.formatted(i));
    }
    repository.importEach("../bear");
    assertThat(repository.history().lines())
        .containsExactlyInAnyOrderElementsOf(
            IntStream.range(0, 11)
                .mapToObj(i -> row.formatted(i + 1).strip() + " # " + i)
                .toList());
    repository.write("../bear/alldata.CB.nt/data-added_11-12.nt", "");
    repository
        .refuses(ErrorCode.BAD_INPUT, it -> it.importEach("../bear"))
        .hasMessageContaining("its data-deleted file is missing");
  }

  private static String asOf(TestRepository repository, String time) {
    return repository.call(git -> git.asOf("HEAD", Instant.parse(time)).id());
  }

  private static void resume(TestRepository repository) {
    repository.with(git -> git.resumeImport(Import.each(repository.path("../in"))));
  }
}
