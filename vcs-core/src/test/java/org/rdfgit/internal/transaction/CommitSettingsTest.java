package org.rdfgit.internal.transaction;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.commons.io.function.Uncheck;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rdfgit.CommitDetails;
import org.rdfgit.CommitOptions;
import org.rdfgit.DatasetLayout;
import org.rdfgit.ErrorCode;
import org.rdfgit.internal.testing.TestRepository;

/** Git's settings and hooks for the message and the signature of a commit. */
class CommitSettingsTest {
  private static final String SIGNER =
      """
      cat >/dev/null
      printf '\\n[GNUPG:] SIG_CREATED \\n' >&2
      printf -- '-----BEGIN PGP SIGNATURE-----\\n\\nsigned\\n-----END PGP SIGNATURE-----\\n'
      """;

  @TempDir Path folder;
  private TestRepository repo;

  @BeforeEach
  void init() {
    repo = TestRepository.init(folder.resolve("repo"), DatasetLayout.FILES).edit("ex:a ex:p 1 .");
  }

  private static CommitOptions empty(String message) {
    return new CommitOptions(new CommitDetails().message(message)).allowEmpty(true);
  }

  private String message() {
    return repo.git("cat-file", "commit", "HEAD").split("\n\n", 2)[1];
  }

  private void signWith(String script) {
    repo.script("../signer", script).git("config", "gpg.program", folder + "/signer");
    repo.git("config", "commit.gpgSign", "true");
    repo.git("config", "tag.gpgSign", "true");
  }

  @ParameterizedTest
  @EnumSource(DatasetLayout.class)
  void everyKindOfCommitAndATagAreSigned(DatasetLayout layout) {
    repo = TestRepository.init(folder.resolve("signed"), layout).edit("ex:a ex:p 1 .").tag("start");
    signWith(SIGNER);
    repo.diverge("ex:a ex:p 2 .", "ex:a ex:p 2 . ex:b ex:p 1 .", "ex:a ex:p 2 . ex:c ex:p 1 .")
        .merge("topic")
        .update("INSERT DATA { <urn:a> <urn:b> 1 }")
        .revert("HEAD")
        .with(git -> git.refs().createTag("v1", "HEAD", "One", false));
    assertThat(repo.git("rev-list", "start..").lines())
        .hasSize(6)
        .allSatisfy(id -> assertThat(repo.git("cat-file", "commit", id)).contains("\ngpgsig "));
    assertThat(repo.git("cat-file", "tag", "v1")).contains("BEGIN PGP SIGNATURE");
    repo.verify();
  }

  @Test
  void aSignerThatFailsStopsTheCommit() {
    signWith("exit 1");
    repo.write("data.ttl", "<urn:a> <urn:b> 2 .")
        .refuses(ErrorCode.GIT_FAILED, it -> it.commitPaths("Edit", "data.ttl"))
        .hasMessageContaining("sign");
  }

  @ParameterizedTest
  @ValueSource(strings = {"strip", "whitespace", "verbatim", "scissors"})
  void cleanupKeepsWhatGitKeeps(String mode) {
    String text = "Subject  \n\n\n\n# hash\n; comment\nBody\n";
    repo.git("config", "commit.cleanup", mode);
    repo.git("config", "core.commentChar", ";");
    repo.git("commit", "--allow-empty", "-m", text);
    String gits = message();
    repo.commitStaged(empty(text));
    assertThat(message()).isEqualTo(gits);
  }

  @Test
  void theMessageIsStoredInTheEncodingThatIsSet() {
    repo.git("config", "i18n.commitEncoding", "ISO-8859-1");
    repo.commitStaged(empty("Größe"));
    assertThat(repo.git("log", "-1", "--encoding=UTF-8", "--format=%e %s"))
        .isEqualTo("ISO-8859-1 Größe\n");
    repo.refuses(ErrorCode.BAD_INPUT, it -> it.commitStaged(empty("大小")));
  }

  @Test
  void aTemplateStartsTheMessageAndIsNoneByItself() {
    repo.write("../template", "Ticket:\n").git("config", "commit.template", folder + "/template");
    CommitOptions options = new CommitOptions(new CommitDetails()).allowEmpty(true);
    repo.refuses(ErrorCode.EMPTY_MESSAGE, it -> it.commitStaged(options.editor(file -> {})));
    repo.commitStaged(
        options.editor(
            file ->
                Uncheck.run(() -> Files.writeString(file, "Edit\n\n" + Files.readString(file)))));
    assertThat(message()).isEqualTo("Edit\n\nTicket:\n");
  }

  @Test
  void hooksRunInGitsOrderWithGitsArguments() {
    for (String hook :
        new String[] {
          "pre-commit", "prepare-commit-msg", "commit-msg", "post-commit", "post-rewrite"
        }) {
      repo.script("../hooks/" + hook, "echo ${0##*/} ${1##*/} $2 $(wc -w) >>../log");
    }
    repo.git("config", "core.hooksPath", "../hooks");
    repo.git("commit", "--amend", "-m", "By Git");
    String gits = repo.read("../log");
    repo.write("../log", "").commitStaged(empty("By rdfgit").amend(true));
    assertThat(repo.read("../log")).isEqualTo(gits).hasLineCount(5);
  }

  @Test
  void aHookEditsTheMessageEvenWithoutChecks() {
    repo.script(".git/hooks/prepare-commit-msg", "echo More >>\"$1\"")
        .withoutChecks(it -> it.commitStaged(empty("Edit")));
    assertThat(message()).isEqualTo("Edit\nMore\n");
  }
}
