package org.rdfgit.internal.ops.remote;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rdfgit.CloneOptions;
import org.rdfgit.ErrorCode;
import org.rdfgit.MergeOptions;
import org.rdfgit.MergeResult;
import org.rdfgit.PushOptions;
import org.rdfgit.Remotes;
import org.rdfgit.internal.testing.Tags;
import org.rdfgit.internal.testing.TestRepository;

/** Fetching, alone and for a pull, under Git's settings. */
@Tag(Tags.SLOW)
class FetchOperationTest {
  @TempDir Path folder;

  @WithAndWithoutGit
  void everyRefspecApplies(boolean git) {
    Team team = new Team(folder, git);
    team.ours.git("config", "--add", "remote.origin.fetch", "+refs/heads/*:refs/backup/*");
    team.ours.git("config", "--add", "remote.origin.fetch", "^refs/heads/private");
    String tip = team.theyPush("heads/main", "heads/private", "tags/v1");
    assertThat(team.fetch(null))
        .containsExactly(
            "FAST_FORWARD heads/main:remotes/origin/main",
            "NEW heads/main:backup/main",
            "NEW tags/v1:tags/v1");
    assertThat(team.ours.id("refs/backup/main")).isEqualTo(tip);
    assertThat(team.fetch(null)).isEmpty();
  }

  @WithAndWithoutGit
  void shortNamesAreCompletedAndOnlyAPlusOverwrites(boolean git) {
    Team team = new Team(folder, git);
    team.theyPush("heads/main");
    assertThat(team.fetch("origin", "main:other"))
        .containsExactly(
            "FAST_FORWARD heads/main:remotes/origin/main", "NEW heads/main:heads/other");
    team.ours.edit("ex:A ex:p 2 .").branch("mine", "HEAD");
    assertThat(team.fetch("origin", "main:mine"))
        .containsExactly("REJECTED heads/main:heads/mine (it names another commit here)");
    assertThat(team.fetch("origin", "+main:mine")).containsExactly("FORCED heads/main:heads/mine");
    team.ours
        .refuses(ErrorCode.BAD_INPUT, it -> team.fetch("origin", "nope"))
        .hasMessageContaining("nope");
  }

  @WithAndWithoutGit
  void aTagIsNotMovedForward(boolean git) {
    Team team = new Team(folder, git);
    team.ours.tag("v1");
    team.theyPush("tags/v1");
    assertThat(team.fetch("origin", "refs/tags/*:refs/tags/*"))
        .containsExactly("REJECTED tags/v1:tags/v1 (it names another commit here)");
    assertThat(team.ours.id("v1")).isEqualTo(team.ours.id("HEAD"));
  }

  @WithAndWithoutGit
  void noBranchThatIsCheckedOutMoves(boolean git) {
    Team team = new Team(folder, git);
    team.ours.git("worktree", "add", "../linked");
    team.theyPush("heads/main");
    for (String refspec : List.of("main:main", "+refs/heads/*:refs/heads/*", "main:linked")) {
      team.ours.failure(ErrorCode.REFUSED, it -> team.fetch("origin", refspec));
    }
  }

  @WithAndWithoutGit
  void pruneAndTagOptAreObeyed(boolean git) {
    Team team = new Team(folder, git);
    team.ours.git("update-ref", "refs/remotes/origin/old", "HEAD");
    team.configure("fetch.prune", "true", "remote.origin.tagOpt", "--no-tags");
    team.theyPush("heads/main", "tags/v1");
    assertThat(team.fetch(null))
        .containsExactly(
            "DELETED :remotes/origin/old", "FAST_FORWARD heads/main:remotes/origin/main");
  }

  @Test
  void gitRewritesUrlsAndPrunesTags() {
    Team team = new Team(folder, true);
    team.configure(
        "url." + team.url + ".insteadOf",
        "shelf",
        "fetch.prune",
        "true",
        "fetch.pruneTags",
        "true",
        "fetch.output",
        "compact");
    team.ours.tag("mine");
    assertThat(team.fetch(null)).containsExactly("DELETED :tags/mine");
    assertThat(team.fetch("shelf", "main:other")).containsExactly("NEW heads/main:heads/other");
    assertThat(team.ours.warnings()).isEmpty();
  }

  @WithAndWithoutGit
  void aPullMergesTheNamedBranchAndFetchesAll(boolean git) {
    Team team = new Team(folder, git);
    String topic = team.theyPush("heads/topic");
    String main = team.theyPush("heads/main");
    assertThat(team.pull("origin", "topic")).isEqualTo(MergeResult.Outcome.FAST_FORWARD);
    assertThat(List.of(team.ours.id("HEAD"), team.ours.id("origin/main")))
        .containsExactly(topic, main);
    team.ours
        .refuses(ErrorCode.BAD_INPUT, it -> team.pull("origin", "nope"))
        .hasMessageContaining("nope");
    team.pull(team.url, "main");
    assertThat(team.ours.id("HEAD")).isEqualTo(main);
    team.ours.git("config", "branch.main.merge", "refs/heads/gone");
    team.ours
        .refuses(ErrorCode.BAD_INPUT, it -> team.pull(null, null))
        .hasMessage("the remote has no branch named 'gone'");
  }

