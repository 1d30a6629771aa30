package org.rdfgit.internal.cli.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rdfgit.DatasetLayout.FILES;
import static org.rdfgit.internal.testing.RepositoryBuilder.PREFIXES;

import java.nio.file.Path;
import java.util.stream.Stream;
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

/** What a server makes of a push. The hook's command runs in process, on the lines Git gives it. */
@Tag(Tags.SLOW)
class PreReceiveTest {
  private static final String GOOD = PREFIXES + "ex:A a ex:Tea ; rdfs:label 'A' .\n";
  private static final String MORE = GOOD + "ex:C a ex:Tea ; rdfs:label 'C' .\n";
  private static final String BAD = GOOD + "ex:B a ex:Tea .\n";
  private static final String FINDING = "ex:B: rdfs:label: needs a label";
  private static final String CONFIG = ".rdfgit/config";
  private static final String NONE = "0".repeat(40);

  @TempDir Path folder;
  private Workspace work;
  private Workspace server;

  @BeforeEach
  void serve() {
    work =
        SampleHistories.configureChecks(
            Workspace.init(folder.resolve("work"), FILES).commit("data.ttl", GOOD),
            "shapes = shapes/*.ttl\nbreaking = true");
    work.git("clone", "--bare", ".", "../server.git");
    server = new Workspace(folder.resolve("server.git"));
  }

  private void save() {
    work.git("add", "-A");
    work.git("commit", "--allow-empty", "-m", "Change");
  }

  private void set(String key, String value) {
    work.git("config", "-f", CONFIG, key, value);
  }

  private void dropChecks() {
    work.git("config", "-f", CONFIG, "--remove-section", "check");
  }

  /** Offers refs such as {@code heads/main} as they are here; one that is not here is deleted. */
  private Programs.Result offer(String... refs) {
    work.git("push", "--force", "../server.git", "refs/*:refs/incoming/*");
    StringBuilder lines = new StringBuilder();
    for (String ref : refs) {
      lines.append(id(server, ref) + ' ' + id(work, ref) + " refs/" + ref + '\n');
    }
    return server.pipe(lines.toString(), "hooks", "run", "pre-receive");
  }

  private static String id(Workspace repository, String ref) {
    String id = repository.tryGit("rev-parse", "-q", "--verify", "refs/" + ref).out().strip();
    return id.isEmpty() ? NONE : id;
  }

  private void accepted(String... refs) {
    Programs.Result result = offer(refs);
    assertThat(result.code()).as(result.out() + result.err()).isZero();
    unchecked(refs);
  }

  private void unchecked(String... refs) {
    work.git("push", "--force", "../server.git", "refs/*:refs/incoming/*");
    Stream.of(refs).forEach(ref -> server.git("update-ref", "refs/" + ref, id(work, ref)));
  }

