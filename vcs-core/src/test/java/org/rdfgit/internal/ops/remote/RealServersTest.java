package org.rdfgit.internal.ops.remote;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rdfgit.CloneOptions;
import org.rdfgit.ErrorCode;
import org.rdfgit.MergeResult;
import org.rdfgit.internal.testing.Tags;
import org.rdfgit.internal.testing.TestRepository;

/** Clone, fetch, pull and push against servers on loopback. */
@Tag(Tags.SLOW)
class RealServersTest {
  @TempDir Path folder;

  private static void workTogether(Team team, String url) {
    team.cloneOf(url, new CloneOptions().depth(1)).holds("ex:A ex:p 1 .");
    team.ours.edit("ex:A ex:p 2 .").git("remote", "set-url", "origin", url);
    team.theyPush("heads/main");
    assertThat(team.push()).singleElement().asString().startsWith("BEHIND");
    assertThat(team.fetch(null)).containsExactly("FAST_FORWARD heads/main:remotes/origin/main");
    assertThat(team.pull(url, "main")).isEqualTo(MergeResult.Outcome.MERGED);
    assertThat(team.push()).containsExactly("FAST_FORWARD heads/main:heads/main");
    assertThat(team.ours.warnings()).isEmpty();
    assertThat(team.shared("main")).isEqualTo(team.ours.id("HEAD"));
  }

  private Team forHttp(boolean git) {
    Team team = new Team(folder, git);
    for (TestRepository each : List.of(team.top, team.ours)) {
      each.variables.put("GIT_TERMINAL_PROMPT", "0");
      if (git) {
        each.variables.putAll(Map.of("GIT_ASKPASS", "", "SSH_ASKPASS", "", "no_proxy", "*"));
      }
    }
    return team;
  }

  @Test
  void httpsWithACredentialHelper() throws Exception {
    Team team = forHttp(true);
    try (GitServer server = GitServer.withTls(folder)) {
      String url = server.url() + "/shared.git";
      team.top
          .refuses(ErrorCode.REPOSITORY, it -> team.cloneOf(url, new CloneOptions()))
          .hasMessageContaining("certificate");
      for (TestRepository each : List.of(team.top, team.ours)) {
        each.variables.put("GIT_SSL_CAINFO", folder.resolve("server.pem").toString());
      }
      team.top.write("passwords", server.url().replace("//", "//user:wrong@") + '\n');
      team.configure("credential.helper", "store --file '" + folder.resolve("passwords") + "'");
      assertThat(
              team.top
                  .failure(ErrorCode.REPOSITORY, it -> team.cloneOf(url, new CloneOptions()))
                  .hints())
          .singleElement()
          .asString()
          .contains("credential helper");
      assertThat(team.top.read("passwords")).as("the helper forgets what has failed").isEmpty();
      team.top.write("passwords", server.url().replace("//", "//user:secret@") + '\n');
      workTogether(team, url);
    }
  }

  @WithAndWithoutGit
  void aPasswordInAUrlIsNeverShown(boolean git) throws IOException {
    Team team = forHttp(git);
    try (GitServer server = new GitServer(folder)) {
      String url = server.url().replace("//", "//user:secret@");
      workTogether(team, url + "/shared.git");
      for (TestRepository each : List.of(team.ours, team.inside("clone"))) {
        assertThat(each.git("log", "--walk-reflogs", "--all", "--format=%gs %B"))
            .doesNotContain("secret");
      }
      team.ours
          .refuses(ErrorCode.REMOTE_NOT_FOUND, it -> team.fetch(url + "/missing.git"))
          .message()
          .doesNotContain("secret");
      team.ours
          .refuses(
              ErrorCode.REPOSITORY,
              it -> team.fetch(url.replace("secret", "secrets") + "/shared.git"))
          .message()
          .doesNotContain("secret");
    }
  }

  @Test
  void settingsOfHttpNeedGit() throws IOException {
    Team team = forHttp(false);
    team.configure("http.extraHeader", "X-Team: tea");
    try (GitServer server = new GitServer(folder)) {
      team.ours
          .refuses(ErrorCode.UNSUPPORTED_SETUP, it -> team.fetch(server.url() + "/shared.git"))
          .hasMessageContaining("http.extraheader");
    }
  }

  @WithAndWithoutGit
  void sshWithAKey(boolean git) throws IOException {
    Team team = new Team(folder, git);
    try (SshServer server = new SshServer(folder.resolve("ssh"))) {
      String url = server.url(team.url);
      String path = "PATH='" + System.getenv("PATH") + "' ";
      team.configure("core.sshCommand", path + server.command("unknown"));
      assertThat(team.top.attempt(it -> team.cloneOf(url, new CloneOptions())).orElseThrow())
          .hasMessageContaining("Permission denied");
      team.configure("core.sshCommand", path + server.command("known"));
      workTogether(team, url);
      team.top.git("init", "--object-format=sha256", "long");
      team.inside("long").commitWithGit("notes.txt", "");
      team.ours
          .refuses(
              ErrorCode.UNSUPPORTED_SETUP,
              it -> team.fetch(server.url(folder.resolve("long").toString())))
          .hasMessageContaining("sha256");
    }
  }
}
