package org.rdfgit.internal.indexing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rdfgit.DatasetLayout.FILES;
import static org.rdfgit.DatasetLayout.PATCHES;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.commons.codec.digest.DigestUtils;
import org.apache.jena.sparql.core.Quad;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rdfgit.Counts;
import org.rdfgit.ErrorCode;
import org.rdfgit.LogOptions;
import org.rdfgit.RdfGit;
import org.rdfgit.RdfGitException;
import org.rdfgit.internal.testing.TestRepository;

/** Pointers into Git LFS and its store, both made by hand. */
class LfsContentTest {
  @TempDir Path folder;
  private TestRepository repository;

  @BeforeEach
  void init() {
    repository = TestRepository.init(folder.resolve("a"), FILES);
    repository.variables.put("GIT_LFS_SKIP_SMUDGE", "1");
  }

  private static String data(int value) {
    return "<urn:s> <urn:p> \"" + value + "\" .\n";
  }

  private static String pointer(String content) {
    return "version https://git-lfs.github.com/spec/v1\noid sha256:%s\nsize %d\n"
        .formatted(DigestUtils.sha256Hex(content), content.length());
  }

  private static String object(String store, String content) {
    String oid = DigestUtils.sha256Hex(content);
    return ".git/%s/objects/%s/%s/%s"
        .formatted(store, oid.substring(0, 2), oid.substring(2, 4), oid);
  }

  private TestRepository arrives(String content) {
    return repository.write(object("lfs", content), content);
  }

  private void commitPointers(int... values) {
    for (int value : values) {
      repository.commitWithGit("data.nt", pointer(data(value)));
    }
  }

  @Test
  void aPointerStandsForItsContent() {
    commitPointers(1);
    arrives(data(1));
    assertThat(repository.export()).isEqualTo(data(1));

    arrives(data(2) + data(3)).write("data.nt", pointer(data(2) + data(3)));
    assertThat(repository.status().unstaged().get(0).counts()).isEqualTo(new Counts(2, 1));
    assertThat(repository.commitPaths("Edit", "data.nt").export()).isEqualTo(data(2) + data(3));
    assertThat(repository.verify()).isEqualTo(2);
  }

  @Test
  void theStoreMayBeElsewhere() {
    commitPointers(1);
    repository.write(object("large", data(1)), data(1)).git("config", "lfs.storage", "large");
    assertThat(repository.export()).isEqualTo(data(1));
  }

  @Test
  void contentThatIsMissingAtTheCommitAskedForIsAnError() {
    commitPointers(1, 2);
    arrives(data(1));

    RdfGitException failure = repository.failure(ErrorCode.REPOSITORY, TestRepository::export);
    assertThat(failure).hasMessageContaining("data.nt is in Git LFS");
    assertThat(failure.hints())
        .containsExactly(
            "It was not fetched, because GIT_LFS_SKIP_SMUDGE is set.",
            "Fetch it: git lfs fetch REMOTE " + repository.id("HEAD"));
    repository.failure(ErrorCode.REPOSITORY, TestRepository::history);
    repository.failure(ErrorCode.REPOSITORY, TestRepository::lastChanges);
    assertThat(arrives(data(2)).export()).isEqualTo(data(2));
  }

  @Test
  void aDamagedObjectIsNotRead() {
    commitPointers(1);
    repository.write(object("lfs", data(1)), data(2));
    assertThat(repository.failure(ErrorCode.REPOSITORY, TestRepository::export).hints().get(0))
        .startsWith("The copy here is damaged");
    assertThat(arrives(data(1)).export()).isEqualTo(data(1));
  }

  @Test
  void historyIsIndexedAgainAsContentArrives() {
    commitPointers(0, 1, 2, 3, 4, 5, 6, 7, 8, 9);
    arrives(data(9));
    assertThat(positions()).isEqualTo("9:9");
    assertThat(repository.warnings()).singleElement().asString().contains("git lfs fetch --all");

    // The commits after it now keep this content, although their own is still missing.
    arrives(data(2));
    assertThat(positions()).isEqualTo("2:2-8 9:9");
    repository.gc();
    arrives(data(5));
    assertThat(positions()).isEqualTo("2:2-4 5:5-8 9:9");
    assertThat(repository.verify()).isEqualTo(3);
  }

