package org.rdfgit.internal.ops.merge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.rdfgit.Conflict.Choice.OURS;
import static org.rdfgit.Conflict.Choice.THEIRS;
import static org.rdfgit.DatasetLayout.FILES;
import static org.rdfgit.DatasetLayout.PATCHES;
import static org.rdfgit.internal.testing.RepositoryBuilder.PREFIXES;
import static org.rdfgit.internal.testing.TestRepository.merging;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.jena.sparql.core.Quad;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rdfgit.Conflict;
import org.rdfgit.Counts;
import org.rdfgit.DatasetLayout;
import org.rdfgit.Diff;
import org.rdfgit.ErrorCode;
import org.rdfgit.MergeOptions;
import org.rdfgit.MergeResult;
import org.rdfgit.WorkTree;
import org.rdfgit.internal.testing.BothLayouts;
import org.rdfgit.internal.testing.TestRepository;

/** Merges of whole trees and histories. */
class MergeTest {
  @TempDir Path folder;

  private static String turtle(String text) {
    return PREFIXES + text;
  }

  @BothLayouts
  void aBranchThatIsOnlyBehindMovesForward(DatasetLayout layout) {
    TestRepository repository =
        TestRepository.init(folder, layout)
            .edit("ex:A ex:p 1 .")
            .branches(ours -> {}, theirs -> theirs.edit("ex:A ex:p 2 ."));
    String before = repository.state();
    assertThat(merge(repository, new MergeOptions().dryRun(true)).outcome())
        .isEqualTo(MergeResult.Outcome.FAST_FORWARD);
    assertThat(repository.state()).isEqualTo(before);
    assertThat(merge(repository, new MergeOptions()))
        .extracting(MergeResult::outcome, MergeResult::counts)
        .containsExactly(MergeResult.Outcome.FAST_FORWARD, new Counts(1, 1));
    assertThat(merge(repository, new MergeOptions()).outcome())
        .isEqualTo(MergeResult.Outcome.UP_TO_DATE);
    repository.reset("ORIG_HEAD", WorkTree.ResetMode.HARD);
    MergeOptions joining = new MergeOptions().fastForward(MergeOptions.FastForward.NEVER);
    joining.details().message("Join");
    repository.merge("topic", joining);
    assertThat(repository.git("log", "-1", "--format=%s %p")).matches("Join \\w+ \\w+\n");
    repository.holds("ex:A ex:p 2 .");
  }

  @BothLayouts
  void severalBasesAreMergedFirst(DatasetLayout layout) {
    TestRepository repository =
        TestRepository.init(folder, layout)
            .diverge("ex:A a ex:C .", "ex:A a ex:C ; ex:p 1 .", "ex:A a ex:C ; ex:q 1 .");
    repository.merge("topic");
    repository.edit("ex:A a ex:C ; ex:q 1 .").switchTo("topic");
    repository.merge("main~2");
    repository.edit("ex:A a ex:C ; ex:p 1 .").merge("main");
    repository.holds("ex:A a ex:C .");
  }

  @BothLayouts
  void basesThatWereSettledDifferentlyClashAgain(DatasetLayout layout) {
    TestRepository repository =
        TestRepository.init(folder, layout)
            .diverge("ex:A ex:p 1 .", "ex:A ex:p 2 .", "ex:A ex:p 3 .");
    repository.merge("topic", new MergeOptions().prefer(OURS));
    repository.switchTo("topic");
    repository.merge("main^", new MergeOptions().prefer(OURS));
    String before = repository.state();
    repository.with(
        git ->
            assertThat(git.merges().merge("main", new MergeOptions().dryRun(true)).conflicts())
                .singleElement()
                .satisfies(
                    conflict -> {
                      assertThat(values(conflict.ours())).containsExactlyInAnyOrder("-1", "+3");
                      assertThat(values(conflict.theirs())).containsExactlyInAnyOrder("-1", "+2");
                    }));
    assertThat(repository.state()).isEqualTo(before);
  }

