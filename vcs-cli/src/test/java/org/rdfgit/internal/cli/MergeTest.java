package org.rdfgit.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Merges of whole trees and histories. */
class MergeTest {
  @TempDir Path folder;

  private static String turtle(String text) {
    return Workspace.PREFIXES + text;
  }

  @BothLayouts
  void aBranchThatIsOnlyBehindMovesForward(String layout) {
    Workspace repository =
        Workspace.init(folder, layout)
            .edit("ex:A ex:p 1 .")
            .branches(ours -> {}, theirs -> theirs.edit("ex:A ex:p 2 ."));
    String before = repository.state();
    assertThat(repository.ok("merge", "topic", "--dry-run")).startsWith("Would fast-forward");
    assertThat(repository.state()).isEqualTo(before);
    assertThat(repository.ok("merge", "topic"))
        .startsWith("Fast-forward")
        .endsWith("1 statement added, 1 removed\n");
    assertThat(repository.ok("merge", "topic")).isEqualTo("Already up to date.\n");
    repository.ok("reset", "--hard", "ORIG_HEAD");
    repository.ok("merge", "topic", "--no-ff", "-m", "Join");
    assertThat(repository.git("log", "-1", "--format=%s %p")).matches("Join \\w+ \\w+\n");
    repository.holds("ex:A ex:p 2 .");
  }

  @BothLayouts
  void severalBasesAreMergedFirst(String layout) {
    Workspace repository =
        Workspace.init(folder, layout)
            .diverge("ex:A a ex:C .", "ex:A a ex:C ; ex:p 1 .", "ex:A a ex:C ; ex:q 1 .");
    repository.ok("merge", "topic");
    repository.edit("ex:A a ex:C ; ex:q 1 .").ok("switch", "topic");
    repository.ok("merge", "main~2");
    repository.edit("ex:A a ex:C ; ex:p 1 .").ok("merge", "main");
    repository.holds("ex:A a ex:C .");
  }

  @BothLayouts
  void basesThatWereSettledDifferentlyClashAgain(String layout) {
    Workspace repository =
        Workspace.init(folder, layout).diverge("ex:A ex:p 1 .", "ex:A ex:p 2 .", "ex:A ex:p 3 .");
    repository.ok("merge", "topic", "--prefer", "ours");
    repository.ok("switch", "topic");
    repository.ok("merge", "main^", "--prefer", "ours");
    assertThat(repository.stops("merge", "main", "--dry-run"))
        .contains("1 -> 2", "1 -> 3", "nothing was changed");
  }

  @Test
  void statementsAreCountedFileByFile() {
    String kept = "ex:A a ex:C .\n";
    String copies = "ex:A ex:copy 1, [ ex:q 1 ] .\n";
    Workspace repository =
        Workspace.init(folder, "files")
            .commit("a.ttl", turtle(kept + copies + "ex:A ex:moved 1 .\n"))
            .commit("b.ttl", turtle(copies))
            .branches(
                ours ->
                    ours.write("a.ttl", turtle(kept))
                        .commitWithGit("c.ttl", turtle("ex:A ex:moved 1 .\nex:X ex:p [] .\n"))
                        .commit("c.ttl", turtle("ex:A ex:moved 1 .\n[] a ex:T .\n")),
                theirs ->
                    theirs
                        .write("a.ttl", turtle(kept + copies))
                        .write("d.ttl", turtle("[] a ex:T .\n"))
                        .commitWithGit("b.ttl", turtle("")));
    repository.ok("merge", "topic");
    repository.holds(kept + "[] a ex:T . [] a ex:T .");
  }

  @Test
  void editsFollowAFileThatIsRenamedOrSplit() {
    String a = "ex:A ex:p 1 .\n";
    String b = "ex:B ex:p 1 .\n";
    Workspace repository =
        Workspace.init(folder, "files")
            .commit("old.ttl", turtle("ex:C ex:p 1 .\n"))
            .commit(
                "both.nt",
                "<urn:a> <urn:p> <urn:x> .\n<urn:b> <urn:p> <urn:x> .\n<urn:c> <urn:p> <urn:x> .\n")
            .commit("NOTES", "one\ntwo\n")
            .branches(
                ours -> {
                  ours.git("mv", "old.ttl", "new.ttl");
                  ours.git("mv", "NOTES", "README");
                  ours.git("rm", "both.nt");
                  ours.write("a.ttl", turtle(a + "<urn:a> <urn:p> <urn:x> .\n"))
                      .commitWithGit(
                          "b.ttl",
                          turtle(b + "<urn:b> <urn:p> <urn:x> . <urn:c> <urn:p> <urn:x> .\n"));
                },
                theirs ->
                    theirs
                        .write("old.ttl", turtle("ex:C ex:p 2 . # why\n"))
                        .write("NOTES", "one\ntwo\nthree\n")
                        .commitWithGit(
                            "both.nt", theirs.read("both.nt") + "<urn:b> <urn:q> <urn:y> .\n"));
    repository.ok("merge", "topic");
    assertThat(repository.git("ls-files").lines())
        .containsExactly(".rdfgit/config", "README", "a.ttl", "b.ttl", "new.ttl");
    assertThat(repository.read("new.ttl")).endsWith("ex:C ex:p 2 . # why\n");
    assertThat(repository.read("b.ttl")).contains("<urn:q> <urn:y>");
    assertThat(repository.read("README")).isEqualTo("one\ntwo\nthree\n");
  }

