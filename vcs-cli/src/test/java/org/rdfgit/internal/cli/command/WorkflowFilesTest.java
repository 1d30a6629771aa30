package org.rdfgit.internal.cli.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.rdfgit.DatasetLayout.FILES;

import java.io.IOException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rdfgit.internal.cli.Workspace;
import org.rdfgit.internal.hooks.ci.Download;
import org.rdfgit.internal.hooks.ci.Workflows;
import org.rdfgit.internal.testing.Programs;

/** The files that {@code hooks ci} writes. */
class WorkflowFilesTest {
  private static final String URL = "https://example.org/rdfgit.tar.gz";
  private static final String SUM = "0".repeat(64);
  private static final String GITHUB = ".github/workflows/rdfgit.yml";
  private static final String GITLAB = ".gitlab-ci.yml";

  @TempDir Path folder;
  private Workspace repository;

  @BeforeEach
  void init() {
    repository = Workspace.init(folder, FILES);
  }

  private static String[] ci(String service, String url, String sum, String... more) {
    return Stream.concat(
            Stream.of("hooks", "ci", service, "--url", url, "--sha256", sum), Stream.of(more))
        .toArray(String[]::new);
  }

  @Test
  void theProjectsCopiesAreWhatTheCommandWrites() throws IOException {
    Download example = new Download(URL, SUM);
    String advice =
        "# Put in the URL and the SHA-256 of rdfgit's .tar.gz, or let the command do it.\n";
    Map<String, String> copies =
        Map.of(
            "action.yml", Workflows.action(),
            "hooks/templates/github-actions.yml", advice + Workflows.github(example),
            "hooks/templates/gitlab-ci.yml", advice + Workflows.gitlab(example));
    for (Map.Entry<String, String> copy : copies.entrySet()) {
      Path file = Path.of("..", copy.getKey());
      if (System.getProperty("updateDocs") != null) {
        Files.writeString(file, copy.getValue());
      }
      assertThat(file).as("run this test with -DupdateDocs").hasContent(copy.getValue());
    }
  }

  @Test
  void actionlintAcceptsTheWorkflowAndTheAction() {
    String actionlint = System.getProperty("actionlint", "");
    assumeTrue(!actionlint.isEmpty(), "-Dactionlint names that program");
    repository.ok(ci("github", URL + "?a='$b'&c=*#d", SUM));
    String user =
        """
        on: pull_request
        jobs:
          check:
            runs-on: ubuntu-latest
            steps:
              - uses: actions/checkout@v4
              - uses: ./action
                with: {url: '%s', %s: '%s'}
        """;
    repository.write("action/action.yml", Workflows.action());
    repository.write(".github/workflows/user.yml", user.formatted(URL, "sha256", SUM));
    Programs.Result result = repository.execute(actionlint);
    assertThat(result.code()).as(result.out() + result.err()).isZero();

    repository.write(".github/workflows/user.yml", user.formatted(URL, "sum", SUM));
    assertThat(repository.execute(actionlint).out()).contains("missing input \"sha256\"");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "rdfgit.tar.gz",
        "ftp://example.org/a.tar.gz",
        "https:///a.tar.gz",
        "https://example.org/a b.tar.gz",
        "https://example.org/a\nrun: b",
        "https://example.org/${{secrets.A}}",
        "https://example.org/?$[[inputs.a]]",
        "https://me:secret@example.org/a.tar.gz",
        "https://example.org/a.zip"
      })
  void aBadUrlIsRefused(String url) {
    assertThat(repository.refused(2, ci("github", url, SUM))).doesNotContain("me:secret");
  }

  @Test
  void aBadSumOrCommandLineIsRefused() {
    assertThat(repository.refused(2, ci("gitlab", URL, "abc"))).contains("64 hexadecimal");
    assertThat(repository.refused(2, ci("jenkins", URL, SUM))).contains("ci github or ci gitlab");
    assertThat(repository.refused(2, "hooks", "ci", "github")).contains("--url and --sha256");
    assertThat(repository.refused(2, "hooks", "install", "--force")).contains("with ci");
  }

  @ParameterizedTest
  @ValueSource(strings = {"github", "gitlab"})
  void aWorkflowIsReplacedOnlyIfThatIsAsked(String service) {
    repository.ok(ci(service, URL, SUM));
    repository.ok(ci(service, URL, SUM));
    assertThat(repository.refused(2, ci(service, URL, "A".repeat(64)))).contains("--force");

    repository.ok(ci(service, URL, "A".repeat(64), "--force"));
    assertThat(repository.read(service.equals("github") ? GITHUB : GITLAB))
        .contains(URL, "a".repeat(64))
        .doesNotContain(SUM, "vars.", "secrets.");
  }

  @Test
  void aPipelineWithOtherJobsIsNeverTouched() {
    repository.ok(ci("gitlab", URL, SUM));
    String pipeline = repository.read(GITLAB) + "build:\n  script: [make]\n";
    repository.write(GITLAB, pipeline);

    assertThat(repository.run(ci("gitlab", URL, SUM, "--force")).err())
        .contains("include: [{local: .gitlab/rdfgit.yml}]", "has a job named rdfgit");
    assertThat(repository.read(GITLAB)).isEqualTo(pipeline);
    assertThat(repository.read(".gitlab/rdfgit.yml")).contains(URL);
    repository.write(GITLAB, "include:\n  - local: /.gitlab/rdfgit.yml\n");
    assertThat(repository.run(ci("gitlab", URL, SUM)).err()).doesNotContain("warning");
  }
}
