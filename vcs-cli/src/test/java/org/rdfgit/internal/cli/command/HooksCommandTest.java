package org.rdfgit.internal.cli.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rdfgit.DatasetLayout.FILES;
import static org.rdfgit.internal.testing.RepositoryBuilder.PREFIXES;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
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

/** The hooks under real Git, and the templates for CI. */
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

  @ParameterizedTest
  @ValueSource(strings = {"github-actions.yml", "gitlab-ci.yml", "pre-commit-config.yaml"})
  void theCommandsOfEachTemplateRun(String template) throws IOException {
    List<String> commands =
        Pattern.compile("(?m)^ *(?:run:|entry:|-) (rdfgit .*)")
            .matcher(Files.readString(Path.of("..", "hooks", "templates", template)))
            .results()
            .map(found -> found.group(1))
            .toList();
    repository.variables.putAll(
        Map.of(
            "PATH",
            folder.resolve("my bin") + ":" + System.getenv("PATH"),
            "BASE",
            "HEAD^",
            "CI_MERGE_REQUEST_DIFF_BASE_SHA",
            "HEAD^",
            "GITHUB_STEP_SUMMARY",
            "changes.md"));
    repository.commitWithGit("data.ttl", BAD);
    List<Integer> codes =
        commands.stream().map(command -> repository.execute("sh", "-c", command).code()).toList();
    assertThat(codes).isEqualTo(template.startsWith("pre") ? List.of(1) : List.of(0, 1));
    if (codes.size() > 1) {
      assertThat(repository.read("changes.md")).contains("### `ex:B`");
    }
  }
}
