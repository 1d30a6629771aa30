package org.rdfgit.internal.ops.merge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rdfgit.Conflict.Choice.OURS;
import static org.rdfgit.Conflict.Choice.THEIRS;
import static org.rdfgit.DatasetLayout.FILES;
import static org.rdfgit.internal.testing.RepositoryBuilder.PREFIXES;
import static org.rdfgit.internal.testing.TestRepository.picking;
import static org.rdfgit.internal.testing.TestRepository.reverting;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rdfgit.CommitDetails;
import org.rdfgit.CommitOptions;
import org.rdfgit.DatasetLayout;
import org.rdfgit.ErrorCode;
import org.rdfgit.MergeOptions;
import org.rdfgit.MergeResult;
import org.rdfgit.Merges;
import org.rdfgit.internal.testing.BothLayouts;
import org.rdfgit.internal.testing.SampleHistories;
import org.rdfgit.internal.testing.TestRepository;

/** Revert and cherry-pick. */
class RevertTest {
  @TempDir Path folder;

  @BothLayouts
  void anOldEditIsUndoneWithoutTouchingLaterWork(DatasetLayout layout) {
    TestRepository repository =
        TestRepository.init(folder, layout)
            .edit("ex:A ex:p 1 .")
            .edit("ex:A ex:p 2 .")
            .edit("# later\nex:A ex:p 2 ; ex:q 1 .");
    String faulty = repository.git("rev-parse", "HEAD^").strip();
    repository.revert(faulty);
    repository.holds("ex:A ex:p 1 ; ex:q 1 .");
    assertThat(repository.git("log", "-1", "--format=%B"))
        .startsWith("Revert \"")
        .contains("This reverts commit " + faulty, "RDF-Reverts: " + faulty);
    String before = repository.state();
    assertThat(
            repository
                .call(git -> git.merges().revert(List.of(faulty), new MergeOptions()))
                .outcome())
        .isEqualTo(MergeResult.Outcome.UP_TO_DATE);
    assertThat(repository.state()).isEqualTo(before);
    if (layout == FILES) {
      assertThat(repository.read("data.ttl")).endsWith("# later\nex:A ex:p 1 ; ex:q 1 .");
    }
  }

  @BothLayouts
  void aboutTakesOneResourceWithItsStructuresAndAnnotations(DatasetLayout layout) {
    String a =
        "ex:A ex:p %d , [ ex:q %<d ] . [] owl:annotatedSource ex:A ; owl:annotatedProperty ex:p ; owl:annotatedTarget %<d .";
    TestRepository repository =
        TestRepository.init(folder, layout)
            .edit(a.formatted(1) + "ex:B ex:p 1 .")
            .edit(a.formatted(2) + "ex:B ex:p 2 .");
    repository.completes(reverting("HEAD", new MergeOptions().about("ex:A")));
    repository.holds(a.formatted(1) + "ex:B ex:p 2 .");
    assertThat(repository.git("log", "-1")).contains("RDF-About: http://example.org/A");
    repository
        .edit(a.formatted(1) + "ex:B ex:p 3 .")
        .stops(reverting("HEAD~2", new MergeOptions().about("ex:B")));
    repository.resolve(THEIRS);
    repository.commitPaths("Back to one");
    repository.holds(a.formatted(1) + "ex:B ex:p 1 .");
    assertThat(repository.git("log", "-1")).contains("RDF-About: http://example.org/B");
  }

