package org.rdfgit.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.io.function.Uncheck;
import org.apache.jena.rdfpatch.RDFPatchOps;
import org.apache.jena.riot.Lang;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.DatasetGraphFactory;
import org.apache.jena.sparql.core.Quad;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rdfgit.Listener;
import org.rdfgit.RdfGit;

/** The archive follows Git, and is never the only copy of anything. */
class ArchiveUpkeepTest {
  @TempDir Path folder;

  private List<Path> archiveFiles() throws IOException {
    try (Stream<Path> files = Files.walk(folder.resolve(".git/rdfgit"))) {
      return files.filter(Files::isRegularFile).toList();
    }
  }

  @Test
  void aSmallDatasetHasASmallArchive() throws IOException {
    Workspace.init(folder, "files").load("ex:a ex:p 0, 1, 2, 3, 4, 5, 6, 7, 8, 9 .");
    assertThat(archiveFiles().stream().mapToLong(file -> file.toFile().length()).sum())
        .isLessThan(1 << 20);
  }

  @ParameterizedTest
  @ValueSource(strings = {"data.mdb", ".snapshot", "manifest", "data.length"})
  void aDeletedOrTruncatedArchiveIsRebuilt(String part) throws IOException {
    Workspace repository =
        Workspace.init(folder, "patches")
            .load("ex:a ex:p 1, [] .")
            .load("ex:a ex:p 2 .")
            .load("ex:a ex:p 1 .");
    String history = repository.ok("find", "--history", "?", "?", "?");
    for (boolean delete : new boolean[] {false, true}) {
      List<Path> victims =
          archiveFiles().stream().filter(file -> file.toString().endsWith(part)).toList();
      assertThat(victims).isNotEmpty();
      for (Path file : victims) {
        Files.write(file, Arrays.copyOf(Files.readAllBytes(file), (int) Files.size(file) / 2));
        if (delete) {
          Files.delete(file);
        }
      }
      assertThat(repository.ok("find", "--history", "?", "?", "?").lines())
          .containsExactlyInAnyOrderElementsOf(history.lines().toList());
    }
  }

  @BothLayouts
  void eachCommitAnswersWithItsOwnValue(String layout) {
    int[] values = new Random(1).ints(88, 0, 6).toArray();
    Workspace repository = Workspace.init(folder.resolve("repository"), layout);
    for (int i = 0; i < values.length; i++) {
      repository.write("../dumps/v" + i + ".ttl", "<urn:s> <urn:p> " + values[i] + " .");
    }
    repository.ok("import", "--each", "../dumps");
    for (int i = 0; i < values.length; i++) {
      assertThat(
              repository.ok(
                  "query",
                  "--at",
                  Integer.toString(i),
                  "--format",
                  "tsv",
                  "SELECT ?o { ?s ?p ?o }"))
          .isEqualTo("?o\n" + values[i] + "\n");
    }
  }

  @Test
  void itCatchesUpWithPlainGit() {
    Workspace repository =
        Workspace.init(folder, "files")
            .commit("a.nt", "<urn:s> <urn:p> <urn:a> .")
            .commit("a.nt", "<urn:s> <urn:p> <urn:b> .");
    repository
        .write("a.nt", "<urn:s> <urn:p> <urn:c> .")
        .git("commit", "-a", "--amend", "-m", "Amended");
    assertThat(repository.ok("find", "--between", "0", "1", "?", "?", "?"))
        .isEqualTo("D <urn:s> <urn:p> <urn:a> .\nA <urn:s> <urn:p> <urn:c> .\n");
    assertThat(repository.ok("reindex")).isEqualTo("Indexed 2 commits\n");
  }

  @Test
  void aBareRepositoryIsAdoptedWithItsPast() {
    Workspace origin = new Workspace(folder);
    origin.git("init");
    origin
        .commitWithGit("a.nt", "<urn:s> <urn:p> <urn:a> .")
        .commitWithGit("b.nt", "<urn:s> <urn:p> <urn:b> .")
        .git("clone", "--bare", ".", "bare.git");
    Workspace bare = new Workspace(folder.resolve("bare.git"));
    assertThat(bare.ok("init")).startsWith("Adopted");
    bare.load("c.nt", "<urn:s> <urn:p> <urn:b> .");
    assertThat(bare.ok("find", "--history", "?", "?", "?"))
        .isEqualTo("<urn:s> <urn:p> <urn:a> . # 0-1\n<urn:s> <urn:p> <urn:b> . # 1-2\n");
    bare.git("fsck", "--strict");
  }

  @Test
  void aShallowCloneThatHidesTheLastReadableContentIsAnError() {
    Workspace origin =
        Workspace.init(folder, "files")
            .commit("a.nt", "<urn:s> <urn:p> <urn:a> .")
            .commitWithGit("a.nt", "broken");
    origin.git("clone", "--depth", "1", folder.toUri().toString(), "shallow");
    Workspace shallow = new Workspace(folder.resolve("shallow"));
    assertThat(shallow.refused(3, "export")).contains("git fetch --unshallow");
    shallow.git("fetch", "--unshallow");
    assertThat(shallow.ok("export")).isEqualTo("<urn:s> <urn:p> <urn:a> .\n");
  }

  @Test
  void patchesThatWereNotAppendedAreReplayed() {
    Workspace repository =
        Workspace.init(folder, "patches").load("ex:a ex:p ex:b .").load("ex:a ex:p ex:b, ex:c .");
    repository.commitWithGit("patches/0/0/0/0/0/000000.rdfp", "A <urn:s> <urn:p> <urn:o> .\n");
    assertThat(repository.statements("HEAD"))
        .isEqualTo("ex:a ex:p ex:c .\n<urn:s> <urn:p> <urn:o> .\n");
  }

  @Test
  void jenaReplaysThePatches() throws IOException {
    Workspace repository =
        Workspace.init(folder, "patches")
            .load("ex:a ex:p [ ex:q 1 ], [ ex:q 2 ] .")
            .load("ex:a ex:p [ ex:q 2 ], 'x'@en .");
    DatasetGraph replayed = DatasetGraphFactory.createTxnMem();
    try (Stream<Path> files = Files.walk(folder.resolve("patches"))) {
      files
          .filter(file -> file.toString().endsWith(".rdfp"))
          .sorted()
          .forEach(file -> RDFPatchOps.applyChange(replayed, RDFPatchOps.read(file.toString())));
    }
    assertThat(Graphs.same(replayed, Graphs.parse(repository.ok("export"), Lang.NQUADS))).isTrue();
    assertThat(replayed.prefixes().get("ex")).isEqualTo("http://example.org/");
  }

  @Test
  void adoptingAHistoryReadsAnUnchangedFileOnce() {
    Workspace repository = new Workspace(folder);
    repository.git("init");
    repository.commitWithGit("same.nt", "<urn:s> <urn:p> <urn:same> .");
    IntStream.range(0, 12)
        .forEach(i -> repository.commitWithGit("edited.ttl", "<urn:s> <urn:p> " + i + " ."));
    String blob = repository.git("rev-parse", "HEAD:same.nt").strip();
    Path object = repository.path(".git/objects/" + blob.substring(0, 2) + '/' + blob.substring(2));
    Listener thief =
        new Listener() {
          @Override
          public void progress(String task, long done, long total) {
            if (done > 0) {
              Uncheck.run(() -> Files.deleteIfExists(object));
            }
          }
        };
    try (RdfGit git = RdfGit.open(folder, thief)) {
      assertThat(git.history("HEAD", Quad.ANY).count()).isEqualTo(13);
    }
    assertThat(object).doesNotExist();
  }
}