  private String positions() {
    return repository.history().replaceAll(".*\"(\\d)\" \\. # (.*)\n", "$1:$2 ").strip();
  }

  @Test
  void anOpenRepositorySeesContentArrive() {
    commitPointers(1, 2);
    try (RdfGit git = arrives(data(2)).open()) {
      assertThat(git.history("HEAD", Quad.ANY).count()).isOne();
      arrives(data(1));
      assertThat(git.history("HEAD", Quad.ANY).count()).isEqualTo(2);
    }
  }

  @Test
  void aLogMarksACommitThatLacksContent() {
    commitPointers(1, 2);
    repository.with(
        git -> {
          git.index(git.log(new LogOptions()).toList());
          assertThat(git.changesOf("HEAD").unreadable()).hasSize(1);
        });
  }

  @Test
  void contentThatWasPrunedIsNoDamage() throws IOException {
    commitPointers(1, 2);
    arrives(data(1));
    arrives(data(2)).history();
    Files.delete(repository.path(object("lfs", data(1))));

    assertThat(repository.export("HEAD^")).isEqualTo(data(1));
    assertThat(repository.verify()).isOne();
    assertThat(repository.warnings()).singleElement().asString().contains("data.nt is in Git LFS");
  }

  @Test
  void aFileWhoseContentIsLostCanBeReplaced() {
    commitPointers(1);
    assertThat(repository.commit("data.nt", data(2)).export()).isEqualTo(data(2));
  }

  @Test
  void aNewPointerWithoutContentIsNotCommitted() {
    repository.write("data.nt", pointer(data(1)));
    repository
        .refuses(ErrorCode.BAD_INPUT, it -> it.commitPaths("Add", "data.nt"))
        .hasMessageContaining("data.nt: its content is in Git LFS");
  }

  @Test
  void aShallowCloneSaysWhatItLacks() {
    commitPointers(1, 2);
    repository.git("clone", "--depth=1", folder.resolve("a").toUri().toString(), "../b");
    repository = new TestRepository(folder.resolve("b"));
    repository.variables.put("GIT_LFS_SKIP_SMUDGE", "1");
    repository
        .refuses(ErrorCode.REPOSITORY, TestRepository::export)
        .hasMessageContaining("Git LFS");
    assertThat(arrives(data(2)).export()).isEqualTo(data(2));
  }

  @Test
  void aPatchMayBeInGitLfs() {
    repository = TestRepository.init(folder.resolve("b"), PATCHES);
    repository.variables.put("GIT_LFS_SKIP_SMUDGE", "1");
    repository.commitWithGit("patches/1.rdfp", pointer("A " + data(1)));
    repository.commitWithGit("patches/2.rdfp", "A " + data(2));
    repository.refuses(ErrorCode.REPOSITORY, TestRepository::export).hasMessageContaining("1.rdfp");
    assertThat(arrives("A " + data(1)).export()).isEqualTo(data(1) + data(2));
  }

  @Test
  void writingToGitLfsIsRefusedWhereItIsNotInstalled() {
    repository.write(".gitattributes", "*.nt filter=lfs\n");
    commitPointers(1);
    arrives(data(1)).variables.put("PATH", folder.toString());
    RdfGitException failure =
        repository.attempt(it -> it.update("INSERT DATA { <urn:s> <urn:p> 2 }")).orElseThrow();
    assertThat(failure.code()).isEqualTo(ErrorCode.UNSUPPORTED_SETUP);
    assertThat(failure).hasMessageContaining("data.nt has the attribute filter=lfs");
    assertThat(repository.export()).isEqualTo(data(1));
  }
}