  private String refused(int code, String... refs) {
    Programs.Result result = offer(refs);
    assertThat(result.code()).as(result.out() + result.err()).isEqualTo(code);
    return result.out() + result.err();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "section",
        "config",
        "shape",
        "accept",
        "exclude",
        "include",
        "as shapes",
        "renamed"
      })
  void aPushCannotEscapeTheChecksOfTheOldTip(String how) {
    work.write("more.ttl", PREFIXES + "ex:B a ex:Tea .");
    switch (how) {
      case "section" -> dropChecks();
      case "config" -> work.git("rm", CONFIG);
      case "shape" ->
          work.write("shapes/tea.ttl", work.read("shapes/tea.ttl").replace("Count 1", "Count 0"));
      case "accept" -> work.ok("check", "--accept", "Later");
      case "exclude" -> set("dataset.exclude", "more.ttl");
      case "include" -> set("dataset.include", "data.ttl");
      case "as shapes" -> work.git("config", "-f", CONFIG, "--add", "check.shapes", "more.ttl");
      default -> {
        dropChecks();
        work.git("mv", "data.ttl", "moved.ttl");
        set("dataset.include", "m*.ttl");
      }
    }
    save();

    assertThat(refused(1, "heads/main")).contains("main fails the checks of main at ", FINDING);
  }

  @Test
  void adoptingSourcesHidesNoLostTerm() {
    work.commitWithGit("more.ttl", MORE).git("tag", "v1");
    accepted("heads/main", "tags/v1");
    work.git("rm", "more.ttl");
    set("rdfgit.format", "2");
    set("dataset.include", "data.ttl");
    save();

    assertThat(refused(1, "heads/main")).contains("ex:C", "is gone");
  }

  @Test
  void aSourceMayBeRenamedAndTheRulesChangedForLaterPushes() {
    set("dataset.include", "data.ttl");
    save();
    work.git("tag", "v1");
    accepted("heads/main", "tags/v1");
    work.git("mv", "data.ttl", "teas.ttl");
    set("dataset.include", "teas.ttl");
    dropChecks();
    save();
    accepted("heads/main");

    work.commitWithGit("teas.ttl", BAD);
    accepted("heads/main");
  }

  @Test
  void aPrefixThatIsBoundAnewDoesNotBlindAQuery() {
    set("check.query", "coffee.rq");
    work.commitWithGit("coffee.rq", "SELECT ?drink { ?drink a ex:Coffee }");
    accepted("heads/main");
    work.commitWithGit(
        "data.ttl",
        (GOOD + "ex:B a ex:Coffee .\n").replace("ex:", "old:") + "@prefix ex: <urn:other:> .");

    assertThat(refused(1, "heads/main")).contains("checks of main", "[coffee.rq]");
  }

  @Test
  void aBrokenConfigIsRefused() {
    work.commitWithGit(CONFIG, "[check\n");
    assertThat(refused(2, "heads/main")).contains(CONFIG + ":1");
  }

  @Test
  void newRefsAnswerToTheDefaultBranchUnlessTheyNameItsPast() {
    work.git("tag", "old", "HEAD^");
    work.git("switch", "-c", "topic");
    dropChecks();
    work.write("data.ttl", BAD);
    save();
    work.git("tag", "-a", "-m", "Release", "v1");

    assertThat(refused(1, "heads/main", "heads/topic", "tags/v1"))
        .contains("topic fails the checks of main", "v1 fails the checks of main", FINDING);
    server.git("symbolic-ref", "HEAD", "refs/heads/unborn");
    assertThat(refused(1, "heads/topic")).contains(FINDING);
    work.git("tag", "key", "HEAD:data.ttl");
    accepted("tags/old", "tags/key");
  }

  @Test
  void theLastReleaseCannotBeForcedAwayMovedOrDeleted() {
    work.commitWithGit("data.ttl", MORE).git("tag", "v1");
    work.git("branch", "early", "HEAD^");
    accepted("heads/main", "tags/v1", "heads/early");

    work.git("reset", "--hard", "HEAD^");
    work.commitWithGit("README", "Another line of history");
    assertThat(refused(1, "heads/main")).contains("ex:C", "is gone");
    work.git("branch", "topic");
    accepted("heads/topic");
    work.git("tag", "-f", "v1", "HEAD^");
    assertThat(refused(1, "tags/v1")).contains("ex:C", "is gone");
    work.git("tag", "-d", "v1");
    assertThat(refused(1, "tags/v1")).contains("v1 cannot be deleted", "administrator");
    work.git("switch", "topic");
    work.git("branch", "-D", "main", "early");
    assertThat(refused(1, "heads/main")).contains("main cannot be deleted");
    assertThat(offer("heads/early").code()).isZero();
  }

  @Test
  void aTagOfTheSamePushIsARelease() {
    work.commitWithGit("data.ttl", MORE).git("tag", "v1");
    work.commitWithGit("data.ttl", GOOD);
    assertThat(refused(1, "heads/main", "tags/v1")).contains("was not deprecated in v1");
  }

  @Test
  void aTagOnASideBranchDoesNotHideTheRelease() {
    work.git("branch", "side");
    work.commitWithGit("data.ttl", MORE).git("tag", "v1");
    accepted("heads/main", "tags/v1");
    work.git("switch", "side");
    work.variables.put("GIT_COMMITTER_DATE", "2090-01-01T00:00:00Z");
    Stream.of("1", "2", "3").forEach(text -> work.commitWithGit("README", text));
    work.git("tag", "decoy");
    work.git("switch", "main");
    work.git("merge", "side");
    work.commitWithGit("data.ttl", GOOD).ok("check");

    assertThat(refused(1, "heads/main", "tags/decoy")).contains("ex:C", "is gone");
  }

  @Test
  void aReplaceRefShowsTheChecksNoOtherCommit() {
    String good = work.commitWithGit("README", "x").id("HEAD");
    String bad = work.commitWithGit("data.ttl", BAD).id("HEAD");
    work.git("push", "../server.git", good + ":refs/replace/" + bad);

    assertThat(refused(1, "heads/main")).contains(FINDING);
  }

  @Test
  void checksThatCannotRunAreMendedByAPushWithoutData() {
    set("check.shapes", "shape/*.ttl");
    save();
    unchecked("heads/main");
    set("check.shapes", "shapes/*.ttl");
    save();
    work.commitWithGit("data.ttl", MORE);

    assertThat(refused(2, "heads/main")).contains("cannot run", "changes no data", "administrator");
    work.git("reset", "--hard", "HEAD^");
    accepted("heads/main");
    work.commitWithGit("data.ttl", MORE);
    accepted("heads/main");
  }

  @Test
  void checksThatTheirOwnCommitFailsCanBeLoosened() {
    work.commitWithGit("data.ttl", BAD);
    unchecked("heads/main");
    dropChecks();
    save();
    accepted("heads/main");
  }

  @Test
  void theOptionAppliesOtherRulesToTheWorkingTree() {
    dropChecks();
    work.write("data.ttl", BAD).ok("check");

    Programs.Result result = work.run("check", "--rules", "HEAD");
    assertThat(result.code()).isOne();
    assertThat(result.out()).contains(FINDING);
    assertThat(work.refused(2, "check", "--rules", "nowhere")).contains("nowhere");
  }
}