  @BothLayouts
  void otherFilesMergeAsInGit(String layout) {
    Workspace repository =
        Workspace.init(folder, layout)
            .commit("README", "a\n\nb\n\nc\n")
            .commit("logo", "\0a")
            .commit("old", "x\n")
            .branches(
                ours ->
                    ours.write("README", "A\n\nb\n\nours\n")
                        .write("logo", "\0b")
                        .commitWithGit("old", "y\n"),
                theirs -> {
                  theirs.git("rm", "old");
                  theirs.write("README", "a\n\nB\n\ntheirs\n").commitWithGit("logo", "\0c");
                });
    assertThat(repository.stops("merge", "topic"))
        .contains(
            "Conflict 1 (file): README",
            "Conflict 2 (file): logo",
            "We changed a file that they deleted.");
    assertThat(repository.git("status", "--porcelain")).isEqualTo("UU README\nUU logo\nUD old\n");
    repository.write("README", "Title\n" + repository.read("README")).ok("resolve", "1", "--ours");
    repository.ok("resolve", "--theirs");
    repository.ok("merge", "--continue");
    assertThat(repository.read("README")).startsWith("Title\nA\n").endsWith("\nours\n");
    assertThat(repository.read("logo")).isEqualTo("\0c");
    assertThat(repository.path("old")).doesNotExist();
  }

  @Test
  void oneLineOfJsonLdMergesUnderItsContext() {
    String json =
        "{\"@context\":{\"name\":\"http://example.org/name\"},\"@graph\":[{\"@id\":\"urn:a\",\"name\":\"%s\"},{\"@id\":\"urn:b\",\"name\":\"%s\"}]}";
    Workspace repository =
        Workspace.init(folder, "files")
            .commit("a.jsonld", json.formatted("a", "b"))
            .branches(
                ours -> ours.commit("a.jsonld", json.formatted("x", "b")),
                theirs -> theirs.commit("a.jsonld", json.formatted("a", "y")));
    repository.ok("merge", "topic");
    repository.holds("<urn:a> ex:name 'x' . <urn:b> ex:name 'y' .");
    assertThat(repository.read("a.jsonld"))
        .contains("\"name\": \"http://example.org/name\"", "\"name\": \"y\"");
  }

  @Test
  void commentsOfBothSidesSurviveWhereLinesClash() {
    Workspace repository =
        Workspace.init(folder, "files")
            .diverge(
                "# Teas\nex:A  a   ex:C .\n",
                "# Teas\nex:A  a   ex:C ; ex:p 1 .\n# ours\nex:B  a   ex:C .\n",
                "# Teas\nex:A  a   ex:C ; ex:q 2 .\n# theirs\nex:D  a   ex:C .\n");
    repository.ok("merge", "topic");
    assertThat(repository.read("data.ttl"))
        .isEqualTo(
            turtle(
                "# Teas\nex:A  a   ex:C ; ex:p 1 ;\n    ex:q 2 .\n# ours\nex:B  a   ex:C .\n# theirs\nex:D  a   ex:C .\n"));
  }

  @Test
  void anEditToAFileThatTheOtherSideExcludedStaysInThatFile() {
    Workspace repository =
        Workspace.init(folder, "files")
            .commit("a.ttl", turtle("ex:A ex:p 1 ."))
            .commit("b.ttl", turtle("ex:B ex:p 1 ."))
            .branches(
                ours -> ours.commit("b.ttl", turtle("ex:B ex:p 2 .")),
                theirs -> theirs.commit(".rdfgit/config", "[dataset]\nexclude = b.ttl\n"));
    repository.ok("merge", "topic");
    repository.holds("ex:A ex:p 1 .");
    assertThat(repository.read("b.ttl")).endsWith("ex:B ex:p 2 .");
  }

  @Test
  void aFileThatDoesNotParseIsNeverBroughtIn() {
    Workspace repository =
        Workspace.init(folder, "files")
            .edit("ex:A ex:p 1 .")
            .branches(ours -> {}, theirs -> theirs.commitWithGit("bad.ttl", "oops"));
    assertThat(repository.refused(2, "merge", "topic")).startsWith("error: bad.ttl:1:1");
    assertThat(repository.edit("ex:A ex:p 2 .").refused(2, "merge", "topic"))
        .startsWith("error: bad.ttl:1:1");
  }