  @Test
  void statementsAreCountedFileByFile() {
    String kept = "ex:A a ex:C .\n";
    String copies = "ex:A ex:copy 1, [ ex:q 1 ] .\n";
    TestRepository repository =
        TestRepository.init(folder, FILES)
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
    repository.merge("topic");
    repository.holds(kept + "[] a ex:T . [] a ex:T .");
  }

  @Test
  void editsFollowAFileThatIsRenamedOrSplit() {
    String a = "ex:A ex:p 1 .\n";
    String b = "ex:B ex:p 1 .\n";
    TestRepository repository =
        TestRepository.init(folder, FILES)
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
    repository.merge("topic");
    assertThat(repository.git("ls-files").lines())
        .containsExactly(".rdfgit/config", "README", "a.ttl", "b.ttl", "new.ttl");
    assertThat(repository.read("new.ttl")).endsWith("ex:C ex:p 2 . # why\n");
    assertThat(repository.read("b.ttl")).contains("<urn:q> <urn:y>");
    assertThat(repository.read("README")).isEqualTo("one\ntwo\nthree\n");
  }

  @BothLayouts
  void otherFilesMergeAsInGit(DatasetLayout layout) {
    TestRepository repository =
        TestRepository.init(folder, layout)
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
    List<Conflict> conflicts = repository.stops(merging("topic"));
    assertThat(conflicts)
        .extracting(Conflict::number, Conflict::kind, Conflict::path)
        .containsExactly(
            tuple(1, Conflict.Kind.FILE, "README"),
            tuple(2, Conflict.Kind.FILE, "logo"),
            tuple(3, Conflict.Kind.FILE, "old"));
    assertThat(conflicts.get(2).reason()).isEqualTo("We changed a file that they deleted.");
    assertThat(repository.git("status", "--porcelain")).isEqualTo("UU README\nUU logo\nUD old\n");
    repository.write("README", "Title\n" + repository.read("README")).resolve(OURS, 1);
    repository.resolve(THEIRS);
    repository.proceed();
    assertThat(repository.read("README")).startsWith("Title\nA\n").endsWith("\nours\n");
    assertThat(repository.read("logo")).isEqualTo("\0c");
    assertThat(repository.path("old")).doesNotExist();
  }

  @Test
  void oneLineOfJsonLdMergesUnderItsContext() {
    String json =
        "{\"@context\":{\"name\":\"http://example.org/name\"},\"@graph\":[{\"@id\":\"urn:a\",\"name\":\"%s\"},{\"@id\":\"urn:b\",\"name\":\"%s\"}]}";
    TestRepository repository =
        TestRepository.init(folder, FILES)
            .commit("a.jsonld", json.formatted("a", "b"))
            .branches(
                ours -> ours.commit("a.jsonld", json.formatted("x", "b")),
                theirs -> theirs.commit("a.jsonld", json.formatted("a", "y")));
    repository.merge("topic");
    repository.holds("<urn:a> ex:name 'x' . <urn:b> ex:name 'y' .");
    assertThat(repository.read("a.jsonld")).isEqualTo(json.formatted("x", "y"));
  }

  @Test
  void commentsOfBothSidesSurviveWhereLinesClash() {
    TestRepository repository =
        TestRepository.init(folder, FILES)
            .diverge(
                "# Teas\nex:A  a   ex:C .\n",
                "# Teas\nex:A  a   ex:C ; ex:p 1 .\n# ours\nex:B  a   ex:C .\n",
                "# Teas\nex:A  a   ex:C ; ex:q 2 .\n# theirs\nex:D  a   ex:C .\n");
    repository.merge("topic");
    assertThat(repository.read("data.ttl"))
        .isEqualTo(
            turtle(
                "# Teas\nex:A  a   ex:C ; ex:p 1 ; ex:q 2 .\n# ours\nex:B  a   ex:C .\n# theirs\nex:D  a   ex:C .\n"));
  }

