package org.rdfgit.internal.ops.merge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.rdfgit.Conflict.Choice.BOTH;
import static org.rdfgit.Conflict.Choice.OURS;
import static org.rdfgit.Conflict.Choice.THEIRS;
import static org.rdfgit.DatasetLayout.FILES;
import static org.rdfgit.internal.testing.RepositoryBuilder.PREFIXES;
import static org.rdfgit.internal.testing.TestRepository.merging;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rdfgit.CommitDetails;
import org.rdfgit.CommitOptions;
import org.rdfgit.Conflict;
import org.rdfgit.DatasetLayout;
import org.rdfgit.ErrorCode;
import org.rdfgit.internal.testing.BothLayouts;
import org.rdfgit.internal.testing.TestRepository;

/** How conflicts are marked and settled. */
class ResolveTest {
  @TempDir Path folder;

  private TestRepository threeConflicts(DatasetLayout layout) {
    String teas = "ex:A ex:p %d .\nex:B rdfs:label 'Bancha' ; ex:p %<d .\nex:C ex:p %<d .\n";
    return TestRepository.init(folder, layout)
        .diverge(teas.formatted(1), teas.formatted(2), teas.formatted(3) + "ex:D ex:p 4 .\n");
  }

  @BothLayouts
  void conflictsAreSettledOneByOneAndKeepTheirNumbers(DatasetLayout layout) {
    TestRepository repository = threeConflicts(layout);
    repository.stops(merging("topic"));
    repository.resolve(THEIRS, 1);
    repository.resolve(BOTH, 3);
    assertThat(repository.conflicts())
        .extracting(Conflict::number, Conflict::kind)
        .containsExactly(tuple(2, Conflict.Kind.VALUE));
    repository
        .refuses(ErrorCode.UNKNOWN_CONFLICT, it -> it.resolve(OURS, 1))
        .hasMessageContaining("no open conflict 1");
    repository
        .refuses(ErrorCode.UNMERGED_PATHS, it -> it.proceed())
        .hasMessageContaining("not settled");
    repository
        .refuses(
            ErrorCode.CONFLICT_MARKERS,
            it -> it.commitStaged(new CommitOptions(new CommitDetails()).all(true)))
        .hasMessageFindingMatch(":\\d+:1: this file still has conflict markers");
    repository.resolve(OURS);
    repository.commitStaged(new CommitOptions(new CommitDetails()));
    repository.holds(
        "ex:A ex:p 3 . ex:B rdfs:label 'Bancha' ; ex:p 2 . ex:C ex:p 2, 3 . ex:D ex:p 4 .");
    assertThat(repository.git("log", "-1", "--format=%s %p"))
        .matches("Merge branch 'topic' \\w+ \\w+\n");
    assertThat(repository.git("diff", "--name-only", "HEAD^").lines())
        .hasSize(layout == FILES ? 1 : 2);
    repository.git("fsck", "--strict");
  }

  @Test
  void editingTheFileSettlesAConflict() {
    String teas = "ex:A ex:p %d .\n\nex:B ex:p %<d .\n";
    TestRepository repository =
        TestRepository.init(folder, FILES)
            .diverge(teas.formatted(1), teas.formatted(2), teas.formatted(3));
    repository.stops(merging("topic"));
    String marked =
        "<<<<<<< ours\nex:%s ex:p 2 .\n=======\nex:%<s ex:p 3 .\n>>>>>>> theirs (topic)\n";
    assertThat(repository.read("data.ttl"))
        .isEqualTo(PREFIXES + marked.formatted("A") + "\n" + marked.formatted("B"));
    repository.write("data.ttl", PREFIXES + "ex:A ex:p 9 . # agreed\n\n" + marked.formatted("B"));
    assertThat(repository.conflicts()).extracting(Conflict::number).containsExactly(2);
    repository.resolve(THEIRS);
    repository
        .write("data.ttl", repository.read("data.ttl") + "# checked\n")
        .commitStaged(new CommitOptions(new CommitDetails()).all(true));
    assertThat(repository.git("show", "HEAD:data.ttl"))
        .endsWith("ex:A ex:p 9 . # agreed\n\nex:B ex:p 3 .\n# checked\n");
  }

  @Test
  void markersInsideALongLiteralAreRefused() {
    String text = "ex:A ex:p \"\"\"first\n%s\nlast\"\"\" .\n";
    TestRepository repository =
        TestRepository.init(folder, FILES)
            .diverge(text.formatted("a"), text.formatted("b"), text.formatted("c"));
    repository.stops(merging("topic"));
    repository.with(git -> git.workTree().add(List.of("data.ttl"), false));
    repository
        .refuses(
            ErrorCode.CONFLICT_MARKERS,
            it -> it.commitStaged(new CommitOptions(new CommitDetails())))
        .hasMessageStartingWith("data.ttl:7:1: this file still has conflict markers");
  }
}