  @BothLayouts
  void uncommittedWorkOutlivesAMergeThatStopsAndIsAborted(String layout) {
    Workspace repository =
        Workspace.init(folder, layout)
            .commit("README", "a\n")
            .diverge("ex:A ex:p 1 .", "ex:A ex:p 2 .", "ex:A ex:p 3 .");
    repository.write("README", "draft\n").write("idea", "new\n").ok("add", "README");
    assertThat(repository.refused(1, "merge", "topic")).contains("changes are staged in README");
    repository.ok("reset");
    String before = repository.state();
    repository.stops("merge", "topic");
    assertThat(repository.refused(1, "switch", "topic")).contains("under way");
    repository.ok("add", "-A");
    repository.ok("merge", "--abort");
    assertThat(repository.state()).isEqualTo(before);
    assertThat(repository.read("idea")).isEqualTo("new\n");
  }

  @Test
  void uncommittedWorkInAFileThatWouldChangeRefusesTheMerge() {
    Workspace repository =
        Workspace.init(folder, "files")
            .diverge("ex:A ex:p 1 .", "ex:A ex:p 2 .", "ex:A ex:p 1 . ex:B ex:p 1 .");
    assertThat(repository.write("data.ttl", "# draft").refused(1, "merge", "topic"))
        .contains("would be overwritten: data.ttl");
  }

  @Test
  void aBareRepositoryMergesOnlyWhatIsClean() {
    Workspace repository =
        Workspace.init(folder.resolve("a"), "patches")
            .diverge("ex:A ex:p 1 .", "ex:A ex:p 2 .", "ex:A ex:p 3 .");
    repository.git("clone", "--bare", ".", "../bare");
    Workspace bare = new Workspace(folder.resolve("bare"));
    assertThat(bare.stops("merge", "topic")).contains("nothing was changed");
    bare.ok("merge", "topic", "--prefer", "theirs");
    assertThat(bare.statements("HEAD")).isEqualTo(bare.statements("topic"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"merge topic", "rebase topic", "cherry-pick topic", "revert HEAD^"})
  void plainGitStopsWhereItWouldMixTwoSequencesOfPatches(String command) {
    Workspace repository =
        Workspace.init(folder, "patches")
            .diverge("ex:A ex:p 1 .", "ex:A ex:p 2 .", "ex:A ex:p 1 . ex:B ex:p 1 .")
            .edit("ex:A ex:p 3 .");
    Workspace.Result result = repository.tryGit(command.split(" "));
    assertThat(result.code()).isOne();
    assertThat(result.out()).contains("Merge conflict in patches/tip");
    assertThat(repository.refused(2, "resolve", "--ours")).contains("merge of lines");
  }

  @Test
  void plainGitRebasesAndComparesThroughTheDrivers() {
    Workspace repository =
        Workspace.init(folder, "files")
            .diverge("ex:A ex:p 1 ; ex:q 1 .", "ex:A ex:p 2 ; ex:q 2 .", "ex:A ex:q 3 ; ex:p 1 .")
            .withDrivers();
    assertThat(repository.git("diff", "topic^", "topic"))
        .isEqualTo(
            "diff --rdfgit a/data.ttl b/data.ttl\n~ ex:A\n    ~ ex:q 1 -> 3\n\n1 resource changed; 1 statement added, 1 removed\n");
    assertThat(repository.tryGit("rebase", "topic").err()).contains("Conflict 1 (value): ex:A");
    assertThat(repository.ok("resolve", "--ours")).contains("git rebase --continue");
    repository.git("rebase", "--continue");
    repository.holds("ex:A ex:p 2 ; ex:q 3 .");
  }

  @Test
  void threeFilesMergeWithoutARepository() {
    Workspace files =
        new Workspace(folder)
            .write("base.ttl", turtle("ex:A ex:p 1 .\n"))
            .write("ours.ttl", turtle("ex:A ex:p 2 .\n"))
            .write("theirs.ttl", turtle("ex:A ex:p 3 .\n"))
            .write("bad.ttl", "\nex:A");
    Workspace.Result result = files.run("merge-file", "base.ttl", "ours.ttl", "theirs.ttl");
    assertThat(result.code()).isOne();
    assertThat(result.out())
        .endsWith("<<<<<<< ours\nex:A ex:p 2 .\n=======\nex:A ex:p 3 .\n>>>>>>> theirs\n");
    assertThat(files.refused(2, "merge-file", "base.ttl", "ours.ttl", "bad.ttl", "-o", "ours.ttl"))
        .startsWith("error: bad.ttl:2:1");
    files.ok(
        "merge-file", "base.ttl", "ours.ttl", "theirs.ttl", "--prefer", "theirs", "-o", "ours.ttl");
    assertThat(files.read("ours.ttl")).isEqualTo(files.read("theirs.ttl"));
  }
}