  @Test
  void anEditToAFileThatTheOtherSideExcludedStaysInThatFile() {
    TestRepository repository =
        TestRepository.init(folder, FILES)
            .commit("a.ttl", turtle("ex:A ex:p 1 ."))
            .commit("b.ttl", turtle("ex:B ex:p 1 ."))
            .branches(
                ours -> ours.commit("b.ttl", turtle("ex:B ex:p 2 .")),
                theirs -> theirs.commit(".rdfgit/config", "[dataset]\nexclude = b.ttl\n"));
    repository.merge("topic");
    repository.holds("ex:A ex:p 1 .");
    assertThat(repository.read("b.ttl")).endsWith("ex:B ex:p 2 .");
  }

  @Test
  void aFileThatDoesNotParseIsNeverBroughtIn() {
    TestRepository repository =
        TestRepository.init(folder, FILES)
            .edit("ex:A ex:p 1 .")
            .branches(ours -> {}, theirs -> theirs.commitWithGit("bad.ttl", "oops"));
    repository
        .refuses(ErrorCode.BAD_INPUT, it -> it.merge("topic"))
        .hasMessageStartingWith("bad.ttl:1:1");
    repository
        .edit("ex:A ex:p 2 .")
        .refuses(ErrorCode.BAD_INPUT, it -> it.merge("topic"))
        .hasMessageStartingWith("bad.ttl:1:1");
  }

  @BothLayouts
  void uncommittedWorkOutlivesAMergeThatStopsAndIsAborted(DatasetLayout layout) {
    TestRepository repository =
        TestRepository.init(folder, layout)
            .commit("README", "a\n")
            .diverge("ex:A ex:p 1 .", "ex:A ex:p 2 .", "ex:A ex:p 3 .");
    repository
        .write("README", "draft\n")
        .write("idea", "new\n")
        .with(git -> git.workTree().add(List.of("README"), false));
    repository
        .refuses(ErrorCode.STAGED_CHANGES, it -> it.merge("topic"))
        .hasMessageContaining("changes are staged in README");
    repository.reset("HEAD", WorkTree.ResetMode.MIXED);
    String before = repository.state();
    repository.stops(merging("topic"));
    repository
        .refuses(ErrorCode.OPERATION_IN_PROGRESS, it -> it.switchTo("topic"))
        .hasMessageContaining("under way");
    repository.with(git -> git.workTree().add(List.of(""), false));
    repository.abort();
    assertThat(repository.state()).isEqualTo(before);
    assertThat(repository.read("idea")).isEqualTo("new\n");
  }

  @Test
  void uncommittedWorkInAFileThatWouldChangeRefusesTheMerge() {
    TestRepository repository =
        TestRepository.init(folder, FILES)
            .diverge("ex:A ex:p 1 .", "ex:A ex:p 2 .", "ex:A ex:p 1 . ex:B ex:p 1 .");
    repository
        .write("data.ttl", "# draft")
        .refuses(ErrorCode.REFUSED, it -> it.merge("topic"))
        .hasMessageContaining("would be overwritten: data.ttl");
  }

  @Test
  void aBareRepositoryMergesOnlyWhatIsClean() {
    TestRepository repository =
        TestRepository.init(folder.resolve("a"), PATCHES)
            .diverge("ex:A ex:p 1 .", "ex:A ex:p 2 .", "ex:A ex:p 3 .");
    repository.git("clone", "--bare", ".", "../bare");
    TestRepository bare = new TestRepository(folder.resolve("bare"));
    String before = bare.state();
    bare.stops(merging("topic"));
    assertThat(bare.state()).isEqualTo(before);
    assertThat(bare.path("MERGE_HEAD")).doesNotExist();
    bare.merge("topic", new MergeOptions().prefer(THEIRS));
    assertThat(bare.statements("HEAD")).isEqualTo(bare.statements("topic"));
  }

  private static MergeResult merge(TestRepository repository, MergeOptions options) {
    return repository.call(git -> git.merges().merge("topic", options));
  }

  private static Stream<String> values(Diff diff) {
    return diff.find(Quad.ANY).stream()
        .map(
            change ->
                (change.added() ? "+" : "-") + change.quad().getObject().getLiteralLexicalForm());
  }
}
