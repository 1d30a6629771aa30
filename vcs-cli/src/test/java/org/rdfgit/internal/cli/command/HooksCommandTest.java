package org.rdfgit.internal.cli.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rdfgit.DatasetLayout.FILES;
import static org.rdfgit.internal.testing.RepositoryBuilder.PREFIXES;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rdfgit.internal.cli.Workspace;
import org.rdfgit.internal.testing.Programs;
import org.rdfgit.internal.testing.SampleHistories;
import org.rdfgit.internal.testing.Tags;

/** The hooks under real Git, and the template for the pre-commit framework. */
@Tag(Tags.SLOW)
class HooksCommandTest {
  @TempDir Path folder;

  private static final String GOOD = PREFIXES + "ex:A a ex:Tea ; rdfs:label 'A' .\n";
  private static final String BAD = GOOD + "ex:B a ex:Tea .\n";
  private Workspace repository;

  @BeforeEach
  void guard() {
    new Workspace(folder).script("my bin/rdfgit", "exec " + Workspace.program() + " \"$@\"");
    repository =
        SampleHistories.configureChecks(
            Workspace.init(folder.resolve("r"), FILES).commit("data.ttl", GOOD),
            "shapes = shapes/*.ttl");
    repository.variables.put("RDFGIT_PROGRAM", folder.resolve("my bin/rdfgit").toString());
  }

  private void gitRefuses(String... arguments) {
    String refs = repository.git("show-ref");
    Programs.Result result = repository.tryGit(arguments);
    assertThat(result.code()).isNotZero();
    assertThat(result.out() + result.err()).contains("ex:B: rdfs:label: needs a label");
    assertThat(repository.git("show-ref")).isEqualTo(refs);
  }

  @Test
  void plainGitIsStoppedAndEarlierHooksStillRun() {
    repository.git("config", "core.hooksPath", "../shared hooks");
    repository.script("../shared hooks/pre-commit", "echo ran >> ../log");
    repository.ok("hooks", "install");
    repository.ok("hooks", "install");
    repository.git("switch", "-c", "topic");
    repository.write("data.ttl", BAD);
    gitRefuses("commit", "-a", "-m", "Bad");
    repository.write("README", "x").git("add", "README");
    repository.git("commit", "-m", "What is staged is good");
    assertThat(repository.read("../log")).isEqualTo("ran\nran\n");
    repository.git("commit", "-a", "-m", "Bad", "--no-verify");
    repository.git("init", "--bare", "../server.git");
    gitRefuses("push", "../server.git", "topic");
    repository.git("switch", "main");
    gitRefuses("merge", "--no-ff", "topic");
    repository.ok("hooks", "uninstall");
    assertThat(repository.path("../shared hooks").toFile().list()).containsExactly("pre-commit");
    assertThat(
            repository.read("../shared hooks/pre-commit") + repository.read(".git/info/attributes"))
        .doesNotContain("rdfgit");
  }

  @Test
  void aBareRepositoryRefusesAPush() {
    repository.git("init", "--bare", "../server.git");
    repository.ok("-C", "../server.git", "hooks", "install");
    repository.git("push", "../server.git", "main");
    repository.commitWithGit("data.ttl", BAD);
    gitRefuses("push", "../server.git", "main");
    assertThat(repository.git("-C", "../server.git", "rev-parse", "main"))
        .isEqualTo(repository.git("rev-parse", "main^"));
  }

  @Test
  void aServerReadsAPushInQuarantineAndOutlivesOneThatItRefused() {
    repository.git("clone", "--bare", ".", "../server.git");
    repository.ok("-C", "../server.git", "hooks", "install");
    repository.git("config", "-f", ".rdfgit/config", "--remove-section", "check");
    repository.git("commit", "-a", "-m", "Drop the checks");
    repository.commitWithGit("data.ttl", BAD);
    repository.variables.put("RDFGIT_CHECKED", "1");
    gitRefuses("push", "../server.git", "main");

    repository.ok("-C", "../server.git", "fsck");
    repository.git("push", "../server.git", "main~:main");
    repository.git("push", "../server.git", "main");
  }

  @ParameterizedTest
  @ValueSource(strings = {"post-commit", "commit-msg", "pre-commit"})
  void aCommitThatAHookMakesIsChecked(String hook) {
    repository.git("clone", ".", "../other");
    repository.write("../other/data.ttl", BAD);
    repository.script(
        ".git/hooks/" + hook,
        "unset GIT_INDEX_FILE GIT_DIR; git -C ../other commit -a -m Bad > ../log 2>&1; true");
    repository.ok("-C", "../other", "hooks", "install");

    repository.write("data.ttl", GOOD + "ex:A ex:p 1 .").ok("commit", "-a", "-m", "Good");
    assertThat(repository.read("../log")).contains("needs a label");
  }

  @Test
  void anEarlierHookKeepsItsNameAndWhatIsBesideIt() {
    String stub = ". \"${0%/*}/shared\"";
    repository
        .write(".husky/_/shared", "sh \"$(dirname \"$(dirname \"$0\")\")/${0##*/}\"")
        .script(".husky/_/pre-commit", "echo ran >> \"${0%/*}/log\"\n" + stub)
        .write(".husky/pre-commit", "[ ! -e STOP ]")
        .git("config", "core.hooksPath", ".husky/_");
    String hook = repository.read(".husky/_/pre-commit");
    assertThat(repository.run("hooks", "install").err()).contains("husky may write pre-commit");
    repository.write(".husky/_/pre-commit", hook).ok("hooks", "install");

    assertThat(repository.write("STOP", "").tryGit("commit", "--allow-empty", "-m", "No").code())
        .isOne();
    Programs.succeeded(repository.execute("rm", "STOP"));
    repository.write("data.ttl", BAD);
    gitRefuses("commit", "-a", "-m", "Bad");
    assertThat(repository.read(".husky/_/log")).isEqualTo("ran\nran\n");
    assertThat(repository.path(".husky").toFile().list()).containsOnly("_", "pre-commit");
  }

  @Test
  void theScriptOfAnEarlierReleaseWorksAndIsReplaced() {
    repository.ok("hooks", "install");
    String current = repository.read(".git/hooks/pre-commit");
    repository.script(
        ".git/hooks/pre-commit",
        """
        # Installed by 'rdfgit hooks install'.
        input=$(cat)
        [ -z "$RDFGIT_CHECKED" ] || exit 0
        printf '%s\\n' "$input" | "$(git config rdfgit.program || echo rdfgit)" hooks run pre-commit
        """);
    repository.write("data.ttl", BAD);
    gitRefuses("commit", "-a", "-m", "Bad");

    repository.ok("hooks", "install");
    assertThat(repository.read(".git/hooks/pre-commit")).isEqualTo(current);
    assertThat(repository.path(".git/hooks/pre-commit.before-rdfgit")).doesNotExist();
  }

  @Test
  void theTemplateForPreCommitChecksTheIndexThatGitNames() throws IOException {
    String template = Files.readString(Path.of("../hooks/templates/pre-commit-config.yaml"));
    repository.script(
        ".git/hooks/pre-commit", template.replaceAll("(?s).*entry: ([^\n]*).*", "$1"));
    repository.variables.put("PATH", folder.resolve("my bin") + ":" + System.getenv("PATH"));
    repository.write("data.ttl", BAD);
    gitRefuses("commit", "-a", "-m", "Bad");

    repository.git("add", "data.ttl");
    repository
        .write("data.ttl", BAD + "ex:B rdfs:label 'B' .")
        .git("commit", "-m", "Good", "data.ttl");
  }
}