  @ParameterizedTest
  @CsvSource({
    "pull.rebase, interactive, pull.rebase",
    "branch.main.merge, refs/heads/other, branch.main.merge",
    "core.ignoreCase, true, core.ignorecase",
    "fetch.pruneTags, true, fetch.prunetags",
    "url.a.insteadOf, b, url.a.insteadof"
  })
  void aPullRefusesASetUpBeforeItFetches(String key, String value, String named) {
    Team team = new Team(folder, false);
    team.theyPush("heads/main");
    team.configure(key, value);
    team.ours
        .refuses(ErrorCode.UNSUPPORTED_SETUP, it -> team.pull(null, null))
        .hasMessageContaining(named);
  }

  @Test
  void gitIsToldOfJavasProxy() {
    Properties java = new Properties();
    assertThat(GitTransfer.proxies(java)).isEmpty();
    java.setProperty("https.proxyHost", "proxy.invalid");
    java.setProperty("http.nonProxyHosts", "localhost|*.example.org");
    assertThat(GitTransfer.proxies(java))
        .isEqualTo(
            Map.of(
                "https_proxy", "http://proxy.invalid:443", "no_proxy", "localhost,.example.org"));
  }

  @Test
  void submodulesAreFetchedAndNotReportedAsOurs() {
    Team team = new Team(folder, true);
    team.configure("protocol.file.allow", "always", "fetch.recurseSubmodules", "true");
    team.ours.git("submodule", "add", team.url, "part");
    String tip = team.theyPush("heads/main");
    assertThat(team.fetch(null)).containsExactly("FAST_FORWARD heads/main:remotes/origin/main");
    assertThat(team.idIn("ours/part", "origin/main")).isEqualTo(tip);
  }

  @Test
  void replaceRefsNeedGit() {
    Team team = new Team(folder, false);
    team.ours.edit("ex:A ex:p 2 .").git("replace", "--graft", "HEAD");
    team.ours
        .refuses(ErrorCode.UNSUPPORTED_SETUP, it -> team.fetch(null))
        .hasMessageContaining("refs/replace");
  }

  @Test
  void settingsOfHttpBearOnHttpAlone() {
    Team team = new Team(folder, false);
    team.configure("credential.helper", "store");
    assertThat(team.fetch(null)).isEmpty();
  }

  @WithAndWithoutGit
  void otherIdsAndMissingRepositoriesAreNamed(boolean git) {
    Team team = new Team(folder, git);
    team.top.git("init", "--object-format=sha256", "long");
    team.inside("long").commitWithGit("notes.txt", "");
    String url = folder.resolve("long").toString();
    team.ours
        .refuses(ErrorCode.UNSUPPORTED_SETUP, it -> team.fetch(url))
        .hasMessageContaining("sha256");
    team.ours.failure(ErrorCode.REMOTE_NOT_FOUND, it -> team.fetch(url + "er"));
  }

  @Test
  void aCurrentGitWorksOnAReftable() {
    String program = System.getProperty("new.git", "");
    assumeTrue(!program.isEmpty(), "this needs -Dnew.git");
    Team team = new Team(folder, true);
    team.top.variables.put(
        "PATH", Path.of(program).getParent() + File.pathSeparator + System.getenv("PATH"));
    team.configure("init.defaultRefFormat", "reftable");
    TestRepository clone = team.cloneOf(team.url, new CloneOptions());
    assertThat(clone.path(".git/reftable")).exists();
    team.theyPush("heads/main");
    Remotes.Update moved =
        new Remotes.Update(
            "refs/heads/main", "refs/remotes/origin/main", Remotes.Outcome.FAST_FORWARD, null);
    clone
        .edit("ex:A ex:p 2 .")
        .with(
            git -> {
              Remotes remotes = git.remotes(clone.variables);
              assertThat(remotes.fetch(null, List.of(), false)).containsExactly(moved);
              assertThat(remotes.pull(null, null, new MergeOptions()).outcome())
                  .isEqualTo(MergeResult.Outcome.MERGED);
              assertThat(remotes.push(null, new PushOptions().refspec("main").refspec(":nope")))
                  .extracting(Remotes.Update::outcome)
                  .containsExactly(Remotes.Outcome.REJECTED, Remotes.Outcome.FAST_FORWARD);
            });
    assertThat(clone.warnings()).isEmpty();
  }
}
