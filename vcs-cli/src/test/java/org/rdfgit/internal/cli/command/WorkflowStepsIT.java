package org.rdfgit.internal.cli.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rdfgit.DatasetLayout.FILES;
import static org.rdfgit.internal.testing.RepositoryBuilder.PREFIXES;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.commons.codec.digest.DigestUtils;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rdfgit.internal.cli.Workspace;
import org.rdfgit.internal.testing.Programs;
import org.rdfgit.internal.testing.SampleHistories;
import org.rdfgit.internal.testing.Tags;
import org.yaml.snakeyaml.Yaml;

/**
 * Runs the shell steps of the workflows as a runner would, on a shallow clone of a pull request's
 * merge ref. The download is a local copy of the distribution.
 */
@Tag(Tags.SLOW)
class WorkflowStepsIT {
  private static final String GOOD = PREFIXES + "ex:A a ex:Tea ; rdfs:label 'A' .\n";
  private static final String RELEASED = GOOD + "ex:C a ex:Tea ; rdfs:label 'C' .\n";

  @TempDir Path folder;
  private Workspace origin;
  private Path download;
  private String url;
  private String sum;
  private int jobs;

  @BeforeEach
  void publish() throws IOException {
    download = folder.resolve("it's$HOME&(a);.tar.gz");
    Files.copy(Path.of(System.getProperty("distribution")), download);
    url = download.toUri().toString();
    sum = DigestUtils.sha256Hex(Files.readAllBytes(download));
    origin =
        SampleHistories.configureChecks(
            Workspace.init(folder.resolve("origin"), FILES).commit("data.ttl", RELEASED),
            "shapes = shapes/*.ttl\nbreaking = true");
    origin.git("tag", "v1");
    origin.commitWithGit("README", "After the release");
  }

  /** Returns a runner's checkout of a request that writes some files. */
  private Workspace request(Map<String, String> files) {
    origin.git("switch", "--detach", "main");
    files.forEach(origin::commitWithGit);
    String head = origin.id("HEAD");
    origin.git("switch", "--detach", "main");
    origin.git("merge", "--no-ff", head);
    origin.git("update-ref", "refs/pull/1/merge", "HEAD");
    origin.git("switch", "main");

    Workspace job = new Workspace(folder.resolve("job " + ++jobs));
    job.git("init");
    job.git("remote", "add", "origin", origin.path("").toUri().toString());
    job.git("fetch", "--depth=1", "--no-tags", "origin", "refs/pull/1/merge:refs/remotes/pull/1");
    job.git("checkout", "--detach", "refs/remotes/pull/1");
    job.variables.put("GIT_CONFIG_GLOBAL", folder.resolve("gitconfig").toString());
    job.variables.put("RUNNER_TEMP", folder.toString());
    if ("root".equals(System.getProperty("user.name"))) {
      Programs.succeeded(job.execute("chown", "-R", "12345", "."));
    }
    return job;
  }

  private static Object at(Object yaml, String... keys) {
    Object value = yaml;
    for (String key : keys) {
      value = Objects.requireNonNull(((Map<?, ?>) value).get(key), key);
    }
    return value;
  }

  private Object written(String service, String path) {
    Workspace project = Workspace.init(folder.resolve("project " + ++jobs), FILES);
    project.ok("hooks", "ci", service, "--url", url, "--sha256", sum);
    return new Yaml().load(project.read(path));
  }

  private Programs.Result run(String service, Workspace job) throws IOException {
    return switch (service) {
      case "gitlab" -> gitlab(at(written(service, ".gitlab-ci.yml"), "rdfgit"), job);
      case "github" ->
          github(at(written(service, ".github/workflows/rdfgit.yml"), "jobs", "check"), job);
      default ->
          github(at(new Yaml().load(Files.readString(Path.of("../action.yml"))), "runs"), job);
    };
  }

