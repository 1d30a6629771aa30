package org.rdfgit.internal.git;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rdfgit.DatasetLayout;
import org.rdfgit.ErrorCode;
import org.rdfgit.LogOptions;
import org.rdfgit.internal.testing.TestRepository;

/** Every name of gitrevisions(7) means what it means to Git. */
class RevisionParserTest {
  @TempDir static Path folder;
  private static TestRepository repo;

  @BeforeAll
  static void init() {
    repo =
        TestRepository.init(folder.resolve("repo"), DatasetLayout.FILES)
            .edit("ex:a ex:p 1 .")
            .branches(it -> it.commit("ours.txt", "1"), it -> it.commit("theirs.txt", "1"))
            .merge("topic");
    repo.git("tag", "-m", "One", "v1", "HEAD^");
    repo.git("branch", "--set-upstream-to=topic");
    repo.git("config", "push.default", "upstream");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "@",
        "@^2",
        "HEAD~1^",
        "v1^{}",
        "v1^{commit}~",
        "@{-1}",
        "@{-1}~",
        "@{u}",
        "main@{UPSTREAM}",
        "@{1}",
        "HEAD@{2}",
        "main@{now}",
        ":/theirs",
        "HEAD^{/ours}",
        "ORIG_HEAD",
        "heads/topic"
      })
  void aRevisionIsGits(String revision) {
    assertThat(repo.<String>call(git -> git.resolve(revision).id()))
        .isEqualTo(repo.id(repo.id(revision) + "^{commit}"));
  }

  @Test
  void whatOnlyGitReadsIsRefusedWithoutIt() {
    TestRepository alone = new TestRepository(folder.resolve("repo"));
    alone.variables.put("PATH", folder.toString());
    assertThat(alone.<String>call(git -> git.resolve("@{-1}").id())).isEqualTo(repo.id("topic"));
    alone
        .refuses(ErrorCode.UNKNOWN_REVISION, it -> it.export(":/theirs"))
        .hasMessageContaining("needs an installed git");
  }

  @Test
  void replacedCommitsShapeTheHistory() {
    repo.git("clone", ".", "../copy");
    TestRepository copy = new TestRepository(folder.resolve("copy"));
    copy.git("replace", "--graft", "HEAD");
    assertThat(copy.<Long>call(git -> git.log(new LogOptions()).count())).isOne();
    copy.git("config", "core.useReplaceRefs", "false");
    assertThat(copy.<Long>call(git -> git.log(new LogOptions()).count()))
        .isEqualTo(Long.parseLong(copy.git("rev-list", "--count", "HEAD").strip()));
  }

  @Test
  void aPartialCloneFetchesWhatItLacks() {
    TestRepository origin = TestRepository.init(folder.resolve("origin"), DatasetLayout.FILES);
    origin
        .edit("ex:a ex:p 1 .")
        .edit("ex:a ex:p 2 .")
        .git("config", "uploadpack.allowFilter", "true");
    origin.git("clone", "--filter=blob:none", "--no-local", ".", "../partial");
    assertThat(new TestRepository(folder.resolve("partial")).export("HEAD~"))
        .isEqualTo(origin.export("HEAD~"));
  }
}
