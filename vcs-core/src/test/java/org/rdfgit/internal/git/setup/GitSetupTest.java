package org.rdfgit.internal.git.setup;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rdfgit.DatasetLayout;
import org.rdfgit.ErrorCode;
import org.rdfgit.InitOptions;
import org.rdfgit.internal.testing.TestRepository;

/** Finding a repository and its config, and the choice of who does a step. */
class GitSetupTest {
  @TempDir Path folder;
  private TestRepository repo;

  @BeforeEach
  void init() {
    repo = TestRepository.init(folder.resolve("repo"), DatasetLayout.FILES).edit("ex:a ex:p 1 .");
  }

  private Optional<String> config(String key) {
    return repo.call(git -> git.config(key));
  }

  @ParameterizedTest
  @CsvSource({
    "WORK_TREE, core.somethingnew",
    "WORK_TREE, index.extension.link",
    "WORK_TREE, attribute.filter",
    "REFS, extensions.refstorage",
    "COMMIT, commit.somethingnew",
    "TAG, tag.gpgsign",
    "OPEN, extensions.somethingnew"
  })
  void whatIsNotListedIsNotSafe(GitStep step, String key) {
    assertThat(step.firstUnknown(Map.of(key, "true", "alias.st", "status", "core.abbrev", "9")))
        .contains(key + "=true");
  }

  @Test
  void aPlainSetUpNeedsNoGit() {
    repo.variables.put("PATH", folder.toString());
    repo.diverge("ex:a ex:p 2 .", "ex:a ex:p 2 . ex:b ex:p 1 .", "ex:a ex:p 2 . ex:c ex:p 1 .")
        .merge("topic")
        .tag("v1")
        .with(git -> git.refs().deleteBranch("topic", false))
        .holds("ex:a ex:p 2 . ex:b ex:p 1 . ex:c ex:p 1 .");
    assertThat(repo.git("for-each-ref", "--format=%(refname)"))
        .isEqualTo("refs/heads/main\nrefs/tags/v1\n");
  }

  @ParameterizedTest
  @CsvSource({
    "commit.gpgsign, true",
    "i18n.commitencoding, latin1",
    "core.sparsecheckout, true",
    "core.somethingnew, x"
  })
  void withoutGitTheSettingIsNamedAndNothingChanges(String key, String value) {
    repo.write("data.ttl", "<urn:a> <urn:b> <urn:c> .").git("config", key, value);
    repo.variables.put("PATH", folder.toString());
    repo.refuses(ErrorCode.UNSUPPORTED_SETUP, it -> it.commitPaths("Edit", "data.ttl"))
        .hasMessageStartingWith(key + '=' + value + " needs an installed git");
  }

  @Test
  void sha256IsRefusedByName() {
    TestRepository other = new TestRepository(folder.resolve("other"));
    other.git("init", "--object-format=sha256");
    other
        .refuses(ErrorCode.UNSUPPORTED_SETUP, it -> it.init(new InitOptions()))
        .hasMessageContaining("sha256");
    assertThat(other.path(".rdfgit")).doesNotExist();
    assertThat(other.path(".git/rdfgit")).doesNotExist();
  }

  @Test
  void anUnknownExtensionIsRefusedByName() {
    repo.git("config", "core.repositoryFormatVersion", "1");
    repo.git("config", "extensions.somethingNew", "yes");
    repo.refuses(ErrorCode.UNSUPPORTED_SETUP, TestRepository::status)
        .hasMessageContaining("extensions.somethingnew");
  }

  @Test
  void configComesFromWhereGitLooks() {
    repo.write("../home/.gitconfig", "[a]\nhome = 1\n[includeIf \"gitdir:repo/\"]\npath = more\n")
        .write("../home/more", "[a]\nincluded = 2\n")
        .write("../home/.config/git/config", "[a]\nhome = 0\nxdg = 3\n");
    repo.variables.remove("GIT_CONFIG_GLOBAL");
    repo.variables.putAll(
        Map.of(
            "HOME", folder.resolve("home").toString(),
            "XDG_CONFIG_HOME", "",
            "GIT_CONFIG_COUNT", "1",
            "GIT_CONFIG_KEY_0", "a.given",
            "GIT_CONFIG_VALUE_0", "4"));
    assertThat(config("a.home")).contains("1");
    assertThat(config("a.included")).contains("2");
    assertThat(config("a.xdg")).contains("3");
    assertThat(config("a.given")).contains("4");

    repo.variables.put("PATH", folder.toString());
    repo.refuses(ErrorCode.UNSUPPORTED_SETUP, TestRepository::status)
        .hasMessageContaining("includeif");
  }

  @Test
  void variablesNameTheRepositoryAndTheIndex() {
    TestRepository away = new TestRepository(folder.resolve("away"));
    away.variables.putAll(
        Map.of(
            "GIT_DIR",
            "../repo/.git",
            "GIT_WORK_TREE",
            "../repo",
            "GIT_INDEX_FILE",
            folder + "/i"));
    away.git("read-tree", "HEAD");
    repo.write("notes.txt", "text");
    away.with(git -> git.workTree().add(List.of("notes.txt"), false));
    assertThat(away.git("diff", "--cached", "--name-only")).isEqualTo("notes.txt\n");
    assertThat(repo.git("status", "--porcelain")).isEqualTo("?? notes.txt\n");
  }

  @Test
  void aLinkedWorkingTreeHasItsOwnHeadAndReflog() {
    repo.git("worktree", "add", "-b", "side", "../linked");
    String before = repo.git("reflog");
    TestRepository linked = new TestRepository(folder.resolve("linked")).edit("ex:a ex:p 2 .");
    assertThat(linked.git("reflog", "-1", "--format=%H %gs"))
        .isEqualTo(repo.id("side") + " commit: Edit data.ttl\n");
    assertThat(repo.git("reflog")).isEqualTo(before);
    repo.refuses(ErrorCode.REFUSED, it -> it.switchTo("side"))
        .hasMessageContaining("another working tree");
  }

  @Test
  void aSharedRepositoryStaysWritableForTheGroup() throws IOException {
    repo.git("config", "core.sharedRepository", "group");
    repo.switchToNew("a/b", "HEAD").edit("ex:a ex:p 2 .");
    String id = repo.id("HEAD");
    for (String name :
        new String[] {
          "index",
          "refs/heads/a",
          "refs/heads/a/b",
          "logs/refs/heads/a/b",
          "objects/" + id.substring(0, 2)
        }) {
      assertThat(Files.getPosixFilePermissions(repo.path(".git/" + name)))
          .as(name)
          .contains(PosixFilePermission.GROUP_WRITE);
    }
  }

  @Test
  void aBareRepositoryIsNotFoundWhereThatIsForbidden() {
    repo.git("clone", "--bare", ".", "../bare");
    TestRepository bare = new TestRepository(folder.resolve("bare"));
    bare.write("../config", "[safe]\nbareRepository = explicit\n");
    bare.variables.put("GIT_CONFIG_GLOBAL", folder.resolve("config").toString());
    bare.refuses(ErrorCode.UNSAFE_REPOSITORY, TestRepository::export);
    bare.variables.put("GIT_DIR", ".");
    assertThat(bare.export()).isEqualTo(repo.export());
  }
}