  private Programs.Result github(Object steps, Workspace job) {
    Map<String, String> expressions =
        Map.of(
            "${{ inputs.url }}", url,
            "${{ inputs.sha256 }}", sum,
            "${{ github.event.pull_request.base.sha }}", origin.id("main"));
    job.write("../path", "");
    job.variables.put("GITHUB_PATH", folder.resolve("path").toString());
    job.variables.put("GITHUB_STEP_SUMMARY", "changes.md");
    Programs.Result result = new Programs.Result(-1, "", "no step ran");
    for (Object each : (List<?>) at(steps, "steps")) {
      if (((Map<?, ?>) each).get("run") instanceof String script) {
        List<String> command = new ArrayList<>(List.of("env"));
        command.add("PATH=" + job.read("../path").replace('\n', ':') + System.getenv("PATH"));
        ((Map<?, ?>) at(each, "env"))
            .forEach(
                (name, value) ->
                    command.add(name + "=" + expressions.getOrDefault(value, (String) value)));
        command.addAll(List.of("bash", "-eo", "pipefail", "-c", script));
        result = job.execute(command.toArray(String[]::new));
        if (result.code() != 0) {
          break;
        }
      }
    }
    return result;
  }

  /** The output is the report on code quality. */
  private Programs.Result gitlab(Object definition, Workspace job) {
    job.variables.putAll(
        Map.of(
            "RDFGIT_CACHE",
            (String) at(definition, "variables", "RDFGIT_CACHE"),
            "CI_MERGE_REQUEST_DIFF_BASE_SHA",
            origin.id("main"),
            "CI_MERGE_REQUEST_TARGET_BRANCH_NAME",
            "main"));
    StringBuilder script = new StringBuilder();
    for (String part : List.of("before_script", "script")) {
      ((List<?>) at(definition, part)).forEach(line -> script.append((String) line).append('\n'));
    }
    Programs.Result result = job.execute("bash", "-eo", "pipefail", "-c", script.toString());
    if (result.code() > 1) {
      return result;
    }
    assertThat(
            job.read((String) at(definition, "artifacts", "reports", "junit")).contains("<failure"))
        .as(result.err())
        .isEqualTo(result.code() == 1);
    String quality = job.read((String) at(definition, "artifacts", "reports", "codequality"));
    return new Programs.Result(result.code(), quality, result.err());
  }

  @ParameterizedTest
  @ValueSource(strings = {"github", "action", "gitlab"})
  void aGoodRequestPassesAndTheCacheHidesNothingInTheNext(String service) throws IOException {
    Workspace first = request(Map.of("data.ttl", RELEASED + "ex:A rdfs:comment 'Green' .\n"));
    Programs.Result good = run(service, first);
    assertThat(good.code()).as(good.out() + good.err()).isZero();
    assertThat(first.read("changes.md")).contains("Green");

    Workspace second =
        request(Map.of("data.ttl", GOOD + "ex:B a ex:Tea .\n", ".rdfgit/config", "[dataset]\n"));
    Programs.succeeded(
        first.execute(
            "cp", "-R", ".git/rdfgit", ".git/rdfgit-download", second.path(".git").toString()));
    Files.delete(download);
    Programs.Result bad = run(service, second);
    assertThat(bad.code()).as(bad.out() + bad.err()).isOne();
    assertThat(bad.out()).contains("data.ttl", "needs a label", "was not deprecated in v1");
  }

  @ParameterizedTest
  @ValueSource(strings = {"github", "action", "gitlab"})
  void anotherDownloadIsNotRunWhetherCachedOrNot(String service) throws IOException {
    Workspace job = request(Map.of("NEWS", "x"));
    Files.writeString(download, "Something else");
    job.write(".git/rdfgit-download/rdfgit.tar.gz", "Something cached");

    Programs.Result result = run(service, job);
    assertThat(result.code()).isEqualTo(2);
    assertThat(result.err()).contains(DigestUtils.sha256Hex("Something else"), "and not " + sum);
  }
}
