package org.rdfgit.internal.git;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rdfgit.DatasetLayout.FILES;
import static org.rdfgit.DatasetLayout.PATCHES;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rdfgit.Conflict;
import org.rdfgit.DatasetLayout;
import org.rdfgit.FileMerge;
import org.rdfgit.internal.testing.Tags;
import org.rdfgit.internal.testing.TestRepository;

/** Reading and writing through the real {@code git-lfs}. */
@Tag(Tags.SLOW)
class LfsFilterTest {
  private static final String POINTER = "version https://git-lfs.github.com/spec/v1\n";

  @TempDir Path folder;

  private TestRepository tracking(DatasetLayout layout, String pattern) {
    TestRepository repository = TestRepository.init(folder.resolve("a"), layout);
    repository.git("lfs", "install", "--local");
    repository.git("lfs", "track", pattern);
    return repository.commitPaths("Track", "");
  }

  private static void holdsInLfs(TestRepository repository, String turtle) {
    repository.holds(turtle);
    assertThat(repository.git("show", "HEAD:data.ttl")).startsWith(POINTER);
    assertThat(repository.read("data.ttl")).doesNotContain(POINTER);
    repository.git("lfs", "fsck");
  }

  @Test
  void whatIsWrittenBackIsStoredAsAPointer() {
    TestRepository repository = tracking(FILES, "*.ttl").load("ex:a ex:p 1 .");
    holdsInLfs(repository, "ex:a ex:p 1 .");
    String many =
        IntStream.range(2, 2000).mapToObj(Integer::toString).collect(Collectors.joining(", "));
    repository.update("INSERT DATA { ex:a ex:p " + many + " }");
    holdsInLfs(repository, "ex:a ex:p 1, " + many + " .");
    repository.update("INSERT DATA { ex:b ex:p 1 }").revert("HEAD^");
    holdsInLfs(repository, "ex:a ex:p 1 . ex:b ex:p 1 .");
    assertThat(repository.verify()).isEqualTo(5);
  }

  @Test
  void aMergeReadsAndWritesTheContent() {
    TestRepository repository =
        tracking(FILES, "*.ttl")
            .diverge("ex:a ex:p 1 .", "ex:a ex:p 1 . ex:b ex:p 2 .", "ex:a ex:p 1 . ex:c ex:p 3 .");
    holdsInLfs(repository.merge("topic"), "ex:a ex:p 1 . ex:b ex:p 2 . ex:c ex:p 3 .");
  }

  @Test
  void aConflictIsMarkedInTheContent() {
    TestRepository repository =
        tracking(FILES, "*.ttl").diverge("ex:a ex:p 1 .", "ex:a ex:p 2 .", "ex:a ex:p 3 .");
    repository.stops(TestRepository.merging("topic"));
    assertThat(repository.read("data.ttl")).contains("<<<<<<<", "ex:p 2", "ex:p 3");
    assertThat(repository.conflicts()).hasSize(1);
    holdsInLfs(repository.resolve(Conflict.Choice.BOTH).proceed(), "ex:a ex:p 2, 3 .");
  }

  @Test
  void theMergeDriverAnswersPointersWithAPointer() {
    TestRepository repository =
        tracking(FILES, "*.ttl").diverge("ex:a ex:p 1 .", "ex:a ex:p 1, 2 .", "ex:a ex:p 1, 3 .");
    Path[] sides =
        Stream.of("main^", "main", "topic")
            .map(
                side ->
                    repository
                        .write("../" + side, repository.git("show", side + ":data.ttl"))
                        .path("../" + side))
            .toArray(Path[]::new);
    String merged =
        repository.call(
            git ->
                git.mergeFiles(
                    "data.ttl",
                    sides[0],
                    sides[1],
                    sides[2],
                    null,
                    (FileMerge result) -> TestRepository.text(result::writeTo)));
    assertThat(merged).startsWith(POINTER);
    assertThat(repository.commit("data.ttl", merged).size("HEAD")).isEqualTo(3);
  }

  @Test
  void patchesAreStoredAsPointers() {
    TestRepository repository =
        tracking(PATCHES, "*.rdfp").diverge("ex:a ex:p 1 .", "ex:a ex:p 2 .", "ex:a ex:p 3 .");
    repository.stops(TestRepository.merging("topic"));
    repository.resolve(Conflict.Choice.THEIRS).proceed().holds("ex:a ex:p 3 .");
    assertThat(repository.git("lfs", "ls-files")).hasLineCount(3);
    repository.git("lfs", "fsck");
  }

  @Test
  void onlyTheCommitAskedForIsFetched() throws IOException {
    TestRepository origin =
        tracking(FILES, "*.ttl").edit("ex:a ex:p 1 .").edit("ex:a ex:p 2 .").edit("ex:a ex:p 3 .");
    origin.git("clone", folder.resolve("a").toUri().toString(), "../b");
    TestRepository clone = new TestRepository(folder.resolve("b"));
    assertThat(clone.read("data.ttl")).startsWith(POINTER);

    assertThat(clone.history()).hasLineCount(1);
    try (Stream<Path> objects = Files.walk(clone.path(".git/lfs/objects"))) {
      assertThat(objects.filter(Files::isRegularFile)).hasSize(1);
    }
    assertThat(clone.export("HEAD~2")).isEqualTo(origin.export("HEAD~2"));
    clone.git("lfs", "fetch", "--all");
    assertThat(clone.history()).isEqualTo(origin.history());
    assertThat(clone.warnings()).isEmpty();
  }
}
