package org.rdfgit.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.jena.sparql.core.Quad;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rdfgit.Listener;
import org.rdfgit.RdfGit;

/** {@code gc} and {@code fsck}, and the packing that needs neither. */
class PackingTest {
  @TempDir Path folder;

  private static String statements(String name, int count) {
    return IntStream.range(0, count)
        .mapToObj(i -> "<urn:%s%d> <urn:p> \"%x\" .\n".formatted(name, i, i * 2654435761L))
        .collect(Collectors.joining());
  }

  private List<Path> archiveFiles() throws IOException {
    try (Stream<Path> files = Files.walk(folder.resolve(".git/rdfgit"))) {
      return files.filter(Files::isRegularFile).toList();
    }
  }

  private long archiveBytes() throws IOException {
    return archiveFiles().stream().mapToLong(file -> file.toFile().length()).sum();
  }

  @Test
  void gcGivesBackTheSpaceOfADeletedBranch() throws IOException {
    Workspace repository = Workspace.init(folder, "patches").load("ex:a ex:p 1 .");
    repository.ok("gc");
    long small = archiveBytes();
    repository
        .branches(ours -> {}, theirs -> theirs.load("large.nt", statements("s", 20_000)))
        .ok("gc");
    assertThat(archiveBytes()).isGreaterThan(100 * small);
    repository.ok("branch", "-D", "topic");
    assertThat(repository.ok("gc")).isEqualTo("Packed 1 commit\n");
    assertThat(archiveBytes()).isEqualTo(small);
    assertThat(repository.git("count-objects")).startsWith("0 objects");
  }

  @Test
  void aLargeImportPacksByItself() throws IOException {
    Workspace repository =
        Workspace.init(folder, "patches")
            .load("a.nt", statements("a", 10))
            .load("b.nt", statements("b", 30_000));
    assertThat(archiveFiles().stream().map(file -> file.getFileName().toString()))
        .contains("history.pack")
        .noneMatch(name -> name.endsWith(".snapshot"));
    assertThat(repository.ok("find", "--at", "0", "?", "?", "?", "--count")).isEqualTo("10\n");
    assertThat(repository.ok("fsck")).contains("2 commits");
  }

  @Test
  void gcRunsWhileFiveBranchesAreCommittedTo() throws Exception {
    Workspace repository = Workspace.init(folder, "patches").load("a.nt", statements("main", 1));
    List<CompletableFuture<Void>> writers = new ArrayList<>();
    for (int branch = 0; branch < 5; branch++) {
      String name = "b" + branch;
      repository.git("worktree", "add", name);
      Workspace tree = new Workspace(folder.resolve(name));
      writers.add(
          CompletableFuture.runAsync(
              () ->
                  IntStream.rangeClosed(1, 8)
                      .forEach(size -> tree.load("a.nt", statements(name, size))),
              work -> new Thread(work).start()));
    }
    CompletableFuture<Void> all =
        CompletableFuture.allOf(writers.toArray(CompletableFuture<?>[]::new));
    while (!all.isDone()) {
      repository.ok("gc");
    }
    all.get();
    for (int branch = 0; branch < 5; branch++) {
      for (int size = 1; size <= 8; size++) {
        assertThat(repository.ok("export", "--at", "b" + branch + "~" + (8 - size)))
            .isEqualTo(statements("b" + branch, size));
      }
    }
    assertThat(repository.ok("fsck")).contains("41 commits");
    repository.git("fsck", "--strict");
  }

  @Test
  void aResultThatIsBeingReadOutlivesGc() throws IOException {
    Workspace repository =
        Workspace.init(folder, "patches")
            .load("a.nt", statements("a", 50))
            .load("a.nt", statements("a", 60));
    try (RdfGit reader = RdfGit.open(folder, Listener.SILENT)) {
      Iterator<Quad> rows = reader.at("HEAD").find(Quad.ANY).stream().iterator();
      rows.next();
      repository.ok("gc");
      assertThat(reader.at("HEAD^").size()).isEqualTo(50);
      assertThat(rows).toIterable().hasSize(59);
    }
    assertThat(archiveFiles()).noneMatch(file -> file.toString().endsWith(".snapshot"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"history.pack", "terms.section", ".snapshot", "data.mdb"})
  void fsckFindsAFlippedByteAndSaysHowToRepair(String kind) throws IOException {
    Workspace repository = Workspace.init(folder, "patches").load("a.nt", statements("a", 9000));
    repository.ok("gc");
    repository.git("config", "rdfgit.snapshot.policy", "periodic:1");
    repository.load("a.nt", statements("a", 9001)).load("a.nt", statements("a", 9002));
    String export = repository.ok("export");
    Path file =
        archiveFiles().stream()
            .filter(path -> path.toString().endsWith(kind))
            .findFirst()
            .orElseThrow();
    String bytes = Files.readString(file, StandardCharsets.ISO_8859_1);
    int middle = bytes.length() / 2;
    Files.writeString(
        file,
        kind.equals("data.mdb")
            ? bytes.replace("urn:a9001", "urn:b9001")
            : bytes.substring(0, middle)
                + (char) (bytes.charAt(middle) ^ 4)
                + bytes.substring(middle + 1),
        StandardCharsets.ISO_8859_1);
    assertThat(repository.refused(3, "fsck")).contains("the archive is damaged", "rdfgit reindex");
    repository.ok("reindex");
    assertThat(repository.ok("fsck")).contains("3 commits");
    assertThat(repository.ok("export").equals(export)).isTrue();
  }

  @Test
  void aSettingThatMeansNothingIsRefused() {
    Workspace repository = Workspace.init(folder, "patches").load("ex:a ex:p 1 .");
    repository.git("config", "rdfgit.snapshot.policy", "periodic");
    assertThat(repository.refused(2, "gc")).contains("rdfgit.snapshot.policy", "periodic:N");
  }
}
