package org.rdfgit.internal.ops.remote;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rdfgit.ErrorCode;
import org.rdfgit.PushOptions;
import org.rdfgit.internal.testing.Tags;

/** Pushing under Git's settings. */
@Tag(Tags.SLOW)
class PushOperationTest {
  private static final String MAIN = "FAST_FORWARD heads/main:heads/main";

  @TempDir Path folder;

  private Team ahead(boolean git) {
    Team team = new Team(folder, git);
    team.ours.edit("ex:A ex:p 2 .");
    return team;
  }

  @WithAndWithoutGit
  void aLeaseHoldsUnderAWildcardAndAPlus(boolean git) {
    Team team = ahead(git);
    String theirs = team.theyPush("heads/main");
    for (String refspec : List.of("refs/heads/*:refs/heads/*", "+main")) {
      assertThat(team.push(new PushOptions().withLease(true), refspec))
          .containsExactly("REJECTED heads/main:heads/main (it has moved since the last fetch)");
    }
    assertThat(team.shared("main")).isEqualTo(theirs);
    team.fetch(null);
    assertThat(team.push(new PushOptions().withLease(true), "refs/heads/*:refs/heads/*"))
        .containsExactly("FORCED heads/main:heads/main");
  }

  @WithAndWithoutGit
  void pushDefaultDecidesWhereABranchGoes(boolean git) {
    Team team = ahead(git);
    team.ours.git("switch", "-c", "topic");
    assertThat(team.push(new PushOptions().dryRun(true)))
        .containsExactly("NEW heads/topic:heads/topic");
    team.configure("push.default", "upstream");
    team.ours.refuses(ErrorCode.BAD_INPUT, it -> team.push()).hasMessageContaining("push.default");
    team.ours.git("branch", "--set-upstream-to=origin/main");
    assertThat(team.push()).containsExactly("FAST_FORWARD heads/topic:heads/main");
    assertThat(team.push("topic")).containsExactly("UP_TO_DATE heads/topic:heads/main");
    for (String mode : List.of("simple", "nothing")) {
      team.configure("push.default", mode);
      team.ours
          .refuses(ErrorCode.BAD_INPUT, it -> team.push())
          .hasMessageContaining("push.default is " + mode);
    }
    assertThat(team.shared("topic")).isEmpty();
  }

  @WithAndWithoutGit
  void thePushRemoteIsTakenAndFollowed(boolean git) {
    Team team = ahead(git);
    team.top.git("init", "--bare", "fork.git");
    team.ours.git("remote", "add", "fork", "../fork.git");
    team.configure(
        "remote.pushDefault",
        "fork",
        "push.autoSetupRemote",
        "true",
        "branch.main.pushRemote",
        "origin");
    team.ours.git("switch", "-c", "topic");
    assertThat(team.push()).containsExactly("NEW heads/topic:heads/topic");
    assertThat(team.ours.git("rev-parse", "--abbrev-ref", "@{u}")).isEqualTo("fork/topic\n");
    team.ours.switchTo("main");
    assertThat(team.push()).containsExactly(MAIN);
    assertThat(team.idIn("fork.git", "main")).isEmpty();
  }

  @WithAndWithoutGit
  void theHookRunsOnceUnlessItIsPassedOver(boolean git) {
    Team team = ahead(git);
    team.ours.script(
        ".git/hooks/pre-push", "echo $1 >> ../runs; echo To mend it, rest; echo err >&2; exit 1");
    team.ours.failure(ErrorCode.HOOK_REFUSED, it -> team.push());
    assertThat(team.ours.warnings()).containsExactlyInAnyOrder("To mend it, rest", "err");
    team.ours.withoutChecks(it -> assertThat(team.push()).containsExactly(MAIN));
    assertThat(team.ours.warnings()).isEmpty();
    assertThat(team.top.read("runs")).isEqualTo("origin\n");
  }

  @WithAndWithoutGit
  void refusalsAreResults(boolean git) {
    Team team = ahead(git);
    team.colleague.git("push", "origin", "HEAD:refs/tags/v1", "HEAD:refs/heads/old");
    team.ours.tag("v1");
    assertThat(team.push("main", "v1", ":nope", ":old", "HEAD~1:before"))
        .containsExactly(
            "DELETED :heads/old",
            MAIN,
            "NEW HEAD~1:heads/before",
            "REJECTED :heads/nope (the remote has no such ref)",
            "REJECTED tags/v1:tags/v1 (the remote has another tag of this name)");
    team.ours.failure(ErrorCode.BAD_INPUT, it -> team.push("nope:main"));
  }

  @ParameterizedTest
  @CsvSource({
    "push.followTags, true, v1",
    "remote.origin.mirror, true, topic",
    "remote.origin.push, refs/heads/main:refs/review/main, refs/review/main",
    "push.default, matching, main"
  })
  void otherSettingsAreLeftToGit(String key, String value, String ref) {
    Team team = ahead(true);
    team.ours.branch("topic", "HEAD").git("tag", "-m", "One", "v1");
    team.configure(key, value);
    team.ours.variables.put("PATH", "");
    team.ours
        .refuses(ErrorCode.UNSUPPORTED_SETUP, it -> team.push())
        .hasMessageContaining(key.toLowerCase(Locale.ROOT));
    team.ours.variables.remove("PATH");
    team.push();
    assertThat(team.shared(ref + "^{commit}")).isEqualTo(team.ours.id("HEAD"));
  }

  @Test
  void everyPushUrlIsReachedAndOneThatFailsIsAnError() {
    Team team = ahead(true);
    team.top.git("init", "--bare", "mirror.git");
    team.configure("remote.origin.pushurl", team.url, "remote.origin.pushurl", "../mirror.git");
    assertThat(team.push()).containsExactly(MAIN, "NEW heads/main:heads/main");
    assertThat(team.idIn("mirror.git", "main")).isEqualTo(team.ours.id("HEAD"));
    team.configure("remote.origin.pushurl", "../gone.git");
    team.ours
        .refuses(ErrorCode.REMOTE_NOT_FOUND, it -> team.push())
        .hasMessageContaining("gone.git");
  }

  @Test
  void withoutGitALocalRemoteKeepsItsHooksAndItsWorkingTree() {
    Team team = ahead(false);
    team.top.script("shared.git/hooks/update", "exit 1");
    team.ours
        .refuses(ErrorCode.UNSUPPORTED_SETUP, it -> team.push())
        .hasMessageContaining("hooks.update");
    team.configure("remote.origin.pushurl", team.colleague.path("").toString());
    team.colleague
        .refuses(ErrorCode.REFUSED, it -> team.push())
        .hasMessageContaining("checked out");
  }
}
