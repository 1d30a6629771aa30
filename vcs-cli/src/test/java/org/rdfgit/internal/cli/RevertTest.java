package org.rdfgit.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Revert and cherry-pick. */
class RevertTest {
  @TempDir Path folder;

  @BothLayouts
  void anOldEditIsUndoneWithoutTouchingLaterWork(String layout) {
    Workspace repository =
        Workspace.init(folder, layout)
            .edit("ex:A ex:p 1 .")
            .edit("ex:A ex:p 2 .")
            .edit("# later\nex:A ex:p 2 ; ex:q 1 .");
    String faulty = repository.git("rev-parse", "HEAD^").strip();
    repository.ok("revert", faulty);
    repository.holds("ex:A ex:p 1 ; ex:q 1 .");
    assertThat(repository.git("log", "-1", "--format=%B"))
        .startsWith("Revert \"")
        .contains("This reverts commit " + faulty, "RDF-Reverts: " + faulty);
    assertThat(repository.refused(1, "revert", faulty)).contains("nothing to commit");
    if (layout.equals("files")) {
      assertThat(repository.read("data.ttl")).endsWith("# later\nex:A ex:p 1 ; ex:q 1 .");
    }
  }

  @BothLayouts
  void aboutTakesOneResourceWithItsStructuresAndAnnotations(String layout) {
    String a =
        "ex:A ex:p %d , [ ex:q %<d ] . [] owl:annotatedSource ex:A ; owl:annotatedProperty ex:p ; owl:annotatedTarget %<d .";
    Workspace repository =
        Workspace.init(folder, layout)
            .edit(a.formatted(1) + "ex:B ex:p 1 .")
            .edit(a.formatted(2) + "ex:B ex:p 2 .");
    repository.ok("revert", "HEAD", "--about", "ex:A");
    repository.holds(a.formatted(1) + "ex:B ex:p 2 .");
    assertThat(repository.git("log", "-1")).contains("RDF-About: http://example.org/A");
    repository.edit(a.formatted(1) + "ex:B ex:p 3 .").stops("revert", "HEAD~2", "--about", "ex:B");
    repository.ok("resolve", "--theirs");
    repository.ok("commit", "-m", "Back to one");
    repository.holds(a.formatted(1) + "ex:B ex:p 1 .");
    assertThat(repository.git("log", "-1")).contains("RDF-About: http://example.org/B");
  }

  @BothLayouts
  void aRangeStopsAndCanBeAbortedSkippedOrFinished(String layout) {
    Workspace repository =
        Workspace.init(folder, layout)
            .edit("ex:A ex:p 1 .")
            .branches(
                ours -> ours.edit("ex:A ex:p 2 ."),
                theirs ->
                    theirs
                        .edit("ex:A ex:p 1 ; ex:q 1 .")
                        .edit("ex:A ex:p 3 ; ex:q 1 .")
                        .edit("ex:A ex:p 3 ; ex:q 1 ; ex:r 1 ."));
    String before = repository.state();
    repository.stops("cherry-pick", "..topic");
    assertThat(repository.git("status")).containsIgnoringCase("cherry-pick");
    repository.ok("cherry-pick", "--abort");
    assertThat(repository.state()).isEqualTo(before);
    repository.stops("cherry-pick", "..topic");
    repository.git("cherry-pick", "--abort");
    assertThat(repository.state()).isEqualTo(before);

    repository.stops("cherry-pick", "..topic");
    repository.ok("cherry-pick", "--skip");
    repository.holds("ex:A ex:p 2 ; ex:q 1 ; ex:r 1 .");
    repository.ok("revert", "HEAD~2..");
    repository.holds("ex:A ex:p 2 .");

    repository.stops("cherry-pick", "topic~3..topic");
    repository.ok("resolve", "--theirs");
    repository.ok("commit");
    repository.ok("cherry-pick", "--continue");
    repository.holds("ex:A ex:p 3 ; ex:q 1 ; ex:r 1 .");
    assertThat(repository.ok("status")).contains("working tree clean");
  }

  @BothLayouts
  void aMergeCommitIsRevertedAgainstEitherParent(String layout) {
    Workspace repository =
        Workspace.init(folder, layout)
            .diverge("ex:A a ex:C .", "ex:A a ex:C ; ex:p 1 .", "ex:A a ex:C ; ex:q 1 .");
    repository.ok("merge", "topic");
    repository.ok("revert", "HEAD");
    repository.holds("ex:A a ex:C ; ex:p 1 .");
    repository.ok("revert", "HEAD^", "-m", "2");
    repository.holds("ex:A a ex:C .");
    assertThat(repository.refused(2, "revert", "HEAD", "-m", "2")).contains("has no parent 2");
  }

  @BothLayouts
  void aPickKeepsItsAuthorAndOneSettledToNothingGetsNoCommit(String layout) {
    Workspace repository =
        Workspace.init(folder, layout)
            .edit("ex:A ex:p 1 .\n")
            .branches(
                ours -> ours.edit("ex:A ex:p 2 .\n"),
                theirs ->
                    theirs.load(
                        "a.ttl",
                        Workspace.PREFIXES + "ex:A ex:p 3 .",
                        "--author",
                        "Other <other@example.org>"));
    String before = repository.state();
    repository.stops("cherry-pick", "topic");
    repository.ok("resolve", "--ours");
    assertThat(repository.run("cherry-pick", "--continue").err()).contains("changes nothing");
    assertThat(repository.state()).isEqualTo(before);
    repository.stops("cherry-pick", "topic");
    repository.ok("resolve", "--theirs");
    repository.ok("cherry-pick", "--continue");
    assertThat(repository.git("log", "-1", "--format=%an %cn")).isEqualTo("Other Committer\n");
  }

  @Test
  void theCommitThatBrokeAFileIsRevertedUnderLaterEdits() {
    String text = Workspace.PREFIXES + "ex:A ex:p 1 %s\n\nex:B ex:p 1 .\n\nex:C ex:p %d .\n";
    Workspace repository =
        Workspace.init(folder, "files")
            .commit("a.ttl", text.formatted(".", 1))
            .commitWithGit("a.ttl", text.formatted("!", 1))
            .commitWithGit("a.ttl", text.formatted("!", 2));
    repository.ok("revert", "HEAD^");
    repository.holds("ex:A ex:p 1 . ex:B ex:p 1 . ex:C ex:p 2 .");
  }

  @BothLayouts
  void theFirstCommitIsRevertedAndTheSettingsStay(String layout) {
    Workspace repository =
        Workspace.init(folder, layout).edit("ex:A ex:p 1 .").edit("ex:A ex:p 1 . ex:B ex:p 1 .");
    repository.ok("revert", "HEAD^");
    repository.holds("ex:B ex:p 1 .");
    assertThat(repository.read(".rdfgit/config")).contains(layout);
  }
}