  @BothLayouts
  void aRangeStopsAndCanBeAbortedSkippedOrFinished(DatasetLayout layout) {
    TestRepository repository =
        TestRepository.init(folder, layout)
            .edit("ex:A ex:p 1 .")
            .branches(
                ours -> ours.edit("ex:A ex:p 2 ."),
                theirs ->
                    theirs
                        .edit("ex:A ex:p 1 ; ex:q 1 .")
                        .edit("ex:A ex:p 3 ; ex:q 1 .")
                        .edit("ex:A ex:p 3 ; ex:q 1 ; ex:r 1 ."));
    String before = repository.state();
    repository.stops(picking("..topic"));
    assertThat(repository.git("status")).containsIgnoringCase("cherry-pick");
    repository.abort();
    assertThat(repository.state()).isEqualTo(before);
    repository.stops(picking("..topic"));
    repository.git("cherry-pick", "--abort");
    assertThat(repository.state()).isEqualTo(before);

    repository.stops(picking("..topic"));
    repository.completes(Merges::skip);
    repository.holds("ex:A ex:p 2 ; ex:q 1 ; ex:r 1 .");
    repository.revert("HEAD~2..");
    repository.holds("ex:A ex:p 2 .");

    repository.stops(picking("topic~3..topic"));
    repository.resolve(THEIRS);
    repository.commitStaged(new CommitOptions(new CommitDetails()));
    repository.proceed();
    repository.holds("ex:A ex:p 3 ; ex:q 1 ; ex:r 1 .");
    repository.isClean();
  }

  @BothLayouts
  void aMergeCommitIsRevertedAgainstEitherParent(DatasetLayout layout) {
    TestRepository repository =
        TestRepository.init(folder, layout)
            .diverge("ex:A a ex:C .", "ex:A a ex:C ; ex:p 1 .", "ex:A a ex:C ; ex:q 1 .");
    repository.merge("topic");
    repository.revert("HEAD");
    repository.holds("ex:A a ex:C ; ex:p 1 .");
    repository.completes(reverting("HEAD^", new MergeOptions().mainline(2)));
    repository.holds("ex:A a ex:C .");
    repository
        .refuses(
            ErrorCode.BAD_INPUT,
            it -> it.completes(reverting("HEAD", new MergeOptions().mainline(2))))
        .hasMessageContaining("has no parent 2");
  }

  @BothLayouts
  void aPickKeepsItsAuthorAndOneSettledToNothingGetsNoCommit(DatasetLayout layout) {
    TestRepository repository =
        TestRepository.init(folder, layout)
            .edit("ex:A ex:p 1 .\n")
            .branches(
                ours -> ours.edit("ex:A ex:p 2 .\n"),
                theirs -> SampleHistories.by("Other <other@example.org>", theirs, "ex:A ex:p 3 ."));
    String before = repository.state();
    repository.stops(picking("topic"));
    repository.resolve(OURS);
    assertThat(repository.proceed().warnings())
        .anyMatch(warning -> warning.contains("changes nothing"));
    assertThat(repository.state()).isEqualTo(before);
    repository.stops(picking("topic"));
    repository.resolve(THEIRS);
    repository.proceed();
    assertThat(repository.git("log", "-1", "--format=%an %cn")).isEqualTo("Other Committer\n");
  }

  @Test
  void theCommitThatBrokeAFileIsRevertedUnderLaterEdits() {
    String text = PREFIXES + "ex:A ex:p 1 %s\n\nex:B ex:p 1 .\n\nex:C ex:p %d .\n";
    TestRepository repository =
        TestRepository.init(folder, FILES)
            .commit("a.ttl", text.formatted(".", 1))
            .commitWithGit("a.ttl", text.formatted("!", 1))
            .commitWithGit("a.ttl", text.formatted("!", 2));
    repository.revert("HEAD^");
    repository.holds("ex:A ex:p 1 . ex:B ex:p 1 . ex:C ex:p 2 .");
  }

  @BothLayouts
  void theFirstCommitIsRevertedAndTheSettingsStay(DatasetLayout layout) {
    TestRepository repository =
        TestRepository.init(folder, layout)
            .edit("ex:A ex:p 1 .")
            .edit("ex:A ex:p 1 . ex:B ex:p 1 .");
    repository.revert("HEAD^");
    repository.holds("ex:B ex:p 1 .");
    assertThat(repository.read(".rdfgit/config")).containsIgnoringCase(layout.name());
  }
}
