package org.rdfgit.internal.storage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rdfgit.DatasetLayout.FILES;
import static org.rdfgit.DatasetLayout.PATCHES;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.jena.sparql.core.Quad;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rdfgit.DatasetLayout;
import org.rdfgit.ErrorCode;
import org.rdfgit.Listener;
import org.rdfgit.RdfGit;
import org.rdfgit.RdfGitException;
import org.rdfgit.internal.testing.BothLayouts;
import org.rdfgit.internal.testing.SampleHistories;
import org.rdfgit.internal.testing.Tags;
import org.rdfgit.internal.testing.TestRepository;

/** Packing and verifying the archive, and the packing that happens by itself. */
@Tag(Tags.JDK)
@Tag(Tags.SLOW)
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
    TestRepository repository = TestRepository.init(folder, PATCHES).load("ex:a ex:p 1 .");
    repository.gc();

    // Under the fixed clock the reflog is old, and Git would unpack what only it reaches.
    repository.git("config", "gc.reflogExpire", "never");
    repository.git("config", "gc.reflogExpireUnreachable", "never");
    long small = archiveBytes();
    repository
        .branches(ours -> {}, theirs -> theirs.load("large.nt", statements("s", 20_000)))
        .gc();
    assertThat(archiveBytes()).isGreaterThan(100 * small);
    repository.with(git -> git.refs().deleteBranch("topic", true));
    assertThat(repository.call(RdfGit::gc).longValue()).isOne();
    assertThat(archiveBytes()).isEqualTo(small);
    assertThat(repository.git("count-objects")).startsWith("0 objects");
  }

  @Test
  void aLargeImportPacksByItself() throws IOException {
    TestRepository repository =
        TestRepository.init(folder, PATCHES)
            .load("a.nt", statements("a", 10))
            .load("b.nt", statements("b", 30_000));
    assertThat(archiveFiles().stream().map(file -> file.getFileName().toString()))
        .contains("history.pack")
        .noneMatch(name -> name.endsWith(".snapshot"));
    assertThat(repository.size("0")).isEqualTo(10);
    assertThat(repository.verify()).isEqualTo(2);
  }

  @Test
  void aReadNeverRewritesAPack() throws IOException {
    TestRepository repository = TestRepository.init(folder, FILES).load("ex:a ex:p 1 .").gc();
    List<Path> pack = packs();
    byte[] bytes = Files.readAllBytes(pack.get(0));
    for (int i = 0; i < 9; i++) {
      repository.commitWithGit("more.nt", statements("s" + i + '-', 4000));
    }

    assertThat(repository.history()).hasLineCount(1 + 9 * 4000);
    assertThat(packs()).isEqualTo(pack);
    assertThat(pack.get(0)).hasBinaryContent(bytes);

    // There was enough for a write to pack.
    repository.tag("v1").update("INSERT DATA { <urn:a> <urn:p> 2 }");
    assertThat(packs()).hasSize(1).isNotEqualTo(pack);
  }

  private List<Path> packs() throws IOException {
    return archiveFiles().stream().filter(file -> file.endsWith("history.pack")).toList();
  }

  @Test
  void gcRunsWhileFiveBranchesAreCommittedTo() throws Exception {
    TestRepository repository =
        TestRepository.init(folder, PATCHES).load("a.nt", statements("main", 1));
    List<CompletableFuture<Void>> writers = new ArrayList<>();
    for (int branch = 0; branch < 5; branch++) {
      String name = "b" + branch;
      repository.git("worktree", "add", name);
      TestRepository tree = new TestRepository(folder.resolve(name));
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
      repository.gc();
    }
    all.get();
    for (int branch = 0; branch < 5; branch++) {
      for (int size = 1; size <= 8; size++) {
        assertThat(repository.export("b" + branch + "~" + (8 - size)))
            .isEqualTo(statements("b" + branch, size));
      }
    }
    assertThat(repository.verify()).isEqualTo(41);
    repository.git("fsck", "--strict");
  }

  @Test
  void aResultThatIsBeingReadOutlivesGc() throws IOException {
    TestRepository repository =
        TestRepository.init(folder, PATCHES)
            .load("a.nt", statements("a", 50))
            .load("a.nt", statements("a", 60));
    try (RdfGit reader = RdfGit.open(folder, Listener.SILENT)) {
      Iterator<Quad> rows = reader.at("HEAD").find(Quad.ANY).stream().iterator();
      rows.next();
      repository.gc();
      assertThat(reader.at("HEAD^").size()).isEqualTo(50);
      assertThat(rows).toIterable().hasSize(59);
    }
    assertThat(archiveFiles()).noneMatch(file -> file.toString().endsWith(".snapshot"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"history.pack", "terms.section", ".snapshot", "data.mdb"})
  void fsckFindsAFlippedByteAndSaysHowToRepair(String kind) throws IOException {
    TestRepository repository =
        TestRepository.init(folder, PATCHES).load("a.nt", statements("a", 9000));
    repository.gc();
    repository.git("config", "rdfgit.snapshot.policy", "periodic:1");
    repository.load("a.nt", statements("a", 9001)).load("a.nt", statements("a", 9002));
    String export = repository.export();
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
    RdfGitException failure = repository.failure(ErrorCode.ARCHIVE_DAMAGED, TestRepository::verify);
    assertThat(failure).hasMessageContaining("the archive is damaged");
    assertThat(failure.hints()).anyMatch(hint -> hint.contains("Reindexing"));
    repository.call(RdfGit::reindex);
    assertThat(repository.verify()).isEqualTo(3);
    assertThat(repository.export().equals(export)).isTrue();
  }

  @Test
  void aSettingThatMeansNothingIsRefused() {
    TestRepository repository = TestRepository.init(folder, PATCHES).load("ex:a ex:p 1 .");
    repository.git("config", "rdfgit.snapshot.policy", "periodic");
    RdfGitException failure = repository.failure(ErrorCode.BAD_INPUT, TestRepository::gc);
    assertThat(failure).hasMessageContaining("rdfgit.snapshot.policy");
    assertThat(failure.hints()).anyMatch(hint -> hint.contains("periodic:N"));
  }

  @BothLayouts
  void blameFollowsALineFromChainsIntoAPack(DatasetLayout layout) {
    TestRepository repository = SampleHistories.merged(TestRepository.init(folder, layout)).gc();
    SampleHistories.by("Top", repository, "ex:A a ex:C ; ex:p 1, 3 ; ex:q [ ex:r 1 ] .");
    Consumer<RdfGit> blamesRightly =
        git ->
            assertThat(git.blame("HEAD", git.at("HEAD").term("ex:A")))
                .map(
                    row ->
                        row.commit().author().name()
                            + ' '
                            + row.quad().getPredicate().getLocalName())
                .containsExactly("Zero type", "Ours p", "Top p", "Theirs q", "Theirs r");
    repository.with(blamesRightly).gc().with(blamesRightly);
  }
}
